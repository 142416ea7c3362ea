// The slab decomposition of a transform in two or more dimensions. Each rank has some slabs of axis 0 and transforms
// them alone. Only the transform along axis 0 needs the other ranks.
#pragma once

#include "panel_exchange.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

FALTUNG_BEGIN_DETAIL

struct SlabProblem {
    Shape shape;       // of the signal; no length of 0, and among several ranks at least two axes
    std::size_t tuple; // the numbers at each index, which are transformed independently
    Form from, to;     // real or interleaved
    /// At most one side is transposed, and it is not the real side of a real DFT. Its axes 0 and 1 have changed
    /// places, and the axis that is now first is the distributed one.
    bool transposed_in = false, transposed_out = false;
    BlockDistribution input, output;
    bool padded = false;   // whether each real row of a real DFT has room for its bins
    bool threaded = false; // whether local transforms use threads

    [[nodiscard]] bool is_real_dft() const { return from != to; }

    /// The shape of the spectrum, with the tuple as one more axis.
    [[nodiscard]] Shape spectrum_shape() const {
        Shape bins = shape;
        if (is_real_dft()) bins.back() = bins.back() / 2 + 1;
        bins.push_back(tuple);
        return bins;
    }
};

/// Adds a local transform along `axes` of so many of the problem's slabs.
template <class Real>
void add_slab_transforms(FftSchedule<Real>& schedule, const SlabProblem& problem, std::size_t slabs, Interval axes,
                         LocalPlanner<Real> planner, Place from, Place to) {
    if (slabs == 0) return;
    const auto storage = [&](Form form) {
        Shape room = problem.spectrum_shape();
        if (problem.is_real_dft() && form == Form::real)
            room.end()[-2] = problem.padded ? 2 * room.end()[-2] : problem.shape.back();
        return Storage{form, row_major(room, unit_of(form))};
    };
    LocalProblem local{
        problem.shape, axes, axes.first, storage(problem.from), storage(problem.to), schedule.is_same(from, to), true};
    local.shape.push_back(problem.tuple);
    const std::size_t from_reals = magnitude(local.from.strides[0]);
    const std::size_t to_reals = magnitude(local.to.strides[0]);
    const auto plan = [&](std::size_t count) {
        local.shape[0] = count;
        return count == 0 ? DistributedStage<Real>() : planner(local);
    };

    // A batch of slabs stays in the cache through all its axes. Threads need more work than that.
    const std::size_t cached = std::max<std::size_t>(message_sizes.panel / (to_reals * sizeof(Real)), 1);
    const std::size_t batch = problem.threaded || axes.first == 0 ? slabs : std::min(cached, slabs);
    const auto stage = [=, whole = plan(batch), rest = plan(slabs % batch)](const Real* in, Real* out) {
        for (std::size_t slab = 0; slab < slabs; slab += batch)
            (slab + batch <= slabs ? whole : rest)(in + slab * from_reals, out + slab * to_reals);
    };
    schedule.add(stage, from, to, slabs * to_reals);
}

template <class Real>
void plan_slab_fft(FftSchedule<Real>& schedule, const SlabProblem& problem, LocalPlanner<Real> planner) {
    const Ranks& ranks = schedule.ranks();
    const std::size_t axes = problem.shape.size();
    const bool transposed = problem.transposed_in || problem.transposed_out;
    if (ranks.count == 1 && !transposed)
        return add_slab_transforms(schedule, problem, problem.shape[0], {0, axes}, planner, Place::input,
                                   Place::output);

    // Unless a side is transposed, any rank may own any column, so the columns are shared evenly whatever the shape.
    const Shape bins = problem.spectrum_shape();
    const std::size_t slab = magnitude(row_major(bins)[0]);
    ColumnProblem columns{.form = problem.is_real_dft() ? Form::interleaved : problem.from,
                          .rows = bins[0],
                          .groups = BlockDistribution::even(slab, ranks.count),
                          .group_columns = transposed ? slab / bins[1] : 1,
                          .from = problem.input,
                          .to = problem.output};
    if (problem.transposed_in) columns.groups = *std::exchange(columns.from, std::nullopt);
    if (problem.transposed_out) columns.groups = *std::exchange(columns.to, std::nullopt);

    // Between the two stages, the array waits in the output if it has the same form there.
    const bool makes_reals = problem.is_real_dft() && problem.to == Form::real;
    const bool fits_output = !transposed && problem.input == problem.output && (!makes_reals || problem.padded);
    const Place middle = fits_output ? Place::output : Place::spare;
    if (problem.transposed_in || makes_reals) {
        PanelExchange<Real>::add_to(schedule, columns, planner, Place::input, middle);
        add_slab_transforms(schedule, problem, problem.output.of(ranks.own).count, {1, axes - 1}, planner, middle,
                            Place::output);
    } else {
        add_slab_transforms(schedule, problem, problem.input.of(ranks.own).count, {1, axes - 1}, planner, Place::input,
                            middle);
        PanelExchange<Real>::add_to(schedule, columns, planner, middle, Place::output);
    }
}

FALTUNG_END_NAMESPACE
