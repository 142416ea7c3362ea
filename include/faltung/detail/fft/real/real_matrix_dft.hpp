// The DFT of a few reals as a product with its matrix.
#pragma once

#include "../matrix_dft.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
MatrixShape real_matrix_shape(std::size_t n, Isa isa, bool inverse = false) {
    const RealFftKernels<Real>& table = kernels<RealFftKernels, Real>(isa);
    return MatrixShape::choose<Real>(inverse ? Product::real_inverse : Product::real, n, lanes_of<Real>(isa),
                                     inverse ? table.inverse_product : table.product);
}

template <class Real>
class RealMatrixDft final : public Transform<Real> {
public:
    /// n is at least 4.
    RealMatrixDft(std::size_t n, Isa isa)
        : Transform<Real>(n, n / 2 * 2 + 2), isa_(isa), ways_{way(n, isa, false), way(n, isa, true)} {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* /*work*/,
             unsigned /*threads*/) const override {
        const Way& way = ways_[direction.inverse ? 1 : 0];
        if (in == out && way.rereads) return run_on_copy(way, out, direction);
        way.kernel(way.table.matrix(), in, out, direction.scale);
    }

    [[nodiscard]] std::size_t work_reals() const override { return 0; }
    [[nodiscard]] std::size_t bytes() const override { return ways_[0].table.bytes() + ways_[1].table.bytes(); }
    [[nodiscard]] std::string describe() const override { return text({"by matrix product, ", name_of(isa_)}); }

private:
    struct Way {
        typename RealFftKernels<Real>::Product kernel;
        bool rereads; // its input, for each group
        MatrixTable<Real> table;
    };

    /// A vector holds twice as many reals as bins, so the inverse may need a narrower one.
    static Way way(std::size_t n, Isa isa, bool inverse) {
        isa = widest_where(isa, [&](Isa set) { return real_matrix_shape<Real>(n, set, inverse).cost < impossible; });
        const MatrixShape shape = real_matrix_shape<Real>(n, isa, inverse);
        const RealFftKernels<Real>& table = kernels<RealFftKernels, Real>(isa);
        return {(inverse ? table.inverse_product : table.product)[shape.vectors], shape.groups > 1, {shape, 1}};
    }

    FALTUNG_NOINLINE void run_on_copy(const Way& way, Real* data, Direction<Real> direction) const {
        Real copy[max_matrix_size + 2];
        std::copy_n(data, this->in_reals(direction), copy);
        way.kernel(way.table.matrix(), copy, data, direction.scale);
    }

    Isa isa_;
    Way ways_[2]; // by inverse
};

FALTUNG_END_NAMESPACE
