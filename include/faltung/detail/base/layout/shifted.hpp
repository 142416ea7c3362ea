// Rotates an array along some of its axes, as fftshift and ifftshift do.
#pragma once

#include "checked_layout.hpp"

#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Appends the array to `y` in row-major order. Along each axis it begins at that axis's start, and wraps around.
template <class Element>
void append_rotated(const Element* x, const Strided& array, const Shape& starts, std::size_t axis,
                    std::vector<Element>& y) {
    const std::size_t length = array.shape[axis];
    const std::ptrdiff_t stride = array.strides[axis];
    const bool is_last = axis + 1 == starts.size();
    if (is_last && stride == 1) {
        y.insert(y.end(), x + starts[axis], x + length);
        y.insert(y.end(), x, x + starts[axis]);
        return;
    }
    for (std::size_t i = 0, at = starts[axis]; i < length; ++i, at = at + 1 == length ? 0 : at + 1)
        if (is_last)
            y.push_back(x[displacement(at, stride)]);
        else
            append_rotated(x + displacement(at, stride), array, starts, axis + 1, y);
}

/// Either side of a layout may be what is shifted. If it has strides for both, they count as for fftn and ifftn.
template <class Element>
std::vector<Element> shifted(const char* function, std::span<const Element> x, const ArrayLayout& layout,
                             bool inverse) {
    const bool is_spectrum = inverse ? !layout.spectrum_strides.empty() : layout.signal_strides.empty();
    const CheckedLayout checked(function, layout, Domain::complex, is_spectrum ? Given::spectrum : Given::signal);
    const Strided& array = checked.input(is_spectrum);
    array.require_span(function, "input", x.size());
    std::vector<Element> y;
    if (array.elements == 0) return y;
    Shape starts(layout.shape.size());
    for (const std::size_t axis : checked.axes)
        starts[axis] = (layout.shape[axis] + (inverse ? 0 : 1)) / 2 % layout.shape[axis];
    y.reserve(array.elements);
    append_rotated(x.data() + array.origin, array, starts, 0, y);
    return y;
}

FALTUNG_END_NAMESPACE
