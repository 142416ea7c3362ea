// What every algorithm for the complex DFT offers.
#pragma once

#include "../dispatch/fft_table.hpp"

#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class Transform {
public:
    Transform() = default;
    Transform(const Transform&) = delete;
    Transform& operator=(const Transform&) = delete;
    virtual ~Transform() = default;

    /// `in` and `out` are in the layout of std::complex, and may overlap. `work` holds work_reals(), and starts on a
    /// cache line; if it is null, the transform borrows what this call needs.
    virtual void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const = 0;

    [[nodiscard]] virtual std::size_t work_reals() const = 0;
    [[nodiscard]] virtual std::size_t bytes() const = 0;
    [[nodiscard]] virtual std::string describe() const = 0;
};

/// For the scalar algorithms; the others scale within a kernel.
template <class Real>
void scale(Real* values, std::size_t count, Real factor) {
    for (std::size_t i = 0; i < count && factor != 1; ++i) values[i] *= factor;
}

FALTUNG_END_NAMESPACE
