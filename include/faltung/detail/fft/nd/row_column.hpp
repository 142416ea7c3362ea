// The row-column algorithm: the DFT of an array is the 1-D DFT along each of its axes in turn.
#pragma once

#include "axis_planner.hpp"
#include "nested_fft.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// A transform in one direction. No length is 0, and the elements of the output are distinct.
template <class Real>
struct ArrayProblem {
    Shape shape;                   // of the signal
    std::vector<std::size_t> axes; // at least one; a real transform halves the last
    Storage from, to;
    Direction<Real> direction;
    Algorithm algorithm = Algorithm::automatic;
};

/// Axis transforms that run in turn. The first leads from the input to the output, and the others work there.
template <class Real>
class RowColumn {
public:
    /// A complex DFT in either direction, or a real one forward.
    template <Domain Kind, RealLines Where = RealLines::anywhere>
    static RowColumn planned(const ArrayProblem<Real>& problem) {
        // The first transform can read any strides, so it takes the axis along which the input is nearest to rows.
        std::size_t first = problem.axes.back();
        for (const std::size_t axis : problem.axes)
            if (Kind == Domain::complex && problem.shape[axis] > 1 &&
                (problem.shape[first] == 1 ||
                 magnitude(problem.from.strides[axis]) < magnitude(problem.from.strides[first])))
                first = axis;
        RowColumn fft(problem.axes.size());
        constexpr RealLines where = Kind == Domain::real ? Where : RealLines::anywhere;
        const auto lines = axis_problem(problem.shape, first, problem.from, problem.to, problem.direction);
        const std::size_t height = problem.axes.size() > 1 ? problem.shape[problem.axes.end()[-2]] : 1;
        fft.add(plan_axis<Real, Kind, where>(lines, problem.algorithm,
                                             NestedFft<Real>::prefers_single_rows(lines, height)));
        const Shape halved = Kind == Domain::real ? spectrum_shape(problem.shape, first, Kind) : Shape();
        const Shape& shape = Kind == Domain::real ? halved : problem.shape;
        for (std::size_t i = problem.axes.size(); i-- > 0;)
            if (const std::size_t axis = problem.axes[i]; axis != first && shape[axis] > 1)
                fft.add(plan_axis<Real, Domain::complex>(
                    axis_problem<Real>(shape, axis, problem.to, problem.to, {problem.direction.inverse, 1}),
                    problem.algorithm));
        if (is_row_major(problem.shape, problem.from) && is_row_major(shape, problem.to)) {
            fft.nested_ = NestedFft<Real>({fft.axes_.data(), fft.count_});
            fft.work_reals_ = std::max(fft.work_reals_, fft.nested_.work_reals());
        }
        return fft;
    }

    RowColumn() = default;

    /// With room to add so many.
    explicit RowColumn(std::size_t most_axes) : axes_(most_axes) {}

    void add(std::unique_ptr<const AxisTransform<Real>> axis) {
        work_reals_ = std::max(work_reals_, axis->work_reals());
        axes_[count_++] = std::move(axis);
    }

    [[nodiscard]] std::size_t work_reals() const { return work_reals_; }

    /// Each axis transform after a semicolon.
    [[nodiscard]] std::string describe() const {
        std::string words;
        for (std::size_t i = 0; i < count_; ++i) words += "; " + axes_[i]->describe();
        return words;
    }

    /// The addresses are those of element (0, 0, ...). The arrays share no element, or each line along the first
    /// transformed axis lies on its own output. `work` holds work_reals() and starts on a cache line; if it is null,
    /// the call borrows what it needs.
    FALTUNG_INLINE void run(Address<const Real> in, Address<Real> out, Real* work, unsigned threads) const {
        if (nested_.suits(in.re == out.re, threads)) return nested_.run(in.re, out.re, work);
        run_in_turn(in, out, work, threads);
    }

private:
    void run_in_turn(Address<const Real> in, Address<Real> out, Real* work, unsigned threads) const {
        for (std::size_t i = 0; i < count_; ++i, in = out.read_only()) axes_[i]->run({in, out}, work, threads);
    }

    std::vector<std::unique_ptr<const AxisTransform<Real>>> axes_;
    NestedFft<Real> nested_;
    std::size_t count_ = 0;
    std::size_t work_reals_ = 0;
};

FALTUNG_END_NAMESPACE
