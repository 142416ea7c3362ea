// The part of faltung::kernels that holds the planners of the FFT and the cosine transforms.
#pragma once

#include "../fft/batch.hpp"
#include "../fft/cosine/r2r_array.hpp"
#include "../fft/nd/layout_fft.hpp"
#include "../fft/nd/split_fft.hpp"

#include <complex>

FALTUNG_BEGIN_DETAIL

FALTUNG_COMPILE_REALS(plan_transform)
FALTUNG_COMPILE_REALS(plan_real_fft)
FALTUNG_COMPILE_REALS(run_batch)
FALTUNG_COMPILE_REALS(run_dft_batch)
FALTUNG_COMPILE_REALS(run_split_fft)

FALTUNG_COMPILE_REALS(plan_r2r)
FALTUNG_COMPILE_REALS(plan_r2r_array)

FALTUNG_COMPILE_REALS(plan_complex_array)
FALTUNG_COMPILE(plan_real_array<float, RealLines::anywhere>)
FALTUNG_COMPILE(plan_real_array<float, RealLines::rows>)
FALTUNG_COMPILE(plan_real_array<double, RealLines::anywhere>)
FALTUNG_COMPILE(plan_real_array<double, RealLines::rows>)
FALTUNG_COMPILE(transform_once<float, Domain::complex, RealLines::anywhere>)
FALTUNG_COMPILE(transform_once<float, Domain::real, RealLines::anywhere>)
FALTUNG_COMPILE(transform_once<float, Domain::real, RealLines::rows>)
FALTUNG_COMPILE(transform_once<double, Domain::complex, RealLines::anywhere>)
FALTUNG_COMPILE(transform_once<double, Domain::real, RealLines::anywhere>)
FALTUNG_COMPILE(transform_once<double, Domain::real, RealLines::rows>)
FALTUNG_COMPILE(invert_once<float, RealLines::anywhere>)
FALTUNG_COMPILE(invert_once<float, RealLines::rows>)
FALTUNG_COMPILE(invert_once<double, RealLines::anywhere>)
FALTUNG_COMPILE(invert_once<double, RealLines::rows>)

FALTUNG_END_NAMESPACE
