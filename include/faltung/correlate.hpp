// Correlation: r[k] = Σ x[j + k]·conj(y[j]). If x is y delayed by d samples, r peaks at lag d.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/samples.hpp"
#include "detail/convolution/convolve_into.hpp"
#include "detail/convolution/correlation.hpp"
#include "options.hpp"

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <limits>
#include <span>
#include <stdexcept>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Result, class A, class B>
void correlate_into(const char* function, std::span<const A> x, std::span<const B> y, const Problem& problem,
                    [[maybe_unused]] Scaling scaling, const ConvolveOptions& options, Result* r, Growth growth = {}) {
    if constexpr (SampleType<Result>)
        if (scaling != Scaling::none) {
            growth.reach(problem.count);
            return correlate_scaled(function, x, y, problem, scaling, options, std::span(r, problem.count));
        }
    convolve_into<FilterOrder::matched>(function, x, y, problem, options, r, growth);
}

template <class Result, class A, class B>
std::vector<Result> correlation(std::span<const A> x, std::span<const B> y, Scaling scaling,
                                const ConvolveOptions& options) {
    constexpr const char* function = "correlate";
    check_options(function, options);
    require_known(function, "scaling", scaling, Scaling::coefficient);
    if (x.empty() || y.empty()) return {};
    const Problem problem = Problem::of(x.size(), y.size(), options.mode, options.boundary);
    std::vector<Result> r;
    const Growth growth(r, problem.count);
    correlate_into(function, x, y, problem, scaling, options, r.data(), growth);
    return r;
}

