// The normalised correlation that finds a heartbeat in a recording, or a patch in an image.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/samples.hpp"
#include "detail/convolution/convolve_into.hpp"
#include "detail/convolution/nd/convolve_in_tiles.hpp"
#include "detail/convolution/nd/template_match.hpp"
#include "nd_array.hpp"
#include "options.hpp"

#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// Pearson's coefficient between `pattern` and the samples of `x` from i on, for each i at which it fits: from −1 to 1,
/// and 1 where the two differ only in offset and gain. It is 0 where either is flat, and NaN where either holds NaN
/// or infinity. Integers give doubles. O(n log n).
/// Throws std::invalid_argument if the pattern is empty or longer than `x`.
template <detail::RealRange X, detail::RealRange Pattern>
[[nodiscard]] auto match_template(const X& x, const Pattern& pattern) {
    using Match = detail::TemplateMatch<detail::CommonReal<X, Pattern>>;
    using Wide = typename Match::Wide;
    constexpr const char* function = "match_template";
    const detail::Shape x_shape{detail::size_of(x)};
    const detail::Shape pattern_shape{detail::size_of(pattern)};
    detail::matched_shape(function, x_shape[0], x_shape, pattern_shape[0], pattern_shape);
    return Match(x_shape, detail::view(pattern), pattern_shape)
        .run(detail::view(x), [](std::span<const Wide> signal, std::span<const Wide> taps, Wide* sums) {
            const auto problem = detail::Problem::of(signal.size(), taps.size(), Mode::valid, Boundary::zero);
            detail::convolve_into(function, signal, taps, problem, {}, sums);
        });
}

/// The same for row-major arrays. The result is an NdArray, whose index is that of the pattern's first element in `x`.
/// Also throws if a shape does not match its data, or the two differ in their number of axes.
template <detail::RealRange X, detail::RealRange Pattern>
[[nodiscard]] auto match_template(const X& x, const std::vector<std::size_t>& x_shape, const Pattern& pattern,
                                  const std::vector<std::size_t>& pattern_shape) {
    using Real = detail::CommonReal<X, Pattern>;
    using Match = detail::TemplateMatch<Real>;
    using Wide = typename Match::Wide;
    constexpr const char* function = "match_template";
    NdArray<Real> y{
        {}, detail::matched_shape(function, detail::size_of(x), x_shape, detail::size_of(pattern), pattern_shape)};
    const detail::NdProblem problem(x_shape, pattern_shape, Mode::valid, Boundary::zero);
    y.values = Match(x_shape, detail::view(pattern), pattern_shape)
                   .run(detail::view(x), [&](std::span<const Wide> array, std::span<const Wide> taps, Wide* sums) {
                       detail::convolve_in_tiles(function, array, taps, problem, {}, sums);
                   });
    return y;
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
