// Predicts the time of each method, so that choosing one needs no trial run.
#pragma once

#include "../core/step_cost.hpp"
#include "problem.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Times in nanoseconds.
template <class Sample>
class CostModel : public StepCost<Sample> {
    using Step = StepCost<Sample>;

public:
    using Step::Step;

    /// The direct sum, whose outputs come in tiles. The taps that meet only zeros are left out.
    [[nodiscard]] double direct(const Problem& problem) const {
        const auto tiles_in = [&](std::size_t count) { return ((count - 1) >> this->lane_shift_) / fir_vectors + 1; };
        const std::size_t tiles = tiles_in(problem.count);
        const std::size_t whole_tiles =
            problem.boundary == Boundary::zero ? std::min(tiles, tiles_in(problem.length) + 1) : tiles;
        const std::size_t unshared = problem.taps & ((std::size_t{4} << this->lane_shift_) - 1);
        const double one_sum = static_cast<double>(whole_tiles) * (tile + tap * static_cast<double>(problem.taps) +
                                                                   unshared_tap * static_cast<double>(unshared));
        return is_complex<Sample> ? 4.5 * one_sum : one_sum;
    }

    /// What overlap-add pays on each block for its padding and its sum.
    [[nodiscard]] double overlap_add_extra(std::size_t block) const {
        return Step::call + copy * static_cast<double>(block >> this->lane_shift_);
    }

    /// No block method is faster than this, so a direct sum that is needs no search.
    [[nodiscard]] double least_for_blocks(const Problem& problem) const {
        const std::size_t vectors = (problem.count >> this->lane_shift_) / samples_per_point<Sample>;
        return Step::setup + 3 * Step::call + 2 * Step::resident * static_cast<double>(vectors);
    }

private:
    // For each tile of the direct sum:
    static constexpr double tile = 4;
    static constexpr double tap = 1.4;          // each tap
    static constexpr double unshared_tap = 0.7; // more for the last taps, which are too few to share their inputs
    // For overlap-add:
    static constexpr double copy = 1.2; // a vector of samples
};

FALTUNG_END_NAMESPACE
