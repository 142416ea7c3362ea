// The table of the kernels of the ordered FFT.
#pragma once

#include "../kernels/arguments/fft_arguments.hpp"

#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

template <class Real>
struct FftKernels {
    /// `order`, for a first pass only, gives the input row at which each block starts; null means in place.
    using Pass = void (*)(const ColumnPass<Real>& pass, const Columns<const Real>& in, const Columns<Real>& out,
                          std::size_t width, const std::uint32_t* order, bool inverse);
    using Transposer = void (*)(const Transposition<Real>& transposition, const Columns<const Real>& in,
                                const Columns<Real>& out, Direction<Real> direction);
    struct Small {
        void (*run)(const Real* in, Real* out, const Real* twiddles, Direction<Real> direction);
        std::size_t rows;
    };

    std::size_t lanes;
    Pass pass[max_radix + 1]; // by radix; null where there is none
    Pass odd_pass;
    Transposer transposing_pass[max_radix + 1]; // by rows; null where there is none
    Transposer twiddle_and_transpose;
    Small small[max_small / 4 + 1]; // by a quarter of the points; null where there is none
    void (*untangle)(const Real* in, Real* out, const Real* factors, std::size_t points, bool inverse);
    void (*chirp_in)(const Real* pairs, Planar<Real> planes, Planar<const Real> chirp, std::size_t count, bool inverse);
    void (*chirp_out)(Planar<const Real> planes, Real* pairs, Planar<const Real> chirp, std::size_t count,
                      Direction<Real> direction);
};

FALTUNG_END_NAMESPACE
