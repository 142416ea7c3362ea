// The bins of the real FFT as n reals: in the halfcomplex order, or as the Hartley transform.
#pragma once

#include "around_fft.hpp"
#include "r2r_kind.hpp"

#include <cstddef>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Real>
class Halfcomplex final : public AroundFft<Real> {
public:
    /// `fft` takes n reals.
    Halfcomplex(const R2rProblem& problem, SharedTransform<Real> fft, Isa isa)
        : AroundFft<Real>(problem.n, std::move(fft), problem.n + 2),
          inverse_(problem.kind == R2rKind::halfcomplex_inverse) {
        const CosineKernels<Real>& table = cosine_kernels<Real>((problem.n - 1) / 2, isa);
        const Rotation rotation = problem.kind == R2rKind::hartley ? Rotation::hartley : Rotation::halfcomplex;
        arrange_ = (inverse_ ? table.to_bins : table.from_bins)[static_cast<int>(rotation)];
    }

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        if (inverse_) {
            arrange_(in, work, this->length, nullptr, 1);
            this->inner->run(work, out, {true, direction.scale}, work + this->own_reals, threads);
        } else {
            this->inner->run(in, work, {false, direction.scale}, work + this->own_reals, threads);
            arrange_(work, out, this->length, nullptr, 1);
        }
    }

    [[nodiscard]] std::string describe() const override { return "on a real FFT " + this->inner->describe(); }

private:
    bool inverse_;
    typename CosineKernels<Real>::Rotate arrange_;
};

FALTUNG_END_NAMESPACE
