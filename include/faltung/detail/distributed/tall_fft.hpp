// The transform of an array with a long axis 0 and only a few columns. A rank that collected a whole column would hold
// much of the array, so the columns go through the four-step FFT side by side.
#pragma once

#include "even_line_fft.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>

FALTUNG_BEGIN_DETAIL

/// The transform along axis 0, if it needs less memory than collecting columns does.
template <class Real>
std::optional<LineProblem> tall_columns(const SlabProblem& problem, std::size_t ranks, bool inverse) {
    // The owner of a column holds it about four times: in the panel, in parcels, and twice for its transform.
    constexpr std::size_t copies = 4;
    const std::size_t rows = problem.shape[0];
    const std::size_t columns = magnitude(row_major(problem.spectrum_shape())[0]);
    if (ranks == 1 || problem.transposed_in || problem.transposed_out || columns >= copies / 2 * ranks ||
        rows * 2 * sizeof(Real) <= message_sizes.panel)
        return std::nullopt;
    LineProblem line(rows, ranks, inverse);
    line.tuple = columns;
    line.threaded = problem.threaded;
    if (2 * std::max(line.input().block, line.output().block) * columns >= copies * rows) return std::nullopt;
    return line;
}

/// Both sides are distributed evenly.
template <class Real>
void plan_tall_fft(FftSchedule<Real>& schedule, const SlabProblem& problem, const LineProblem& columns,
                   LocalPlanner<Real> planner) {
    const std::size_t slabs = problem.input.of(schedule.ranks().own).count;
    const Interval axes{1, problem.shape.size() - 1};
    const auto unscaled = [&](LocalProblem local) {
        local.scales = false;
        return planner(local);
    };
    if (problem.to == Form::real) {
        plan_even_line_fft<Real>(schedule, columns, unscaled, Place::input, Place::spare);
        add_slab_transforms(schedule, problem, slabs, axes, planner, Place::spare, Place::output);
    } else {
        add_slab_transforms(schedule, problem, slabs, axes, planner, Place::input, Place::output);
        plan_even_line_fft<Real>(schedule, columns, unscaled, Place::output, Place::output);
    }
}

FALTUNG_END_NAMESPACE
