// Brings very large or very small samples near 1, so that their squares and products stay in range. Powers of two
// change no digit.
#pragma once

#include "non_finite.hpp"
#include "samples.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The binary exponent of the largest finite part of any element, or 0 if they are all 0.
template <RealType Real, class Element>
int peak_exponent(std::span<const Element> x) {
    Real peak = 0;
    const auto meet = [&peak](Real part) {
        if (std::abs(part) > peak && is_finite(part)) peak = std::abs(part);
    };
    for (const Element& value : x) {
        const auto z = convert<std::complex<Real>>(value);
        meet(z.real());
        if constexpr (is_complex<Element>) meet(z.imag());
    }
    return peak == 0 ? 0 : std::ilogb(peak);
}

/// The same, but 0 for any level at which sums of products of two such inputs are safe in `Real`.
template <RealType Real, class Element>
int excess_exponent(std::span<const Element> x) {
    const int exponent = peak_exponent<Real>(x);
    return std::abs(exponent) > std::numeric_limits<Real>::max_exponent / 4 ? exponent : 0;
}

/// Multiplies by 2^exponent.
template <SampleType Sample>
void rescale(std::span<Sample> x, int exponent) {
    if (exponent == 0) return;
    for (auto& part : std::span(reals(x.data()), x.size_bytes() / sizeof(RealOf<Sample>)))
        part = std::ldexp(part, exponent);
}

/// x·2^exponent.
template <SampleType Sample, class Element>
std::vector<Sample> rescaled(std::span<const Element> x, int exponent) {
    std::vector<Sample> copy(x.size());
    std::transform(x.begin(), x.end(), copy.begin(), convert<Sample, Element>);
    rescale<Sample>(copy, exponent);
    return copy;
}

FALTUNG_END_NAMESPACE
