// Puts the convolutions of limbs together again, and finds the outputs that do not fit 64 bits.
#pragma once

#include "../../base/buffer.hpp"
#include "../../base/error.hpp"
#include "../operand.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>

FALTUNG_BEGIN_DETAIL

/// The integer, below 2^48 in magnitude, from which `value` is at most 1/4 away; modulo 2^64. The sum leaves it in
/// the low bits, above three bits of fraction, so that the rounding mode does not matter.
inline std::uint64_t nearest_integer(double value) {
    constexpr double offset = 0x1.8p49;
    return (std::bit_cast<std::uint64_t>(value + (offset + 0.5)) >> 3) - (std::bit_cast<std::uint64_t>(offset) >> 3);
}

/// Sums in two's complement. Their low words are the result; if it may overflow, each has two more words, which hold
/// any sum of products of 64-bit integers.
class ExactSums {
public:
    ExactSums(std::span<std::int64_t> y, bool may_overflow)
        : low_(reinterpret_cast<std::uint64_t*>(y.data())), size_(y.size()), upper_(may_overflow ? 2 * size_ : 0) {
        std::fill_n(low_, size_, 0);
        std::fill_n(upper_.data(), upper_.size(), 0);
    }

    /// Adds terms[i]·2^place to sum i, for i < count.
    void add(const double* terms, std::size_t count, unsigned place) {
        if (upper_.size() > 0) return add_wide(terms, count, place);
        if (place >= 64) return;
        for_each_index(count, [=, low = low_](std::size_t i) { low[i] += nearest_integer(terms[i]) << place; });
    }

    /// Fails if a sum does not fit. The message counts the sums from `first`, and says of what.
    void require_fit(const char* function, std::size_t first, const char* counted_in = " of the full result") const {
        using Limits = std::numeric_limits<std::int64_t>;
        const std::uint64_t* upper = upper_.data();
        for (std::size_t i = 0; i < upper_.size() / 2; ++i, upper += 2) {
            if (upper[0] == sign_word(low_[i]) && upper[1] == upper[0]) continue;
            const bool negative = sign_word(upper[1]) != 0;
            fail<std::overflow_error>(function,
                                      {"output ", first + i, counted_in, negative ? " is below " : " is above ",
                                       negative ? Limits::min() : Limits::max(), ", so it does not fit std::int64_t"});
        }
    }

private:
    static std::uint64_t sign_word(std::uint64_t word) { return 0 - (word >> 63); }

    void add_wide(const double* terms, std::size_t count, unsigned place) {
        const unsigned word = place / 64;
        const unsigned bit = place % 64;
        std::uint64_t* upper = upper_.data();
        for (std::size_t i = 0; i < count; ++i, upper += 2) {
            const std::uint64_t term = nearest_integer(terms[i]);
            const std::uint64_t first = term << bit;
            const auto second = static_cast<std::uint64_t>(static_cast<std::int64_t>(term) >> 1 >> (63 - bit));
            const std::uint64_t low = word == 0 ? first : 0;
            const std::uint64_t middle = word == 0 ? second : word == 1 ? first : 0;
            const std::uint64_t high = word == 0 ? sign_word(term) : word == 1 ? second : first;
            low_[i] += low;
            const std::uint64_t carried = middle + (low_[i] < low ? 1 : 0);
            upper[0] += carried;
            upper[1] += high + (carried < middle || upper[0] < carried ? 1 : 0);
        }
    }

    std::uint64_t* low_;
    std::size_t size_;
    Buffer<std::uint64_t> upper_;
};

FALTUNG_END_NAMESPACE
