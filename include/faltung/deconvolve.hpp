// Undoes a convolution: finds a response from what went in and what came out.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/rescale.hpp"
#include "detail/base/samples.hpp"
#include "detail/spectral/spectral_division.hpp"
#include "fft_plan.hpp" // programs may rely on getting the plans from this header
#include "frequencies.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

FALTUNG_BEGIN_PUBLIC

struct DeconvolveOptions {
    /// The least power that is divided by, as a part of the mean power in the spectrum of `x`: from 0 to 1.
    /// A floor no higher than this default is lifted if `y` has no noise.
    double regularization = 1e-6;
};

/// The h of `taps` samples for which convolve(x, h) ≈ y: H = Y·conj(X)/max(|X|², floor). Frequencies at which `x` is
/// above the floor come back exactly, and so do narrow gaps between them, such as the zeros of a pulse. Wider bands
/// fade to zero. O(n log n). Throws std::invalid_argument if `taps` is 0, a sample is not finite, or `x` is all zeros.
template <detail::NumberRange Y, detail::NumberRange X>
[[nodiscard]] std::vector<detail::CommonSample<Y, X>> deconvolve(const Y& y, const X& x, std::size_t taps,
                                                                 const DeconvolveOptions& options = {}) {
    using Sample = detail::CommonSample<Y, X>;
    using Real = std::common_type_t<detail::RealOf<Sample>, double>; // small bins magnify the transforms' rounding
    using Wide = detail::WithParts<Sample, Real>;
    constexpr Real epsilon = std::numeric_limits<detail::RealOf<Sample>>::epsilon();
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

    detail::require_fft_size(function, std::max(output.size(), taps) + input.size() - 1);
    const auto without_last_zeros = [](std::span<const Sample> signal) {
        while (!signal.empty() && signal.back() == Sample{}) signal = signal.first(signal.size() - 1);
        return signal;
    };
    const int y_excess = detail::excess_exponent<Real, Sample>(output);
    const int x_excess = detail::excess_exponent<Real, Sample>(input);
    const auto dividend = detail::rescaled<Wide>(without_last_zeros(output), -y_excess);
    const auto divisor = detail::rescaled<Wide>(without_last_zeros(input), -x_excess);

    // The whole response that `y` can hold is found, however few taps are wanted. What comes before time 0, such as the
    // distortion of a sweep, has room of its own and does not wrap onto it. Twice its length lets gaps be filled.
    const std::size_t whole = dividend.size() - std::min(dividend.size(), divisor.size() - 1);
    const std::size_t length = std::max(whole, taps);
    const std::size_t half_size = std::max((std::max(output.size(), taps) + input.size()) / 2, length);
    const detail::SpectralDivision<Wide> division(
        dividend, divisor, 2 * faltung::next_fast_size(std::min(half_size, max_fft_size / 2)), epsilon);
    std::vector<Wide> h = division.response(length, options.regularization);

    // The floor is there for noise. If the quotient without it explains `y` but for magnified rounding, there is none.
    constexpr Real no_noise = std::max<Real>(1e-12, epsilon);
    if (whole > 0 && options.regularization <= DeconvolveOptions{}.regularization &&
        division.meets(options.regularization)) {
        std::vector<Wide> exact = division.response(whole, 0);
        if (const Real misfit = division.misfit(exact); misfit < no_noise && 4 * misfit < division.misfit(h))
            h = std::move(exact);
    }
    h.resize(taps);
    detail::rescale<Wide>(h, y_excess - x_excess);
    return {h.begin(), h.end()};
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
