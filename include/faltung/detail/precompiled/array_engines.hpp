// The part of faltung::kernels that holds the convolution of real arrays in many dimensions.
#pragma once

#include "../convolution/nd/convolve_nd_into.hpp"
#include "../convolution/nd/planned_kernel.hpp"
#include "../convolution/nd/separable.hpp"
#include "../convolution/nd/slice_convolver.hpp"

FALTUNG_BEGIN_DETAIL

FALTUNG_COMPILE_REALS(plan_kernel)
FALTUNG_COMPILE_REALS(convolve_arrays)
FALTUNG_COMPILE_REALS(try_circular)
FALTUNG_COMPILE_REALS(convolve_slices)
FALTUNG_COMPILE_REALS(convolve_each_axis)
FALTUNG_COMPILE(convolve_integer_arrays<double>)

FALTUNG_END_NAMESPACE
