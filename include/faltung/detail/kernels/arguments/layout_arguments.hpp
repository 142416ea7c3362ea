// The arguments of the kernels that work across the columns of a matrix. Distances and pitches are counted in reals.
#pragma once

#include "fft_arguments.hpp"

#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

/// Some columns of a matrix. No vector starts past `last`: if the columns do not fill their last vector, it moves
/// back and does some of them again. A matrix with room for the whole vector keeps those twice.
template <class Real>
struct Columns {
    Real* data;
    std::ptrdiff_t pitch;
    std::size_t last;

    [[nodiscard]] FALTUNG_INLINE Real* row(std::size_t index) const {
        return data + static_cast<std::ptrdiff_t>(index) * pitch;
    }
    [[nodiscard]] FALTUNG_INLINE Columns<const Real> read_only() const { return {data, pitch, last}; }
};

/// A butterfly across all columns: the rows at which its legs start, and its place within their span.
struct ButterflyRow {
    std::uint32_t from, to, k;
};

/// One decimation-in-time pass down the columns: in each block, `radix` transforms of `span` rows become one.
template <class Real>
struct ColumnPass {
    std::size_t radix, span;
    std::size_t in_span; // rows between the legs that are read
    const ButterflyRow* begin;
    const ButterflyRow* end; // after any whole block
    const Real* twiddles;    // radix − 1 complex numbers for each k from 1 on
    const Real* roots;       // as in a TwiddlePass
};

/// The matrix that a copy reads, and the pitch of the one that it writes.
struct CopyShape {
    std::size_t rows, width;
    std::ptrdiff_t from_pitch, to_pitch;
};

FALTUNG_END_NAMESPACE
