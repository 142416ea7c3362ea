// Bluestein's algorithm, for lengths with a large prime factor. Since 2jk = j² + k² − (k − j)², the DFT is a
// convolution: X[k] = c[k]·Σ (x[j]·c[j])·conj c[k − j], with the chirp c[j] = e^(−πij²/n).
#pragma once

#include "../core/roots.hpp"
#include "../dispatch/dispatch.hpp"
#include "transform.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// What the complex and the real transform share: the convolution that takes n points to the first `bins` bins.
template <class Real>
class ChirpConvolution : public Transform<Real> {
public:
    /// Its lags run from 1 − n to bins − 1. If those two are opposite, they have the same value and may share a point.
    static std::size_t least_points(std::size_t n, std::size_t bins) { return n + bins - (bins == n ? 2 : 1); }

    [[nodiscard]] std::size_t work_reals() const override { return 2 * padded_ + fft_->work_reals(); }
    [[nodiscard]] std::size_t bytes() const override { return fft_->bytes() + chirp_.bytes() + spectrum_.bytes(); }
    [[nodiscard]] std::string describe() const override { return "Bluestein on " + fft_->describe(); }

protected:
    /// A sample has `parts` reals. `fft` has at least least_points().
    FALTUNG_PLANNING ChirpConvolution(std::size_t n, std::size_t parts, std::size_t bins,
                                      std::unique_ptr<const Transform<Real>> fft, Isa isa)
        : Transform<Real>(parts * n, 2 * bins), fft_(std::move(fft)), points_(fft_->in_reals({}) / 2),
          padded_(whole_lines<Real>(2 * points_)), multiply_(kernels<FftKernels, Real>(isa).multiply_points),
          chirp_(2 * n), spectrum_(2 * points_) {
        Real* filter = spectrum_.data();
        std::fill_n(filter, 2 * points_, Real{0});
        const Roots<Real> roots(std::uint64_t{2} * n);
        std::uint64_t square = 0; // j² modulo 2n
        for (std::size_t j = 0; j < n; ++j) {
            Real* c = chirp_.data() + 2 * j;
            roots.get(square, c[0], c[1]);
            for (const std::size_t lag : {j < bins ? j : points_ - j, j == 0 ? 0 : points_ - j}) {
                filter[2 * lag] = c[0];
                filter[2 * lag + 1] = -c[1];
            }
            square += std::uint64_t{2} * j + 1;
            if (square >= std::uint64_t{2} * n) square -= std::uint64_t{2} * n;
        }
        fft_->run(filter, filter, {false, 1 / static_cast<Real>(points_)}, nullptr, 1);
    }

    [[nodiscard]] const Real* chirp() const { return chirp_.data(); }

    /// out = scale·in·c for `count` points; an inverse takes the conjugate of c.
    void apply_chirp(const Real* in, Real* out, std::size_t count, Direction<Real> direction) const {
        multiply_(in, chirp(), out, count, direction);
    }

    /// Convolves the `count` points at the start of `work`. An inverse takes the conjugate of the filter, reversed.
    void convolve(Real* work, std::size_t count, bool inverse, unsigned threads) const {
        Real* bins = work + padded_;
        std::fill(work + 2 * count, work + 2 * points_, Real{0});
        fft_->run(work, bins, {}, bins + padded_, threads);
        multiply_(bins, spectrum_.data(), bins, points_, {inverse, 1});
        fft_->run(bins, work, {true, 1}, bins + padded_, threads);
    }

private:
    std::unique_ptr<const Transform<Real>> fft_;
    std::size_t points_, padded_;
    decltype(FftKernels<Real>::multiply_points) multiply_;
    Buffer<Real> chirp_, spectrum_;
};

template <class Real>
class Bluestein final : public ChirpConvolution<Real> {
public:
    Bluestein(std::size_t n, std::unique_ptr<const Transform<Real>> fft, Isa isa)
        : ChirpConvolution<Real>(n, 2, n, std::move(fft), isa) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const std::size_t n = this->in_reals({}) / 2;
        this->apply_chirp(in, work, n, {direction.inverse, 1});
        this->convolve(work, n, direction.inverse, threads);
        this->apply_chirp(work, out, n, direction);
    }
};

FALTUNG_END_NAMESPACE
