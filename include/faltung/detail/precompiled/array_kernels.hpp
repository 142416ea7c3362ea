// The part of faltung::kernels that holds the kernels of batches, axes and cosine transforms.
#pragma once

#include "kernel_lookup.hpp"

FALTUNG_BEGIN_DETAIL

FALTUNG_COMPILE_KERNELS(BatchKernels)
FALTUNG_COMPILE_KERNELS(RealBatchKernels)
FALTUNG_COMPILE_KERNELS(ColumnKernels)
FALTUNG_COMPILE_KERNELS(RealColumnKernels)
FALTUNG_COMPILE_KERNELS(CopyKernels)
FALTUNG_COMPILE_KERNELS(CosineKernels)

FALTUNG_END_NAMESPACE
