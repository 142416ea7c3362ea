// Real lengths that one kernel transforms whole.
#pragma once

#include "../../base/text.hpp"
#include "../../dispatch/dispatch.hpp"
#include "../transform.hpp"

#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class RealShortFft final : public Transform<Real> {
public:
    /// The portable kernels have every length up to 3.
    static bool exists(std::size_t n, Isa isa) {
        return n <= max_radix && kernels<RealFftKernels, Real>(isa).single[n][0] != nullptr;
    }

    RealShortFft(std::size_t n, Isa isa)
        : Transform<Real>(n, n / 2 * 2 + 2), isa_(isa), kernels_(kernels<RealFftKernels, Real>(isa).single[n]) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* /*work*/,
             unsigned /*threads*/) const override {
        kernels_[direction.inverse ? 1 : 0](in, out, direction.scale);
    }

    [[nodiscard]] std::size_t work_reals() const override { return 0; }
    [[nodiscard]] std::size_t bytes() const override { return 0; }
    [[nodiscard]] std::string describe() const override { return text({"in one kernel, ", name_of(isa_)}); }

private:
    Isa isa_;
    void (*const* kernels_)(const Real*, Real*, Real); // by inverse
};

FALTUNG_END_NAMESPACE
