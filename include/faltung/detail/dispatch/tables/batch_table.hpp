// The tables of the kernels for batches of short transforms.
#pragma once

#include "../../base/macros.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// A kernel that runs `group` short DFTs at a time; or none.
template <class Real>
struct BatchKernel {
    void (*run)(const Real* in, Real* out, std::size_t groups, Real scale) = nullptr;
    std::size_t group = 1; // a power of two
};

/// The most complex points in a transform that has such a kernel.
inline constexpr std::size_t max_batched = 64;

template <class Real>
struct BatchKernels {
    BatchKernel<Real> by_points[max_batched + 1][2]; // and by inverse
};

/// Two reals count as a point.
template <class Real>
struct RealBatchKernels : BatchKernels<Real> {};

FALTUNG_END_NAMESPACE
