// Lags, and the scalings of a correlation.
#pragma once

#include "../../options.hpp"
#include "../base/error.hpp"
#include "../base/pairwise.hpp"
#include "../base/rescale.hpp"
#include "../base/samples.hpp"
#include "convolve_into.hpp"
#include "problem.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <stdexcept>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The lag of a problem's first output.
inline Index first_lag(const Problem& problem) { return as_index(problem.first) - as_index(problem.taps - 1); }

/// The number of lags from `min_lag` to `max_lag`. Fails if there are none, or more than memory could hold.
inline std::size_t count_lags(const char* function, Index min_lag, Index max_lag) {
    constexpr std::size_t limit = std::numeric_limits<std::size_t>::max() / (4 * sizeof(std::complex<long double>));
    if (min_lag > max_lag) fail(function, {"min_lag is ", min_lag, ", but must be at most max_lag, ", max_lag});
    if (as_size(max_lag) - as_size(min_lag) >= limit)
        fail<std::length_error>(function, {"lags ", min_lag, " to ", max_lag, " are more than the limit of ", limit});
    return as_size(max_lag - min_lag) + 1;
}

/// Those of the lags at which the inputs overlap; there may be none. Only zeros can be supplied for the others.
inline Problem overlapping_lags(const char* function, std::size_t length, std::size_t taps, Index min_lag,
                                Index max_lag, Boundary boundary) {
    const Index lowest = 1 - as_index(taps);
    const Index highest = as_index(length) - 1;
    if (boundary != Boundary::zero && (min_lag < lowest || max_lag > highest))
        fail(function, {"lags ", min_lag, " to ", max_lag, " are wanted, but with a boundary they must lie from ",
                        lowest, " to ", highest});
    const Index from = std::max(min_lag, lowest);
    const Index to = std::min(max_lag, highest);
    if (from > to) return {length, taps, 0, 0, boundary};
    return {length, taps, as_size(from - lowest), as_size(to - from) + 1, boundary};
}

/// √Σ|x|², for elements whose squares are in the range of `Sample`.
template <class Sample, class Element>
long double norm_of(std::span<const Element> x) {
    using Wide = std::common_type_t<RealOf<Sample>, double>;
    return std::sqrt(static_cast<long double>(pairwise_sum<Wide>(0, x.size(), [x](std::size_t i) {
        const auto z = convert<std::complex<Wide>>(x[i]);
        return is_complex<Element> ? z.real() * z.real() + z.imag() * z.imag() : z.real() * z.real();
    })));
}

template <class Sample>
void divide(Sample& value, long double divisor) {
    value = convert<Sample>(convert<WithParts<Sample, long double>>(value) / divisor);
}

/// Takes back the rounding errors that lift a magnitude above 1.
template <class Sample>
void limit_to_one(Sample& value) {
    using Real = RealOf<Sample>;
    constexpr Real margin = is_complex<Sample> ? std::numeric_limits<Real>::epsilon() : 0; // for rounding both parts
    if (std::real(value) * std::real(value) + std::imag(value) * std::imag(value) < Real{0.5}) return;
    if (const Real size = std::abs(value); size > 1) divide(value, size * (1.0L + 2 * margin));
}

/// The correlation over ‖x‖·‖y‖, for inputs at levels that are safe in `Sample`.
template <class A, class B, class Sample>
void correlate_normalized(const char* function, std::span<const A> x, std::span<const B> y, const Problem& problem,
                          const ConvolveOptions& options, std::span<Sample> r) {
    convolve_into<FilterOrder::matched>(function, x, y, problem, options, r.data());
    const long double norms = norm_of<Sample>(x) * norm_of<Sample>(y);
    if (is_finite(norms) && norms == 0) return; // one input is silent, and so is the correlation
    for (Sample& value : r) divide(value, norms);
    if (!is_finite(norms)) return;

    // The Cauchy–Schwarz inequality, and its case of equality. A boundary adds samples that the norm leaves out.
    if (problem.boundary == Boundary::zero)
        for (Sample& value : r) limit_to_one(value);
    const auto equal = [](A a, B b) { return convert<Sample>(a) == convert<Sample>(b); };
    const std::size_t lag_zero = as_size(-first_lag(problem));
    if (lag_zero < r.size() && std::equal(x.begin(), x.end(), y.begin(), y.end(), equal)) r[lag_zero] = 1;
}

/// The correlation over the number of products, or over the most that there can be.
template <class A, class B, class Sample>
void correlate_averaged(const char* function, std::span<const A> x, std::span<const B> y, const Problem& problem,
                        Scaling scaling, const ConvolveOptions& options, std::span<Sample> r) {
    convolve_into<FilterOrder::matched>(function, x, y, problem, options, r.data());
    for (std::size_t i = 0; i < r.size(); ++i) {
        const std::size_t at = problem.first + i;
        const std::size_t products = problem.boundary != Boundary::zero
                                         ? y.size()
                                         : std::min({at + 1, x.size(), y.size(), x.size() + y.size() - 1 - at});
        divide(r[i], static_cast<long double>(scaling == Scaling::biased ? std::max(x.size(), y.size()) : products));
    }
}

/// Writes the problem's outputs, divided as the scaling says. They are right even if the undivided ones are out of
/// range.
template <class A, class B, class Sample>
void correlate_scaled(const char* function, std::span<const A> x, std::span<const B> y, const Problem& problem,
                      Scaling scaling, const ConvolveOptions& options, std::span<Sample> r) {
    if (scaling != Scaling::coefficient) {
        correlate_averaged(function, x, y, problem, scaling, options, r);
        if (std::all_of(r.begin(), r.end(), finite_sample<Sample>)) return;
    }
    const int x_excess = excess_exponent<RealOf<Sample>>(x);
    const int y_excess = excess_exponent<RealOf<Sample>>(y);
    if (x_excess == 0 && y_excess == 0) {
        if (scaling == Scaling::coefficient) correlate_normalized(function, x, y, problem, options, r);
        return;
    }
    const std::vector<Sample> a = rescaled<Sample>(x, -x_excess);
    const std::vector<Sample> b = rescaled<Sample>(y, -y_excess);
    if (scaling == Scaling::coefficient) return correlate_normalized(function, view(a), view(b), problem, options, r);

    // Rescaling may lose the smallest samples, so it serves only the lags that overflowed.
    std::vector<Sample> again(r.size());
    correlate_averaged(function, view(a), view(b), problem, scaling, options, std::span(again));
    rescale<Sample>(again, x_excess + y_excess);
    for (std::size_t i = 0; i < r.size(); ++i)
        if (!finite_sample(r[i])) r[i] = again[i];
}

FALTUNG_END_NAMESPACE
