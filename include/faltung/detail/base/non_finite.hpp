// Tells NaN and infinity from finite numbers by their bits. Under -ffast-math the compiler assumes that there are
// none, and folds std::isnan and comparisons away.
#pragma once

#include "macros.hpp"

#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// The type whose bits are tested. Long double has no portable format, so it is narrowed.
template <class Real>
using Tested = std::conditional_t<std::is_same_v<Real, float>, float, double>;

template <class Real>
using BitsOf = std::conditional_t<std::is_same_v<Real, float>, std::uint32_t, std::uint64_t>;

/// The bits of |value|. They are ordered like the magnitudes, with infinity and then the NaNs on top.
template <class Real>
BitsOf<Real> magnitude_bits(const Real& value) {
    BitsOf<Real> bits = 0;
    if constexpr (std::is_same_v<Real, Tested<Real>>) {
        std::memcpy(&bits, &value, sizeof bits);
    } else {
        const volatile auto opaque = static_cast<double>(value);
        const double narrow = opaque;
        std::memcpy(&bits, &narrow, sizeof bits);
    }
    return bits & ~BitsOf<Real>{0} >> 1;
}

template <class Real>
inline constexpr int top_exponent = std::numeric_limits<Tested<Real>>::max_exponent;

/// The bits of 2^exponent; at `top_exponent`, those of infinity.
template <class Real>
constexpr BitsOf<Real> power_bits(int exponent) {
    return static_cast<BitsOf<Real>>(exponent + top_exponent<Real> - 1)
           << (std::numeric_limits<Tested<Real>>::digits - 1);
}

enum class Finiteness : unsigned char { finite, infinite, nan };

template <class Real>
Finiteness finiteness(const Real& value) {
    constexpr BitsOf<Real> infinity = power_bits<Real>(top_exponent<Real>);
    BitsOf<Real> bits = magnitude_bits(value);
    if constexpr (std::numeric_limits<Real>::max_exponent > top_exponent<Real>) {
        constexpr Real into_range = 0x1p1000L / std::numeric_limits<Real>::max();
        if (bits == infinity) bits = magnitude_bits<Real>(value * into_range);
    }
    return bits < infinity ? Finiteness::finite : bits == infinity ? Finiteness::infinite : Finiteness::nan;
}

template <class Real>
bool is_finite(const Real& value) {
    return finiteness(value) == Finiteness::finite;
}

/// Infinity and NaN, made where the optimiser cannot see what they are.
template <class Real>
struct NonFinite {
    Real infinity = from_bits(0x7F800000);
    Real nan = from_bits(0x7FC00000);

private:
    static Real from_bits(std::uint32_t pattern) {
        const volatile std::uint32_t opaque = pattern;
        const std::uint32_t bits = opaque;
        float value = 0;
        std::memcpy(&value, &bits, sizeof value);
        return value;
    }
};

FALTUNG_END_NAMESPACE
