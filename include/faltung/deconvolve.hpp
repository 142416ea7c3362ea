// Undoes a convolution: finds a response from what went in and what came out.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/pairwise.hpp"
#include "detail/base/rescale.hpp"
#include "detail/base/samples.hpp"
#include "fft_plan.hpp"
#include "frequencies.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_PUBLIC

struct DeconvolveOptions {
    /// The least power that is divided by, as a part of the mean power in the spectrum of `x`: from 0 to 1.
    double regularization = 1e-6;
};

/// The h of `taps` samples for which convolve(x, h) ≈ y: H = Y·conj(X)/max(|X|², floor). Frequencies at which `x` is
/// above the floor come back exactly, and the others fade to zero. O(n log n). Throws std::invalid_argument if `taps`
/// is 0, a sample is not finite, or `x` is all zeros.
template <detail::NumberRange Y, detail::NumberRange X>
[[nodiscard]] std::vector<detail::CommonSample<Y, X>> deconvolve(const Y& y, const X& x, std::size_t taps,
                                                                 const DeconvolveOptions& options = {}) {
    using Sample = detail::CommonSample<Y, X>;
    using Real = detail::RealOf<Sample>;
    constexpr const char* function = "deconvolve";
    const auto output = detail::promoted<Sample>(y);
    const auto input = detail::promoted<Sample>(x);
    detail::require_within(function, "regularization", options.regularization, 0, 1);
    if (output.empty() || input.empty()) return {};
    detail::require_nonzero(function, "number of taps", taps);
    detail::require_fft_size(function, taps);
    detail::require_finite<Sample>(function, "y's sample", output);
    detail::require_finite<Sample>(function, "x's sample", input);
    if (std::all_of(input.begin(), input.end(), [](Sample value) { return value == Sample{}; }))
        detail::fail(function, {"x is all zeros, so y says nothing of the response"});

    // What comes before time 0, such as the distortion of a sweep, has room of its own and does not wrap onto h.
    const std::size_t least_size = std::max(output.size(), taps) + input.size() - 1;
    detail::require_fft_size(function, least_size);
    const std::size_t size = 2 * faltung::next_fast_size((least_size + 1) / 2);
    const std::conditional_t<detail::is_complex<Sample>, FftPlan<Real>, RealFftPlan<Real>> plan(size);
    std::vector<std::complex<Real>> above(detail::is_complex<Sample> ? size : size / 2 + 1), below(above.size());
    std::vector<Sample> padded(size);
    const auto transform = [&](std::span<const Sample> signal, std::span<std::complex<Real>> bins) {
        const int excess = detail::excess_exponent<Real>(signal);
        std::fill(std::copy(signal.begin(), signal.end(), padded.begin()), padded.end(), Sample{});
        detail::rescale(std::span(padded).first(signal.size()), -excess);
        plan.forward(padded, bins);
        return excess;
    };
    int exponent = transform(output, above);
    exponent -= transform(input, below);

    const auto mean_power = // of x's bins, by Parseval's theorem
        detail::pairwise_sum<Real>(0, input.size(), [&](std::size_t i) { return std::norm(padded[i]); });
    const Real least_power = static_cast<Real>(options.regularization) * mean_power;
    constexpr Real rounding = 4 * std::numeric_limits<Real>::epsilon(); // what the transform may make of a zero
    for (std::size_t k = 0; k < above.size(); ++k) {
        const Real power = std::norm(below[k]);
        above[k] *= power > rounding * rounding * mean_power ? std::conj(below[k]) / std::max(power, least_power)
                                                             : std::complex<Real>{};
    }
    plan.inverse(above, padded);
    return detail::rescaled<Sample, Sample>({padded.data(), taps}, exponent);
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
