// The tables of the kernels for arrays with axes and strides. In the arrays, a null pointer stands where an
// instruction set has no kernel.
#pragma once

#include "../kernels/arguments/layout_arguments.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
struct ColumnKernels {
    /// Only a first pass scales.
    using Pass = void (*)(const ColumnPass<Real>& pass, const Columns<const Real>& in, const Columns<Real>& out,
                          std::size_t width, Direction<Real> direction);

    std::size_t lanes;
    Pass pass[max_radix + 1]; // by radix; 0 is any odd one
    void (*copy)(const Real* from, Real* to, const CopyShape& shape);
};

/// The longest columns of reals that one kernel does whole.
inline constexpr std::size_t max_short_columns = 32;

template <class Real>
struct RealColumnKernels {
    using Untangle = void (*)(const Columns<const Real>& in, const Columns<Real>& out, std::size_t width,
                              const Real* factors, std::size_t n);

    using Short = void (*)(const Columns<const Real>& in, const Columns<Real>& out, std::size_t width, Real scale);

    Untangle untangle[2];                        // by inverse
    Short short_dft[max_short_columns / 2 + 1];  // forward, by half the length
    Short short_pair[max_short_columns / 2 + 1]; // the same for two columns of floats, which fill no vector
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
