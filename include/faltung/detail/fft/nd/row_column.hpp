// The row-column algorithm: the DFT of an array is the 1-D DFT along each of its axes in turn.
#pragma once

#include "axis_planner.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// A transform in one direction. No length is 0, and the elements of the output are distinct.
template <class Real>
struct ArrayTask {
    Shape shape;                   // of the signal
    std::vector<std::size_t> axes; // at least one; a real transform halves the last
    Storage from, to;
    Direction<Real> direction;
    Algorithm algorithm = Algorithm::automatic;
};

/// Complex transforms in both directions, and real ones forward. The first step leads from the input to the output,
/// and the others work there.
template <class Real>
class RowColumn {
public:
    template <Domain Kind, RealLines Where = RealLines::anywhere>
    static RowColumn planned(const ArrayTask<Real>& task) {
        // The first step can read any strides, so it takes the axis along which the input is nearest to rows.
        std::size_t first = task.axes.back();
        for (const std::size_t axis : task.axes)
            if (Kind == Domain::complex && task.shape[axis] > 1 &&
                (task.shape[first] == 1 || magnitude(task.from.strides[axis]) < magnitude(task.from.strides[first])))
                first = axis;
        RowColumn fft(task.axes.size());
        constexpr RealLines where = Kind == Domain::real ? Where : RealLines::anywhere;
        fft.add(plan_step<Real, Kind, where>(axis_task(task.shape, first, task.from, task.to, task.direction),
                                             task.algorithm));
        const Shape halved = Kind == Domain::real ? spectrum_shape(task.shape, first, Kind) : Shape();
        const Shape& shape = Kind == Domain::real ? halved : task.shape;
        for (std::size_t i = task.axes.size(); i-- > 0;)
            if (const std::size_t axis = task.axes[i]; axis != first && shape[axis] > 1)
                fft.add(plan_step<Real, Domain::complex>(
                    axis_task<Real>(shape, axis, task.to, task.to, {task.direction.inverse, 1}), task.algorithm));
        return fft;
    }

    RowColumn() = default;

    [[nodiscard]] std::size_t work_reals() const { return work_reals_; }

    /// Each step after a semicolon.
    [[nodiscard]] std::string describe() const {
        std::string words;
        for (std::size_t i = 0; i < count_; ++i) words += "; " + steps_[i]->describe();
        return words;
    }

    /// The addresses are those of element (0, 0, ...). The arrays share no element, or each line along the first
    /// step's axis lies on its own output. `work` holds work_reals() and starts on a cache line; if it is null, the
    /// call borrows what it needs.
    FALTUNG_INLINE void run(Address<const Real> in, Address<Real> out, Real* work, unsigned threads) const {
        for (std::size_t i = 0; i < count_; ++i, in = out.read_only()) steps_[i]->run({in, out}, work, threads);
    }

private:
    using Step = std::unique_ptr<const AxisStep<Real>>;

    explicit RowColumn(std::size_t most_steps) : steps_(most_steps) {}

    void add(Step step) {
        work_reals_ = std::max(work_reals_, step->work_reals());
        steps_[count_++] = std::move(step);
    }

    std::vector<Step> steps_;
    std::size_t count_ = 0;
    std::size_t work_reals_ = 0;
};

FALTUNG_END_NAMESPACE