template <class Result, class A, class B>
std::vector<Result> correlation(std::span<const A> x, std::span<const B> y, Index min_lag, Index max_lag,
                                Scaling scaling, const ConvolveOptions& options) {
    constexpr const char* function = "correlate_lags";
    check_range_options(function, options);
    require_known(function, "scaling", scaling, Scaling::coefficient);
    const std::size_t lags = count_lags(function, min_lag, max_lag);
    if (x.empty() || y.empty()) return {};
    const Problem problem = overlapping_lags(function, x.size(), y.size(), min_lag, max_lag, options.boundary);
    std::vector<Result> r(lags);
    if (problem.count > 0)
        correlate_into(function, x, y, problem, scaling, options, r.data() + (first_lag(problem) - min_lag));
    return r;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// r[k] = Σ x[j + k]·conj(y[j]) at the lags that `lag_axis` lists. Types, cost and failures are those of `convolve`.
template <detail::NumberRange X = detail::MixedList, detail::NumberRange Y = detail::MixedList>
[[nodiscard]] auto correlate(const X& x, const Y& y, const ConvolveOptions& options = {}) {
    return detail::correlation<detail::ResultOf<X, Y>>(detail::view(x), detail::view(y), Scaling::none, options);
}

/// The same with a mode in place of the options. (Its type is deduced so that braces always mean options.)
template <detail::NumberRange X = detail::MixedList, detail::NumberRange Y = detail::MixedList>
[[nodiscard]] auto correlate(const X& x, const Y& y, std::same_as<Mode> auto mode) {
    return faltung::correlate(detail::view(x), detail::view(y), ConvolveOptions{.mode = mode});
}

/// The same, scaled. Integer inputs give doubles. (The scaling's type is deduced so that `{}` always means options.)
template <detail::NumberRange X = detail::MixedList, detail::NumberRange Y = detail::MixedList>
[[nodiscard]] auto correlate(const X& x, const Y& y, std::same_as<Scaling> auto scaling,
                             const ConvolveOptions& options = {}) {
    return detail::correlation<detail::CommonSample<X, Y>>(detail::view(x), detail::view(y), scaling, options);
}

/// r[min_lag] to r[max_lag], both included, at the cost of those lags alone. Lags at which the inputs do not overlap
/// give 0. Throws std::invalid_argument if min_lag > max_lag, or if the options name a mode.
template <detail::NumberRange X = detail::MixedList, detail::NumberRange Y = detail::MixedList>
[[nodiscard]] auto correlate_lags(const X& x, const Y& y, std::ptrdiff_t min_lag, std::ptrdiff_t max_lag,
                                  const ConvolveOptions& options = {}) {
    return detail::correlation<detail::ResultOf<X, Y>>(detail::view(x), detail::view(y), min_lag, max_lag,
                                                       Scaling::none, options);
}

/// The same, scaled. Integer inputs give doubles.
template <detail::NumberRange X = detail::MixedList, detail::NumberRange Y = detail::MixedList>
[[nodiscard]] auto correlate_lags(const X& x, const Y& y, std::ptrdiff_t min_lag, std::ptrdiff_t max_lag,
                                  std::same_as<Scaling> auto scaling, const ConvolveOptions& options = {}) {
    return detail::correlation<detail::CommonSample<X, Y>>(detail::view(x), detail::view(y), min_lag, max_lag, scaling,
                                                           options);
}

// The same for samples in braces, as in correlate({1, 2, 3}, {1, 1}).

template <detail::NumberType A, detail::NumberType B>
[[nodiscard]] auto correlate(std::initializer_list<A> x, std::initializer_list<B> y,
                             const ConvolveOptions& options = {}) {
    return faltung::correlate(detail::listed(x), detail::listed(y), options);
}
template <detail::NumberType A, detail::NumberRange Y = detail::MixedList>
[[nodiscard]] auto correlate(std::initializer_list<A> x, const Y& y, const ConvolveOptions& options = {}) {
    return faltung::correlate(detail::listed(x), detail::view(y), options);
}
template <detail::NumberRange X = detail::MixedList, detail::NumberType B>
[[nodiscard]] auto correlate(const X& x, std::initializer_list<B> y, const ConvolveOptions& options = {}) {
    return faltung::correlate(detail::view(x), detail::listed(y), options);
}

template <detail::NumberType A, detail::NumberType B>
[[nodiscard]] auto correlate(std::initializer_list<A> x, std::initializer_list<B> y, std::same_as<Mode> auto mode) {
    return faltung::correlate(detail::listed(x), detail::listed(y), mode);
}
template <detail::NumberType A, detail::NumberRange Y = detail::MixedList>
[[nodiscard]] auto correlate(std::initializer_list<A> x, const Y& y, std::same_as<Mode> auto mode) {
    return faltung::correlate(detail::listed(x), detail::view(y), mode);
}
template <detail::NumberRange X = detail::MixedList, detail::NumberType B>
[[nodiscard]] auto correlate(const X& x, std::initializer_list<B> y, std::same_as<Mode> auto mode) {
    return faltung::correlate(detail::view(x), detail::listed(y), mode);
}

// The compiler quotes this line to a caller who has the wrong type of sample.
template <class X, class H, class A = ConvolveOptions, class B = ConvolveOptions>
    requires(detail::WrongSamples<X> || detail::WrongSamples<H>)
int correlate(const X&, const H&, A = {}, B = {}) FALTUNG_REFUSED("samples must be float, double, complex or integers");

/// The lag of each value that `correlate` returns for inputs of these sizes.
[[nodiscard]] inline std::vector<std::ptrdiff_t> lag_axis(std::size_t x_size, std::size_t y_size,
                                                          Mode mode = Mode::full) {
    constexpr const char* function = "lag_axis";
    constexpr std::size_t limit = std::numeric_limits<std::size_t>::max() / (4 * sizeof(std::ptrdiff_t));
    detail::require_known(function, "mode", mode, Mode::valid);
    if (x_size > limit || y_size > limit)
        detail::fail<std::length_error>(function, {"sizes of ", x_size, " and ", y_size, " pass the limit of ", limit});
    if (x_size == 0 || y_size == 0) return {};
    const auto problem = detail::Problem::of(x_size, y_size, mode, Boundary::zero);
    std::vector<std::ptrdiff_t> lags(problem.count);
    for (std::size_t i = 0; i < lags.size(); ++i) lags[i] = detail::first_lag(problem) + detail::as_index(i);
    return lags;
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
