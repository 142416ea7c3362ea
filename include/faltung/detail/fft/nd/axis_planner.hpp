// Chooses how to transform along one axis: as rows, or side by side as columns.
#pragma once

#include "../../base/layout/checked_layout.hpp"
#include "../real/real_planner.hpp"
#include "real_column_transform.hpp"
#include "row_transform.hpp"

#include <cstddef>
#include <memory>
#include <type_traits>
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

/// Whether lines are better side by side in vectors of so many lanes than gathered into rows.
template <class Real>
bool suits_columns(const AxisTask<Real>& task, std::size_t lanes) {
    constexpr std::size_t least_gathered = 64; // shorter lines gain less from the 1-D transform than gathering costs
    constexpr std::size_t most_narrow = 512;   // longer ones gain more than from a single vector of columns
    const auto is_along = [](const Lines& lines) { return lines.stride == unit_of(lines.form); };
    const auto is_across = [](const Lines& lines) { return magnitude(lines.distance) < magnitude(lines.stride); };
    if (task.length == 1 || task.neighbours == 1 || is_along(task.from) || is_along(task.to)) return false;
    if (task.is_real() && (task.length % 2 != 0 || task.length < 4 || task.neighbours == 2)) return false;
    if (!has_radices(task.length)) return false;
    if (task.length < least_gathered) return true;
    const bool may_be_narrow = !task.is_real() && task.length <= most_narrow;
    return task.neighbours >= (may_be_narrow ? lanes / 2 : lanes) && is_across(task.from) && is_across(task.to);
}

/// Whether real lines may lie side by side. A program whose real lines are all rows need not compile that code.
enum class RealLines : unsigned char { anywhere, rows };

template <RealLines Where>
struct RealLinesTag {};

template <class Real, Domain Kind, RealLines Where = RealLines::anywhere>
std::unique_ptr<const AxisStep<Real>> plan_step(const AxisTask<Real>& task, Algorithm algorithm) {
    using Pointer = std::unique_ptr<const AxisStep<Real>>;
    const Isa widest = isa_for<Real>(active_isa());
    if constexpr (Kind == Domain::complex || Where == RealLines::anywhere) {
        if constexpr (Kind == Domain::real)
            if (algorithm == Algorithm::automatic)
                if (Pointer step = ShortRealColumnStep<Real>::planned(task, widest)) return step;
        if (algorithm == Algorithm::automatic && suits_columns(task, lanes_of<Real>(widest))) {
            using Step = std::conditional_t<Kind == Domain::real, RealColumnStep<Real>, ColumnStep<Real>>;
            return Pointer(new Step(task, widest_filled_by<Real>(2 * task.neighbours, widest)));
        }
    }
    // Two lines are gathered by a kernel of their own, and four or more by transposing squares, which they must fill.
    const Isa copies =
        task.neighbours >= 4 ? widest_filled_by<Real>(task.neighbours * task.from.unit(), widest) : widest;
    if constexpr (Kind == Domain::real)
        return Pointer(new RowStep<Real>(task, plan_real_fft<Real>(task.length, algorithm, active_isa()), copies));
    else
        return Pointer(new RowStep<Real>(task, plan_transform<Real>(task.length, algorithm, active_isa()), copies));
}

FALTUNG_END_NAMESPACE
