// The DFT of an even number of reals: a complex transform of half as many points, untangled.
#pragma once

#include "../../core/roots.hpp"
#include "../../dispatch/dispatch.hpp"
#include "../transform.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// The factors with which kernels/fft/untangle.hpp turns n/2 complex bins into the spectrum of n reals.
template <class Real>
Buffer<Real> untangling_factors(std::size_t n) {
    Buffer<Real> factors(n / 4 * 2);
    const Roots<Real> roots(n);
    Real* factor = factors.data();
    for (std::size_t k = 1; k <= n / 4; ++k, factor += 2) {
        Real re = 0;
        Real im = 0;
        roots.get(k, re, im);
        factor[0] = (1 + im) / 2;
        factor[1] = -re / 2;
    }
    return factors;
}

template <class Real>
class HalfLength final : public Transform<Real> {
public:
    /// `half` has n/2 points, and n is at least 4.
    HalfLength(std::size_t n, std::unique_ptr<const Transform<Real>> half, Isa isa)
        : Transform<Real>(n, n + 2), n_(n), group_(group_size<Real>(n)), half_(std::move(half)),
          factors_(untangling_factors<Real>(n)),
          table_(
              &kernels<RealFftKernels, Real>(widest_filled_by<Real>(factors_.size(), widest_after_transform(n, isa)))) {
    }

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (direction.inverse) {
            table_->untangle[1](in, out, factors_.data(), n_ / 2, 1);
            half_->run(out, out, {true, 2 * direction.scale}, work, threads);
        } else {
            half_->run(in, out, direction, work, threads);
            table_->untangle[0](out, out, factors_.data(), n_ / 2, 1);
        }
    }

    void run_batch(const Real* in, Real* out, std::size_t count, Direction<Real> direction, Real* work) const override {
        if (work == nullptr) return this->run_batch_on_scratch(in, out, count, direction);
        if (group_ == 1) return Transform<Real>::run_batch(in, out, count, direction, work);
        Real* tangled = work + half_->work_reals();
        for (std::size_t some = 0; count > 0; count -= some) {
            some = std::min(group_, count);
            if (direction.inverse) {
                table_->untangle[1](in, tangled, factors_.data(), n_ / 2, some);
                half_->run_batch(tangled, out, some, {true, 2 * direction.scale}, work);
            } else {
                half_->run_batch(in, tangled, some, direction, work);
                table_->untangle[0](tangled, out, factors_.data(), n_ / 2, some);
            }
            in += some * this->in_reals(direction);
            out += some * this->out_reals(direction);
        }
    }

    [[nodiscard]] std::size_t work_reals() const override {
        return half_->work_reals() + (group_ == 1 ? 0 : whole_lines<Real>(group_ * n_));
    }
    [[nodiscard]] std::size_t bytes() const override { return half_->bytes() + factors_.bytes(); }
    [[nodiscard]] std::string describe() const override { return "as half as many complex, " + half_->describe(); }

private:
    std::size_t n_, group_;
    std::unique_ptr<const Transform<Real>> half_;
    Buffer<Real> factors_;
    const RealFftKernels<Real>* table_;
};

FALTUNG_END_NAMESPACE
