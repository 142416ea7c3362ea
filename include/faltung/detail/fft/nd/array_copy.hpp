// Copies an array to other strides, or to another form: the transform along no axis.
#pragma once

#include "block_copy.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
class ArrayCopy {
public:
    /// Both forms are real, or neither is. No length is 0.
    ArrayCopy(const Shape& shape, const Storage& from, const Storage& to)
        : copy_(active_isa()), from_(from.form), to_(to.form), outer_(shape, from.strides, to.strides, shape.size()),
          row_(outer_.take_inner()), column_(outer_.take_inner()) {}

    /// The arrays are apart, or the same. It allocates nothing.
    void run(Address<const Real> in, Address<Real> out) const {
        if (in.re == out.re && in.im == out.im) return;
        // A transposition goes in strips, so that it uses all of each cache line while it has it.
        constexpr std::size_t strip = 32;
        const std::size_t width = magnitude(column_.stride.from) < magnitude(row_.stride.from) ? strip : row_.count;
        for (std::size_t i = 0, count = outer_.count(); i < count; ++i) {
            const Offsets place = outer_.at(i);
            for (std::size_t at = 0; at < row_.count; at += width)
                copy_(from_, in + (place.from + displacement(at, row_.stride.from)), to_,
                      out + (place.to + displacement(at, row_.stride.to)), column_,
                      {std::min(width, row_.count - at), row_.stride});
        }
    }

private:
    BlockCopy<Real> copy_;
    Form from_, to_;
    Loops outer_;
    Loop row_, column_;
};

FALTUNG_END_NAMESPACE
