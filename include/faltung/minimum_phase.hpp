// The filter with a given magnitude response and the least delay.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/pi.hpp"
#include "detail/base/rescale.hpp"
#include "detail/base/samples.hpp"
#include "fft_plan.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The logarithm of a real filter's magnitudes, from 0 to half the rate. A bin on a zero would give −∞. The value
/// there that makes the sum over the bins equal to the integral is that of its neighbour over 2π.
template <class Real>
void take_logarithms(const std::vector<Real>& magnitudes, std::vector<std::complex<Real>>& logarithms) {
    const Real noise = std::numeric_limits<Real>::epsilon() * *std::max_element(magnitudes.begin(), magnitudes.end());
    const std::size_t last = magnitudes.size() - 1;
    for (std::size_t k = 0; k <= last; ++k) {
        const Real neighbour = std::min(magnitudes[k == 0 ? 1 : k - 1], magnitudes[k == last ? k - 1 : k + 1]);
        logarithms[k] = std::log(std::max({magnitudes[k], neighbour / (2 * pi<Real>), noise}));
    }
}

/// The homomorphic method on `size` points: a minimum-phase filter's cepstrum is causal, so it is the cepstrum of the
/// magnitudes with its negative times folded onto the positive ones.
template <class Real>
std::vector<Real> folded_cepstrum_filter(std::vector<Real> h, std::size_t size) {
    const RealFftPlan<Real> plan(size);
    std::vector<std::complex<Real>> bins(plan.bins());
    std::vector<Real> magnitudes(bins.size());
    h.resize(size);
    plan.forward(h, bins);
    for (std::size_t k = 0; k < bins.size(); ++k) magnitudes[k] = std::sqrt(std::norm(bins[k]));
    take_logarithms(magnitudes, bins);
    plan.inverse(bins, h);
    for (std::size_t j = 1; j < size / 2; ++j) {
        h[j] *= 2;
        h[size - j] = 0;
    }
    plan.forward(h, bins);
    for (std::size_t k = 0; k < bins.size(); ++k) bins[k] = std::polar(magnitudes[k], bins[k].imag());
    plan.inverse(bins, h);
    return h;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// The real filter of the same length and magnitude response whose zeros lie on or within the unit circle, so that its
/// energy comes as early as it can. Its first tap is positive. O(n log n). Throws std::invalid_argument if a tap is
/// not finite.
template <detail::RealRange H>
[[nodiscard]] std::vector<detail::CommonReal<H>> minimum_phase(const H& h) {
    using Real = detail::CommonReal<H>;
    using Wide = std::common_type_t<Real, double>;
    const auto taps = detail::promoted<Wide>(h);
    detail::require_finite<Wide>("minimum_phase", "tap", taps);
    if (std::all_of(taps.begin(), taps.end(), [](Wide tap) { return tap == 0; })) return std::vector<Real>(taps.size());
    const int exponent = detail::peak_exponent<Wide, Wide>(taps);
    const std::vector<Wide> filter = detail::rescaled<Wide, Wide>(taps, -exponent);

    // The cepstrum is endless, and aliases; that shows as energy past the filter's length. It dies slowly if zeros
    // lie on the unit circle, so the transforms grow until that energy is lost in rounding, or reach their limit.
    const std::size_t length = std::bit_ceil(taps.size());
    detail::require_fft_size("minimum_phase", 8 * length);
    const std::size_t largest = std::clamp<std::size_t>(length, 256, 4096) * 1024;
    constexpr Wide tolerance = 8 * std::numeric_limits<Real>::epsilon();
    for (std::size_t size = std::max<std::size_t>(8 * length, 1024);; size = std::min(8 * size, largest)) {
        std::vector<Wide> result = detail::folded_cepstrum_filter(filter, size);
        Wide kept = 0, lost = 0;
        for (std::size_t j = 0; j < size; ++j) (j < taps.size() ? kept : lost) += result[j] * result[j];
        if (lost > tolerance * tolerance * kept && size < largest) continue;
        result.resize(taps.size());
        detail::rescale<Wide>(result, exponent);
        return {result.begin(), result.end()};
    }
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
