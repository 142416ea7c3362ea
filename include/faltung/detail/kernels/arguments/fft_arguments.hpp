// The arguments of the kernels of the ordered FFT. They work on matrices in the layout of std::complex, and
// treat a vector's worth of columns at a time. Pitches and column positions are counted in reals.
#pragma once

#include "convolution_arguments.hpp"

#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

/// The largest DFT that is done in registers.
inline constexpr std::size_t max_radix = 16;

/// The largest transform that one kernel does whole.
inline constexpr std::size_t max_small = 512;

/// The largest prime factor that gets a pass, which takes time in proportion to it.
inline constexpr std::size_t max_odd_radix = 97;

/// Some columns of a matrix. No vector starts past `last`: if the columns do not fill their last vector, it moves
/// back and does some of them again. A matrix with room for the whole vector keeps those twice.
template <class Real>
struct Columns {
    Real* data;
    std::size_t pitch;
    std::size_t last;
};

/// One decimation-in-time pass down the columns: in each block, `radix` transforms of `span` rows become one.
template <class Real>
struct ColumnPass {
    std::size_t radix, span, blocks;
    std::size_t first_row, end_row; // the part of each span to do
    const Real* twiddles;           // radix − 1 complex numbers for each row of the span but the first
    const Real* roots;              // for any odd radix: e^(−2πijk/radix), for j and k from 1 to radix/2
};

/// What a transform does besides summing.
template <class Real>
struct Direction {
    bool inverse = false;
    Real scale = 1;
};

/// The middle of a four-step transform: entry (k, q) is multiplied by e^(−2πikq/n), and moves to (q, k).
///
/// For each vector of columns in turn, `twiddles` has a vector for each row. That table is as large as the data; so
/// with `lane_twiddles`, it has only the first lane's number, and a twiddle is its product with the row's vector in
/// `lane_twiddles`. The kernels that also take the DFT leave row 0 out of both tables.
template <class Real>
struct Transposition {
    std::size_t rows, width;
    const Real* twiddles;
    const Real* lane_twiddles; // may be null only with the DFT
    const std::uint32_t* rank; // with the DFT: the row that each column becomes
};

FALTUNG_END_NAMESPACE
