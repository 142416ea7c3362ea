// The part of faltung::kernels that holds the kernels of the FFT in one dimension.
#pragma once

#include "kernel_lookup.hpp"

FALTUNG_BEGIN_DETAIL

FALTUNG_COMPILE_KERNELS(FftKernels)
FALTUNG_COMPILE_KERNELS(RealFftKernels)
FALTUNG_COMPILE_KERNELS(PowerOfTwoKernels)
FALTUNG_COMPILE_KERNELS(RealPowerOfTwoKernels)

FALTUNG_END_NAMESPACE
