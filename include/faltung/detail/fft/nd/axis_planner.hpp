// Chooses how to transform along one axis: as rows, or side by side as columns.
#pragma once

#include "../../base/layout/checked_layout.hpp"
#include "../real/real_planner.hpp"
#include "forward_real_columns.hpp"
#include "real_column_transform.hpp"
#include "row_transform.hpp"

#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// Whether lines are better side by side in vectors of so many lanes than gathered into rows.
template <class Real>
bool suits_columns(const AxisProblem<Real>& problem, std::size_t lanes) {
    constexpr std::size_t least_gathered = 64; // shorter lines gain less from the 1-D transform than gathering costs
    constexpr std::size_t most_narrow = 512;   // longer ones gain more than from a single vector of columns
    const auto is_along = [](const Lines& lines) { return lines.stride == unit_of(lines.form); };
    const auto is_across = [](const Lines& lines) { return magnitude(lines.distance) < magnitude(lines.stride); };
    if (problem.length == 1 || problem.neighbours == 1 || is_along(problem.from) || is_along(problem.to)) return false;
    if (problem.is_real() && (problem.length % 2 != 0 || problem.length < 4 || problem.neighbours == 2)) return false;
    if (!has_radices(problem.length)) return false;
    if (problem.length < least_gathered) return true;
    const bool may_be_narrow = !problem.is_real() && problem.length <= most_narrow;
    return problem.neighbours >= (may_be_narrow ? lanes / 2 : lanes) && is_across(problem.from) &&
           is_across(problem.to);
}

/// Whether real lines may lie side by side. A program whose real lines are all rows need not compile that code.
enum class RealLines : unsigned char { anywhere, rows };

template <RealLines Where>
struct RealLinesTag {};

/// Rows that will be transformed `one_by_one` get no batch kernel.
template <class Real, Domain Kind, RealLines Where = RealLines::anywhere>
std::unique_ptr<const AxisTransform<Real>> plan_axis(const AxisProblem<Real>& problem, Algorithm algorithm,
                                                     bool one_by_one = false) {
    using Pointer = std::unique_ptr<const AxisTransform<Real>>;
    const Isa widest = isa_for<Real>(active_isa());
    if constexpr (Kind == Domain::complex || Where == RealLines::anywhere) {
        if constexpr (Kind == Domain::real)
            if (algorithm == Algorithm::automatic)
                if (Pointer direct = plan_forward_real_columns(problem, widest)) return direct;
        if (algorithm == Algorithm::automatic && suits_columns(problem, lanes_of<Real>(widest))) {
            using Across = std::conditional_t<Kind == Domain::real, RealColumnTransform<Real>, ColumnTransform<Real>>;
            return Pointer(new Across(problem, widest_filled_by<Real>(2 * problem.neighbours, widest)));
        }
    }
    std::shared_ptr<const Transform<Real>> transform;
    if constexpr (Kind == Domain::real)
        transform = plan_real_fft<Real>(problem.length, algorithm, active_isa());
    else
        transform = plan_transform<Real>(problem.length, algorithm, active_isa());
    BatchKernel<Real> across;
    if (!one_by_one) {
        if constexpr (Kind == Domain::real)
            across = batch_kernel<RealBatchKernels>(*transform, problem.direction);
        else
            across = batch_kernel<BatchKernels>(*transform, problem.direction);
    }
    return Pointer(new RowTransform<Real>(problem, std::move(transform), across));
}

FALTUNG_END_NAMESPACE
