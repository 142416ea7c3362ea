// Brings a signal near to 1 by a power of two, which is exact, so that its squares neither overflow nor vanish.
#pragma once

#include "../base/samples.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The signal is samples·2^exponent.
template <class Sample>
struct UnitScaled {
    using Real = RealOf<Sample>;

    /// `x` is padded with zeros to `size`.
    UnitScaled(std::span<const Sample> x, std::size_t size) : samples(size) {
        Real peak = 0;
        for (const Sample value : x) peak = std::max({peak, std::abs(std::real(value)), std::abs(std::imag(value))});
        silent = peak == 0;
        std::frexp(peak, &exponent);
        constexpr int limit = std::numeric_limits<Real>::max_exponent - 2; // keeps the factor a normal number
        exponent = std::clamp(exponent, -limit, limit);
        const Real factor = std::ldexp(Real{1}, -exponent);
        for (std::size_t i = 0; i < x.size(); ++i) samples[i] = x[i] * factor;
    }

    std::vector<Sample> samples;
    int exponent = 0;
    bool silent = false;
};

/// The first `count` samples, times 2^exponent.
template <class To, class From>
std::vector<To> rescaled(const std::vector<From>& x, std::size_t count, int exponent) {
    std::vector<To> y(count);
    for (std::size_t i = 0; i < count * (is_complex<To> ? 2 : 1); ++i)
        reals(y.data())[i] = static_cast<RealOf<To>>(std::ldexp(reals(x.data())[i], exponent));
    return y;
}

FALTUNG_END_NAMESPACE
