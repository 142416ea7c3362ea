// Rader's algorithm for a prime number of reals. It works for the Hartley transform H[k] = Re X[k] − Im X[k] too, whose
// convolution is real and so half the work. Apart from a factor p, that transform is its own inverse.
#pragma once

#include "../rader.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Real>
class RealRader final : public RaderConvolution<Real> {
public:
    /// `fft` takes p − 1 reals.
    RealRader(std::size_t p, std::unique_ptr<const Transform<Real>> fft, Isa isa)
        : RaderConvolution<Real>(p, 1, std::move(fft), isa) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const std::size_t p = this->order().place.size();
        const std::uint32_t* place = this->order().place.data();
        Real first[2]{in[0], 0};
        if (direction.inverse) {
            // Sample q of the convolution's input is H[g^q], and g^q = k for q = p − 1 − place[k].
            work[0] = in[2] - in[3];
            work[p / 2] = in[2] + in[3];
            FALTUNG_UNROLL_BY(2)
            for (std::size_t k = 2; k <= p / 2; ++k) {
                const Real re = in[2 * k];
                const Real im = in[2 * k + 1];
                work[p - 1 - place[k]] = re - im;
                work[p - 1 - place[p - k]] = re + im;
            }
            this->convolve(work, first, direction.scale, threads);
            out[0] = first[0];
            gather<1>(work, place + 1, p - 1, out + 1);
            return;
        }
        gather<1>(in, this->order().power.data(), p - 1, work);
        this->convolve(work, first, direction.scale / 2, threads);
        out[0] = 2 * first[0];
        out[1] = 0;
        FALTUNG_UNROLL_BY(2)
        for (std::size_t k = 1; k <= p / 2; ++k) {
            const Real up = work[place[k]];
            const Real down = work[place[p - k]];
            out[2 * k] = down + up;
            out[2 * k + 1] = down - up;
        }
    }

    [[nodiscard]] std::string describe() const override { return "by " + RaderConvolution<Real>::describe(); }
};

FALTUNG_END_NAMESPACE
