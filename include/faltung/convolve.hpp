// Convolution and correlation in one call.
#pragma once

#include "convolution_plan.hpp"
#include "detail/plan/convolver.hpp"
#include "detail/samples.hpp"
#include "options.hpp"

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace faltung::detail {

template <class Sample>
std::vector<Sample> convolve_once(const char* function, std::span<const Sample> x, std::span<const Sample> h,
                                  const ConvolveOptions& options) {
    check_options(function, options);
    if (x.empty() || h.empty()) return {};
    Problem problem = Problem::of(x.size(), h.size(), options.mode, options.boundary);
    if (problem.boundary == Boundary::zero && h.size() > x.size()) { // the shorter one makes the cheaper filter
        std::swap(x, h);
        std::swap(problem.length, problem.taps);
    }
    const Convolver<Sample> convolver(function, problem, options, Use::once);
    std::vector<Sample> y(problem.count);
    convolver.run_once(x, h, y.data());
    return y;
}

/// Sums the samples whose indices are equal modulo `n`. A shorter sequence stays as it is.
template <class Sample>
std::vector<Sample> wrapped(std::span<const Sample> x, std::size_t n) {
    std::vector<Sample> sums(x.begin(), x.begin() + as_index(std::min(n, x.size())));
    for (std::size_t start = n; start < x.size(); start += n)
        for (std::size_t i = 0; i < std::min(n, x.size() - start); ++i) sums[i] += x[start + i];
    return sums;
}

} // namespace faltung::detail

namespace faltung {

/// y[i] = Σ h[k]·x[i − k], by the cheapest method unless the options name one. O(n log n) at worst.
/// Throws std::invalid_argument if the options are impossible.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] auto convolve(const X& x, const H& h, const ConvolveOptions& options = {}) {
    using Sample = detail::CommonSample<X, H>;
    return detail::convolve_once<Sample>("convolve", detail::promoted<Sample>(x), detail::promoted<Sample>(h), options);
}

/// r[k] = Σ x[j + k]·conj(y[j]), from lag 1 − y.size() on in the full mode.
template <detail::NumberRange X, detail::NumberRange Y>
[[nodiscard]] auto correlate(const X& x, const Y& y, const ConvolveOptions& options = {}) {
    using Sample = detail::CommonSample<X, Y>;
    const auto pattern = detail::view(y);
    std::vector<Sample> h(pattern.size());
    for (std::size_t k = 0; k < h.size(); ++k)
        h[k] = detail::conjugate(detail::convert<Sample>(pattern[h.size() - 1 - k]));
    return detail::convolve_once<Sample>("correlate", detail::promoted<Sample>(x), h, options);
}

/// Circular convolution of period `n`. Longer inputs fold modulo `n`.
/// Equals the linear convolution when n >= x.size() + h.size() - 1. O(n log n).
/// Throws std::invalid_argument if `n` is zero.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] auto circular_convolve(const X& x, const H& h, std::size_t n, const ConvolveOptions& options = {}) {
    using Sample = detail::CommonSample<X, H>;
    constexpr const char* function = "circular_convolve";
    if (n == 0) detail::fail(function, {"the period is 0, but must be at least 1"});
    detail::require_fft_size(function, n);
    if (options.mode != Mode::full || options.boundary != Boundary::zero)
        detail::fail(function, {"a circular convolution has no mode or boundary, so both must keep their defaults"});
    const auto linear = detail::convolve_once<Sample>(function, detail::wrapped<Sample>(detail::promoted<Sample>(x), n),
                                                      detail::wrapped<Sample>(detail::promoted<Sample>(h), n), options);
    auto y = detail::wrapped<Sample>(linear, n);
    if (!y.empty()) y.resize(n);
    return y;
}

} // namespace faltung
