// Predicts the time of each method, so that choosing one needs no trial run.
#pragma once

#include "../core/block_cost.hpp"
#include "problem.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Times in nanoseconds.
template <class Sample>
class CostModel : public BlockCost<Sample> {
    using Base = BlockCost<Sample>;

public:
    explicit CostModel(Isa isa, TapKind taps = TapKind::like_samples) : Base(isa), taps_(taps) {}

    /// The direct sum, whose outputs come in tiles. The taps that meet only zeros are left out.
    [[nodiscard]] double direct(const Problem& problem) const {
        const auto tiles_in = [&](std::size_t count) { return ((count - 1) >> this->lane_shift_) / fir_vectors + 1; };
        const std::size_t tiles = tiles_in(problem.count);
        const double all = static_cast<double>(tiles);
        const double reached = 1 + static_cast<double>(problem.length >> this->lane_shift_) / fir_vectors;
        const double whole_tiles = problem.boundary == Boundary::zero ? std::min(all, reached) : all;
        const std::size_t width = std::size_t{1} << this->lane_shift_;
        const std::size_t last_taps = problem.taps & (4 * width - 1);
        const std::size_t unshared = last_taps < 2 * width ? std::min(last_taps, 2 * width - last_taps) : 0;
        const double one_sum = all * tile + whole_tiles * (tap * static_cast<double>(problem.taps) +
                                                           unshared_tap * static_cast<double>(unshared));
        const auto edge_tiles = static_cast<double>(std::min(tiles, 2 * tiles_in(problem.taps)));
        const double sums = !is_complex<Sample> ? 1 : taps_ == TapKind::real_on_complex ? 2 : 4.5;
        return sums * (one_sum + edge_tile * edge_tiles);
    }

    /// What every block method pays once: for its tables, and for the blocks at the ends, and the filter, which are
    /// copied and padded.
    [[nodiscard]] double edges(std::size_t block) const {
        return Base::setup + copy * static_cast<double>(block >> this->lane_shift_);
    }

    /// What overlap-add pays on each block for its padding and its sum.
    [[nodiscard]] double overlap_add_extra(std::size_t block) const {
        return Base::call + copy * static_cast<double>(block >> this->lane_shift_);
    }

    /// No block method is faster than this, so a direct sum that is needs no search.
    [[nodiscard]] double least_for_blocks(const Problem& problem) const {
        const std::size_t vectors = (problem.count >> this->lane_shift_) / samples_per_point<Sample>;
        return Base::setup + 3 * Base::call + 2 * (Base::resident - Base::narrow_leaf) * static_cast<double>(vectors);
    }

private:
    // For each tile of the direct sum:
    static constexpr double tile = 4;
    static constexpr double tap = 1.45;         // each tap
    static constexpr double unshared_tap = 0.6; // more for the last taps, which are too few to share their inputs
    static constexpr double edge_tile = 14;     // more for a tile at an end, which takes a call of its own
    // For copies:
    static constexpr double copy = 1.2; // a vector of samples

    TapKind taps_;
};

FALTUNG_END_NAMESPACE
