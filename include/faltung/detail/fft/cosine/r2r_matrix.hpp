// A transform from reals to reals as a product with its matrix: quadratic, but the quickest way for short lengths.
#pragma once

#include "../../base/text.hpp"
#include "../../core/roots.hpp"
#include "../transform.hpp"
#include "r2r_kind.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

/// What sample j adds to output k. The order of `roots` is 4 periods.
template <class Real>
Real r2r_entry(const R2rProblem& problem, const Roots<Real>& roots, std::size_t j, std::size_t k) {
    // Places are counted in half samples from an axis of symmetry.
    const int type = problem.type();
    const std::size_t whole = problem.is_sine() ? 2 : 0;
    const std::size_t from = 2 * j + (type == 2 || type == 4 ? 1 : whole);
    const std::size_t to = 2 * k + (type >= 3 ? 1 : whole);
    const std::size_t period = problem.period();
    Real cosine = 0;
    Real minus_sine = 0;
    roots.get(from * to % (4 * period), cosine, minus_sine);
    switch (problem.kind) {
    case R2rKind::halfcomplex: return 2 * k <= period ? cosine : -minus_sine;
    case R2rKind::halfcomplex_inverse: return 2 * j > period ? -2 * minus_sine : cosine * (from % period == 0 ? 1 : 2);
    case R2rKind::hartley: return cosine - minus_sine;
    default: break;
    }
    const Real wave = problem.is_sine() ? -minus_sine : cosine;
    if (from % period == 0) return to % period == 0 ? wave : wave * problem.edge_weight<Real>(false);
    return 2 * wave * (to % period == 0 ? problem.edge_weight<Real>(true) : 1);
}

/// How a product would run. Its kernel is null if there is none.
template <class Real>
struct R2rProduct {
    typename CosineKernels<Real>::Product kernel = nullptr;
    std::size_t rows = 0, outputs = 0, lanes = 0; // the rows and the columns that are stored

    R2rProduct(const R2rProblem& problem, Isa isa) {
        const CosineKernels<Real>& table = kernels<CosineKernels, Real>(widest_with_short_kernels(isa));
        const std::size_t half = problem.n - problem.n / 2;
        const auto choose = [&](Symmetry symmetry) {
            rows = symmetry == Symmetry::samples ? half : problem.n;
            outputs = symmetry == Symmetry::outputs ? half : problem.n;
            if (vectors() <= max_r2r_sums) kernel = table.product[static_cast<int>(symmetry)][vectors()];
        };
        lanes = table.lanes;
        if ((problem.type() == 1 || problem.type() == 2) && problem.n > 1) choose(Symmetry::samples);
        if (problem.type() == 3 && half >= lanes) choose(Symmetry::outputs);
        if (kernel == nullptr) choose(Symmetry::none);
    }

    [[nodiscard]] std::size_t vectors() const { return divide_up(outputs, lanes); }
};

template <class Real>
class R2rMatrix final : public Transform<Real> {
public:
    R2rMatrix(const R2rProblem& problem, const R2rProduct<Real>& product)
        : Transform<Real>(problem.n, problem.n), n_(problem.n), kernel_(product.kernel),
          entries_(product.rows * product.vectors() * product.lanes) {
        const Roots<Real> roots(4 * problem.period());
        const std::size_t last = product.outputs - std::min(product.outputs, product.lanes);
        Real* next = entries_.data();
        for (std::size_t j = 0; j < product.rows; ++j) {
            const bool meets_itself = product.rows < n_ && 2 * j + 1 == n_;
            for (std::size_t k = 0; k < product.outputs; k += product.lanes)
                for (std::size_t lane = 0; lane < product.lanes; ++lane)
                    *next++ = r2r_entry(problem, roots, j, std::min(k, last) + lane) / (meets_itself ? 2 : 1);
        }
    }

    void run(const Real* in, Real* out, Direction<Real> direction, Real* /*work*/,
             unsigned /*threads*/) const override {
        kernel_(in, out, n_, entries_.data(), direction.scale, 1);
    }

    void run_batch(const Real* in, Real* out, std::size_t count, Direction<Real> direction,
                   Real* /*work*/) const override {
        kernel_(in, out, n_, entries_.data(), direction.scale, count);
    }

    [[nodiscard]] std::size_t work_reals() const override { return 0; }
    [[nodiscard]] std::size_t bytes() const override { return entries_.bytes(); }
    [[nodiscard]] std::string describe() const override { return "by matrix product"; }

private:
    std::size_t n_;
    typename CosineKernels<Real>::Product kernel_;
    Buffer<Real> entries_;
};

FALTUNG_END_NAMESPACE
