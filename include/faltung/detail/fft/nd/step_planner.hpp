// Chooses how to transform along one axis: as rows, or side by side as columns.
#pragma once

#include "../../base/layout/checked_layout.hpp"
#include "../real/real_planner.hpp"
#include "real_column_step.hpp"
#include "row_step.hpp"

#include <cstddef>
#include <memory>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// `shape` is that of the signal.
template <class Real>
AxisTask<Real> axis_task(const Shape& shape, std::size_t axis, const Storage& from, const Storage& to,
                         Direction<Real> direction) {
    Loops outer(shape, from.strides, to.strides, axis);
    const Loop inner = outer.take_inner();
    const std::size_t length = shape[axis];
    const auto points = [&](const Storage& other) { return other.form == Form::real ? length / 2 + 1 : length; };
    return {.length = length,
            .direction = direction,
            .from = {from.form, points(to), from.strides[axis], inner.stride.from},
            .to = {to.form, points(from), to.strides[axis], inner.stride.to},
            .neighbours = inner.count,
            .outer = std::move(outer),
            .last_points_apart = false};
}

/// Whether lines are better side by side in vectors of so many lanes, if their length allows it.
template <class Real>
bool suits_columns(const AxisTask<Real>& task, std::size_t lanes) {
    constexpr std::size_t least_gathered = 64; // shorter lines gain less from the 1-D transform than gathering costs
    const auto is_across = [](const Lines& lines) { return magnitude(lines.distance) < magnitude(lines.stride); };
    const auto is_along = [](const Lines& lines) { return lines.stride == unit_of(lines.form); };
    if (task.length == 1 || task.neighbours == 1 || is_along(task.from) || is_along(task.to)) return false;
    if (task.is_real() && (task.length % 2 != 0 || task.length < 4)) return false;
    return task.length < least_gathered || (task.neighbours >= lanes && is_across(task.from) && is_across(task.to));
}

template <class Real, Domain Kind>
std::unique_ptr<const AxisStep<Real>> plan_step(AxisTask<Real> task, Algorithm algorithm) {
    using Pointer = std::unique_ptr<const AxisStep<Real>>;
    const Isa widest = isa_for<Real>(active_isa());
    if (algorithm == Algorithm::automatic && suits_columns(task, kernels<ColumnKernels, Real>(widest).lanes)) {
        Isa isa = widest;
        while (kernels<ColumnKernels, Real>(isa).lanes > 2 * task.neighbours) isa = narrower(isa);
        if (has_radices(Kind == Domain::real ? task.length / 2 : task.length)) {
            if constexpr (Kind == Domain::real)
                return Pointer(new RealColumnStep<Real>(task, isa));
            else
                return Pointer(new ColumnStep<Real>(task, isa));
        }
    }
    std::shared_ptr<const Transform<Real>> transform;
    if constexpr (Kind == Domain::real)
        transform = plan_real_fft<Real>(task.length, algorithm, active_isa());
    else
        transform = plan_transform<Real>(task.length, algorithm, active_isa());
    return Pointer(new RowStep<Real>(std::move(task), std::move(transform), widest));
}

FALTUNG_END_NAMESPACE
