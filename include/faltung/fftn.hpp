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
#include <type_traits>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// From an array of `From`, into which the elements are converted, to a new row-major array of `size` elements of `To`.
template <class From, class To, RealLines Where, class Element>
std::vector<To> run_once(const ArrayProblem<RealOf<To>>& problem, std::span<const Element> x, std::size_t origin,
                         std::size_t size, unsigned threads) {
    using Real = RealOf<To>;
    std::vector<From> copy;
    std::vector<To> out;
    const Real* in = reals(fitted(x, x.size(), copy).data() + origin);
    if constexpr (std::is_same_v<From, To>)
        if (problem.from.strides == problem.to.strides) out.swap(copy);
    out.resize(size);
    if constexpr (!is_complex<To>)
        invert_once<Real, Where>(problem, in, out.data(), threads);
    else
        transform_once<Real, is_complex<From> ? Domain::complex : Domain::real, Where>(problem, in, reals(out.data()),
                                                                                       threads);
    return out;
}

template <class From, class To, class Element>
std::vector<To> dftn(const char* function, std::span<const Element> x, const ArrayLayout& given,
                     const FftOptions& options, bool inverse) {
    constexpr Domain kind = std::is_same_v<From, To> ? Domain::complex : Domain::real;
    CheckedLayout checked(function, given, kind, inverse ? Given::spectrum : Given::signal);
    checked.input(inverse).require_span(function, "input", x.size());
    if (checked.signal.elements == 0) return {};
    const FftLayout<RealOf<To>, kind> layout(function, std::move(checked), options);
    const Strided& in = layout.input(inverse);
    return run_once<From, To, RealLines::anywhere>(layout.problem(inverse), x.first(in.reach), in.origin,
                                                   layout.output(inverse).elements, options.threads);
}

/// A shape has far less to check than a layout, which a small array and the compiler both feel.
template <class From, class To, class Element>
std::vector<To> dftn(const char* function, std::span<const Element> x, const Shape& shape, const FftOptions& options,
                     bool inverse) {
    constexpr bool is_real = !std::is_same_v<From, To>;
    checked_elements(function, shape);
    const Shape half = is_real ? spectrum_shape(shape, shape.size() - 1, Domain::real) : Shape();
    const Shape& from = is_complex<To> ? shape : half;
    const Shape& to = is_complex<From> ? shape : half;
    require_shape(function, is_complex<To> ? "input" : "half spectrum", x.size(), from);
    if (x.empty()) return {};
    std::vector<std::size_t> axes(shape.size());
    for (std::size_t axis = 0; axis < shape.size(); ++axis) {
        check_fft(function, shape[axis], options);
        axes[axis] = axis;
    }
    const auto direction = direction_of<RealOf<To>>(shape, axes, options.norm, inverse);
    constexpr RealLines where = is_real ? RealLines::rows : RealLines::anywhere;
    return run_once<From, To, where>({shape,
                                      std::move(axes),
                                      {form_of<From>, row_major(from, unit_of(form_of<From>))},
                                      {form_of<To>, row_major(to, unit_of(form_of<To>))},
                                      direction,
                                      options.algorithm},
                                     x, 0, checked_elements(function, to), options.threads);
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
    using Complex = std::complex<detail::CommonReal<X>>;
    return detail::dftn<Complex, Complex>("fftn", detail::view(x), shape, options, false);
}

/// The inverse of fftn.
template <detail::NumberRange X>
[[nodiscard]] auto ifftn(const X& spectrum, const ArrayLayout& layout, const FftOptions& options = {}) {
    using Complex = std::complex<detail::CommonReal<X>>;
    return detail::dftn<Complex, Complex>("ifftn", detail::view(spectrum), layout, options, true);
}
template <detail::NumberRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto ifftn(const X& spectrum, const Shape& shape, const FftOptions& options = {}) {
    using Complex = std::complex<detail::CommonReal<X>>;
    return detail::dftn<Complex, Complex>("ifftn", detail::view(spectrum), shape, options, true);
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
    return detail::dftn<Real, std::complex<Real>>("rfftn", detail::view(x), shape, options, false);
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
    return detail::dftn<std::complex<Real>, Real>("irfftn", detail::view(bins), shape, options, true);
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
