// A finite signal that can be read at any index, and the copies between samples and the kernels' planes.
#pragma once

#include "../../options.hpp"
#include "../samples.hpp"
#include "../simd/convolution_table.hpp"

#include <algorithm>
#include <cstddef>
#include <span>

namespace faltung::detail {

using Index = std::ptrdiff_t;

constexpr Index as_index(std::size_t n) { return static_cast<Index>(n); }
constexpr std::size_t as_size(Index n) { return static_cast<std::size_t>(n); }

template <class Sample>
inline constexpr std::size_t reals_per_sample = is_complex<Sample> ? 2 : 1;

/// The sample in [0, length) that stands for `index` under any boundary but `zero`.
inline Index source_of(Index index, Index length, Boundary boundary) {
    if (boundary == Boundary::nearest || length == 1) return std::clamp<Index>(index, 0, length - 1);
    const Index period = boundary == Boundary::wrap      ? length
                         : boundary == Boundary::reflect ? 2 * length
                                                         : 2 * length - 2;
    const Index phase = index % period + (index % period < 0 ? period : 0);
    return phase < length ? phase : period - phase - (boundary == Boundary::reflect ? 1 : 0);
}

/// Where `Sample`s lie for the kernels: real ones in the plane `re` alone.
template <class Sample>
struct Planes {
    using Real = RealOf<Sample>;
    Real* re;
    Real* im;

    [[nodiscard]] Planes from(std::size_t at) const { return {re + at, is_complex<Sample> ? im + at : im}; }

    void clear(std::size_t count) const {
        std::fill_n(re, count, Real{0});
        if constexpr (is_complex<Sample>) std::fill_n(im, count, Real{0});
    }

    void set(std::size_t at, Sample value) const {
        re[at] = std::real(value);
        if constexpr (is_complex<Sample>) im[at] = value.imag();
    }

    void copy_from(const Sample* samples, std::size_t count, const ConvolutionKernels<Real>& kernels) const {
        if constexpr (is_complex<Sample>)
            kernels.split(reals(samples), {re, im}, count);
        else
            std::copy_n(samples, count, re);
    }

    /// Replaces the samples, or adds to them.
    void copy_to(Sample* samples, std::size_t count, bool add, const ConvolutionKernels<Real>& kernels) const {
        if constexpr (is_complex<Sample>)
            kernels.join({re, im}, reals(samples), count, add);
        else if (add)
            kernels.add(re, samples, count);
        else
            std::copy_n(re, count, samples);
    }
};

template <class Sample>
struct Signal {
    std::span<const Sample> samples;
    Boundary boundary = Boundary::zero;

    /// Whether [start, start + count) lies within the samples.
    [[nodiscard]] bool holds(Index start, std::size_t count) const {
        return start >= 0 && as_size(start) + count <= samples.size();
    }

    /// Copies [start, start + count), going on past the ends as the boundary says.
    void read(Index start, std::size_t count, Planes<Sample> to,
              const ConvolutionKernels<RealOf<Sample>>& kernels) const {
        const std::size_t before = as_size(std::clamp<Index>(-start, 0, as_index(count)));
        const std::size_t end = as_size(std::clamp<Index>(as_index(samples.size()) - start, 0, as_index(count)));
        if (before > 0) extend(start, before, to);
        if (end > before) to.from(before).copy_from(samples.data() + (start + as_index(before)), end - before, kernels);
        if (end < count) extend(start + as_index(end), count - end, to.from(end));
    }

private:
    void extend(Index start, std::size_t count, Planes<Sample> to) const {
        if (boundary == Boundary::zero) return to.clear(count);
        for (std::size_t i = 0; i < count; ++i)
            to.set(i, samples[as_size(source_of(start + as_index(i), as_index(samples.size()), boundary))]);
    }
};

} // namespace faltung::detail
