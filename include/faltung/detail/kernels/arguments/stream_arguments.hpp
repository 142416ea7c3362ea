// The arguments of the kernels of partitioned convolution.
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

FALTUNG_END_NAMESPACE
