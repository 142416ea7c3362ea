// The table of the direct sum in many dimensions.
#pragma once

#include "../kernels/arguments/sparse_arguments.hpp"

#include <cstddef>

namespace faltung::detail {

template <class Real>
struct SparseKernels {
    void (*fir)(const Real* x, SparseTaps<Real> taps, Real* y, std::size_t count);
};

} // namespace faltung::detail
