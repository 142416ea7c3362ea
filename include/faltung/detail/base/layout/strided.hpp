// One array with strides, checked: how far it reaches, and whether its elements are distinct.
#pragma once

#include "../error.hpp"
#include "../shape.hpp"

#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

using Strides = std::vector<std::ptrdiff_t>;

constexpr std::size_t magnitude(std::ptrdiff_t stride) {
    return stride < 0 ? 0 - static_cast<std::size_t>(stride) : static_cast<std::size_t>(stride);
}

/// How far `count` strides lead.
constexpr std::ptrdiff_t displacement(std::size_t count, std::ptrdiff_t stride) {
    return static_cast<std::ptrdiff_t>(count) * stride;
}

/// The strides of a row-major array whose last axis has the stride `unit`.
inline Strides row_major(const Shape& shape, std::ptrdiff_t unit = 1) {
    Strides strides(shape.size());
    for (std::size_t axis = shape.size(); axis-- > 0; unit = displacement(shape[axis], unit)) strides[axis] = unit;
    return strides;
}

inline void require_strides(const char* function, const char* name, const Shape& shape, const Strides& strides) {
    if (!strides.empty() && strides.size() != shape.size())
        fail(function, {"the ", name, " has ", strides.size(), " strides, but its shape has ", shape.size(), " axes"});
}

struct Strided {
    Shape shape;
    Strides strides;        // in elements, one for each axis; 0 where the length is 1
    std::size_t elements;   // the product of the lengths
    std::size_t origin = 0; // of element (0, 0, ...) in the span
    std::size_t reach = 0;  // the length of the shortest span
    bool has_strides;       // or else it is row-major, and its span may be no longer
    bool distinct = true;   // whether each element has a place of its own

    /// `name` is "signal" or the like. Fails if the strides are too few or too many, or reach too far.
    Strided(const char* function, const char* name, Shape lengths, const Strides& given)
        : shape(std::move(lengths)), strides(given), elements(checked_elements(function, shape)),
          has_strides(!given.empty()) {
        require_strides(function, name, shape, given);
        if (!has_strides) strides = elements == 0 ? Strides(shape.size()) : row_major(shape);
        if (elements == 0) return;
        reach = 1;
        for (std::size_t axis = 0; axis < shape.size(); ++axis) {
            const std::size_t last = shape[axis] - 1;
            if (last == 0) strides[axis] = 0;
            if (has_strides && last > 0 && magnitude(strides[axis]) > (max_elements - reach) / last)
                fail<std::length_error>(function, {"the stride ", strides[axis], " of the ", name, "'s axis ", axis,
                                                   " reaches past the limit of ", max_elements, " elements"});
            reach += last * magnitude(strides[axis]);
            if (strides[axis] < 0) origin += last * magnitude(strides[axis]);
        }
        distinct = !has_strides || (elements <= reach && !returns(0, false, reach - 1, shape.size()));
    }

    /// Fails unless the named span of `size` elements holds this array.
    void require_span(const char* function, const char* buffer, std::size_t size) const {
        if (has_strides ? size < reach : size != reach) fail_span(function, buffer, size);
    }

    /// Fails unless this array can be an output.
    void require_distinct(const char* function) const {
        if (!distinct) fail(function, {"the strides make elements of the output coincide"});
    }

    /// Whether the array has an element in common with itself moved on by `distance`.
    [[nodiscard]] bool meets_itself(std::size_t distance) const {
        return distance < reach && (!distinct || returns(distance, true, reach - 1, shape.size()));
    }

private:
    [[noreturn]] FALTUNG_COLD void fail_span(const char* function, const char* buffer, std::size_t size) const {
        if (!has_strides) fail_size(function, buffer, size, reach);
        fail(function, {"the ", buffer, " has ", size, " elements, but its strides reach ", reach});
    }

    /// The axis that follows `previous` from the widest stride to the narrowest. The rank stands before and after all.
    [[nodiscard]] std::size_t next_narrower(std::size_t previous) const {
        const auto wider = [&](std::size_t a, std::size_t b) {
            return magnitude(strides[a]) != magnitude(strides[b]) ? magnitude(strides[a]) > magnitude(strides[b])
                                                                  : a < b;
        };
        const std::size_t none = shape.size();
        std::size_t next = none;
        for (std::size_t axis = 0; axis < none; ++axis)
            if (shape[axis] > 1 && (previous == none || wider(previous, axis)) && (next == none || wider(axis, next)))
                next = axis;
        return next;
    }

    /// Two elements coincide if steps along the axes, not all zero, add up to nothing. Tells whether those after
    /// `previous`, which together lead `rest` far, can make up for `distance`. Where each stride is past the reach of
    /// the narrower ones, as it usually is, there is nothing to try.
    [[nodiscard]] bool returns(std::size_t distance, bool moved, std::size_t rest, std::size_t previous) const {
        const std::size_t axis = next_narrower(previous);
        if (axis == shape.size()) return moved && distance == 0;
        const std::size_t stride = magnitude(strides[axis]);
        if (stride == 0) return true;
        rest -= (shape[axis] - 1) * stride;
        for (std::size_t back = distance > rest ? (distance - rest + stride - 1) / stride : 0;
             back < shape[axis] && back * stride <= distance + rest; ++back) {
            const std::size_t left = back * stride > distance ? back * stride - distance : distance - back * stride;
            if (returns(left, moved || back > 0, rest, axis)) return true;
        }
        for (std::size_t on = 1; moved && on < shape[axis] && distance + on * stride <= rest; ++on)
            if (returns(distance + on * stride, true, rest, axis)) return true;
        return false;
    }
};

FALTUNG_END_NAMESPACE
