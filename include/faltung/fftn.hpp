// The DFT in many dimensions in one call, as in NumPy. Arrays are row-major; integers are transformed as double.
//
// The calls throw as the plans do, and std::invalid_argument if the shape does not match the data. An empty array,
// whose shape has a zero in it, gives an empty result.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/samples.hpp"
#include "detail/fft/nd/row_column.hpp"
#include "fft.hpp"
#include "fftn_plan.hpp"
#include "options.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real, class Element>
std::vector<std::complex<Real>> complex_dftn(const char* function, std::span<const Element> x, const Shape& shape,
                                             const FftOptions& options, bool inverse) {
    require_shape(function, "input", x.size(), shape);
    if (x.empty()) return {};
    const RowColumn<Real, Domain::complex> fft(function, shape, options);
    std::vector<std::complex<Real>> out;
    const auto in = fitted(x, x.size(), out);
    out.resize(x.size());
    run_checked(function, fft, in, std::span(out), inverse, nullptr);
    return out;
}

/// From reals to bins, or from bins to reals.
template <class From, class To, class Element>
std::vector<To> real_dftn(const char* function, std::span<const Element> x, const Shape& shape,
                          const FftOptions& options) {
    constexpr bool inverse = is_complex<From>;
    const std::size_t size = checked_elements(function, shape);
    require_shape(function, inverse ? "half spectrum" : "input", x.size(),
                  inverse ? spectrum_shape(shape, Domain::real) : shape);
    if (x.empty()) return {};
    const RowColumn<RealOf<To>, Domain::real> fft(function, shape, options);
    std::vector<From> copy;
    std::vector<To> out(inverse ? size : fft.bins());
    run_checked(function, fft, fitted(x, x.size(), copy), std::span(out), inverse, nullptr);
    return out;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// The DFT along every axis of `x`. O(n log n) for n elements.
template <detail::NumberRange X>
[[nodiscard]] auto fftn(const X& x, const std::vector<std::size_t>& shape, const FftOptions& options = {}) {
    return detail::complex_dftn<detail::CommonReal<X>>("fftn", detail::view(x), shape, options, false);
}

/// The inverse of fftn.
template <detail::NumberRange X>
[[nodiscard]] auto ifftn(const X& spectrum, const std::vector<std::size_t>& shape, const FftOptions& options = {}) {
    return detail::complex_dftn<detail::CommonReal<X>>("ifftn", detail::view(spectrum), shape, options, true);
}

/// fftn of real `x`, of which the last axis, of length n, keeps bins 0 to n/2.
template <detail::RealRange X>
[[nodiscard]] auto rfftn(const X& x, const std::vector<std::size_t>& shape, const FftOptions& options = {}) {
    using Real = detail::CommonReal<X>;
    return detail::real_dftn<Real, std::complex<Real>>("rfftn", detail::view(x), shape, options);
}

/// The inverse of rfftn. `shape` is that of the real result.
template <detail::NumberRange X>
[[nodiscard]] auto irfftn(const X& bins, const std::vector<std::size_t>& shape, const FftOptions& options = {}) {
    using Real = detail::CommonReal<X>;
    return detail::real_dftn<std::complex<Real>, Real>("irfftn", detail::view(bins), shape, options);
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
