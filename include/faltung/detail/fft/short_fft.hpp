// Lengths that one kernel transforms whole.
#pragma once

#include "../base/text.hpp"
#include "../core/roots.hpp"
#include "../dispatch/dispatch.hpp"
#include "transform.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class ShortFft final : public Transform<Real> {
public:
    using Kernel = typename FftKernels<Real>::Short;

    /// Its `run` is null if `isa` has none for `n`.
    static Kernel kernel_for(std::size_t n, Isa isa) {
        return n <= max_short ? kernels<FftKernels, Real>(isa).short_dft[n] : Kernel{};
    }

    ShortFft(std::size_t n, Isa isa)
        : Transform<Real>(2 * n, 2 * n), isa_(isa), kernel_(kernel_for(n, isa)), columns_(n / kernel_.rows) {
        const std::size_t lanes = kernels<FftKernels, Real>(isa).lanes;
        const std::size_t run = lanes / 2;
        const std::size_t reals = divide_up(columns_, run) * (kernel_.rows - 1) * 2 * lanes;
        tables_ = Buffer<Real>(2 * reals);
        twiddles_[0] = tables_.data();
        twiddles_[1] = tables_.data() + reals;
        const Roots<Real> roots(n);
        Real* next = tables_.data();
        for (const bool inverse : {false, true})
            for (std::size_t q = 0; q < columns_; q += run)
                for (std::size_t k = 1; k < kernel_.rows; ++k, next += 2 * lanes)
                    for (std::size_t lane = 0; lane < lanes; ++lane) {
                        const std::size_t power = k * (std::min(q, columns_ - run) + lane / 2);
                        roots.get(inverse ? (n - power) % n : power, next[lane], next[lanes + lane]);
                    }
    }

    void run(const Real* in, Real* out, Direction<Real> direction, Real* /*work*/,
             unsigned /*threads*/) const override {
        kernel_.run(in, out, twiddles_[direction.inverse ? 1 : 0], direction);
    }

    void run_batch(const Real* in, Real* out, std::size_t count, Direction<Real> direction,
                   Real* /*work*/) const override {
        const std::size_t reals = this->in_reals(direction);
        const Real* twiddles = twiddles_[direction.inverse ? 1 : 0];
        for (; count > 0; --count, in += reals, out += reals) kernel_.run(in, out, twiddles, direction);
    }

    [[nodiscard]] std::size_t work_reals() const override { return 0; }
    [[nodiscard]] std::size_t bytes() const override { return tables_.bytes(); }
    [[nodiscard]] std::string describe() const override {
        if (kernel_.rows == 1) return text({"one kernel, ", name_of(isa_)});
        return text({"one kernel ", kernel_.rows, "*", columns_, ", ", name_of(isa_)});
    }

private:
    Isa isa_;
    Kernel kernel_;
    std::size_t columns_;
    Buffer<Real> tables_;
    const Real* twiddles_[2]{}; // by inverse
};

FALTUNG_END_NAMESPACE
