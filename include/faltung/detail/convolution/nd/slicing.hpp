// A convolution along some axes is one convolution of slices for each index along the others.
#pragma once

#include "../../base/layout/checked_layout.hpp"
#include "../operand.hpp"
#include "nd_problem.hpp"
#include "restride.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

struct Slicing {
    Strided x;
    Shape h_shape;
    Shape y_shape;
    Shape along; // 1 for an axis of the slices, 0 for any other

    /// The rules are those of scipy.signal.fftconvolve. Fails if the shapes do not go together.
    Slicing(const char* function, const CheckedLayout& layout, const Shape& h, Mode mode)
        : x(layout.signal), h_shape(h), y_shape(h.size()), along(h.size()) {
        require_equal_ranks(function, x.shape, h);
        for (const std::size_t axis : layout.axes) along[axis] = 1;
        if (x.elements == 0 || checked_elements(function, h) == 0) return;
        bool x_longer = false;
        bool h_longer = false;
        for (std::size_t axis = 0; axis < h.size(); ++axis) {
            const std::size_t length = x.shape[axis];
            if (along[axis] == 0 && length == h[axis]) {
                y_shape[axis] = length;
                continue;
            }
            y_shape[axis] = Problem::of(length, h[axis], mode, Boundary::zero).count;
            if (length == 1 || h[axis] == 1 || length == h[axis]) continue;
            if (along[axis] == 0)
                fail(function, {"along axis ", axis, ", which is not convolved, x has ", length, " elements and h has ",
                                h[axis], ", but they must have equally many, or one of them 1"});
            (length > h[axis] ? x_longer : h_longer) = true;
        }
        if (mode == Mode::valid && x_longer && h_longer) fail_to_fit(function, x.shape, h);
    }

    /// The shape with 1 for the length of each other axis.
    [[nodiscard]] Shape slice_of(Shape shape) const {
        for (std::size_t axis = 0; axis < shape.size(); ++axis)
            if (along[axis] == 0) shape[axis] = 1;
        return shape;
    }

    /// The filters that reach the result. Where the mode `same` keeps one index of many, that is the middle one.
    [[nodiscard]] Shape used_filters() const {
        Shape shape = h_shape;
        for (std::size_t axis = 0; axis < shape.size(); ++axis)
            if (along[axis] == 0) shape[axis] = std::min(shape[axis], y_shape[axis]);
        return shape;
    }

    /// The strides with which an array's slices are row-major and follow each other. They are 0 where a length is 1.
    [[nodiscard]] Strides slice_after_slice(const Shape& shape) const {
        Strides strides(shape.size());
        std::ptrdiff_t stride = 1;
        for (std::size_t kind = 2; kind-- > 0;)
            for (std::size_t axis = shape.size(); axis-- > 0;)
                if (along[axis] == kind && shape[axis] > 1) {
                    strides[axis] = stride;
                    stride = displacement(shape[axis], stride);
                }
        return strides;
    }

    /// The used filters, slice after slice, in the type and the order in which they are convolved.
    template <class Tap, FilterOrder Order, class Element>
    [[nodiscard]] Buffer<Tap> filters(const char* function, const Element* h) const {
        const Shape shape = used_filters();
        Strides strides = row_major(h_shape);
        for (std::size_t axis = 0; axis < shape.size(); ++axis) {
            h += displacement((h_shape[axis] - shape[axis]) / 2, strides[axis]);
            if (Order == FilterOrder::as_given || along[axis] == 0) continue;
            h += displacement(shape[axis] - 1, strides[axis]);
            strides[axis] = -strides[axis];
        }
        Buffer<Tap> taps(checked_elements(function, shape));
        restride<Order == FilterOrder::matched>(shape, h, strides, taps.data(), slice_after_slice(shape));
        return taps;
    }
};

FALTUNG_END_NAMESPACE
