// Convolution and correlation of images, volumes and other arrays, along all their axes or some.
#pragma once

#include "detail/base/push_macros.hpp"

#include "array_layout.hpp"
#include "detail/base/samples.hpp"
#include "detail/convolution/nd/convolve_nd_into.hpp"
#include "detail/convolution/nd/nd_problem.hpp"
#include "detail/convolution/nd/slice_convolver.hpp"
#include "nd_array.hpp"
#include "options.hpp"

#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Result, FilterOrder Order, class A, class B>
NdArray<Result> convolve_whole(const char* function, std::span<const A> x, const Shape& x_shape, std::span<const B> h,
                               const Shape& h_shape, const ConvolveOptions& options) {
    check_options(function, options);
    require_shape(function, "array x", x.size(), x_shape);
    require_shape(function, "array h", h.size(), h_shape);
    NdArray<Result> y{{}, result_shape(function, x_shape, h_shape, options.mode)};
    const std::size_t outputs = checked_elements(function, y.shape);
    if (outputs == 0) return y;
    const Growth growth(y.values, outputs);
    using Tap = std::conditional_t<std::integral<Result> || Order == FilterOrder::as_given, B, Result>;
    Operand<Tap, B, Order>{h}.with_values([&](std::span<const Tap> taps) {
        convolve_nd_into(function, x, taps, {x_shape, h_shape, options.mode, options.boundary}, options,
                         y.values.data(), growth);
    });
    return y;
}

template <class Result, FilterOrder Order, class A, class B>
NdArray<Result> convolve_along(const char* function, std::span<const A> x, const ArrayLayout& layout,
                               std::span<const B> h, const Shape& h_shape, const ConvolveOptions& options) {
    using Tap = std::conditional_t<std::integral<Result>, B, Result>;
    check_options(function, options);
    const CheckedLayout checked(function, layout, Domain::complex, Given::signal);
    checked.signal.require_span(function, "array x", x.size());
    require_shape(function, "array h", h.size(), h_shape);
    const Slicing slicing(function, checked, h_shape, options.mode);
    NdArray<Result> y{std::vector<Result>(checked_elements(function, slicing.y_shape)), slicing.y_shape};
    if (y.values.empty()) return y;
    const Buffer<Tap> taps = slicing.filters<Tap, Order>(function, h.data());
    convolve_slices<A, Tap, Result>(function, slicing, options, x.data(), {taps.data(), taps.size()}, y.values.data());
    return y;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// y[i] = Σ h[k]·x[i − k], where i and k have an index for each axis. The mode and the boundary apply along every
/// axis, and the result is an NdArray of the type that `convolve` gives. O(n log n) at worst.
///
/// Throws std::invalid_argument if a shape does not match its data, the two differ in their number of axes, or the
/// options are impossible; std::length_error if a shape's product overflows; std::overflow_error if an integer
/// result does not fit.
template <detail::NumberRange X, detail::NumberRange H, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto convolve_nd(const X& x, const Shape& x_shape, const H& h, const std::vector<std::size_t>& h_shape,
                               const ConvolveOptions& options = {}) {
    return detail::convolve_whole<detail::ResultOf<X, H>, detail::FilterOrder::as_given>(
        "convolve_nd", detail::view(x), x_shape, detail::view(h), h_shape, options);
}

/// The same along the layout's axes, as scipy.signal.fftconvolve; x has its signal strides. Along each other axis, x
/// and h have equal lengths and pair up, or one has the length 1 and serves all. Also throws if they do neither, or the
/// layout is impossible.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] auto convolve_nd(const X& x, const ArrayLayout& layout, const H& h,
                               const std::vector<std::size_t>& h_shape, const ConvolveOptions& options = {}) {
    return detail::convolve_along<detail::ResultOf<X, H>, detail::FilterOrder::as_given>(
        "convolve_nd", detail::view(x), layout, detail::view(h), h_shape, options);
}

/// r[k] = Σ x[j + k]·conj(h[j]), as scipy.signal.correlate: `convolve_nd` with h conjugated, and reversed along every
/// axis.
template <detail::NumberRange X, detail::NumberRange H, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto correlate_nd(const X& x, const Shape& x_shape, const H& h, const std::vector<std::size_t>& h_shape,
                                const ConvolveOptions& options = {}) {
    return detail::convolve_whole<detail::ResultOf<X, H>, detail::FilterOrder::matched>(
        "correlate_nd", detail::view(x), x_shape, detail::view(h), h_shape, options);
}

/// The same along the layout's axes alone. The others pair up or broadcast as in `convolve_nd`.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] auto correlate_nd(const X& x, const ArrayLayout& layout, const H& h,
                                const std::vector<std::size_t>& h_shape, const ConvolveOptions& options = {}) {
    return detail::convolve_along<detail::ResultOf<X, H>, detail::FilterOrder::matched>(
        "correlate_nd", detail::view(x), layout, detail::view(h), h_shape, options);
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
