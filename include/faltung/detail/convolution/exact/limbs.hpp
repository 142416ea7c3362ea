// Integers as sums of small signed digits, or limbs, each of which a double convolution handles exactly.
#pragma once

#include "../operand.hpp"

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// The least b, or one more, for which no magnitude exceeds 2^b.
template <std::integral Integer>
unsigned bits_needed(std::span<const Integer> values) {
    static_assert(sizeof(Integer) <= sizeof(std::uint64_t), "integers may have at most 64 bits");
    Integer all = 0;
    for_each_index(values.size(), [&all, data = values.data()](std::size_t i) {
        if constexpr (std::is_signed_v<Integer>)
            all = static_cast<Integer>(all | (data[i] ^ (data[i] >> (8 * sizeof(Integer) - 1))));
        else
            all = static_cast<Integer>(all | data[i]);
    });
    return static_cast<unsigned>(std::bit_width(static_cast<std::uint64_t>(all)));
}

/// value = Σ limb[j]·2^(j·width) over j < count, where no limb exceeds 2^(width − 1) in magnitude.
struct Limbs {
    unsigned width, count;

    /// The fewest limbs of at most `width` bits for magnitudes up to 2^bits.
    static Limbs of(unsigned bits, unsigned width) { return {width, bits / width + 1}; }
};

/// Integers of any type, so that all types share one convolution.
class Integers {
public:
    template <std::integral Integer>
    explicit Integers(std::span<const Integer> values)
        : data_(values.data()), size_(values.size()), bits_(bits_needed(values)), extract_(extract<Integer>) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] unsigned bits() const { return bits_; }

    /// Writes limb `index` of every value.
    void limb(Limbs limbs, unsigned index, double* to) const { extract_(data_, size_, limbs, index, to); }

private:
    // A limb is the value rounded to its own place, less the value rounded to the next. So limbs need no carries.
    template <class Integer>
    static void extract(const void* data, std::size_t size, Limbs limbs, unsigned index, double* to) {
        const auto* values = static_cast<const Integer*>(data);
        if (limbs.count == 1)
            return for_each_index(size, [=](std::size_t i) { to[i] = static_cast<double>(values[i]); });
        using Wide = std::conditional_t<std::is_signed_v<Integer>, std::int64_t, std::uint64_t>;
        const auto rounded = [](Wide value, unsigned place) {
            if (place == 0) return static_cast<std::uint64_t>(value);
            const Wide halves = value >> (place - 1);
            return static_cast<std::uint64_t>((halves >> 1) + (halves & 1));
        };
        const unsigned place = index * limbs.width;
        const bool top = index + 1 == limbs.count;
        for (std::size_t i = 0; i < size; ++i) {
            const std::uint64_t above = top ? 0 : rounded(values[i], place + limbs.width) << limbs.width;
            to[i] = static_cast<double>(static_cast<std::int64_t>(rounded(values[i], place) - above));
        }
    }

    const void* data_;
    std::size_t size_;
    unsigned bits_;
    void (*extract_)(const void* data, std::size_t size, Limbs limbs, unsigned index, double* to);
};

struct Splitting {
    Limbs x, h;
};

/// The splitting with the fewest transforms in which no product of two limbs exceeds 2^budget.
inline Splitting cheapest_splitting(unsigned x_bits, unsigned h_bits, unsigned budget) {
    const auto transforms = [](Splitting s) { return s.h.count * (1 + 2 * s.x.count); };
    if (x_bits + h_bits <= budget) return {{x_bits + 1, 1}, {h_bits + 1, 1}};
    Splitting best{Limbs::of(x_bits, 1), Limbs::of(h_bits, budget + 1)};
    for (unsigned count = 1; count <= x_bits && 1 + 2 * count < transforms(best); ++count) {
        const unsigned width = std::min(x_bits / count, budget) + 1;
        const Splitting next{Limbs::of(x_bits, width), Limbs::of(h_bits, budget + 2 - width)};
        if (transforms(next) < transforms(best)) best = next;
    }
    return best;
}

FALTUNG_END_NAMESPACE
