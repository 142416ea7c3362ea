// The part of faltung::kernels that holds the kernels of convolution, streams and changes of rate.
#pragma once

#include "kernel_lookup.hpp"

FALTUNG_BEGIN_DETAIL

FALTUNG_COMPILE_KERNELS(ConvolutionKernels)
FALTUNG_COMPILE_KERNELS(FrameKernels)
FALTUNG_COMPILE_KERNELS(PolyphaseKernels)
FALTUNG_COMPILE_KERNELS(ProductKernels)
FALTUNG_COMPILE_KERNELS(RealTapKernels)
FALTUNG_COMPILE_KERNELS(SparseKernels)
FALTUNG_COMPILE_KERNELS(SpectrumKernels)
FALTUNG_COMPILE_KERNELS(StreamKernels)
FALTUNG_COMPILE_KERNELS(SweepKernels)
FALTUNG_COMPILE_KERNELS(UpfirdnKernels)
FALTUNG_COMPILE_TABLE(MomentKernels<double>)
FALTUNG_COMPILE_TABLE(MomentKernels<long double>)

FALTUNG_END_NAMESPACE
