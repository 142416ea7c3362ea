// An exact sum of integers or of their products, of which only the total has to fit 64 bits.
#pragma once

#include "error.hpp"

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

class IntegerSum {
public:
    /// Takes integers of up to 128 bits.
    template <std::integral Integer>
    void add(Integer value) {
        add(magnitude(value), is_negative(value));
    }

    /// A product with a factor of more than 64 bits counts as an overflow.
    template <std::integral A, std::integral B>
    void add_product(A a, B b) {
        if (a == A{} || b == B{}) return;
        const Words x = magnitude(a);
        const Words y = magnitude(b);
        spilled_ = spilled_ || x.high != 0 || y.high != 0;
        add(product(x.low, y.low), is_negative(a) != is_negative(b));
    }

    /// Fails if the sum, which is that for this output, does not fit.
    [[nodiscard]] std::int64_t total(const char* function, std::size_t output) const {
        const std::uint64_t sign = 0 - (sum_.low >> 63);
        if (spilled_ || sum_.high != sign || top_ != sign)
            fail<std::overflow_error>(function, {"the sum for output ", output, " does not fit in 64 bits"});
        return static_cast<std::int64_t>(sum_.low);
    }

private:
    struct Words {
        std::uint64_t low, high;
    };

    template <class Integer>
    static bool is_negative([[maybe_unused]] Integer value) {
        if constexpr (std::is_signed_v<Integer>)
            return value < 0;
        else
            return false;
    }

    template <class Integer>
    static Words magnitude(Integer value) {
        using Unsigned = std::make_unsigned_t<std::common_type_t<Integer, std::int64_t>>;
        const auto bits = static_cast<Unsigned>(+value);
        const Unsigned size = is_negative(value) ? 0 - bits : bits;
        return {static_cast<std::uint64_t>(size), static_cast<std::uint64_t>(size >> 32 >> 32)};
    }

    /// From halves of 32 bits, as at school.
    static Words product(std::uint64_t a, std::uint64_t b) {
        constexpr std::uint64_t half = 0xFFFFFFFF;
        const std::uint64_t first = (a >> 32) * (b & half) + ((a & half) * (b & half) >> 32);
        const std::uint64_t second = (a & half) * (b >> 32) + (first & half);
        return {a * b, (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32)};
    }

    /// Subtracts by adding the complement and 1.
    void add(Words term, bool negative) {
        const std::uint64_t flip = negative ? ~std::uint64_t{0} : 0;
        const bool carry = add_word(sum_.high, term.high ^ flip, add_word(sum_.low, term.low ^ flip, negative));
        add_word(top_, flip, carry);
    }

    /// Returns the next carry.
    static bool add_word(std::uint64_t& word, std::uint64_t term, bool carry) {
        word += term + (carry ? 1 : 0);
        return carry ? word <= term : word < term;
    }

    Words sum_{}; // with top_, 192 bits in two's complement
    std::uint64_t top_ = 0;
    bool spilled_ = false;
};

FALTUNG_END_NAMESPACE
