// The tables of the kernels of the ordered FFT. A program compiles only those that it uses. In the arrays, a null
// pointer stands where an instruction set has no kernel.
#pragma once

#include "../kernels/arguments/fft_arguments.hpp"

#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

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
        void (*run)(const Real* in, Real* out, const Real* twiddles, Direction<Real> direction);
        std::size_t rows;
    };
    using First = void (*)(const FirstPass& pass, const Real* in, Real* rows, Direction<Real> direction);
    using FirstSteps = void (*)(const FourStepPass& pass, const Real* in, Real* middle, const Real* twiddles);
    using LastSteps = void (*)(const FourStepPass& pass, const Real* middle, Real* out, Real scale);
    using Product = void (*)(const DftMatrix<Real>& matrix, const Real* in, Real* out, Direction<Real> direction);

    std::size_t lanes;
    std::size_t zipped_points;                     // a split vector alternates between its two runs after so many lanes
    First first_pass[max_radix + 1];               // by radix
    Pass pass[max_twiddle_radix + 1];              // by radix; 0 is any odd one
    Short short_dft[max_short + 1];                // by length
    FirstSteps first_steps[max_radix + 1];         // by rows
    LastSteps last_steps[max_four_step_width + 1]; // by width
    Product product[max_matrix_sums + 1];          // by vectors
    void (*split_rows)(Real* rows, std::size_t row, std::size_t count, bool inverse);
    void (*multiply_points)(const Real* a, const Real* b, Real* out, std::size_t count, Direction<Real> direction);
};

template <class Real>
struct RealFftKernels {
    using Product = void (*)(const DftMatrix<Real>& matrix, const Real* in, Real* out, Real scale);
    using First = void (*)(const FirstPass& pass, std::size_t radix, const Real* entries, const Real* in, Real* rows,
                           Real scale);

    void (*untangle[2])(const Real* in, Real* out, const Real* factors, std::size_t n, std::size_t count); // by inverse
    Product product[max_matrix_sums + 1];                                                                  // by vectors
    Product inverse_product[max_matrix_sums + 1];
    void (*single[max_radix + 1][2])(const Real* in, Real* out, Real scale); // by length, and by inverse
    First first_pass[max_radix + 1]; // by radix; 0 is any odd one, and only it needs entries
    void (*store[2])(const Real* rows, Real* out, std::size_t n, std::size_t row); // bins, or their Hartley transform
    void (*to_hartley)(const Real* bins, Real* out, std::size_t n);
};

template <class Real>
struct BatchKernels {
    using Kernel = void (*)(const Real* in, Real* out, std::size_t groups, Real scale);

    std::size_t group;                // transforms in a vector
    Kernel complex[max_radix + 1][2]; // by length, and by inverse
    Kernel real[max_radix + 1][2];    // by half the length
};

FALTUNG_END_NAMESPACE
