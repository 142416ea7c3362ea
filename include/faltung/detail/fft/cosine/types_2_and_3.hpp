// Makhoul's algorithm. With V the DFT of the even samples followed by the odd ones backwards, the DCT of type 2 is
//     y[k] − i·y[n − k] = 2·e^(−iπk/2n)·V[k].
// The DST negates the odd samples and has its outputs backwards. Type 3 is the inverse: the same passes in reverse.
#pragma once

#include "../../core/roots.hpp"
#include "around_fft.hpp"
#include "r2r_kind.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Real>
class Makhoul final : public AroundFft<Real> {
public:
    /// `fft` takes n/2 complex points if n is even, and else n reals.
    Makhoul(const R2rProblem& problem, SharedTransform<Real> fft, Isa isa)
        : AroundFft<Real>(problem.n, std::move(fft), problem.n + problem.n % 2), inverse_(problem.type() == 3),
          odd_sign_(problem.is_sine() ? -1 : 1), edge_(problem.edge_weight<Real>(!inverse_)) {
        const std::size_t n = problem.n;
        const bool even = n % 2 == 0;
        const std::size_t count = even ? n / 4 : n / 2;
        table_ = &cosine_kernels<Real>(count, isa);
        rotate_ = (even ? (inverse_ ? table_->to_tangled : table_->from_tangled)
                        : (inverse_ ? table_->to_bins : table_->from_bins))[problem.is_sine() ? 1 : 0];

        const std::size_t lanes = table_->lanes;
        const Roots<Real> roots(4 * n);
        this->twiddles = Buffer<Real>(round_up(count, lanes) * (even ? 4 : 2));
        Real* next = this->twiddles.data();
        for (std::size_t start = 0; start < count; start += lanes, next += lanes * (even ? 4 : 2))
            for (std::size_t lane = 0; lane < lanes; ++lane) {
                const std::size_t k = 1 + std::min(start, count - lanes) + lane;
                roots.get(k, next[lane], next[lanes + lane]);
                if (even) // the same times i·e^(−2πik/n)
                    roots.get((3 * n + 5 * k) % (4 * n), next[2 * lanes + lane], next[3 * lanes + lane]);
            }
    }

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const std::size_t n = this->length;
        if (inverse_) {
            Real* bins = n % 2 == 0 ? this->staging(in, out, work) : work;
            rotate_(in, bins, n, this->twiddles.data(), edge_);
            this->inner->run(bins, work, {true, 1}, work + this->own_reals, threads);
            table_->merge(work, n, out, direction.scale, odd_sign_ * direction.scale);
        } else {
            Real* halves = this->staging(in, out, work);
            const Real scale = n % 2 == 0 ? direction.scale : 2 * direction.scale;
            table_->separate[1](in, n, halves, halves + (n - n / 2), scale, odd_sign_ * scale);
            this->inner->run(halves, work, {}, work + this->own_reals, threads);
            rotate_(work, out, n, this->twiddles.data(), edge_);
        }
    }

    [[nodiscard]] std::string describe() const override {
        return (this->length % 2 == 0 ? "on a complex FFT of half the length, " : "on a real FFT ") +
               this->inner->describe();
    }

private:
    bool inverse_;
    Real odd_sign_, edge_;
    const CosineKernels<Real>* table_;
    typename CosineKernels<Real>::Rotate rotate_;
};

FALTUNG_END_NAMESPACE
