// Transforms from reals to reals along some axes of an array with any strides, one axis after another.
#pragma once

#include "../nd/row_column.hpp"
#include "r2r_planner.hpp"

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// A row of `max_r2r_column` entries for each sample.
template <class Real>
struct R2rColumnMatrix {
    explicit R2rColumnMatrix(const R2rProblem& line) : entries(line.n * max_r2r_column) {
        const Roots<Real> roots(4 * line.period());
        for (std::size_t i = 0; i < entries.size(); ++i)
            entries.data()[i] = r2r_entry(line, roots, i / max_r2r_column, i % max_r2r_column);
    }
    [[nodiscard]] std::size_t bytes() const { return entries.bytes(); }

    Buffer<Real> entries;
};

/// Short lines that lie side by side are multiplied by the transform's matrix where they are, one in each lane.
template <class Real>
class R2rColumnTransform final : public AxisTransform<Real> {
public:
    static bool suits(const AxisProblem<Real>& axis) {
        return axis.length <= max_r2r_column && axis.from.distance == 1 && axis.to.distance == 1 &&
               axis.neighbours % 4 == 0;
    }

    /// The kernel takes whole vectors, so their lanes must divide the number of lines.
    R2rColumnTransform(const AxisProblem<Real>& axis, const R2rProblem& line)
        : AxisTransform<Real>(axis, active_isa()),
          table_(&cosine_kernels<Real>(axis.neighbours & (~axis.neighbours + 1), active_isa())),
          matrix_(cached_r2r<R2rColumnMatrix<Real>>(line, Isa{}, [&] { return share<R2rColumnMatrix<Real>>(line); })) {
        this->cut(strip_lines, table_->lanes);
        this->reserve(0, false);
    }

    [[nodiscard]] std::string describe() const override { return "across columns, by matrix product"; }

private:
    static constexpr std::size_t strip_lines = 1024; // enough to hide a strip's call, and few enough to share out

    void run_strip(const AxisArrays<Real>& strip, std::size_t lines, Real* /*work*/,
                   unsigned /*threads*/) const override {
        const AxisProblem<Real>& axis = this->problem();
        table_->column_product(strip.in.re, axis.from.stride, strip.out.re, axis.to.stride, axis.length,
                               matrix_->entries.data(), axis.direction.scale, lines);
    }

    const CosineKernels<Real>* table_;
    std::shared_ptr<const R2rColumnMatrix<Real>> matrix_;
};

/// An axis, and the transform along it.
struct R2rAlong {
    std::size_t axis;
    R2rProblem problem; // its length is that of the axis
};

/// There is at least one axis to transform and no length of 0. No two outputs coincide.
template <class Real>
RowColumn<Real> plan_r2r_array(const Shape& shape, const std::vector<R2rAlong>& along, const Strides& from,
                               const Strides& to, Real scale) {
    using Pointer = std::unique_ptr<const AxisTransform<Real>>;
    // The first transform reads the input, so it goes along the axis whose samples are nearest there.
    std::size_t first = 0;
    for (std::size_t i = 1; i < along.size(); ++i)
        if (magnitude(from[along[i].axis]) < magnitude(from[along[first].axis])) first = i;
    const StorageView in{Form::real, from};
    const StorageView out{Form::real, to};
    RowColumn<Real> plan(along.size());
    for (std::size_t i = 0; i < along.size(); ++i) {
        const R2rAlong& next = along[(first + i) % along.size()];
        const auto axis = axis_problem<Real>(shape, next.axis, i == 0 ? in : out, out, {false, i == 0 ? scale : 1});
        if (R2rColumnTransform<Real>::suits(axis))
            plan.add(Pointer(new R2rColumnTransform<Real>(axis, next.problem)));
        else
            plan.add(Pointer(new RowTransform<Real>(axis, plan_r2r<Real>(next.problem, active_isa()))));
    }
    return plan;
}

FALTUNG_PRECOMPILED_REALS(plan_r2r_array)

FALTUNG_END_NAMESPACE
