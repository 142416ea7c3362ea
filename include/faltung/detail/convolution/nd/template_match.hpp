// Pearson's coefficient between a pattern and each window of an array. With the pattern's mean taken out and its norm
// made 1, that is their correlation divided by the norm of the window's deviations. All sums are in double at least.
#pragma once

#include "../../base/pairwise.hpp"
#include "../../base/rescale.hpp"
#include "../operand.hpp"
#include "nd_problem.hpp"
#include "window_moments.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The shape of the result. Fails unless both arrays have their shapes, and the pattern fits within x.
inline Shape matched_shape(const char* function, std::size_t x_size, const Shape& x, std::size_t pattern_size,
                           const Shape& pattern) {
    require_shape(function, "array x", x_size, x);
    require_shape(function, "pattern", pattern_size, pattern);
    if (x.size() != pattern.size())
        fail(function,
             {"x has ", x.size(), " axes and the pattern has ", pattern.size(), ", but they must have equally many"});
    if (pattern_size == 0) fail(function, {"the pattern is empty, but needs at least 1 sample"});
    if (x_size == 0) fail(function, {"x is empty, so the pattern does not fit within it"});
    Shape shape(x.size());
    for (std::size_t axis = 0; axis < x.size(); ++axis) {
        if (pattern[axis] > x[axis])
            fail(function, {"the pattern of ", name_of(pattern), " samples is larger than x, of ", name_of(x),
                            ", but must fit within it"});
        shape[axis] = x[axis] - pattern[axis] + 1;
    }
    return shape;
}

template <class Real>
class TemplateMatch {
public:
    using Wide = std::common_type_t<Real, double>;

    /// correlate(x, taps, sums) writes the valid outputs of the convolution of x with the taps.
    using Correlate = FunctionRef<void(std::span<const Wide>, std::span<const Wide>, Wide*)>;

    /// The shapes have passed `matched_shape`.
    template <class Element>
    TemplateMatch(const Shape& x_shape, std::span<const Element> pattern, const Shape& pattern_shape)
        : taps_(rescaled<Wide>(pattern, -peak_exponent<Wide>(pattern))) {
        for (std::size_t axis = 0; axis < x_shape.size(); ++axis) {
            if (x_shape[axis] == 1 && (axis + 1 < x_shape.size() || !x_shape_.empty())) continue;
            x_shape_.push_back(x_shape[axis]);
            pattern_shape_.push_back(pattern_shape[axis]);
            windows_ *= x_shape[axis] - pattern_shape[axis] + 1;
        }
        std::reverse(taps_.begin(), taps_.end());
        // Taking out the first tap leaves a flat pattern exactly 0, and the mean with little to round.
        for (Wide& tap : std::span(taps_).subspan(1)) tap -= taps_[0];
        taps_[0] = is_finite(taps_[0]) ? 0 : NonFinite<Wide>().nan;
        const Wide mean = sum([&](std::size_t k) { return taps_[k]; }) / static_cast<Wide>(taps_.size());
        for (Wide& tap : taps_) tap -= mean;
        norm_ = std::sqrt(sum([&](std::size_t k) { return taps_[k] * taps_[k]; }));
        if (!is_finite(norm_) || norm_ == 0) return;
        for (Wide& tap : taps_) tap /= norm_;
    }

    template <class Element>
    [[nodiscard]] std::vector<Real> run(std::span<const Element> x, Correlate correlate) const {
        if (!is_finite(norm_)) return std::vector<Real>(windows_, NonFinite<Real>().nan);
        if (norm_ == 0) return std::vector<Real>(windows_);
        // The largest sample is brought to between 1 and 2, by a power of two in two halves that cannot overflow.
        const int exponent = -peak_exponent<std::conditional_t<RealType<Element>, Element, Wide>>(x);
        const Wide half = std::ldexp(Wide{1}, exponent / 2);
        const Wide rest = std::ldexp(Wide{1}, exponent - exponent / 2);
        Scratch<Wide> scaled(x.size());
        scale(x.data(), x.size(), half, rest, scaled.data());
        return coefficients({scaled.data(), x.size()}, correlate);
    }

private:
    /// The correlation errs by about ε times the largest sample. Below this sum of squared deviations, too little of a
    /// window's share would be left, so that is summed directly.
    static constexpr Wide least_squares = std::is_same_v<Real, float> ? 0x1p-68 : 0x1p-52;

    template <class Element>
    FALTUNG_NOINLINE static void scale(const Element* __restrict x, std::size_t count, Wide first, Wide second,
                                       Wide* __restrict to) {
        for_each_index(count, [=](std::size_t i) { to[i] = static_cast<Wide>(x[i]) * first * second; });
    }

    template <class Term>
    [[nodiscard]] Wide sum(const Term& term) const {
        return pairwise_sum<Wide>(0, taps_.size(), term);
    }

    [[nodiscard]] std::vector<Real> coefficients(std::span<const Wide> x, Correlate correlate) const {
        Scratch<Wide> sums(windows_);
        correlate(x, taps_, sums.data());
        std::vector<Real> y(windows_);
        WindowMoments<Wide>(x_shape_, pattern_shape_)
            .run(x.data(), [&](std::size_t at, Moments<Wide> windows, std::size_t count) {
                const Wide* products = sums.data() + at;
                Real* out = y.data() + at;
                for (std::size_t i = 0; i < count; ++i) {
                    const Wide squares = windows.squares[i];
                    if (!is_finite(squares)) [[unlikely]]
                        out[i] = NonFinite<Real>().nan;
                    else if (squares >= least_squares) [[likely]]
                        out[i] = clamped(static_cast<Real>(products[i]) / std::sqrt(static_cast<Real>(squares)));
                    else if (squares > 0)
                        out[i] = clamped(static_cast<Real>(summed_directly(x.data(), at + i)));
                }
            });
        return y;
    }

    static Real clamped(Real coefficient) { return std::max(std::min(coefficient, Real{1}), Real{-1}); }

    /// The coefficient of one window that is not flat, from its differences to its first sample.
    FALTUNG_NOINLINE Wide summed_directly(const Wide* x, std::size_t window) const {
        x += offset(window, true);
        Wide total = 0;
        Wide squares = 0;
        Wide products = 0;
        for (std::size_t k = 0; k < taps_.size(); k += pattern_shape_.back()) {
            const Wide* row = x + offset(k, false);
            for (std::size_t j = 0; j < pattern_shape_.back(); ++j) {
                const Wide difference = row[j] - x[0];
                total += difference;
                squares += difference * difference;
                products += difference * taps_[taps_.size() - 1 - k - j];
            }
        }
        squares -= total * total / static_cast<Wide>(taps_.size());
        return squares > 0 ? products / std::sqrt(squares) : 0;
    }

    /// How far into x lies the window of this row-major index, or else the pattern's sample.
    [[nodiscard]] std::size_t offset(std::size_t index, bool of_window) const {
        std::size_t at = 0;
        for (std::size_t axis = x_shape_.size(), stride = 1; axis-- > 0; stride *= x_shape_[axis]) {
            const std::size_t length = of_window ? x_shape_[axis] - pattern_shape_[axis] + 1 : pattern_shape_[axis];
            at += index % length * stride;
            index /= length;
        }
        return at;
    }

    Shape x_shape_, pattern_shape_; // without the axes of length 1
    std::size_t windows_ = 1;
    std::vector<Wide> taps_; // the pattern reversed, with the mean 0 and the norm 1
    Wide norm_ = 0;          // before it was made 1
};

FALTUNG_END_NAMESPACE
