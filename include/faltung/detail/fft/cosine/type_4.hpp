// The cosine and sine transforms of type 4. The DST is the DCT of the samples backwards, with its odd outputs negated.
#pragma once

#include "../../core/roots.hpp"
#include "around_fft.hpp"
#include "r2r_kind.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// With w[j] = e^(−iπ(j + 1/8)/n), and Z the DFT of the n/2 points w[j]·(x[2j] + i·x[n − 1 − 2j]):
///     y[2k] − i·y[n − 1 − 2k] = 2·w[k]·Z[k].
template <class Real>
class EvenType4 final : public AroundFft<Real> {
public:
    EvenType4(const R2rProblem& problem, SharedTransform<Real> fft, Isa isa)
        : AroundFft<Real>(problem.n, std::move(fft), problem.n), sine_(problem.is_sine()),
          table_(&cosine_kernels<Real>(problem.n / 2, isa)) {
        const Roots<Real> roots(16 * problem.n);
        this->twiddles = Buffer<Real>(problem.n);
        Real* next = this->twiddles.data();
        for (std::size_t j = 0; j < problem.n / 2; ++j, next += 2) roots.get(8 * j + 1, next[0], next[1]);
    }

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        Real* points = this->staging(in, out, work);
        table_->pair_ends[sine_ ? 1 : 0](in, points, this->length, this->twiddles.data(), 1);
        this->inner->run(points, work, {}, work + this->own_reals, threads);
        table_->unpair_ends(work, out, this->length, this->twiddles.data(), (sine_ ? 2 : -2) * direction.scale);
    }

    [[nodiscard]] std::string describe() const override {
        return "on a complex FFT of half the length, " + this->inner->describe();
    }

private:
    bool sine_;
    const CosineKernels<Real>* table_;
};

/// Output k takes sample j times cos(2πab/8n), for a = 2j + 1 and b = 2k + 1. As 8 and n are coprime, that angle is an
/// odd multiple of π/4 plus a multiple of 2π/n, and the first part only gives signs. So with a and b negated where they
/// are 3 modulo 4, and s(a) = √2·cos(πa/4) = ±1:
///     g[a/8 mod n] = s(a)·x[j],   y[k] = √2·s(nb)·H[∓b mod n],
/// where H is the Hartley transform of g, and the sign is − if n is 1 modulo 4.
template <class Real>
class OddType4 final : public AroundFft<Real> {
public:
    OddType4(const R2rProblem& problem, SharedTransform<Real> hartley)
        : AroundFft<Real>(problem.n, std::move(hartley), problem.n), sine_(problem.is_sine()) {
        const std::uint64_t n = problem.n;
        eighth_ = static_cast<std::size_t>((n * (8 - n % 8) + 1) / 8);
    }

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const std::size_t n = this->length;
        // Every fourth sample has the same sign, and a place that is 1 further on or back.
        for (std::size_t j = 0; j < 4; ++j)
            follow(j, eighth_, j % 2 == 0, 1, [&, sign = Real(j % 3 == 0 ? 1 : -1)](std::size_t i, std::size_t place) {
                work[place] = sign * in[sine_ ? n - 1 - i : i];
            });
        const Real scale = 2 * root_constants<Real, 8>.re[1] * direction.scale;
        this->inner->run(work, work, {}, work + this->own_reals, threads);
        for (std::size_t k = 0; k < 4; ++k) {
            const bool negated = (n * (2 * k + 1) + 1) % 8 >= 4;
            const Real factor = negated != (sine_ && k % 2 != 0) ? -scale : scale;
            follow(k, 1, (n / 2 + k) % 2 != 0, 8,
                   [&](std::size_t i, std::size_t place) { out[i] = factor * work[place]; });
        }
    }

    [[nodiscard]] std::string describe() const override { return "permuted, " + this->inner->describe(); }

private:
    /// Calls visit(i, ±(2i + 1)·unit mod n) for every fourth i from `first`; `step` is 8·unit mod n.
    template <class Visit>
    void follow(std::size_t first, std::size_t unit, bool plus, std::size_t step, const Visit& visit) const {
        const std::size_t n = this->length;
        std::size_t place = (2 * first + 1) * unit % n;
        if (!plus) place = (n - place) % n, step = n - step;
        for (std::size_t i = first; i < n; i += 4) {
            visit(i, place);
            place += place < n - step ? step : step - n;
        }
    }

    bool sine_;
    std::size_t eighth_; // 1/8 modulo n
};

FALTUNG_END_NAMESPACE
