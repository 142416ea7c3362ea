// Convolution of images, volumes and other row-major arrays.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/samples.hpp"
#include "detail/convolution/nd/convolve_nd_into.hpp"
#include "detail/convolution/nd/nd_problem.hpp"
#include "options.hpp"

#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// A row-major array: the last axis varies fastest.
template <class Element>
struct NdArray {
    std::vector<Element> values;
    std::vector<std::size_t> shape;
};

/// y[i] = Σ h[k]·x[i − k], where i and k have an index for each axis. The mode and the boundary apply along every
/// axis, and the result is an NdArray of the type that `convolve` gives. O(n log n) at worst.
///
/// Throws std::invalid_argument if a shape does not match its data, the two differ in their number of axes, or the
/// options are impossible; std::length_error if a shape's product overflows; std::overflow_error if an integer
/// result does not fit.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] auto convolve_nd(const X& x, const std::vector<std::size_t>& x_shape, const H& h,
                               const std::vector<std::size_t>& h_shape, const ConvolveOptions& options = {}) {
    constexpr const char* function = "convolve_nd";
    detail::check_options(function, options);
    detail::require_shape(function, "array x", std::size(x), x_shape);
    detail::require_shape(function, "array h", std::size(h), h_shape);
    NdArray<detail::ResultOf<X, H>> y{{}, detail::result_shape(function, x_shape, h_shape, options.mode)};
    y.values.resize(detail::checked_elements(function, y.shape));
    if (!y.values.empty())
        detail::convolve_nd_into(function, detail::view(x), detail::view(h),
                                 {x_shape, h_shape, options.mode, options.boundary}, options, std::span(y.values));
    return y;
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
