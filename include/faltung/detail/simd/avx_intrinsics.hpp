// The intrinsics of AVX2 and AVX-512.
#pragma once

// GCC takes longer over <immintrin.h> than over this whole library, so the versions that are known to allow it read
// only the five parts that are needed. Each has its own guard: the program can still include the rest.
#if defined(__GNUC__) && !defined(__clang__) && !defined(__INTEL_COMPILER) && !defined(__NVCOMPILER) &&                \
    __GNUC__ <= 12 && !defined(_IMMINTRIN_H_INCLUDED)
// clang-format off
#include <smmintrin.h>
#define _IMMINTRIN_H_INCLUDED
#include <avxintrin.h>
#include <avx2intrin.h>
#include <fmaintrin.h>
#include <avx512fintrin.h>
#include <avx512dqintrin.h>
#undef _IMMINTRIN_H_INCLUDED
// clang-format on
#else
#include <immintrin.h>
#endif
