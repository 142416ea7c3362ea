// The mixed-radix FFT of n = R·m reals, for odd R, on rows of half the length; kernels/fft/real_first_pass.hpp
// says how.
#pragma once

#include "../factoring.hpp"
#include "../mixed_radix.hpp"
#include "real_matrix_dft.hpp"

#include <cstddef>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Null if the radix, which is odd, has no kernel of its own.
template <class Real>
typename RealFftKernels<Real>::First unrolled_first_pass(std::size_t radix, Isa isa) {
    return radix <= max_real_radix ? kernels<RealFftKernels, Real>(isa).first_pass[radix / 2] : nullptr;
}

/// The instructions of the first pass for one vector of columns, its transposition aside.
template <class Real>
double real_first_pass_cost(std::size_t radix, Isa isa) {
    constexpr std::size_t composite_point = 14; // each point of the radices past max_radix
    // Each pair of points makes a sum and a difference, which add to each vector of sums.
    const std::size_t lanes = lanes_of<Real>(isa);
    const std::size_t sums = 2 * divide_up(radix / 2 + 1, lanes);
    const std::size_t half = radix / 2;
    const std::size_t term = 10 + sums * (lanes * 3 / 2 + 4);
    if (unrolled_first_pass<Real>(radix, isa) == nullptr)
        return static_cast<double>(half * term + sums * (2 * lanes + 8));
    return static_cast<double>((radix > max_radix ? composite_point * radix : half * (3 * half + 6)) + sums * lanes);
}

template <class Real>
Factoring choose_real_factoring(std::size_t n, Isa isa) {
    const std::size_t lanes = lanes_of<Real>(isa);
    FactoringSearch<Real> search(n, isa, true);
    for (std::size_t radix = 3; radix <= max_matrix_size && n / 2 >= lanes; radix += 2) {
        if (!search.allows(radix)) continue;
        if (radix <= max_odd_radix) search.consider_vectors(radix, lanes, real_first_pass_cost<Real>(radix, isa));
        search.consider_matrix(real_matrix_shape<Real>(radix, isa));
    }
    return search.best();
}

template <class Real>
class RealMixedRadix final : public Transform<Real> {
public:
    explicit RealMixedRadix(const Factoring& shape) : RealMixedRadix(shape, kernels<FftKernels, Real>(shape.isa)) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        if (threads != 1) threads = threads_for(threads, cost_);
        if (direction.inverse) {
            table_->to_hartley(in, work + row_reals(), n_);
            in = work + row_reals();
        }
        make_rows(in, direction.scale, work, threads);
        table_->store[direction.inverse ? 1 : 0](work, out, n_, packing_.radix);
    }

    [[nodiscard]] std::size_t work_reals() const override { return row_reals() + whole_lines<Real>(n_); }
    [[nodiscard]] std::size_t bytes() const override {
        return passes_.bytes() + order_.bytes() + matrix_.bytes() + entries_.bytes();
    }
    [[nodiscard]] std::string describe() const override {
        return text({"by mixed radix ", product_ != nullptr ? "matrix " : "", packing_.radix, passes_.describe(), ", ",
                     name_of(isa_)});
    }

private:
    RealMixedRadix(const Factoring& shape, const FftKernels<Real>& complex)
        : Transform<Real>(shape.radix * shape.rows, shape.radix * shape.rows / 2 * 2 + 2), isa_(shape.isa),
          table_(&kernels<RealFftKernels, Real>(isa_)), split_rows_(complex.split_rows),
          packing_(complex, shape.radix, true), n_(shape.radix * shape.rows), cost_(shape.cost / instructions_per_ns),
          passes_(complex, packing_, shape.rows, shape.radices, Roots<Real>(n_)),
          order_(passes_, shape.radix, shape.by_matrix ? 1 : complex.lanes, 1, 1, {}) {
        if (!shape.by_matrix) {
            first_pass_ = unrolled_first_pass<Real>(shape.radix, isa_);
            if (first_pass_ == nullptr) plan_any_first_pass();
            return;
        }
        const MatrixShape matrix = real_matrix_shape<Real>(shape.radix, isa_);
        product_ = table_->product[matrix.vectors];
        matrix_ = MatrixTable<Real>(matrix, shape.rows);
    }

    [[nodiscard]] std::size_t row_reals() const { return whole_lines<Real>(passes_.reals()); }

    void plan_any_first_pass() {
        first_pass_ = table_->first_pass[0];
        const std::size_t lanes = packing_.lanes;
        const std::size_t copies = entry_copies<Real>(lanes);
        const std::size_t terms = packing_.radix / 2;
        const std::size_t part = terms * lanes * copies; // the cosines for one split vector, or the sines
        const std::vector<std::size_t> points = packing_.lane_points();
        const Roots<Real> roots(packing_.radix);
        entries_ = Buffer<Real>(2 * packing_.vectors() * part);
        for (std::size_t i = 0; i < points.size(); ++i)
            for (std::size_t j = 1; j <= terms; ++j) {
                Real* cosine = entries_.data() + i / lanes * 2 * part + ((j - 1) * lanes + i % lanes) * copies;
                for (std::size_t copy = 0; copy < copies; ++copy)
                    roots.get(j * points[i] % packing_.radix, cosine[copy], cosine[part + copy]);
            }
    }

    void make_rows(const Real* x, Real scale, Real* rows, unsigned threads) const {
        order_.follow(1, threads, [&](const FirstPass& pass) {
            if (product_ == nullptr) return first_pass_(pass, packing_.radix, entries_.data(), x, rows, scale);
            first_pass_by_matrix(pass, x, rows,
                                 [&](const Real* from, Real* to) { product_(matrix_.matrix(), from, to, scale); });
        });
        if (product_ != nullptr) split_rows_(rows, packing_.points, passes_.rows(), false);
        passes_.run_in_place(rows, 1, threads);
    }

    Isa isa_;
    const RealFftKernels<Real>* table_;
    decltype(FftKernels<Real>::split_rows) split_rows_;
    RowPacking packing_;
    std::size_t n_;
    double cost_; // nanoseconds
    TwiddlePasses<Real> passes_;
    ColumnOrder order_;
    typename RealFftKernels<Real>::First first_pass_ = nullptr;
    Buffer<Real> entries_; // of the first pass for any radix
    typename RealFftKernels<Real>::Product product_ = nullptr;
    MatrixTable<Real> matrix_;
};

FALTUNG_END_NAMESPACE
