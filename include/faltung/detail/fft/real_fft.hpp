// The DFT of n reals, on a complex transform.
#pragma once

#include "planner.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>

FALTUNG_BEGIN_DETAIL

/// An even length is a complex transform of half the points, untangled. An odd length, or a textbook algorithm,
/// runs as complex data with zero imaginary parts. `work` means what it does for a Transform.
template <class Real>
class RealFft {
public:
    RealFft(std::size_t n, Isa isa, Algorithm algorithm = Algorithm::automatic)
        : n_(n), halved_(n % 2 == 0 && algorithm == Algorithm::automatic),
          untangle_(kernels<FftKernels, Real>(isa).untangle),
          complex_(plan_transform<Real>(halved_ ? n / 2 : n, algorithm, isa)),
          factors_(halved_ ? 2 * (n / 4) + kernels<FftKernels, Real>(isa).lanes : 0) {
        if (!halved_) return;
        const Roots<Real> roots(n);
        Real* factor = factors_.data();
        for (std::size_t k = 1; k <= factors_.size() / 2; ++k, factor += 2) {
            Real re = 0;
            Real im = 0;
            roots.get(k < n ? k : 0, re, im);
            factor[0] = (1 + im) / 2;
            factor[1] = -re / 2;
        }
    }

    [[nodiscard]] std::size_t work_reals() const {
        return complex_->work_reals() + (halved_ ? 0 : whole_lines<Real>(2 * n_));
    }
    [[nodiscard]] std::size_t bytes() const { return complex_->bytes() + factors_.bytes(); }
    [[nodiscard]] std::string describe() const {
        return (halved_ ? "as half as many complex, " : "as complex, ") + complex_->describe();
    }

    /// n reals to n/2 + 1 bins. The buffers may overlap.
    void forward(const Real* x, Real* bins, Real scale, Real* work, unsigned threads) const {
        if (!halved_) return forward_whole(x, bins, scale, work, threads);
        complex_->run(x, bins, {false, scale}, work, threads);
        const Real even = bins[0];
        const Real odd = bins[1];
        untangle_(bins, bins, factors_.data(), n_ / 2, false);
        bins[0] = even + odd;
        bins[n_] = even - odd;
        bins[1] = bins[n_ + 1] = 0;
    }

    /// Ignores the imaginary parts at 0 and n/2. The buffers start at the same address, or else do not overlap.
    void inverse(const Real* bins, Real* x, Real scale, Real* work, unsigned threads) const {
        if (!halved_) return inverse_whole(bins, x, scale, work, threads);
        const Real first = bins[0];
        const Real last = bins[n_];
        x[0] = (first + last) / 2;
        x[1] = (first - last) / 2;
        untangle_(bins, x, factors_.data(), n_ / 2, true);
        complex_->run(x, x, {true, 2 * scale}, work, threads);
    }

private:
    FALTUNG_NOINLINE void forward_whole(const Real* x, Real* bins, Real scale, Real* work, unsigned threads) const {
        Scratch<Real> borrowed(work != nullptr ? 0 : work_reals());
        Real* z = work != nullptr ? work : borrowed.data();
        for (std::size_t j = 0; j < n_; ++j) {
            z[2 * j] = x[j];
            z[2 * j + 1] = 0;
        }
        complex_->run(z, z, {false, scale}, z + whole_lines<Real>(2 * n_), threads);
        std::copy_n(z, n_ / 2 * 2 + 2, bins);
        bins[1] = 0;
        if (n_ % 2 == 0) bins[n_ + 1] = 0;
    }

    /// Each bin between 0 and n/2 stands for itself and its conjugate, so x is twice the real part of their sum.
    FALTUNG_NOINLINE void inverse_whole(const Real* bins, Real* x, Real scale, Real* work, unsigned threads) const {
        Scratch<Real> borrowed(work != nullptr ? 0 : work_reals());
        Real* z = work != nullptr ? work : borrowed.data();
        std::fill(std::copy_n(bins, n_ / 2 * 2 + 2, z), z + 2 * n_, Real{0});
        const auto count_once = [z](std::size_t bin) {
            z[2 * bin] /= 2;
            z[2 * bin + 1] = 0;
        };
        count_once(0);
        if (n_ % 2 == 0) count_once(n_ / 2);
        complex_->run(z, z, {true, 2 * scale}, z + whole_lines<Real>(2 * n_), threads);
        for (std::size_t j = 0; j < n_; ++j) x[j] = z[2 * j];
    }

    std::size_t n_;
    bool halved_;
    decltype(FftKernels<Real>::untangle) untangle_;
    std::shared_ptr<const Transform<Real>> complex_;
    Buffer<Real> factors_;
};

template <class Real>
std::shared_ptr<const RealFft<Real>> plan_real_fft(std::size_t n, Algorithm algorithm, Isa isa) {
    if (algorithm == Algorithm::automatic) return cached<RealFft<Real>>(n, isa);
    return share<RealFft<Real>>(n, isa, algorithm);
}

FALTUNG_END_NAMESPACE
