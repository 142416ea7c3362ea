// What planning knows of the convolution kernels. Only pointers and sizes cross this table.
#pragma once

#include <cstddef>

namespace faltung::detail {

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

/// Consecutive leaves of a scrambled transform.
template <class Real>
struct Leaves {
    Planar<Real> points;
    std::size_t count;
    const Real* twiddles;      // for each leaf, radix − 1 complex numbers
    const Real* twists;        // for each leaf, `radix` vectors of real parts, each followed by its imaginary parts
    const Real* lane_twiddles; // one more such pair, the same for all leaves
};

/// The caller's memory that the next step will read and write, to be fetched into the cache meanwhile; or null.
template <class Real>
struct Upcoming {
    const Real* in = nullptr;
    const Real* out = nullptr;
};

/// Vectors of output that the FIR kernel sums at once: enough to hide an FMA's latency.
inline constexpr std::size_t fir_vectors = 8;

template <class Real>
struct ConvolutionKernels {
    using Pass = void (*)(Planar<const Real> in, Planar<Real> out, const PassShape& shape, const Real* twiddles);

    std::size_t lanes; // reals in a vector
    std::size_t radix; // vectors in a leaf, and the largest power of two among the passes
    Pass forward[9];   // by radix; null where there is none
    Pass inverse[9];
    void (*leaves_forward)(const Leaves<Real>& leaves, Real* spectrum, Real scale);
    void (*leaves_convolve)(const Leaves<Real>& leaves, const Real* spectrum, Upcoming<Real> upcoming);
    void (*fir)(const Real* x, const Real* h, std::size_t taps, Real* y, std::size_t count);
    void (*add)(const Real* from, Real* to, std::size_t count);
    void (*subtract)(const Real* from, Real* to, std::size_t count);
    void (*split)(const Real* pairs, Planar<Real> planes, std::size_t count);
    void (*join)(Planar<const Real> planes, Real* pairs, std::size_t count, bool add);
};

/// For schedules that sum several products of spectra before they transform back. A table is compiled only into
/// the programs that ask for it.
template <class Real>
struct SpectrumKernels {
    void (*leaves_inverse)(const Leaves<Real>& leaves, const Real* spectrum);
    void (*multiply_add)(const Real* a, const Real* b, Real* sum, std::size_t bins);
};

} // namespace faltung::detail
