// Bluestein's algorithm for an odd number of reals. Half of the bins need a convolution three quarters as long.
#pragma once

#include "../bluestein.hpp"

#include <cstddef>
#include <memory>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Real>
class RealBluestein final : public Transform<Real> {
public:
    RealBluestein(std::size_t n, std::unique_ptr<const Transform<Real>> fft, Isa isa)
        : Transform<Real>(n, n + 1), n_(n), convolution_(n, n / 2 + 1, std::move(fft), isa) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const Real* c = convolution_.chirp();
        const std::size_t bins = n_ / 2 + 1;
        if (direction.inverse) { // each bin but the first stands for its conjugate too: twice the real part
            const Real first = in[0] * direction.scale;
            convolution_.apply_chirp(in, work, bins, {true, 2 * direction.scale});
            work[0] = first;
            work[1] = 0;
            convolution_.run(work, bins, true, threads);
            for (std::size_t j = 0; j < n_; ++j) out[j] = work[2 * j] * c[2 * j] + work[2 * j + 1] * c[2 * j + 1];
            return;
        }
        for (std::size_t j = 0; j < n_; ++j) {
            const Real point[2]{in[j] * c[2 * j], in[j] * c[2 * j + 1]};
            work[2 * j] = point[0];
            work[2 * j + 1] = point[1];
        }
        convolution_.run(work, n_, false, threads);
        convolution_.apply_chirp(work, out, bins, direction);
        out[1] = 0;
    }

    [[nodiscard]] std::size_t work_reals() const override { return convolution_.work_reals(); }
    [[nodiscard]] std::size_t bytes() const override { return convolution_.bytes(); }
    [[nodiscard]] std::string describe() const override { return "by " + convolution_.describe(); }

private:
    std::size_t n_;
    ChirpConvolution<Real> convolution_;
};

FALTUNG_END_NAMESPACE
