// The part of faltung::kernels that holds streams and changes of rate.
#pragma once

#include "../multirate/rate_converter.hpp"
#include "../multirate/whole_upfirdn.hpp"
#include "../stream/block_convolver.hpp"
#include "../stream/live_convolver.hpp"
#include "../stream/routed_convolver.hpp"

#include <complex>

FALTUNG_BEGIN_DETAIL

FALTUNG_COMPILE_REALS(make_live_engine)
FALTUNG_COMPILE_REALS(make_matrix_engine)
FALTUNG_COMPILE(make_block_engine<float, Method::overlap_add>)
FALTUNG_COMPILE(make_block_engine<float, Method::overlap_save>)
FALTUNG_COMPILE(make_block_engine<double, Method::overlap_add>)
FALTUNG_COMPILE(make_block_engine<double, Method::overlap_save>)
FALTUNG_COMPILE(make_block_engine<std::complex<float>, Method::overlap_add>)
FALTUNG_COMPILE(make_block_engine<std::complex<float>, Method::overlap_save>)
FALTUNG_COMPILE(make_block_engine<std::complex<double>, Method::overlap_add>)
FALTUNG_COMPILE(make_block_engine<std::complex<double>, Method::overlap_save>)

FALTUNG_COMPILE_SAMPLES(make_resampler_engine)
FALTUNG_COMPILE_SAMPLES(make_upfirdn_engine)
FALTUNG_COMPILE_SAMPLES(whole_upfirdn)
FALTUNG_COMPILE(make_upfirdn_engine<std::complex<float>, float>)
FALTUNG_COMPILE(make_upfirdn_engine<std::complex<double>, double>)
FALTUNG_COMPILE(whole_upfirdn<std::complex<float>, std::complex<float>, float>)
FALTUNG_COMPILE(whole_upfirdn<std::complex<double>, std::complex<double>, double>)

FALTUNG_END_NAMESPACE
