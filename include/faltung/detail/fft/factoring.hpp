// Chooses the radices of a mixed-radix transform, by counting its instructions.
#pragma once

#include "../dispatch/caches.hpp"
#include "../dispatch/dispatch.hpp"
#include "matrix_dft.hpp"
#include "mixed_radix.hpp"
#include "radices.hpp"
#include "rows.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// The cheapest factoring among those that it is shown, for a complex or a real signal.
template <class Real>
class FactoringSearch {
public:
    FactoringSearch(std::size_t n, Isa isa, bool real)
        : n_(n), isa_(isa), real_(real), table_(&kernels<FftKernels, Real>(isa)) {
        const std::size_t bytes = (real ? 1 : 2) * n * sizeof(Real);
        const double traffic = 2 * bytes > caches().first ? sweep : 0;
        for (std::size_t radix = 0; radix <= max_twiddle_radix; ++radix)
            if (table_->pass[radix].middle != nullptr) costs_[radix] = twiddle_pass[radix] + (radix == 0 ? 0 : traffic);
    }

    [[nodiscard]] const Factoring& best() const { return best_; }

    /// Whether a first pass of this radix is possible.
    [[nodiscard]] bool allows(std::size_t radix) const {
        return radix < n_ && n_ % radix == 0 && packing(radix).points >= table_->lanes / 2;
    }

    /// A first pass that takes `width` columns at a time, for `cost` and a transposition.
    void consider_vectors(std::size_t radix, std::size_t width, double cost) {
        const std::size_t rows = n_ / radix;
        const auto stages = static_cast<double>(std::bit_width(table_->lanes)); // the shuffles, and the store
        const double each = cost + loop + 2 * stages * static_cast<double>(width * packing(radix).vectors());
        if (rows >= width) consider(radix, false, call + static_cast<double>(divide_up(rows, width)) * each);
    }

    void consider_matrix(const MatrixShape& shape) {
        if (shape.cost >= impossible) return;
        const double each = shape.cost + split * static_cast<double>(packing(shape.size).vectors());
        const std::size_t rows = n_ / shape.size;
        consider(shape.size, true, call + static_cast<double>(rows) * each);
    }

private:
    // In instructions:
    static constexpr double call = 35;  // each kernel
    static constexpr double loop = 10;  // each vector of columns in a first pass
    static constexpr double split = 12; // each vector, after a product with the matrix
    static constexpr double last = 4;   // each vector, for interleaving it
    static constexpr double sweep = 4;  // each vector in each pass, outside the first-level cache
    static constexpr PassCosts twiddle_pass{1.7, 0, 10, 12.5, 12.8, 16.3, 15, 20, 16.5};

    /// From this length on, a complex plan and its workspace promise to take at most three times the data. Of that, a
    /// fifth of the data is set aside for the small tables.
    static constexpr std::size_t least_bounded = 1000;
    static constexpr double most_memory = 2.8;

    /// The twiddles and the working memory are both as large as the padded rows, and each row has about two offsets.
    static bool is_lean(const RowPacking& row) {
        const std::size_t offsets = sizeof(std::size_t) + divide_up(2 * sizeof(std::size_t), row.lanes);
        return static_cast<double>(2 * row.reals() * sizeof(Real) + offsets) <=
               most_memory * static_cast<double>(2 * row.points * sizeof(Real));
    }

    [[nodiscard]] RowPacking packing(std::size_t radix) const { return {*table_, radix, real_}; }

    FALTUNG_PLANNING void consider(std::size_t radix, bool by_matrix, double first_cost) {
        if (first_cost >= best_.cost) return;
        const RowPacking row = packing(radix);
        const std::size_t rows = n_ / radix;
        Factoring shape{isa_, radix, rows, by_matrix, choose_radices(costs_, rows)};
        shape.cost = first_cost + call * static_cast<double>(shape.radices.count) +
                     static_cast<double>(rows * row.vectors()) * (shape.radices.cost + last);
        if (!real_ && n_ >= least_bounded && !is_lean(row)) shape.cost *= 2;
        if (shape.cost < best_.cost) best_ = shape;
    }

    std::size_t n_;
    Isa isa_;
    bool real_;
    const FftKernels<Real>* table_;
    PassCosts costs_{};
    Factoring best_;
};

/// For a complex signal.
template <class Real>
FALTUNG_PLANNING Factoring choose_factoring(std::size_t n, Isa isa) {
    constexpr double crowded = 4; // each leg, if more than 8 lie whole pages apart: they share one set of the cache
    const FftKernels<Real>& table = kernels<FftKernels, Real>(isa);
    FactoringSearch<Real> search(n, isa, false);
    for (std::size_t radix = max_radix; radix >= 2; --radix) {
        if (table.first_pass[radix] == nullptr || !search.allows(radix)) continue;
        const bool is_crowded = radix > 8 && n / radix * 2 * sizeof(Real) % 4096 == 0;
        search.consider_vectors(radix, table.lanes / 2,
                                dft_cost[radix] + (is_crowded ? crowded * static_cast<double>(radix) : 0));
    }
    for (std::size_t radix = 2; radix <= std::min(n / 2, max_matrix_size); ++radix)
        if (search.allows(radix)) search.consider_matrix(MatrixDft<Real>::shape_for(radix, isa));
    return search.best();
}

FALTUNG_END_NAMESPACE
