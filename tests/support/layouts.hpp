// Seeded strides, and arrays that have them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <random>
#include <vector>

namespace support {

using Shape = std::vector<std::size_t>;
using Strides = std::vector<std::ptrdiff_t>;

inline std::size_t product_of(const Shape& shape) {
    std::size_t product = 1;
    for (const std::size_t length : shape) product *= length;
    return product;
}

/// The numbers below `count`, shuffled alike by every standard library.
inline Shape random_order(std::mt19937& engine, std::size_t count) {
    Shape order(count);
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t i = count; i > 1; --i) std::swap(order[i - 1], order[engine() % i]);
    return order;
}

/// Some of the axes, in any order.
inline Shape random_axes(std::mt19937& engine, std::size_t rank) {
    Shape axes = random_order(engine, rank);
    axes.resize(1 + engine() % rank);
    return axes;
}

/// None, or strides in any order, with gaps and of either sign.
inline Strides random_strides(std::mt19937& engine, const Shape& shape) {
    if (engine() % 4 == 0) return {};
    Shape order = random_order(engine, shape.size());
    if (engine() % 2 == 0) std::sort(order.rbegin(), order.rend());
    Strides strides(shape.size());
    std::size_t step = engine() % 3 == 0 ? 2 + engine() % 2 : 1;
    for (const std::size_t axis : order) {
        strides[axis] = static_cast<std::ptrdiff_t>(step) * (engine() % 5 == 0 ? -1 : 1);
        step = step * shape[axis] + (engine() % 2 == 0 ? engine() % 4 : 0);
    }
    return strides;
}

/// Where each element lies in its span, in row-major order.
inline std::vector<std::size_t> places_of(const Shape& shape, const Strides& strides) {
    std::vector<std::size_t> places(product_of(shape));
    for (std::size_t i = 0; i < places.size(); ++i) {
        if (strides.empty()) places[i] = i;
        for (std::size_t axis = strides.size(), rest = i; axis-- > 0; rest /= shape[axis]) {
            const std::size_t index = rest % shape[axis];
            places[i] += strides[axis] < 0 ? (shape[axis] - 1 - index) * static_cast<std::size_t>(-strides[axis])
                                           : index * static_cast<std::size_t>(strides[axis]);
        }
    }
    return places;
}

/// The value in every gap. Reading it by mistake spoils a result, and no result equals it.
inline constexpr float gap_value = 1e9F;

/// The shortest span with the values at their places.
template <class Sample>
std::vector<Sample> spread(const std::vector<Sample>& values, const std::vector<std::size_t>& places) {
    std::vector<Sample> span(*std::max_element(places.begin(), places.end()) + 1, Sample(gap_value));
    for (std::size_t i = 0; i < places.size(); ++i) span[places[i]] = values[i];
    return span;
}

template <class Span>
auto picked(const Span& span, const std::vector<std::size_t>& places) {
    std::vector<typename Span::value_type> values(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) values[i] = span[places[i]];
    return values;
}

} // namespace support
