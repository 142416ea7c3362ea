// The tables and arguments of the kernels of the ordered FFT. The caller's numbers are interleaved, as in std::complex.
// Distances and pitches are counted in reals.
//
// Between its passes, a transform of n = R·m points is m rows of R points. A row is a whole number of split vectors,
// and a split vector holds two runs of lanes/2 consecutive points. Runs that would pass the end of the row move back
// to end with it, so some points are held twice, and no kernel has a ragged end.
//
// In a table's arrays, a null pointer stands where an instruction set has no kernel.
#pragma once

#include "convolution_table.hpp"

#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

/// The largest DFT that is done in registers, as a rule.
inline constexpr std::size_t max_radix = 20;

/// The largest DFT in the second pass of a four-step FFT. It spills some registers, but spares a whole pass; 32 spills
/// too many.
inline constexpr std::size_t max_four_step_width = 24;

/// The largest prime factor that gets a pass, which takes time in proportion to it.
inline constexpr std::size_t max_odd_radix = 97;

/// The largest transform that one kernel does whole.
inline constexpr std::size_t max_short = 256;

/// Between the two kernels of a four-step FFT, each vector of columns has room for so many rows.
inline constexpr std::size_t four_step_pitch = max_radix;

/// The most vectors of sums that a product with the DFT matrix keeps in registers.
inline constexpr std::size_t max_matrix_sums = 10;

/// The point of a row that lane `i` holds, counting through all its split vectors. A vector alternates between its two
/// runs after `zipped` lanes.
FALTUNG_INLINE constexpr std::size_t held_point(std::size_t i, std::size_t points, std::size_t lanes,
                                                std::size_t zipped) {
    const std::size_t run = lanes / 2;
    const std::size_t lane = i % lanes;
    const std::size_t start = i - lane + lane / zipped % 2 * run;
    return (start < points - run ? start : points - run) + lane / (2 * zipped) * zipped + lane % zipped;
}

/// What a transform does besides summing.
template <class Real>
struct Direction {
    bool inverse = false;
    Real scale = 1;
};

/// The distance in bytes from a butterfly's leg to the next, and to the third, fifth and seventh. An address can add 1,
/// 2, 4 or 8 times a register to another, so these reach eight legs with no arithmetic.
struct Legs {
    std::ptrdiff_t one, three, five, seven;

    template <class Real>
    FALTUNG_INLINE static Legs apart(std::size_t reals, bool backwards = false) {
        const auto bytes = static_cast<std::ptrdiff_t>(reals * sizeof(Real));
        const std::ptrdiff_t leg = backwards ? -bytes : bytes;
        return {leg, 3 * leg, 5 * leg, 7 * leg};
    }
};

/// The input is a matrix of R rows, and the DFT of each of its columns becomes a row. With the rows from the second on
/// in reverse order, it is the inverse DFT.
struct FirstPass {
    Legs legs[2];          // by inverse
    std::size_t second[2]; // where the leg after the first lies
    /// For each vector of columns: where they start, and then the offset that `row_at` takes for each of their rows.
    const std::size_t* offsets;
    const std::size_t* end;
};

/// The offset is in bytes, since compilers would spend an instruction on scaling one that serves two stores.
template <class Real>
FALTUNG_INLINE Real* row_at(Real* rows, std::size_t offset) {
    using Byte = std::conditional_t<std::is_const_v<Real>, const char, char>;
    return reinterpret_cast<Real*>(reinterpret_cast<Byte*>(rows) + offset);
}

/// DFTs down the columns of a matrix, in a four-step FFT.
struct FourStepPass {
    Legs legs;
    std::size_t second; // where the leg after the first lies
    std::size_t last;   // where the last vector of columns starts
};

/// A four-step FFT in one direction.
template <class Real>
struct FourStepWay {
    FourStepPass first, last;
    const Real* twiddles;
    bool inverse;
};

