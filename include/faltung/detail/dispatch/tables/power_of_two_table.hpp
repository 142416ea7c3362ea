// The tables and arguments of the kernels for powers of two. Distances and pitches are counted in reals.
//
// These kernels decimate in frequency. Between passes the transform is a set of blocks, each an array of split vectors
// that awaits a DFT of its own. A pass of radix r cuts a block into r legs, takes DFTs across them, and multiplies the
// results by twiddles; each leg is then a block of the next pass. The last blocks, the rows, are a vector or two wide.
#pragma once

#include "fft_table.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

/// The largest radix of a pass, and the most points in a row.
inline constexpr std::size_t max_power_radix = 16;

/// Whether every instruction set has the kernels for real powers of two.
template <class Real>
inline constexpr bool has_real_powers_of_two = sizeof(Real) <= sizeof(double) && !FALTUNG_MICROCONTROLLER;

/// A row fills at least a vector. Narrower rows than 8 would add a pass.
constexpr std::size_t least_row_width(std::size_t lanes) { return lanes < 8 ? 8 : lanes; }

/// The bin, of the DFT of 2·radix reals, that a real pass leaves in this leg.
constexpr std::size_t real_bin_in(std::size_t leg, std::size_t radix) {
    if (leg == 0) return 0;
    const std::size_t stage = std::bit_floor(leg);
    return (4 * (leg - stage) + 1) * (radix / 2 / stage);
}

/// A pass over blocks that are alike, in place.
template <class Real>
struct BlockPass {
    Legs legs;
    std::size_t count;    // of the reals in a leg
    std::size_t pitch;    // from block to block
    const Real* twiddles; // radix − 1 split vectors for each butterfly of a block
};

/// A pass between a signal and the legs of one block. Complex signals are interleaved. A real signal has twice as many
/// legs as the block, of which those in the second half start `second` after those in the first.
template <class Real>
struct SignalPass {
    BlockPass<Real> block;
    Legs legs;
    std::size_t second;
    std::size_t advance; // along a real signal's legs, from butterfly to butterfly
};

/// The pass between the rows and the spectrum. With m rows in the whole spectrum, the DFT of row k gives the bins k,
/// k + m, k + 2m and so on.
template <class Real>
struct RowPass {
    Legs legs;          // m bins apart; backwards for a complex inverse
    std::size_t second; // from the first leg to the second
    std::size_t half;   // from the first leg to that in the middle or, for a real signal, to the mirror of the last
    /// Where the rows start, in bytes and in the order of k. For a real signal, each has an entry for either part.
    const std::uint32_t* rows;
    const std::uint32_t* end;
    bool fetches; // whether to fetch the rows ahead, whose order the processor cannot foresee
};

/// The legs of a complex spectrum lie a power of two apart, so they compete for one set of the cache, and a line that
/// is left half written must be fetched again. So the row pass stores two butterflies together, if the registers allow.
constexpr std::size_t butterflies_at_once(std::size_t width, std::size_t vector_bytes) {
    return width == 8 && vector_bytes < cache_line ? 2 : 1;
}

/// Butterflies of a `RowPass` by which fetching runs ahead.
inline constexpr std::size_t butterflies_ahead = 4;

/// All arrays are indexed by the radix or width over 4, and by `inverse`. A null pointer stands where an instruction
/// set has no kernel. A complex inverse has only a first pass of its own.
template <class Real>
struct PowerOfTwoKernels {
    using Signal = void (*)(const SignalPass<Real>& pass, const Real* from, Real* to);
    using Block = void (*)(const BlockPass<Real>& pass, Real* blocks, std::size_t count);
    using Row = void (*)(const RowPass<Real>& pass, const Real* from, Real* to, Direction<Real> direction);
    using RealRow = void (*)(const Real* table, std::size_t pitch, Real* block, const Real* in, Real* out, Real scale);
    using ShortReal = void (*)(const Real* twiddles, const Real* in, Real* out, const Real* table, Real scale);
    using MakeTwiddles = void (*)(const Real* roots, const Real* offsets, Real* twiddles, std::size_t legs,
                                  std::size_t count);

    std::size_t zipped_points; // in a complex signal's split vectors, as in FftKernels
    Signal signal[max_power_radix / 4 + 1][2];
    Block block[max_power_radix / 4 + 1][2];
    Row row[max_power_radix / 4 + 1][2];
    RealRow real_row[max_power_radix / 4 + 1][2];
    ShortReal short_real[max_power_radix / 4 + 1][2]; // a whole transform of one pass and the narrowest rows
    Signal paired_real_inverse;                       // of radix 4, for a long signal
    MakeTwiddles make_twiddles;
};

/// The same for real signals. A table is compiled only into the programs that ask for it.
template <class Real>
struct RealPowerOfTwoKernels : PowerOfTwoKernels<Real> {};

FALTUNG_END_NAMESPACE
