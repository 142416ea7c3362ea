// The distributed DFT in one dimension, by the four-step FFT. The signal is a matrix that is distributed by rows:
// transform its columns, multiply by twiddles, transform its rows, and transpose it.
#pragma once

#include "../core/roots.hpp"
#include "slab_fft.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>

FALTUNG_BEGIN_DETAIL

struct LineProblem {
    /// The inverse takes the two factors the other way round, so that it reads what the forward transform writes.
    LineProblem(std::size_t length, std::size_t ranks, bool is_inverse) : inverse(is_inverse) {
        const std::size_t factor = ranks == 1 ? 1 : best_factor(length, ranks);
        const bool swaps = inverse && factor > 1;
        rows = BlockDistribution::even(swaps ? length / factor : factor, ranks);
        columns = BlockDistribution::even(length / rows.length, ranks);
    }

    [[nodiscard]] std::size_t length() const { return rows.length * columns.length; }

    /// A length without factors stays on rank 0.
    [[nodiscard]] bool is_whole() const { return rows.length == 1; }

    [[nodiscard]] BlockDistribution distribution(bool by_columns) const {
        return by_columns && !is_whole() ? columns.times(rows.length) : rows.times(columns.length);
    }
    [[nodiscard]] BlockDistribution input() const { return distribution(scrambled_in); }
    [[nodiscard]] BlockDistribution output() const { return distribution(!scrambled_out); }

    BlockDistribution rows, columns;
    bool inverse;
    bool scrambled_in = false, scrambled_out = false; // transposed, which saves an exchange
    std::size_t tuple = 1;
    bool threaded = false;

private:
    /// The factor for which the largest part is least; of equally good ones, the nearest to √length.
    static std::size_t best_factor(std::size_t length, std::size_t ranks) {
        std::size_t best = 1;
        std::size_t least = std::numeric_limits<std::size_t>::max();
        for (auto factor = static_cast<std::size_t>(std::sqrt(static_cast<double>(length))); factor > 1; --factor) {
            if (length % factor != 0) continue;
            const std::size_t other = length / factor;
            const std::size_t part = std::max(divide_up(factor, ranks) * other, divide_up(other, ranks) * factor);
            if (part < least) best = factor;
            least = std::min(least, part);
        }
        return best;
    }
};

/// Multiplies element (k, j) of these rows by e^(∓2πi·k·j/n), in place.
template <class Real>
DistributedStage<Real> twiddle_stage(const LineProblem& problem, Interval rows) {
    return [=, roots = Roots<Real>(problem.length())](const Real* /*in*/, Real* point) {
        for (std::size_t k = rows.first; k < rows.end(); ++k) {
            for (std::size_t j = 0; j < problem.columns.length; ++j) {
                Real re = 0;
                Real im = 0;
                roots.get(k * j, re, im);
                if (problem.inverse) im = -im;
                for (std::size_t i = 0; i < problem.tuple; ++i, point += 2) {
                    const Real product = point[0] * re - point[1] * im;
                    point[1] = point[0] * im + point[1] * re;
                    point[0] = product;
                }
            }
        }
    };
}

/// Neither place is the first spare, which the matrix needs.
template <class Real>
void plan_line_fft(FftSchedule<Real>& schedule, const LineProblem& problem, LocalPlanner<Real> planner, Place from,
                   Place to) {
    const Interval own = problem.rows.of(schedule.ranks().own);
    SlabProblem matrix{};
    matrix.shape = {problem.rows.length, problem.columns.length};
    matrix.tuple = problem.tuple;
    matrix.from = matrix.to = Form::interleaved;
    matrix.threaded = problem.threaded;
    if (problem.is_whole()) return add_slab_transforms(schedule, matrix, own.count, {1, 1}, planner, from, to);

    ColumnProblem columns{Form::interleaved, problem.rows.length, problem.columns, problem.tuple, {}, problem.rows};
    if (!problem.scrambled_in) columns.from = problem.rows;
    PanelExchange<Real>::add_to(schedule, columns, planner, from, Place::spare);
    schedule.add(twiddle_stage<Real>(problem, own), Place::spare, Place::spare, 0);
    add_slab_transforms(schedule, matrix, own.count, {1, 1}, planner, Place::spare,
                        problem.scrambled_out ? to : Place::spare);
    if (problem.scrambled_out) return;

    columns.from = problem.rows;
    columns.to = std::nullopt;
    columns.transforms = false;
    PanelExchange<Real>::add_to(schedule, columns, planner, Place::spare, to);
}

FALTUNG_END_NAMESPACE
