// Lengths that one kernel transforms whole.
#pragma once

#include "../base/text.hpp"
#include "../dispatch/dispatch.hpp"
#include "four_step.hpp"
#include "transform.hpp"

#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class ShortFft final : public Transform<Real> {
public:
    using Kernel = typename FftKernels<Real>::Short;

    /// Its `run` is null if `isa` has none for `n`.
    static Kernel kernel_for(std::size_t n, Isa isa) {
        if (n > max_short) return {};
        const Kernel* kernel = kernels<FftKernels, Real>(isa).short_dfts;
        while (kernel->length != n && kernel->length != 0) ++kernel;
        return *kernel;
    }

    ShortFft(std::size_t n, Isa isa)
        : Transform<Real>(2 * n, 2 * n), isa_(isa), kernel_(kernel_for(n, isa)), columns_(n / kernel_.rows),
          ways_(kernel_.rows, columns_, kernels<FftKernels, Real>(isa).lanes) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* /*work*/,
             unsigned /*threads*/) const override {
        kernel_.run(ways_[direction.inverse], in, out, direction.scale);
    }

    void run_batch(const Real* in, Real* out, std::size_t count, Direction<Real> direction,
                   Real* /*work*/) const override {
        const std::size_t reals = this->in_reals(direction);
        const FourStepWay<Real>& way = ways_[direction.inverse];
        for (; count > 0; --count, in += reals, out += reals) kernel_.run(way, in, out, direction.scale);
    }

    [[nodiscard]] std::size_t work_reals() const override { return 0; }
    [[nodiscard]] std::size_t bytes() const override { return ways_.bytes(); }
    [[nodiscard]] std::string describe() const override {
        if (kernel_.rows == 1) return text({"one kernel, ", name_of(isa_)});
        return text({"one kernel ", kernel_.rows, "*", columns_, ", ", name_of(isa_)});
    }

private:
    Isa isa_;
    Kernel kernel_;
    std::size_t columns_;
    FourStepWays<Real> ways_;
};

FALTUNG_END_NAMESPACE
