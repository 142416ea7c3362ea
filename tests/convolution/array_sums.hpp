// Direct sums over arrays with every boundary, which share nothing with the library, and the distance from them.
#pragma once

#include "support/direct_sum.hpp"
#include "support/signals.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <numeric>
#include <vector>

namespace array_sums {

using Shape = std::vector<std::size_t>;

inline std::size_t elements(const Shape& shape, std::size_t first_axis = 0) {
    return std::accumulate(shape.begin() + static_cast<std::ptrdiff_t>(first_axis), shape.end(), std::size_t{1},
                           std::multiplies<>());
}

/// The value at index i of a line of n, whose sample j is line[j·stride]. An odd line is turned one end at a time.
template <class Sum>
Sum continued(const Sum* line, std::ptrdiff_t n, std::ptrdiff_t stride, std::ptrdiff_t i, faltung::Boundary boundary) {
    if (boundary != faltung::Boundary::odd) {
        const std::ptrdiff_t j = support::folded(i, n, boundary);
        return j < 0 ? Sum(0) : line[j * stride];
    }
    if (n == 1) return line[0];
    if (i >= 0 && i < n) return line[i * stride];
    const std::ptrdiff_t end = i < 0 ? 0 : n - 1;
    return line[end * stride] + line[end * stride] - continued(line, n, stride, 2 * end - i, boundary);
}

/// Pads x along each axis, and sums the products that lie within the padded array.
template <class Sum, class X, class H>
std::vector<Sum> convolved(const X& given, Shape shape, const H& h, const Shape& h_shape,
                           const faltung::ConvolveOptions& options) {
    std::vector<Sum> x(given.begin(), given.end());
    Shape y_shape = shape;
    for (std::size_t axis = shape.size(); axis-- > 0;) {
        const support::Range range = support::range_of(shape[axis], h_shape[axis], options.mode);
        const std::size_t inner = elements(shape, axis + 1);
        std::vector<Sum> padded;
        for (std::size_t outer = 0; outer < x.size(); outer += shape[axis] * inner)
            for (std::size_t i = 0; i < range.count + h_shape[axis] - 1; ++i)
                for (std::size_t j = 0; j < inner; ++j)
                    padded.push_back(continued(
                        &x[outer + j], static_cast<std::ptrdiff_t>(shape[axis]), static_cast<std::ptrdiff_t>(inner),
                        static_cast<std::ptrdiff_t>(range.first + i + 1 - h_shape[axis]), options.boundary));
        x = padded;
        y_shape[axis] = range.count;
        shape[axis] = range.count + h_shape[axis] - 1;
    }
    const auto offset = [&](std::size_t index, const Shape& within) {
        std::size_t at = 0;
        for (std::size_t axis = shape.size(); axis-- > 0; index /= within[axis])
            at += index % within[axis] * elements(shape, axis + 1);
        return at;
    };
    std::vector<std::size_t> taps(h.size());
    for (std::size_t k = 0; k < h.size(); ++k) taps[k] = offset(h.size() - 1 - k, h_shape);
    std::vector<Sum> y(elements(y_shape));
    for (std::size_t i = 0; i < y.size(); ++i)
        for (std::size_t k = 0, at = offset(i, y_shape); k < h.size(); ++k)
            y[i] += support::product(x[at + taps[k]], Sum(h[k]));
    return y;
}

/// The largest error of any finite output; infinite if an output is NaN or infinite in another way than it should be.
template <class Sample>
double largest_error(const std::vector<Sample>& got, const std::vector<support::Wide<Sample>>& want) {
    constexpr double mismatch = std::numeric_limits<double>::infinity();
    if (got.size() != want.size()) return mismatch;
    long double largest = 0;
    for (std::size_t i = 0; i < got.size() * faltung::detail::reals_per_sample<Sample>; ++i) {
        const long double a = faltung::detail::reals(got.data())[i];
        const long double b = faltung::detail::reals(want.data())[i];
        if (std::isfinite(a) && std::isfinite(b))
            largest = std::max(largest, std::abs(a - b));
        else if (a != b && !(std::isnan(a) && std::isnan(b)))
            return mismatch;
    }
    return static_cast<double>(largest);
}

} // namespace array_sums
