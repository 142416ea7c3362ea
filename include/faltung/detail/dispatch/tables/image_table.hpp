// The tables and arguments of the kernels for images: small filters, and the moments of sliding windows.
#pragma once

#include "../../base/macros.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Vectors in each of the two rows of outputs that a sweep sums at once. With two taps and an input they fill 15
/// registers.
inline constexpr std::size_t sweep_vectors = 6;

/// Rows that lie `pitch` apart in [begin, end). From the `oldest` on they follow each other, and wrap around.
template <class Real>
struct RowRing {
    const Real* begin;
    const Real* end;
    const Real* oldest;
    std::size_t pitch;
};

/// A row-major filter whose columns meet inputs that are `spacing` apart.
template <class Real>
struct ImageTaps {
    const Real* weights;
    std::size_t rows, columns, spacing;
};

/// Two rows of outputs, and two rows as long that the caller will need next, to be fetched into the cache meanwhile.
template <class Real>
struct RowPair {
    Real* upper;
    Real* lower;
    const Real* upcoming[2];
};

template <class Real>
struct SweepKernels {
    void (*two_rows)(const RowRing<Real>& ring, const ImageTaps<Real>& h, const RowPair<Real>& y, std::size_t count);
};

/// For each of many sets of samples, its mean and its sum of squared deviations from that mean.
template <class Real>
struct Moments {
    Real* mean;
    Real* squares;
};

template <class Real>
struct MomentKernels {
    void (*merge)(const Moments<Real>& a, Real a_samples, const Moments<Real>& b, Real b_samples,
                  const Moments<Real>& both, std::size_t count);
};

FALTUNG_END_NAMESPACE
