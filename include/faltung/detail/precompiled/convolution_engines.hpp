// The part of faltung::kernels that holds the convolution of whole signals.
#pragma once

#include "../convolution/convolve_into.hpp"
#include "../convolution/planned_convolution.hpp"

#include <complex>

FALTUNG_BEGIN_DETAIL

FALTUNG_COMPILE(library_cache<void>)

FALTUNG_COMPILE_SAMPLES(plan_filter)
FALTUNG_COMPILE_SAMPLES(convolve_on_scratch)
FALTUNG_COMPILE_SAMPLES(try_one_period)
FALTUNG_COMPILE(convolve_samples<float, Operand<float>>)
FALTUNG_COMPILE(convolve_samples<float, Operand<float, float, FilterOrder::matched>>)
FALTUNG_COMPILE(convolve_samples<double, Operand<double>>)
FALTUNG_COMPILE(convolve_samples<double, Operand<double, double, FilterOrder::matched>>)
FALTUNG_COMPILE(convolve_samples<std::complex<float>, Operand<std::complex<float>>>)
FALTUNG_COMPILE(
    convolve_samples<std::complex<float>, Operand<std::complex<float>, std::complex<float>, FilterOrder::matched>>)
FALTUNG_COMPILE(convolve_samples<std::complex<double>, Operand<std::complex<double>>>)
FALTUNG_COMPILE(
    convolve_samples<std::complex<double>, Operand<std::complex<double>, std::complex<double>, FilterOrder::matched>>)
FALTUNG_COMPILE(convolve_samples<std::complex<float>, Operand<std::complex<float>, float>>)
FALTUNG_COMPILE(convolve_samples<std::complex<double>, Operand<std::complex<double>, double>>)
FALTUNG_COMPILE(convolve_integers<double>)

FALTUNG_END_NAMESPACE
