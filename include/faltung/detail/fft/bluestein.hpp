// Bluestein's algorithm, for lengths with a large prime factor. Since 2jk = j² + k² − (k − j)², the DFT is a
// convolution: X[k] = c[k]·Σ (x[j]·c[j])·conj c[k − j], with the chirp c[j] = e^(−πij²/n).
#pragma once

#include "../base/text.hpp"
#include "../core/cache.hpp"
#include "../core/scrambled_fft.hpp"
#include "../core/step_cost.hpp"
#include "../dispatch/dispatch.hpp"
#include "transform.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <string>

FALTUNG_BEGIN_DETAIL

/// n is at least a vector of reals.
template <class Real>
class Bluestein final : public Transform<Real> {
public:
    /// The convolution has lags from 1 − n to n − 1. The two outermost may share a point: see `run`.
    static std::size_t points_for(std::size_t n, Isa isa) {
        return StepCost<std::complex<Real>>(isa).block_size_from(2 * n - 2);
    }

    /// In nanoseconds.
    static double cost_of(std::size_t n, Isa isa) {
        return StepCost<std::complex<Real>>(isa).blocks(points_for(n, isa), 1, false);
    }

    Bluestein(std::size_t n, Isa isa)
        : n_(n), cost_(cost_of(n, isa)), kernels_(&kernels<FftKernels, Real>(isa)), fft_(points_for(n, isa), isa),
          chirp_(2 * whole_lines<Real>(n)), spectrum_(2 * fft_.size()) {
        Scratch<Real> scratch(work_reals());
        const Planar<Real> filter = cleared(scratch.data(), 0);
        const Planar<Real> c{chirp_.data(), chirp_.data() + chirp_.size() / 2};
        const Roots<Real> roots(std::uint64_t{2} * n);
        std::uint64_t square = 0; // j² modulo 2n
        for (std::size_t j = 0; j < n; ++j) {
            roots.get(square, c.re[j], c.im[j]);
            if (j > 0) { // lag −j: as z^points = i, it stands at points − j, divided by i
                filter.re[fft_.size() - j] = -c.im[j];
                filter.im[fft_.size() - j] = -c.re[j];
            }
            filter.re[j] = c.re[j];
            filter.im[j] = -c.im[j];
            square += std::uint64_t{2} * j + 1;
            if (square >= std::uint64_t{2} * n) square -= std::uint64_t{2} * n;
        }
        fft_.forward({filter.re, filter.im}, filter, spectrum_.data(), 1 / static_cast<Real>(fft_.size()));
    }

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        Scratch<Real> borrowed(work != nullptr ? 0 : work_reals());
        const Planar<Real> block = cleared(work != nullptr ? work : borrowed.data(), n_);
        const Planar<const Real> chirp{chirp_.data(), chirp_.data() + chirp_.size() / 2};
        const Real last_re = in[2 * n_ - (direction.inverse ? 1 : 2)];
        const Real last_im = in[2 * n_ - (direction.inverse ? 2 : 1)];
        kernels_->chirp_in(in, block, chirp, n_, direction.inverse);
        fft_.convolve({block.re, block.im}, block, block, spectrum_.data(), {}, threads_for(threads, cost_));
        if (fft_.size() == 2 * n_ - 2) { // lag n − 1 took the place of 1 − n, so X[0] got i·x[n − 1] for x[n − 1]
            block.re[0] += last_re + last_im;
            block.im[0] += last_im - last_re;
        }
        kernels_->chirp_out({block.re, block.im}, out, chirp, n_, direction);
    }

    [[nodiscard]] std::size_t work_reals() const override { return fft_.work_reals(); }
    [[nodiscard]] std::size_t bytes() const override { return fft_.bytes() + chirp_.bytes() + spectrum_.bytes(); }
    [[nodiscard]] std::string describe() const override {
        return text({"Bluestein on a convolution of ", fft_.size(), " points, ", name_of(fft_.isa())});
    }

private:
    /// The planes in `work`, with zeros from `start` on.
    Planar<Real> cleared(Real* work, std::size_t start) const {
        const Planar<Real> block = fft_.planes(work);
        std::fill(block.re + start, block.re + fft_.size(), Real{0});
        std::fill(block.im + start, block.im + fft_.size(), Real{0});
        return block;
    }

    std::size_t n_;
    double cost_;
    const FftKernels<Real>* kernels_;
    ScrambledFft<Real> fft_;
    Buffer<Real> chirp_; // real parts, then imaginary parts
    Buffer<Real> spectrum_;
};

FALTUNG_END_NAMESPACE
