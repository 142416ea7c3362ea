// The cosine and sine transforms of type 1. The known shortcut through a real FFT of half the period is not taken: its
// running sum makes the error grow as √n.
#pragma once

#include "around_fft.hpp"
#include "r2r_kind.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// Weights the first and the last input or output of a DCT that must be orthogonal. A DST is so already.
template <class Real>
void weigh_ends(const R2rProblem& problem, Real* x, bool output) {
    if (!problem.orthogonal || problem.is_sine()) return;
    x[0] *= problem.edge_weight<Real>(output);
    x[problem.n - 1] *= problem.edge_weight<Real>(output);
}

/// The real or the imaginary parts of the DFT of a whole period of the even or odd extension.
template <class Real>
class ExtendedType1 final : public AroundFft<Real> {
public:
    /// `fft` takes a period of reals.
    ExtendedType1(const R2rProblem& problem, SharedTransform<Real> fft, Isa isa)
        : AroundFft<Real>(problem.n, std::move(fft), 2 * whole_lines<Real>(problem.period() + 2)), problem_(problem),
          table_(&cosine_kernels<Real>(problem.n, isa)) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const std::size_t n = this->length;
        Real* bins = work + this->own_reals / 2;
        if (problem_.is_sine()) {
            table_->mirror(in, n, work + 1, work + n + 2, -direction.scale, direction.scale);
            work[0] = work[n + 1] = 0;
            this->inner->run(work, bins, {}, work + this->own_reals, threads);
            return table_->separate[0](bins + 2, 2 * n, work, out, 1, 1);
        }
        table_->mirror(in, n, work, work + n - 1, direction.scale, direction.scale);
        weigh_ends(problem_, work, false);
        this->inner->run(work, bins, {}, work + this->own_reals, threads);
        table_->separate[0](bins, 2 * n, out, work, 1, 1);
        weigh_ends(problem_, out, true);
    }

    [[nodiscard]] std::string describe() const override { return "extended, on a real FFT " + this->inner->describe(); }

private:
    R2rProblem problem_;
    const CosineKernels<Real>* table_;
};

/// Decimation in time, for an odd n. The even samples and the odd ones each take a transform of half the period, one of
/// type 1 and one of type 2. Their sum and difference are outputs k and n − 1 − k.
template <class Real>
class HalvedType1 final : public AroundFft<Real> {
public:
    HalvedType1(const R2rProblem& problem, SharedTransform<Real> type_1, SharedTransform<Real> type_2, Isa isa)
        : AroundFft<Real>(problem.n, std::move(type_1), whole_lines<Real>(problem.n / 2 + 1) + problem.n / 2 + 1),
          problem_(problem), table_(&cosine_kernels<Real>(problem.n / 2, isa)), type_2_(std::move(type_2)) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const std::size_t n = this->length;
        const bool sine = problem_.is_sine();
        Real* even = work;
        Real* odd = work + whole_lines<Real>(n / 2 + 1);
        // As `staging`. The part of type 2 comes first, so that the other begins at a round offset too.
        Real* even_samples = in == out ? even : out + (sine ? 0 : n / 2);
        Real* odd_samples = in == out ? odd : out + (sine ? n / 2 + 1 : 0);
        table_->separate[0](in, n, even_samples, odd_samples, direction.scale, direction.scale);
        weigh_ends({problem_.kind, n / 2 + 1, problem_.orthogonal}, even_samples, false);
        (sine ? type_2_ : this->inner)->run(even_samples, even, {}, work + this->own_reals, threads);
        (sine ? this->inner : type_2_)->run(odd_samples, odd, {}, work + this->own_reals, threads);
        table_->mirrored_butterflies(even, odd, n / 2, out, out + n / 2 + 1);
        out[n / 2] = even[n / 2];
        weigh_ends(problem_, out, true);
    }

    [[nodiscard]] std::size_t work_reals() const override {
        return this->own_reals + std::max(this->inner->work_reals(), type_2_->work_reals());
    }
    [[nodiscard]] std::size_t bytes() const override { return this->inner->bytes() + type_2_->bytes(); }
    [[nodiscard]] std::string describe() const override { return "halved, with type 2 " + type_2_->describe(); }

private:
    R2rProblem problem_;
    const CosineKernels<Real>* table_;
    SharedTransform<Real> type_2_;
};

FALTUNG_END_NAMESPACE
