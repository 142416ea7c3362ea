// The tables and arguments of the kernels of partitioned convolution.
#pragma once

#include "../../base/macros.hpp"

#include <atomic> // for the kernels, which may include nothing
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Some leaves of a run of spectra. For each half of a leaf, the bins of all `slots` spectra follow one another, so
/// that a sum over the spectra reads memory in order. The run starts at slot `first`, and goes on from the last slot to
/// slot 0.
template <class Real>
struct SpectrumRun {
    const Real* bins;
    std::size_t slots, first;
};

/// Bytes by which a kernel fetches ahead; so many more must follow its spectra. Less would not cover the wait for
/// memory, and more would crowd the first-level cache.
inline constexpr std::size_t fetch_distance = 2048;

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
