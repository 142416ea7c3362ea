// The tables and arguments of the convolution kernels. Only pointers and sizes cross into a kernel.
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

/// The leg of a forward butterfly that has no twiddle. kernels/convolution/scrambled_butterfly.hpp explains it.
constexpr std::size_t forward_origin(std::size_t radix) { return radix / 4; }
/// A group's twiddles are the powers of one root, from the first up to this.
constexpr std::size_t twiddle_count(std::size_t radix) { return radix - 1 - forward_origin(radix); }

/// A pass works on `groups` consecutive groups of radix·`leg` points, and on the first `count` points of each leg.
/// Several groups must be taken whole.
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
    std::size_t count; // at least 1
    const Real* vector_twiddles;
    const Real* lane_twiddles;
};

/// The caller's memory that this block will write and the next will read, to be fetched meanwhile. Each may be null.
template <class Real>
struct Upcoming {
    const Real* in = nullptr;
    const Real* out = nullptr;

    [[nodiscard]] Upcoming from(std::size_t at) const {
        return {in == nullptr ? in : in + at, out == nullptr ? out : out + at};
    }
};

/// Vectors of output that the FIR kernel sums at once: enough to hide an FMA's latency.
inline constexpr std::size_t fir_vectors = 8;

/// The two kernels that meet a filter's taps.
template <class Real>
struct FilterKernels {
    void (*leaves_convolve)(const Leaves<Real>& leaves, const Real* spectrum, Upcoming<Real> upcoming);
    Real (*fir)(const Real* x, const Real* h, std::size_t taps, Real* y, std::size_t count);
};

template <class Real>
struct ConvolutionKernels {
    using Pass = void (*)(Planar<const Real> in, Planar<Real> out, const PassShape& shape, const Real* twiddles);
    template <bool Inverse>
    using OuterPass = void (*)(const OuterLegs<Real, Inverse>& legs, Planar<Real> work, const PassShape& shape,
                               const Real* twiddles);

    std::size_t lanes;      // reals in a vector
    std::size_t radix;      // vectors in a leaf
    std::size_t lane_radix; // of the last pass: `lanes` or `radix`, whichever is less
    bool shears;            // whether a twiddle is (tan(θ/2), sin θ), in place of (cos θ, sin θ)
    Pass forward[9];        // by radix; null where there is none
    Pass inverse[9];
    OuterPass<false> gather; // both may be null
    OuterPass<true> scatter;
    void (*leaves_forward)(const Leaves<Real>& leaves, Real* spectrum, std::size_t pitch, Real scale);
    FilterKernels<Real> filter;
    void (*copy)(const Real* from, std::size_t count, Real* to, std::size_t total);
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

/// For real taps on complex samples, which are then a row of reals in which each tap meets every other one.
template <class Real>
struct RealTapKernels {
    FilterKernels<Real> filter;
};

FALTUNG_END_NAMESPACE
