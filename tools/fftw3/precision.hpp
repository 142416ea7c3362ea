// The precision of the library that is being compiled. FFTW(execute) is fftwf_execute, fftw_execute or fftwl_execute.
#pragma once

// The libraries export what this header declares. All else is hidden.
#include <cstddef>
#include <cstdio>
#pragma GCC visibility push(default)
#include <fftw3.h>
#pragma GCC visibility pop

#if defined(FALTUNG_FFTW3F)
#define FFTW(name) fftwf_##name
#define FALTUNG_FFTW_SUFFIX "f"
using Real = float;
#elif defined(FALTUNG_FFTW3L)
#define FFTW(name) fftwl_##name
#define FALTUNG_FFTW_SUFFIX "l"
using Real = long double;
#else
#define FFTW(name) fftw_##name
#define FALTUNG_FFTW_SUFFIX ""
using Real = double;
#endif

using Complex = FFTW(complex);
using Plan = FFTW(plan);
using ParallelLoop = void (*)(void* (*work)(char*), char* jobs, std::size_t size, int count, void* data);

inline Real* reals(Complex* numbers) { return reinterpret_cast<Real*>(numbers); }
