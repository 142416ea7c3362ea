// The direct sum over any range of outputs. The kernel does whole tiles; this feeds it the edges.
#pragma once

#include "../core/signal.hpp"
#include "../dispatch/convolution_table.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class DirectSum {
public:
    using Real = RealOf<Sample>;

    DirectSum(const ConvolutionKernels<Real>& kernels, std::size_t taps) : kernels_(&kernels), taps_(taps) {}

    /// Outputs in a tile. A range may be cut at any multiple of it without changing a bit of the result.
    [[nodiscard]] std::size_t tile() const { return fir_vectors * kernels_->lanes; }
    [[nodiscard]] std::size_t work_reals() const {
        return is_complex<Sample> ? 2 * window_reals() + 4 * batch() : window_reals() + batch();
    }

    /// Writes outputs [first, first + count). `h` holds the taps' real parts, then any imaginary parts.
    void run(const Signal<Sample>& x, const Real* h, std::size_t first, std::size_t count, Sample* y,
             Real* work) const {
        const std::size_t length = x.samples.size();
        for (std::size_t at = first, end = first + count, n = 0; at < end; at += n, y += n) {
            // Taps that meet only zeros are skipped, so a tile at an edge has its own range of them.
            const bool zeros = x.boundary == Boundary::zero;
            const std::size_t low = zeros && at >= length ? at - length + 1 : 0;
            const std::size_t high = zeros ? std::min(taps_, at + tile()) : taps_;
            const std::size_t inside =
                at + 1 >= taps_ && at < length ? (std::min(end, length) - at) & ~(tile() - 1) : 0;
            if constexpr (!is_complex<Sample>) {
                if (inside > 0) {
                    kernels_->fir(x.samples.data() + at, h, taps_, y, n = inside);
                    continue;
                }
            }
            n = inside > 0 ? std::min(inside, batch()) : std::min(tile(), end - at);
            staged(x, as_index(at) - as_index(low), h + low, high - low, y, n, work);
        }
    }

private:
    /// Outputs staged at once: complex samples always are, since the kernel is real.
    [[nodiscard]] std::size_t batch() const { return is_complex<Sample> ? 512 : tile(); }
    [[nodiscard]] std::size_t window_reals() const { return whole_lines<Real>(taps_ - 1 + batch()); }

    void staged(const Signal<Sample>& x, Index at, const Real* h, std::size_t taps, Sample* y, std::size_t count,
                Real* work) const {
        const std::size_t padded = (count + tile() - 1) & ~(tile() - 1);
        const Index start = at - as_index(taps - 1);
        if constexpr (is_complex<Sample>) {
            const Planes<Sample> window{work, work + window_reals()};
            x.read(start, taps - 1 + padded, window, *kernels_);
            Real* sums = work + 2 * window_reals();
            for (std::size_t part = 0; part < 4; ++part)
                kernels_->fir((part / 2 == 0 ? window.re : window.im) + (taps - 1), h + part % 2 * taps_, taps,
                              sums + part * batch(), padded);
            kernels_->subtract(sums + 3 * batch(), sums, padded);
            kernels_->add(sums + 2 * batch(), sums + batch(), padded);
            Planes<Sample>{sums, sums + batch()}.copy_to(y, count, false, *kernels_);
        } else {
            const bool held = x.holds(start, taps - 1 + padded);
            if (!held) x.read(start, taps - 1 + padded, {work, nullptr}, *kernels_);
            Real* sums = count == padded ? y : work + window_reals();
            kernels_->fir((held ? x.samples.data() + start : work) + (taps - 1), h, taps, sums, padded);
            if (sums != y) std::copy_n(sums, count, y);
        }
    }

    const ConvolutionKernels<Real>* kernels_;
    std::size_t taps_;
};

FALTUNG_END_NAMESPACE
