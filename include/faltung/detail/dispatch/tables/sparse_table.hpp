// The tables and arguments of the direct sum in many dimensions.
#pragma once

#include "../../base/macros.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// A filter whose tap k has the weight `weights[k]` and the delay `delays[k]`.
template <class Real>
struct SparseTaps {
    const Real* weights;
    const std::ptrdiff_t* delays;
    std::size_t count;
};

template <class Real>
struct SparseKernels {
    void (*fir)(const Real* x, SparseTaps<Real> taps, Real* y, std::size_t count);
};

FALTUNG_END_NAMESPACE
