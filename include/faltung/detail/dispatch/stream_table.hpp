// The table of the kernels of partitioned convolution.
#pragma once

#include "../kernels/arguments/stream_arguments.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
struct StreamKernels {
    void (*sum_products)(const SpectrumRun<Real>& x, const SpectrumRun<Real>& h, std::size_t terms, std::size_t leaves,
                         Real* sum, bool add);
    /// The second fetches ahead, if vectors are a cache line wide. That pays only for spectra beyond the second-level
    /// cache; narrower kernels are too busy to gain from it.
    void (*sum_products_twice[2])(const SpectrumRun<Real>& x, const SpectrumRun<Real>& h, std::size_t terms,
                                  std::size_t leaves, Real* sum, Real* next_sum, bool add);
    void (*head_sum)(const Real* x, std::size_t first, std::size_t end, const Real* h, std::size_t taps, Real* y,
                     std::size_t block);
    void (*mix)(const Real* const* rows, std::size_t row_count, Real* out, std::size_t count);
};

FALTUNG_END_NAMESPACE
