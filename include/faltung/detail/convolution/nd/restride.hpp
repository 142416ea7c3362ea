// Copies arrays of any number type from one set of strides to another.
#pragma once

#include "../../base/layout/loops.hpp"
#include "../../base/samples.hpp"
#include "../../fft/nd/array_copy.hpp"

#include <cstddef>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// The pointers are to element (0, 0, ...), and the strides count elements. No length is 0.
template <bool Conjugate = false, class From, class To>
void restride(const Shape& shape, const From* from, const Strides& from_strides, To* to, const Strides& to_strides) {
    if constexpr (std::is_same_v<From, To> && SampleType<To> && !(Conjugate && is_complex<To>)) {
        constexpr Form form = form_of<To>;
        ArrayCopy<RealOf<To>>(shape, stored_as(form, from_strides), stored_as(form, to_strides))
            .run(address_of(reals(from)), address_of(reals(to)));
    } else {
        Loops loops(shape, from_strides, to_strides, shape.size());
        const Loop row = loops.take_inner();
        for (std::size_t i = 0, count = loops.count(); i < count; ++i) {
            const Offsets place = loops.at(i);
            for (std::size_t j = 0; j < row.count; ++j) {
                const To value = convert<To>(from[place.from + displacement(j, row.stride.from)]);
                to[place.to + displacement(j, row.stride.to)] = Conjugate ? conjugate(value) : value;
            }
        }
    }
}

/// Whether these are the strides of a row-major array.
inline bool is_row_major(const Shape& shape, const Strides& strides) {
    std::ptrdiff_t stride = 1;
    for (std::size_t axis = shape.size(); axis-- > 0; stride = displacement(shape[axis], stride))
        if (shape[axis] > 1 && strides[axis] != stride) return false;
    return true;
}

FALTUNG_END_NAMESPACE
