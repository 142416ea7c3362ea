// Powers of two that one kernel transforms whole.
#pragma once

#include "../simd/dispatch.hpp"
#include "../text.hpp"
#include "transform.hpp"
#include "twists.hpp"

#include <bit>
#include <cstddef>
#include <string>

namespace faltung::detail {

template <class Real>
class SmallFft final : public Transform<Real> {
public:
    /// Null if `isa` has none for `n`. The matrix is square, or twice as high as wide.
    static typename FftKernels<Real>::Small kernel_for(std::size_t n, Isa isa) {
        if (!std::has_single_bit(n) || n > max_small) return nullptr;
        return kernels<FftKernels, Real>(isa).small[std::countr_zero(n)];
    }

    SmallFft(std::size_t n, Isa isa)
        : isa_(isa), columns_(std::size_t{1} << std::countr_zero(n) / 2), rows_(n / columns_),
          kernel_(kernel_for(n, isa)),
          twists_(Roots<Real>(n), 1, rows_, columns_, kernels<FftKernels, Real>(isa).lanes / 2, false) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* /*work*/,
             unsigned /*threads*/) const override {
        kernel_(in, out, twists_.of_vectors(0), direction);
    }

    [[nodiscard]] std::size_t work_reals() const override { return 0; }
    [[nodiscard]] std::size_t bytes() const override { return twists_.bytes(); }
    [[nodiscard]] std::string describe() const override {
        return text({"one kernel ", rows_, "*", columns_, ", ", name_of(isa_)});
    }

private:
    Isa isa_;
    std::size_t columns_, rows_;
    typename FftKernels<Real>::Small kernel_;
    Twists<Real> twists_;
};

} // namespace faltung::detail
