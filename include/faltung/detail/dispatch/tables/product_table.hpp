// The table of the kernels that multiply interleaved spectra.
#pragma once

#include "../../base/macros.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
struct ProductKernels {
    using Product = void (*)(const Real* a, const Real* b, Real scale, Real* out, std::size_t bins);
    Product multiply, multiply_conjugate, multiply_add, multiply_add_conjugate;
};

FALTUNG_END_NAMESPACE
