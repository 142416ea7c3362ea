// The tables of a Transposition.
#pragma once

#include "../base/buffer.hpp"
#include "../core/roots.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// The twiddles e^(−2πikq/n) for rows k in [first_row, rows) and all columns q, where n = rows·columns.
template <class Real>
class FourStepTwiddles {
public:
    /// A vector holds `points` columns. `factored` makes the smaller of the two forms.
    FourStepTwiddles(const Roots<Real>& roots, std::size_t first_row, std::size_t rows, std::size_t columns,
                     std::size_t points, bool factored)
        : points_(points), lane_reals_(factored ? 2 * (rows - first_row) * points : 0),
          vector_reals_(2 * (rows - first_row) * (factored ? 1 : points)),
          table_(lane_reals_ + vector_reals_ * divide_up(columns, points)) {
        Real* next = table_.data();
        const auto append = [&](std::size_t q, std::size_t lanes) {
            for (std::size_t k = first_row; k < rows; ++k)
                for (std::size_t lane = 0; lane < lanes; ++lane, next += 2) roots.get(k * (q + lane), next[0], next[1]);
        };
        if (factored) append(0, points);
        for (std::size_t q = 0; q < columns; q += points) append(std::min(q, columns - points), factored ? 1 : points);
    }

    [[nodiscard]] const Real* of_lanes() const { return lane_reals_ == 0 ? nullptr : table_.data(); }
    /// From the vector that starts `start` reals into a row.
    [[nodiscard]] const Real* of_vectors(std::size_t start) const {
        return table_.data() + lane_reals_ + (start == 0 ? 0 : start / (2 * points_) * vector_reals_);
    }
    [[nodiscard]] std::size_t bytes() const { return table_.bytes(); }

private:
    std::size_t points_, lane_reals_, vector_reals_;
    Buffer<Real> table_;
};

FALTUNG_END_NAMESPACE
