// The FFT of a length too short, or with too few factors, to fill a vector: one column, in scalar passes.
#pragma once

#include "../core/cache.hpp"
#include "../dispatch/dispatch.hpp"
#include "column_fft.hpp"
#include "transform.hpp"

#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class SingleColumn final : public Transform<Real> {
public:
    SingleColumn(std::size_t n, const Radices& radices)
        : column_(kernels<FftKernels, Real>(Isa::portable), n, radices, Roots<Real>(n), 1) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned /*threads*/) const override {
        Scratch<Real> borrowed(work != nullptr ? 0 : work_reals());
        column_.run({in, 2, 0}, {work != nullptr ? work : borrowed.data(), 2, 0}, {out, 2, 0}, 2, direction.inverse);
        scale(out, 2 * column_.length(), direction.scale);
    }

    [[nodiscard]] std::size_t work_reals() const override { return whole_lines<Real>(2 * column_.length()); }
    [[nodiscard]] std::size_t bytes() const override { return column_.bytes(); }
    [[nodiscard]] std::string describe() const override {
        return text({"mixed radix ", column_.describe(), ", portable"});
    }

private:
    ColumnFft<Real> column_;
};

FALTUNG_END_NAMESPACE
