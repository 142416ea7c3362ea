// Bluestein's algorithm for an odd number of reals. Half of the bins need a convolution three quarters as long.
#pragma once

#include "../bluestein.hpp"

#include <cstddef>
#include <memory>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Real>
class RealBluestein final : public ChirpConvolution<Real> {
public:
    RealBluestein(std::size_t n, std::unique_ptr<const Transform<Real>> fft, Isa isa)
        : ChirpConvolution<Real>(n, 1, n / 2 + 1, std::move(fft), isa) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const Real* c = this->chirp();
        const std::size_t n = this->in_reals({}), bins = n / 2 + 1;
        if (direction.inverse) { // each bin but the first stands for its conjugate too: twice the real part
            const Real first = in[0] * direction.scale;
            this->apply_chirp(in, work, bins, {true, 2 * direction.scale});
            work[0] = first;
            work[1] = 0;
            this->convolve(work, bins, true, threads);
            for (std::size_t j = 0; j < n; ++j) out[j] = work[2 * j] * c[2 * j] + work[2 * j + 1] * c[2 * j + 1];
            return;
        }
        for (std::size_t j = 0; j < n; ++j) {
            const Real point[2]{in[j] * c[2 * j], in[j] * c[2 * j + 1]};
            work[2 * j] = point[0];
            work[2 * j + 1] = point[1];
        }
        this->convolve(work, n, false, threads);
        this->apply_chirp(work, out, bins, direction);
        out[1] = 0;
    }

    [[nodiscard]] std::string describe() const override { return "by " + ChirpConvolution<Real>::describe(); }
};

FALTUNG_END_NAMESPACE
