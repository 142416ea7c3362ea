// Compiles the kernels once for a whole program. Define FALTUNG_SEPARATE_KERNELS for every file, and include this
// header in exactly one of them, built with optimisation. The CMake target faltung::kernels does both.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/dispatch/targets.hpp"

#if defined(FALTUNG_SEPARATE_KERNELS)

FALTUNG_BEGIN_DETAIL

template <template <class> class Table, class Real>
FALTUNG_KERNELS_VISIBILITY const Table<Real>& kernels(Isa isa) {
    return FALTUNG_BASELINE::kernels<Table, Real>(isa);
}

template const ConvolutionKernels<float>& kernels(Isa);
template const ConvolutionKernels<double>& kernels(Isa);
template const ConvolutionKernels<long double>& kernels(Isa);

template const CosineKernels<float>& kernels(Isa);
template const CosineKernels<double>& kernels(Isa);
template const CosineKernels<long double>& kernels(Isa);

template const FftKernels<float>& kernels(Isa);
template const FftKernels<double>& kernels(Isa);
template const FftKernels<long double>& kernels(Isa);

template const RealFftKernels<float>& kernels(Isa);
template const RealFftKernels<double>& kernels(Isa);
template const RealFftKernels<long double>& kernels(Isa);

template const PowerOfTwoKernels<float>& kernels(Isa);
template const PowerOfTwoKernels<double>& kernels(Isa);
template const PowerOfTwoKernels<long double>& kernels(Isa);

template const RealPowerOfTwoKernels<float>& kernels(Isa);
template const RealPowerOfTwoKernels<double>& kernels(Isa);
template const RealPowerOfTwoKernels<long double>& kernels(Isa);

template const BatchKernels<float>& kernels(Isa);
template const BatchKernels<double>& kernels(Isa);
template const BatchKernels<long double>& kernels(Isa);

template const RealBatchKernels<float>& kernels(Isa);
template const RealBatchKernels<double>& kernels(Isa);
template const RealBatchKernels<long double>& kernels(Isa);

template const ColumnKernels<float>& kernels(Isa);
template const ColumnKernels<double>& kernels(Isa);
template const ColumnKernels<long double>& kernels(Isa);

template const RealColumnKernels<float>& kernels(Isa);
template const RealColumnKernels<double>& kernels(Isa);
template const RealColumnKernels<long double>& kernels(Isa);

template const CopyKernels<float>& kernels(Isa);
template const CopyKernels<double>& kernels(Isa);
template const CopyKernels<long double>& kernels(Isa);

template const FrameKernels<float>& kernels(Isa);
template const FrameKernels<double>& kernels(Isa);
template const FrameKernels<long double>& kernels(Isa);

template const PolyphaseKernels<float>& kernels(Isa);
template const PolyphaseKernels<double>& kernels(Isa);
template const PolyphaseKernels<long double>& kernels(Isa);

template const ProductKernels<float>& kernels(Isa);
template const ProductKernels<double>& kernels(Isa);
template const ProductKernels<long double>& kernels(Isa);

template const RealTapKernels<float>& kernels(Isa);
template const RealTapKernels<double>& kernels(Isa);
template const RealTapKernels<long double>& kernels(Isa);

template const SparseKernels<float>& kernels(Isa);
template const SparseKernels<double>& kernels(Isa);
template const SparseKernels<long double>& kernels(Isa);

template const SpectrumKernels<float>& kernels(Isa);
template const SpectrumKernels<double>& kernels(Isa);
template const SpectrumKernels<long double>& kernels(Isa);

template const StreamKernels<float>& kernels(Isa);
template const StreamKernels<double>& kernels(Isa);
template const StreamKernels<long double>& kernels(Isa);

template const SweepKernels<float>& kernels(Isa);
template const SweepKernels<double>& kernels(Isa);
template const SweepKernels<long double>& kernels(Isa);

template const MomentKernels<double>& kernels(Isa);
template const MomentKernels<long double>& kernels(Isa);

template const UpfirdnKernels<float>& kernels(Isa);
template const UpfirdnKernels<double>& kernels(Isa);
template const UpfirdnKernels<long double>& kernels(Isa);

FALTUNG_END_NAMESPACE

#endif

#include "detail/base/pop_macros.hpp"
