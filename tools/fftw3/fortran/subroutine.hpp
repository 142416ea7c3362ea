// Defines a subroutine of FFTW's Fortran 77 interface, in the precision of the library that is being compiled.
#pragma once

#include "../precision.hpp"

#if defined(FALTUNG_FFTW3F)
#define FORTRAN_NAME(name) sfftw_##name
#define FORTRAN_PREFIX "sfftw_"
#elif defined(FALTUNG_FFTW3L)
#define FORTRAN_NAME(name) lfftw_##name
#define FORTRAN_PREFIX "lfftw_"
#else
#define FORTRAN_NAME(name) dfftw_##name
#define FORTRAN_PREFIX "dfftw_"
#endif

/// Starts the definition. Fortran passes every argument by reference, and gfortran appends an underscore to the name.
/// The alias with two is for g77's convention, which -ff2c and -fsecond-underscore select.
#define SUBROUTINE(name, ...)                                                                                          \
    extern "C"                                                                                                         \
        [[gnu::visibility("default"), gnu::alias(FORTRAN_PREFIX #name "_")]] void FORTRAN_NAME(name##__)(__VA_ARGS__); \
    extern "C" [[gnu::visibility("default")]] void FORTRAN_NAME(name##_)(__VA_ARGS__)

/// An INTEGER that the subroutine only reads.
using Integer = const int&;
