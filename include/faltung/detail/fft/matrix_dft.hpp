// The DFT as a product with its matrix: quadratic, but the quickest way for short lengths with no useful factor.
#pragma once

#include "../base/samples.hpp"
#include "../base/text.hpp"
#include "../core/roots.hpp"
#include "../dispatch/caches.hpp"
#include "../dispatch/dispatch.hpp"
#include "radices.hpp"
#include "transform.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

/// No longer length gains from a product with the matrix. At 160 points it takes 100 KiB, which a microcontroller
/// cannot spare.
inline constexpr std::size_t max_matrix_size = FALTUNG_MICROCONTROLLER ? 32 : 160;

/// The three kinds of product in kernels/fft/matrix_product.hpp.
enum class Product : unsigned char { complex, real, real_inverse };

/// How a product's bins are cut into groups.
struct MatrixShape {
    Product product = Product::complex;
    std::size_t size = 0, lanes = 0;
    std::size_t vectors = 0, groups = 0;
    double cost = impossible; // instructions

    /// The cheapest for the given kernels, which are indexed by their vectors.
    template <class Real, class Kernel>
    FALTUNG_PLANNING static MatrixShape choose(Product product, std::size_t n, std::size_t lanes,
                                               const Kernel* kernels) {
        MatrixShape best;
        MatrixShape shape{product, n, lanes};
        if (n / 2 < shape.run() || n > max_matrix_size) return best;
        const std::size_t terms = n / 2;
        for (shape.vectors = 1; shape.vectors <= max_matrix_sums; ++shape.vectors) {
            if (kernels[shape.vectors] == nullptr) continue;
            shape.groups = divide_up(n / 2, shape.vectors * shape.run());
            const auto sums = static_cast<double>(shape.sums());
            const bool is_distant = shape.reals() * sizeof(Real) > caches().first * 3 / 4;
            const double each = sizeof(Real) > sizeof(double) ? extended_sum : is_distant ? distant_sum : sum;
            const double term = std::max(row + each * sums, latency);
            shape.cost = call + static_cast<double>(shape.groups) * (static_cast<double>(terms) * term + ends * sums);
            if (shape.cost < best.cost) best = shape;
        }
        return best;
    }

    /// Bins in a vector.
    [[nodiscard]] std::size_t run() const { return product == Product::real_inverse ? lanes : lanes / 2; }
    [[nodiscard]] std::size_t sums() const { return product == Product::real ? vectors : 2 * vectors; }
    [[nodiscard]] std::size_t reals() const { return groups * (size / 2) * sums() * lanes; }

private:
    // In instructions:
    static constexpr double call = 40;
    static constexpr double row = 8;          // each row of a group
    static constexpr double sum = 1.4;        // each vector of it, as only some ports multiply
    static constexpr double distant_sum = 3;  // the same if the matrix leaves the first-level cache
    static constexpr double extended_sum = 8; // the same in long double, whose sums do not stay in registers
    static constexpr double latency = 10;     // a row takes no less
    static constexpr double ends = 5;         // each vector of sums
};

template <class Real>
class MatrixTable {
public:
    MatrixTable() = default;

    /// The points of an input are `stride` reals apart.
    FALTUNG_PLANNING MatrixTable(const MatrixShape& shape, std::size_t stride)
        : entries_(shape.reals()), matrix_{shape.size, entries_.data(), stride} {
        const std::size_t n = shape.size;
        const std::size_t run = shape.run();
        const Roots<Real> roots(n);
        Real* next = entries_.data();
        for (std::size_t group = 0; group < shape.groups; ++group)
            for (std::size_t j = 1; j <= n / 2; ++j)
                for (std::size_t v = group * shape.vectors; v < (group + 1) * shape.vectors; ++v) {
                    for (std::size_t i = 0; i < run; ++i)
                        put(shape, roots, j, 1 + std::min(v * run, n / 2 - run) + i, i, next);
                    next += shape.sums() / shape.vectors * shape.lanes;
                }
    }

    [[nodiscard]] const DftMatrix<Real>& matrix() const { return matrix_; }
    [[nodiscard]] std::size_t bytes() const { return entries_.bytes(); }

private:
    /// Writes entry (j, k), which is number `i` of its vector.
    static void put(const MatrixShape& shape, const Roots<Real>& roots, std::size_t j, std::size_t k, std::size_t i,
                    Real* vector) {
        Real re = 0;
        Real im = 0;
        roots.get(j * k % shape.size, re, im);
        if (shape.product == Product::real_inverse) {
            vector[i] = 2 * j == shape.size ? re : 2 * re;
            vector[shape.lanes + i] = 2 * im;
        } else if (shape.product == Product::real) {
            vector[2 * i] = re;
            vector[2 * i + 1] = im;
        } else {
            vector[2 * i] = vector[2 * i + 1] = re;
            vector[shape.lanes + 2 * i] = vector[shape.lanes + 2 * i + 1] = im;
        }
    }

    Buffer<Real> entries_;
    DftMatrix<Real> matrix_{};
};

template <class Real>
class MatrixDft final : public Transform<Real> {
public:
    static MatrixShape shape_for(std::size_t n, Isa isa) {
        const FftKernels<Real>& table = kernels<FftKernels, Real>(isa);
        return MatrixShape::choose<Real>(Product::complex, n, table.lanes, table.product);
    }

    MatrixDft(std::size_t n, Isa isa) : MatrixDft(shape_for(n, isa), isa) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* /*work*/,
             unsigned /*threads*/) const override {
        if (rereads_ && overlap(std::span(in, 2 * size()), std::span(out, 2 * size())))
            return run_on_copy(in, out, direction);
        kernel_(table_.matrix(), in, out, direction);
    }

    [[nodiscard]] std::size_t work_reals() const override { return 0; }
    [[nodiscard]] std::size_t bytes() const override { return table_.bytes(); }
    [[nodiscard]] std::string describe() const override { return text({"matrix product, ", name_of(isa_)}); }

private:
    MatrixDft(const MatrixShape& shape, Isa isa)
        : Transform<Real>(2 * shape.size, 2 * shape.size), isa_(isa), rereads_(shape.groups > 1),
          kernel_(kernels<FftKernels, Real>(isa).product[shape.vectors]), table_(shape, 2) {}

    [[nodiscard]] std::size_t size() const { return table_.matrix().size; }

    FALTUNG_NOINLINE void run_on_copy(const Real* in, Real* out, Direction<Real> direction) const {
        Real copy[2 * max_matrix_size];
        std::copy_n(in, 2 * size(), copy);
        kernel_(table_.matrix(), copy, out, direction);
    }

    Isa isa_;
    bool rereads_; // its input, for each group
    typename FftKernels<Real>::Product kernel_;
    MatrixTable<Real> table_;
};

FALTUNG_END_NAMESPACE
