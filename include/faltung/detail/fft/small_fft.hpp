// Lengths that one kernel transforms whole.
#pragma once

#include "../base/text.hpp"
#include "../dispatch/dispatch.hpp"
#include "four_step_twiddles.hpp"
#include "transform.hpp"

#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class SmallFft final : public Transform<Real> {
public:
    using Kernel = typename FftKernels<Real>::Small;

    /// Its `run` is null if `isa` has none for `n`.
    static Kernel kernel_for(std::size_t n, Isa isa) {
        return n % 4 == 0 && n <= max_small ? kernels<FftKernels, Real>(isa).small[n / 4] : Kernel{};
    }

    SmallFft(std::size_t n, Isa isa)
        : isa_(isa), kernel_(kernel_for(n, isa)), columns_(n / kernel_.rows),
          twiddles_(Roots<Real>(n), 1, kernel_.rows, columns_, kernels<FftKernels, Real>(isa).lanes / 2, false) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* /*work*/,
             unsigned /*threads*/) const override {
        kernel_.run(in, out, twiddles_.of_vectors(0), direction);
    }

    [[nodiscard]] std::size_t work_reals() const override { return 0; }
    [[nodiscard]] std::size_t bytes() const override { return twiddles_.bytes(); }
    [[nodiscard]] std::string describe() const override {
        return text({"one kernel ", kernel_.rows, "*", columns_, ", ", name_of(isa_)});
    }

private:
    Isa isa_;
    Kernel kernel_;
    std::size_t columns_;
    FourStepTwiddles<Real> twiddles_;
};

FALTUNG_END_NAMESPACE
