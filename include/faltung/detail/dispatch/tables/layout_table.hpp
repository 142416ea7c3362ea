// The tables and arguments of the kernels that work across the columns of a matrix. Distances and pitches are counted
// in reals.
//
// In a table's arrays, a null pointer stands where an instruction set has no kernel.
#pragma once

#include "fft_table.hpp"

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

    /// Null if they are all 1. A kernel passes the radix, which it knows as a constant.
    [[nodiscard]] FALTUNG_INLINE const Real* twiddles_of(const ButterflyRow& row, std::size_t legs) const {
        return row.k == 0 ? nullptr : twiddles + 2 * (legs - 1) * (row.k - 1);
    }
};

/// The matrix that a copy reads, and the pitch of the one that it writes.
struct CopyShape {
    std::size_t rows, width;
    std::ptrdiff_t from_pitch, to_pitch;
};

/// The longest complex columns that one kernel does whole, and the longest real ones.
inline constexpr std::size_t max_whole_columns = 64, max_short_columns = 32;

template <class Real>
struct ColumnKernels {
    /// Only a first pass scales, or is inverse.
    using Pass = void (*)(const ColumnPass<Real>& pass, const Columns<const Real>& in, const Columns<Real>& out,
                          std::size_t width, Direction<Real> direction);
    using Whole = void (*)(const Real* in, std::ptrdiff_t in_pitch, Real* out, std::ptrdiff_t out_pitch,
                           std::size_t width, Direction<Real> direction);

    std::size_t lanes;
    Pass pass[max_radix + 1];               // by radix; 0 is any odd one
    Whole whole[max_whole_columns / 8 + 1]; // by an eighth of the length
};

template <class Real>
struct RealColumnKernels {
    using Untangle = void (*)(const Columns<const Real>& in, const Columns<Real>& out, std::size_t width,
                              const Real* factors, std::size_t n);
    using Pass = typename ColumnKernels<Real>::Pass;

    Untangle untangle[2]; // by inverse
    // The passes at the two ends of a forward transform, by half their radix.
    Pass first[max_short_columns / 2 + 1];
    Pass first_of_pair[max_short_columns / 2 + 1]; // for two columns of floats, which fill no vector
    Pass last[max_radix / 2 + 1];
};

/// The arrays are by the reals in an element, less one. AVX-512 has none, and leaves copies to AVX2.
template <class Real>
struct CopyKernels {
    std::size_t lanes;
    void (*copy)(const Real* from, Real* to, const CopyShape& shape);
    void (*merge[2])(const Real* even, const Real* odd, Real* to, const CopyShape& shape);
    void (*separate[2])(const Real* from, Real* even, Real* odd, const CopyShape& shape);
    void (*transpose[2])(const Real* from, Real* to, const CopyShape& shape);
};

FALTUNG_END_NAMESPACE
