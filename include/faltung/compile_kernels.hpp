// Compiles the kernels, planners and engines once for a whole program. Define FALTUNG_SEPARATE_KERNELS for every file,
// and include this header in exactly one of them, built with optimisation. The CMake target faltung::kernels does both.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/precompiled/array_engines.hpp"
#include "detail/precompiled/array_kernels.hpp"
#include "detail/precompiled/convolution_engines.hpp"
#include "detail/precompiled/convolution_kernels.hpp"
#include "detail/precompiled/fft_engines.hpp"
#include "detail/precompiled/fft_kernels.hpp"
#include "detail/precompiled/stream_engines.hpp"

#include "detail/base/pop_macros.hpp"