/// In each block, `radix` transforms of `span` split vectors become one.
template <class Real>
struct TwiddlePass {
    std::size_t radix, span;
    Legs legs;
    std::size_t skip;     // from the end of a block's first leg to the next block
    const Real* twiddles; // radix − 1 split vectors for each butterfly
    const Real* end;      // for a single block, this may come early: after any whole row
    const Real* roots;    // for any odd radix: e^(−2πijk/radix), for j and k from 1 to radix/2
    Legs out_legs;        // these three describe a last pass's output
    std::size_t out_row, out_skip;
};

/// The DFT matrix of `size` points, in the quarter that its symmetries leave: rows and columns 1 to size/2. The
/// columns are cut into groups of equally many vectors, which move back as the runs of a row do. Each group has all its
/// rows before the next.
template <class Real>
struct DftMatrix {
    std::size_t size;
    const Real* entries;
    std::size_t stride; // between the points of the input
};

/// The largest radix of a twiddle pass, but for the odd ones that are known only at run time.
inline constexpr std::size_t max_twiddle_radix = 8;

template <class Real>
struct FftKernels {
    struct Pass {
        void (*middle)(const TwiddlePass<Real>& pass, Real* rows, std::size_t blocks);
        /// Indexed by `inverse`.
        void (*last[2])(const TwiddlePass<Real>& pass, const Real* rows, Real* out, std::size_t blocks, bool inverse);
    };
    struct Short {
        void (*run)(const FourStepWay<Real>& way, const Real* in, Real* out, Real scale);
        std::uint32_t length, rows;
    };
    using First = void (*)(const FirstPass& pass, const Real* in, Real* rows, Direction<Real> direction);
    using TwiddledDfts = void (*)(const FourStepPass& pass, const Real* in, Real* middle, const Real* twiddles);
    using FinalDfts = void (*)(const FourStepPass& pass, const Real* middle, Real* out, Real scale);
    using Product = void (*)(const DftMatrix<Real>& matrix, const Real* in, Real* out, Direction<Real> direction);

    std::size_t lanes;
    std::size_t zipped_points;                     // a split vector alternates between its two runs after so many lanes
    First first_pass[max_radix + 1];               // by radix
    Pass pass[max_twiddle_radix + 1];              // by radix; 0 is any odd one
    const Short* short_dfts;                       // a list, which ends with a length of 0
    TwiddledDfts twiddled_dfts[max_radix + 1];     // by rows
    FinalDfts final_dfts[max_four_step_width + 1]; // by width
    Product product[max_matrix_sums + 1];          // by vectors
    void (*split_rows)(Real* rows, std::size_t row, std::size_t count, bool inverse);
    void (*unpack_rows)(const Real* rows, Planar<Real> out, std::size_t row, std::size_t count);
    void (*multiply_points)(const Real* a, const Real* b, Real* out, std::size_t count, Direction<Real> direction);
};

/// The largest radix for which the first pass of a real FFT has a kernel of its own.
inline constexpr std::size_t max_real_radix = 49;

/// How often the table of the first pass for any radix holds each entry. SSE2 cannot broadcast as it loads, so narrow
/// sets get whole vectors. With wide ones, such a table would overflow the first-level cache.
template <class Real>
FALTUNG_INLINE constexpr std::size_t entry_copies(std::size_t lanes) {
    return lanes * sizeof(Real) > 16 ? 1 : lanes;
}

template <class Real>
struct RealFftKernels {
    using Product = void (*)(const DftMatrix<Real>& matrix, const Real* in, Real* out, Real scale);
    using First = void (*)(const FirstPass& pass, std::size_t radix, const Real* entries, const Real* in, Real* rows,
                           Real scale);

    void (*untangle[2])(const Real* in, Real* out, const Real* factors, std::size_t n, std::size_t count); // by inverse
    Product product[max_matrix_sums + 1];                                                                  // by vectors
    Product inverse_product[max_matrix_sums + 1];
    void (*single[max_radix + 1][2])(const Real* in, Real* out, Real scale); // by length, and by inverse
    First first_pass[max_real_radix / 2 + 1]; // by radix/2; 0 is any odd one, and only it needs entries
    void (*store[2])(const Real* rows, Real* out, std::size_t n, std::size_t row); // bins, or their Hartley transform
    void (*to_hartley)(const Real* bins, Real* out, std::size_t n);
};

FALTUNG_END_NAMESPACE
