// The rows in which a mixed-radix transform lies between its passes; dispatch/tables/fft_table.hpp describes them.
#pragma once

#include "../base/buffer.hpp"
#include "../dispatch/tables/fft_table.hpp"

#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

struct RowPacking {
    std::size_t radix;  // R, that of the first pass
    std::size_t points; // R, or for real signals (R + 1)/2
    std::size_t lanes, zipped_points;

    template <class Real>
    RowPacking(const FftKernels<Real>& table, std::size_t first_radix, bool real)
        : radix(first_radix), points(real ? radix / 2 + 1 : radix), lanes(table.lanes),
          zipped_points(table.zipped_points) {}

    [[nodiscard]] std::size_t vectors() const { return divide_up(points, lanes); }
    [[nodiscard]] std::size_t reals() const { return 2 * lanes * vectors(); }
    [[nodiscard]] bool is_whole() const { return points % lanes == 0; }

    /// The point that each lane of each split vector holds.
    [[nodiscard]] std::vector<std::size_t> lane_points() const {
        std::vector<std::size_t> held(vectors() * lanes);
        for (std::size_t i = 0; i < held.size(); ++i) held[i] = held_point(i, points, lanes, zipped_points);
        return held;
    }
};

FALTUNG_END_NAMESPACE
