// Convolution and correlation in one call.
#pragma once

#include "detail/base/push_macros.hpp"

#include "convolution_plan.hpp"
#include "correlate.hpp"
#include "detail/base/samples.hpp"
#include "detail/convolution/circular.hpp"
#include "detail/convolution/convolve_into.hpp"
#include "options.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Result, class A, class B>
std::vector<Result> convolve_once(const char* function, std::span<const A> x, std::span<const B> h,
                                  const ConvolveOptions& options) {
    check_options(function, options);
    if (x.empty() || h.empty()) return {};
    const Problem problem = Problem::of(x.size(), h.size(), options.mode, options.boundary);
    std::vector<Result> y;
    const Growth growth(y, problem.count);
    convolve_into(function, x, h, problem, options, y.data(), growth);
    return y;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// y[i] = Σ h[k]·x[i − k], by the cheapest method unless the options name one. O(n log n) at worst.
/// NaN and infinity reach only the outputs that the direct sum gives them to. Two ranges of integers give the exact
/// std::int64_t result, or throw std::overflow_error. Throws std::invalid_argument if the options are impossible.
template <detail::NumberRange X = detail::MixedList, detail::NumberRange H = detail::MixedList>
[[nodiscard]] auto convolve(const X& x, const H& h, const ConvolveOptions& options = {}) {
    return detail::convolve_once<detail::ResultOf<X, H>>("convolve", detail::view(x), detail::view(h), options);
}

/// The same with a mode in place of the options. (Its type is deduced so that braces always mean options.)
template <detail::NumberRange X = detail::MixedList, detail::NumberRange H = detail::MixedList>
[[nodiscard]] auto convolve(const X& x, const H& h, std::same_as<Mode> auto mode) {
    return faltung::convolve(detail::view(x), detail::view(h), ConvolveOptions{.mode = mode});
}

/// Outputs [first, first + count) of the full convolution, at the cost of those alone.
/// Throws std::invalid_argument if they pass its end, or if the options name a mode.
template <detail::NumberRange X = detail::MixedList, detail::NumberRange H = detail::MixedList>
[[nodiscard]] auto convolve_range(const X& x, const H& h, std::size_t first, std::size_t count,
                                  const ConvolveOptions& options = {}) {
    using Result = detail::ResultOf<X, H>;
    constexpr const char* function = "convolve_range";
    const auto signal = detail::view(x);
    const auto filter = detail::view(h);
    detail::check_range_options(function, options);
    if (signal.empty() || filter.empty()) return std::vector<Result>();
    const std::size_t full = signal.size() + filter.size() - 1;
    if (first > full || count > full - first)
        detail::fail(function, {count, " outputs from ", first, " on are wanted, but the full result has ", full});
    std::vector<Result> y;
    if (count == 0) return y;
    const detail::Growth growth(y, count);
    detail::convolve_into(function, signal, filter, {signal.size(), filter.size(), first, count, options.boundary},
                          options, y.data(), growth);
    return y;
}

/// Circular convolution of period `n`. Longer inputs fold modulo `n`.
/// Equals the linear convolution when n >= x.size() + h.size() - 1. O(n log n).
/// Throws std::invalid_argument if `n` is zero.
template <detail::NumberRange X = detail::MixedList, detail::NumberRange H = detail::MixedList>
[[nodiscard]] auto circular_convolve(const X& x, const H& h, std::size_t n, const ConvolveOptions& options = {}) {
    using Result = detail::ResultOf<X, H>;
    constexpr const char* function = "circular_convolve";
    if (n == 0) detail::fail(function, {"the period is 0, but must be at least 1"});
    detail::require_fft_size(function, n);
    if (options.mode != Mode::full || options.boundary != Boundary::zero)
        detail::fail(function, {"a circular convolution has no mode or boundary, so both must keep their defaults"});
    detail::check_options(function, options);
    if (detail::size_of(x) == 0 || detail::size_of(h) == 0) return std::vector<Result>();
    return detail::convolve_circularly<Result>(function, detail::view(x), detail::view(h), n, options);
}

/// The same with the longer input's length for the period.
template <detail::NumberRange X = detail::MixedList, detail::NumberRange H = detail::MixedList>
[[nodiscard]] auto circular_convolve(const X& x, const H& h, const ConvolveOptions& options = {}) {
    const std::size_t n = std::max({detail::size_of(x), detail::size_of(h), std::size_t{1}});
    return faltung::circular_convolve(detail::view(x), detail::view(h), n, options);
}

// The same for samples in braces, as in convolve({1, 2, 3}, {1, 1}). Braces deduce no range, so each place needs its
// own overload to keep the type of the samples.

template <detail::NumberType A, detail::NumberType B>
[[nodiscard]] auto convolve(std::initializer_list<A> x, std::initializer_list<B> h,
                            const ConvolveOptions& options = {}) {
    return faltung::convolve(detail::listed(x), detail::listed(h), options);
}
template <detail::NumberType A, detail::NumberRange H = detail::MixedList>
[[nodiscard]] auto convolve(std::initializer_list<A> x, const H& h, const ConvolveOptions& options = {}) {
    return faltung::convolve(detail::listed(x), detail::view(h), options);
}
template <detail::NumberRange X = detail::MixedList, detail::NumberType B>
[[nodiscard]] auto convolve(const X& x, std::initializer_list<B> h, const ConvolveOptions& options = {}) {
    return faltung::convolve(detail::view(x), detail::listed(h), options);
}

template <detail::NumberType A, detail::NumberType B>
[[nodiscard]] auto convolve(std::initializer_list<A> x, std::initializer_list<B> h, std::same_as<Mode> auto mode) {
    return faltung::convolve(detail::listed(x), detail::listed(h), mode);
}
template <detail::NumberType A, detail::NumberRange H = detail::MixedList>
[[nodiscard]] auto convolve(std::initializer_list<A> x, const H& h, std::same_as<Mode> auto mode) {
    return faltung::convolve(detail::listed(x), detail::view(h), mode);
}
template <detail::NumberRange X = detail::MixedList, detail::NumberType B>
[[nodiscard]] auto convolve(const X& x, std::initializer_list<B> h, std::same_as<Mode> auto mode) {
    return faltung::convolve(detail::view(x), detail::listed(h), mode);
}

template <detail::NumberType A, detail::NumberType B>
[[nodiscard]] auto circular_convolve(std::initializer_list<A> x, std::initializer_list<B> h, std::size_t n,
                                     const ConvolveOptions& options = {}) {
    return faltung::circular_convolve(detail::listed(x), detail::listed(h), n, options);
}
template <detail::NumberType A, detail::NumberRange H = detail::MixedList>
[[nodiscard]] auto circular_convolve(std::initializer_list<A> x, const H& h, std::size_t n,
                                     const ConvolveOptions& options = {}) {
    return faltung::circular_convolve(detail::listed(x), detail::view(h), n, options);
}
template <detail::NumberRange X = detail::MixedList, detail::NumberType B>
[[nodiscard]] auto circular_convolve(const X& x, std::initializer_list<B> h, std::size_t n,
                                     const ConvolveOptions& options = {}) {
    return faltung::circular_convolve(detail::view(x), detail::listed(h), n, options);
}

template <detail::NumberType A, detail::NumberType B>
[[nodiscard]] auto circular_convolve(std::initializer_list<A> x, std::initializer_list<B> h,
                                     const ConvolveOptions& options = {}) {
    return faltung::circular_convolve(detail::listed(x), detail::listed(h), options);
}
template <detail::NumberType A, detail::NumberRange H = detail::MixedList>
[[nodiscard]] auto circular_convolve(std::initializer_list<A> x, const H& h, const ConvolveOptions& options = {}) {
    return faltung::circular_convolve(detail::listed(x), detail::view(h), options);
}
template <detail::NumberRange X = detail::MixedList, detail::NumberType B>
[[nodiscard]] auto circular_convolve(const X& x, std::initializer_list<B> h, const ConvolveOptions& options = {}) {
    return faltung::circular_convolve(detail::view(x), detail::listed(h), options);
}

// The compiler quotes these lines to a caller who has the wrong type of sample.

template <class X, class H, class A = ConvolveOptions, class B = ConvolveOptions>
    requires(detail::WrongSamples<X> || detail::WrongSamples<H>)
int convolve(const X&, const H&, A = {}, B = {}) FALTUNG_REFUSED("samples must be float, double, complex or integers");
template <class X, class H, class A = ConvolveOptions, class B = ConvolveOptions>
    requires(detail::WrongSamples<X> || detail::WrongSamples<H>)
int circular_convolve(const X&, const H&, A = {}, B = {}) FALTUNG_REFUSED("samples must be float, double or the like");

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
