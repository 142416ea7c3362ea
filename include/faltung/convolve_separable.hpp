// Convolution of an image or other array with one 1-D filter along each axis.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/samples.hpp"
#include "detail/convolution/nd/separable.hpp"
#include "nd_array.hpp"
#include "options.hpp"

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Filters>
using FilterOf = std::remove_cvref_t<decltype(*std::begin(std::declval<const Filters&>()))>;

template <class Filters>
concept FilterRange = NumberRange<FilterOf<Filters>>;

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// `convolve_nd` with the outer product of `filters`, at the cost of their summed lengths for each output. There is one
/// filter for each axis; an empty one leaves its axis alone. The result is an NdArray of the type that `convolve`
/// gives.
///
/// Throws std::invalid_argument if the shape does not match the data or the number of filters, or the options are
/// impossible; std::length_error if a shape's product overflows; std::overflow_error if an integer does not fit, in
/// the result or after some of the axes.
template <detail::NumberRange X, detail::FilterRange Filters = std::initializer_list<std::vector<double>>>
[[nodiscard]] auto convolve_separable(const X& x, const std::vector<std::size_t>& shape, const Filters& filters,
                                      const ConvolveOptions& options = {}) {
    using H = detail::FilterOf<Filters>;
    using Result = detail::ResultOf<X, H>;
    using Tap = std::conditional_t<std::integral<Result>, std::common_type_t<detail::ElementOf<H>, int>,
                                   detail::WithParts<detail::ElementOf<H>, detail::RealOf<Result>>>;
    constexpr const char* function = "convolve_separable";
    detail::check_options(function, options);
    detail::require_shape(function, "array x", detail::size_of(x), shape);
    std::vector<std::vector<Tap>> taps;
    detail::Shape lengths;
    for (const auto& filter : filters) {
        const auto values = detail::promoted<Tap>(filter);
        taps.emplace_back(values.begin(), values.end());
        lengths.push_back(values.size());
    }
    NdArray<Result> y{{}, detail::separable_shape(function, shape, lengths, options.mode)};
    if (detail::checked_elements(function, y.shape) > 0)
        y.values = detail::convolve_each_axis<Result>(function, detail::view(x), shape, taps, options);
    return y;
}

/// The same with the filters in braces, such as {taps, taps, {}}.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] auto convolve_separable(const X& x, const std::vector<std::size_t>& shape,
                                      std::initializer_list<H> filters, const ConvolveOptions& options = {}) {
    return faltung::convolve_separable(x, shape, std::span(filters.begin(), filters.size()), options);
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
