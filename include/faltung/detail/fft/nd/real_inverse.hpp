// From a half spectrum back to a real array. Lines become real only after the transforms along all other axes, whose
// results have to wait somewhere.
#pragma once

#include "row_column.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class RealInverse {
public:
    RealInverse() = default;

    /// Only a transform that may overwrite its input can run in place.
    template <RealLines Where = RealLines::anywhere>
    RealInverse(const ArrayProblem<Real>& problem, bool overwrites_input, RealLinesTag<Where> /*where*/ = {}) {
        const std::size_t axis = problem.axes.back();
        ArrayProblem<Real> others{spectrum_shape(problem.shape, axis, Domain::real),
                                  problem.axes,
                                  problem.from,
                                  problem.from,
                                  {true, 1},
                                  problem.algorithm};
        others.axes.pop_back();
        bool has_others = false;
        for (const std::size_t other : others.axes) has_others |= problem.shape[other] > 1;
        if (has_others) {
            room_ = overwrites_input ? Room::input : make_room(problem, others);
            others_ = RowColumn<Real>::template planned<Domain::complex>(others);
        }
        AxisProblem<Real> last = axis_problem(problem.shape, axis, others.to, problem.to, problem.direction);
        last.last_points_apart = room_ == Room::output;
        real_ = plan_axis<Real, Domain::real, Where>(last, problem.algorithm);
        axis_reals_ = whole_lines<Real>(std::max({real_->work_reals(), others_.work_reals(), last_bins_.work_reals()}));
    }

    [[nodiscard]] std::size_t work_reals() const { return axis_reals_ + spare_reals_; }

    /// As that of RowColumn.
    FALTUNG_INLINE void run(Address<const Real> in, Address<Real> out, Real* work, unsigned threads) const {
        if (room_ != Room::input) return run_apart(in, out, work, threads);
        others_.run(in, {const_cast<Real*>(in.re), const_cast<Real*>(in.im)}, work, threads);
        real_->run({in, out}, work, threads);
    }

private:
    /// Where the results wait. Each line of the output has room for all its bins but the last, which go to the spare
    /// memory. A small array goes there whole, which takes fewer axis transforms.
    enum class Room : unsigned char { input, spare, output };

    static constexpr std::size_t most_spare_bytes = 256 << 10;

    /// Points `others` to its room.
    Room make_room(const ArrayProblem<Real>& problem, ArrayProblem<Real>& others) {
        const std::size_t axis = problem.axes.back();
        const std::size_t last_bin = problem.shape[axis] / 2;
        others.to = spare_like(others.shape, problem.to.strides);
        if (last_bin == 0 || spare_reals_ * sizeof(Real) <= most_spare_bytes) return Room::spare;

        others.shape[axis] = 1;
        others.to = spare_like(others.shape, problem.to.strides);
        last_bins_ = RowColumn<Real>::template planned<Domain::complex>(others);
        to_last_bin_ = displacement(last_bin, problem.from.strides[axis]);

        others.shape[axis] = last_bin;
        to_imaginary_ = problem.to.strides[axis];
        others.to = {to_imaginary_ == 1 ? Form::interleaved : Form::split, problem.to.strides};
        others.to.strides[axis] *= 2;
        return Room::output;
    }

    /// Lays the spare memory out without gaps, in the order in which loops go through an array of these strides.
    Storage spare_like(const Shape& shape, const Strides& model) {
        Storage spare{Form::interleaved, Strides(shape.size())};
        spare_reals_ = 2;
        spare_origin_ = 0;
        for (std::size_t axis = 0; axis < shape.size(); ++axis) {
            std::ptrdiff_t stride = 2;
            for (std::size_t other = 0; other < shape.size(); ++other)
                if (magnitude(model[other]) < magnitude(model[axis])) stride = displacement(shape[other], stride);
            spare.strides[axis] = model[axis] < 0 ? -stride : stride;
            if (model[axis] < 0) spare_origin_ += displacement(shape[axis] - 1, stride);
            spare_reals_ *= shape[axis];
        }
        return spare;
    }

    FALTUNG_NOINLINE void run_apart(Address<const Real> in, Address<Real> out, Real* work, unsigned threads) const {
        Scratch<Real> borrowed(work == nullptr ? spare_reals_ : 0);
        Real* memory = work == nullptr ? borrowed.data() : work + axis_reals_;
        const Address<Real> spare = address_of(memory + spare_origin_);
        const Address<Real> bins = room_ == Room::spare ? spare : Address<Real>{out.re, out.re + to_imaginary_};
        others_.run(in, bins, work, threads);
        last_bins_.run(in + to_last_bin_, spare, work, threads);
        real_->run({bins.read_only(), out, memory}, work, threads);
    }

    Room room_ = Room::input;
    RowColumn<Real> others_, last_bins_;
    std::unique_ptr<const AxisTransform<Real>> real_;
    std::size_t axis_reals_ = 0, spare_reals_ = 0;
    std::ptrdiff_t spare_origin_ = 0, to_last_bin_ = 0, to_imaginary_ = 0;
};

FALTUNG_END_NAMESPACE
