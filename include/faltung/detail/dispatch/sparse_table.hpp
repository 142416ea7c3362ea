// The table of the direct sum in many dimensions.
#pragma once

#include "../kernels/arguments/sparse_arguments.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
struct SparseKernels {
    void (*fir)(const Real* x, SparseTaps<Real> taps, Real* y, std::size_t count);
};

FALTUNG_END_NAMESPACE
