// Lags, and the scalings of a correlation.
#pragma once

#include "../../options.hpp"
#include "../base/error.hpp"
#include "../base/samples.hpp"
#include "problem.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <stdexcept>
#include <type_traits>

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

/// √Σ|x|², summed in a wider type so that the squares do not overflow.
template <class Element>
long double norm_of(std::span<const Element> x) {
    using Wide = std::conditional_t<sizeof(RealOf<Element>) <= sizeof(float), double, long double>;
    Wide sum = 0;
    for (const Element& value : x) {
        const auto z = convert<std::complex<Wide>>(value);
        sum += is_complex<Element> ? z.real() * z.real() + z.imag() * z.imag() : z.real() * z.real();
    }
    return std::sqrt(static_cast<long double>(sum));
}

/// Divides the problem's outputs `r` as the scaling says.
template <class A, class B, class Sample>
void scale_correlation(std::span<const A> x, std::span<const B> y, const Problem& problem, Scaling scaling, Sample* r) {
    if (scaling == Scaling::none) return;
    long double divisor = scaling == Scaling::coefficient ? norm_of(x) * norm_of(y)
                                                          : static_cast<long double>(std::max(x.size(), y.size()));
    if (divisor == 0) return; // one input is silent, and so is the correlation
    for (std::size_t i = 0; i < problem.count; ++i) {
        const std::size_t at = problem.first + i;
        if (scaling == Scaling::unbiased)
            divisor =
                static_cast<long double>(problem.boundary != Boundary::zero
                                             ? y.size()
                                             : std::min({at + 1, x.size(), y.size(), x.size() + y.size() - 1 - at}));
        for (std::size_t part = 0; part < reals_per_sample<Sample>; ++part)
            reals(r + i)[part] = static_cast<RealOf<Sample>>(reals(r + i)[part] / divisor);
    }
}

FALTUNG_END_NAMESPACE
