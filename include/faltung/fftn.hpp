// The DFT in many dimensions in one call, as in NumPy. Arrays are row-major, unless an ArrayLayout gives strides
// for the input; integers are transformed as double.
//
// The calls throw as the plans do, and std::invalid_argument if the shape does not match the data. An empty array,
// whose shape has a zero in it, gives an empty result.
#pragma once

#include "detail/base/push_macros.hpp"

#include "array_layout.hpp"
#include "detail/base/samples.hpp"
#include "detail/fft/nd/layout_fft.hpp"
#include "fft.hpp"
#include "fftn_plan.hpp"
#include "options.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// From an array of `From`, into which the elements are converted, to a new array of `To`.
template <class From, class To, RealLines Where = RealLines::anywhere, class Element>
std::vector<To> dftn(const char* function, std::span<const Element> x, const ArrayLayout& given,
                     const FftOptions& options, bool inverse) {
    using Real = RealOf<To>;
    constexpr Domain kind = is_complex<From> && is_complex<To> ? Domain::complex : Domain::real;
    CheckedLayout checked(function, given, kind, inverse ? Given::spectrum : Given::signal);
    if (checked.input(inverse).has_strides)
        checked.input(inverse).require_span(function, "input", x.size());
    else
        require_shape(function, is_complex<To> ? "input" : "half spectrum", x.size(), checked.input(inverse).shape);
    if (checked.signal.elements == 0) return {};

    const FftLayout<Real, kind> layout(function, std::move(checked), options);
    std::vector<From> copy;
    std::vector<To> out;
    const auto in = origin_of(layout.input(inverse), fitted(x, layout.input(inverse).reach, copy));
    if constexpr (kind == Domain::complex)
        if (layout.fits_in_place()) out.swap(copy);
    out.resize(layout.output(inverse).elements);
    if constexpr (is_complex<To>)
        RowColumn<Real>::template planned<kind, Where>(layout.task(inverse))
            .run(in, address_of(reals(out.data())), nullptr, options.threads);
    else
        RealInverse<Real>(layout.task(true), false, RealLinesTag<Where>())
            .run(in, address_of(out.data()), nullptr, options.threads);
    return out;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// The DFT along the axes of a layout, or along every axis of a shape. O(n log n) for n elements.
template <detail::NumberRange X>
[[nodiscard]] auto fftn(const X& x, const ArrayLayout& layout, const FftOptions& options = {}) {
    using Complex = std::complex<detail::CommonReal<X>>;
    return detail::dftn<Complex, Complex>("fftn", detail::view(x), layout, options, false);
}
template <detail::NumberRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto fftn(const X& x, const Shape& shape, const FftOptions& options = {}) {
    return faltung::fftn(x, ArrayLayout{shape}, options);
}

/// The inverse of fftn.
template <detail::NumberRange X>
[[nodiscard]] auto ifftn(const X& spectrum, const ArrayLayout& layout, const FftOptions& options = {}) {
    using Complex = std::complex<detail::CommonReal<X>>;
    return detail::dftn<Complex, Complex>("ifftn", detail::view(spectrum), layout, options, true);
}
template <detail::NumberRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto ifftn(const X& spectrum, const Shape& shape, const FftOptions& options = {}) {
    return faltung::ifftn(spectrum, ArrayLayout{shape}, options);
}

/// fftn of real `x`, of which the last axis transformed, of length n, keeps bins 0 to n/2.
template <detail::RealRange X>
[[nodiscard]] auto rfftn(const X& x, const ArrayLayout& layout, const FftOptions& options = {}) {
    using Real = detail::CommonReal<X>;
    return detail::dftn<Real, std::complex<Real>>("rfftn", detail::view(x), layout, options, false);
}
template <detail::RealRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto rfftn(const X& x, const Shape& shape, const FftOptions& options = {}) {
    using Real = detail::CommonReal<X>;
    return detail::dftn<Real, std::complex<Real>, detail::RealLines::rows>("rfftn", detail::view(x), ArrayLayout{shape},
                                                                           options, false);
}

/// The inverse of rfftn. The shape is that of the real result.
template <detail::NumberRange X>
[[nodiscard]] auto irfftn(const X& bins, const ArrayLayout& layout, const FftOptions& options = {}) {
    using Real = detail::CommonReal<X>;
    return detail::dftn<std::complex<Real>, Real>("irfftn", detail::view(bins), layout, options, true);
}
template <detail::NumberRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto irfftn(const X& bins, const Shape& shape, const FftOptions& options = {}) {
    using Real = detail::CommonReal<X>;
    return detail::dftn<std::complex<Real>, Real, detail::RealLines::rows>("irfftn", detail::view(bins),
                                                                           ArrayLayout{shape}, options, true);
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
