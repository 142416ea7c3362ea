// The arguments of the convolution kernels. Only pointers and sizes cross into a kernel.
#pragma once

#include "../../base/macros.hpp"

#include <cstddef>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// Complex numbers as a plane of real parts and a plane of imaginary parts.
template <class Real>
struct Planar {
    Real* re;
    Real* im;
};

/// A pass works on `groups` consecutive groups of radix·`leg` points, and on the first `count` points of each leg.
struct PassShape {
    std::size_t leg, count, groups;
};

/// The one radix for which the outermost pass can gather its legs from anywhere, or scatter them.
inline constexpr std::size_t outer_radix = 4;

template <class Real, bool Written>
struct OuterLegs {
    std::conditional_t<Written, Real, const Real>* starts[2 * outer_radix];
};

/// Consecutive leaves of a scrambled transform.
template <class Real>
struct Leaves {
    Planar<Real> points;
    std::size_t count;
    const Real* vector_twiddles; // radix − 1 complex numbers a leaf; as many vectors if it holds two groups
    const Real* lane_twiddles;   // lane_radix − 1 vectors for every lane_radix vectors of points
};

/// The caller's memory that the next step will read and write, to be fetched into the cache meanwhile; or null.
template <class Real>
struct Upcoming {
    const Real* in = nullptr;
    const Real* out = nullptr;
};

/// Vectors of output that the FIR kernel sums at once: enough to hide an FMA's latency.
inline constexpr std::size_t fir_vectors = 8;

FALTUNG_END_NAMESPACE
