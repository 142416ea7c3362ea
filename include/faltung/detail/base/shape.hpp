// The shapes of row-major arrays, and their checks.
#pragma once

#include "error.hpp"

#include <cstddef>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

using Shape = std::vector<std::size_t>;

/// Such as "3 x 4".
inline std::string name_of(const Shape& shape) {
    std::string words;
    for (const std::size_t length : shape) words += text({words.empty() ? "" : " x ", length});
    return words;
}

/// The most elements in an array. It leaves room to count the bytes of a few copies of the widest samples.
inline constexpr std::size_t max_elements = std::numeric_limits<std::size_t>::max() / 128;

/// The product of the lengths. Fails if there are none, or if it is past `max_elements`.
inline std::size_t checked_elements(const char* function, const Shape& shape) {
    if (shape.empty()) fail(function, {"the shape has 0 axes, but must have at least 1"});
    for (const std::size_t length : shape)
        if (length == 0) return 0;
    std::size_t product = 1;
    for (const std::size_t length : shape) {
        if (length > max_elements / product)
            fail<std::length_error>(
                function, {"the shape ", name_of(shape), " is past the limit of ", max_elements, " elements"});
        product *= length;
    }
    return product;
}

/// Fails unless the named buffer of `size` elements has this shape.
inline void require_shape(const char* function, const char* buffer, std::size_t size, const Shape& shape) {
    const std::size_t expected = checked_elements(function, shape);
    if (size != expected)
        fail(function,
             {"the ", buffer, " has ", size, " elements, but the shape ", name_of(shape), " needs ", expected});
}

FALTUNG_END_NAMESPACE
