// The transform of every line along one axis of an array. This one driver serves the DFT and the cosine transforms.
#pragma once

#include "../../../options.hpp"
#include "../../core/cache.hpp"
#include "../../core/parallel.hpp"
#include "../batch.hpp"
#include "block_copy.hpp"

#include <cstddef>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// The input or the output of an axis transform.
struct Lines {
    Form form;
    std::size_t points;      // in a line
    std::ptrdiff_t stride;   // from a point to the next
    std::ptrdiff_t distance; // from a line to its neighbour

    [[nodiscard]] std::size_t unit() const { return form == Form::real ? 1 : 2; }
    [[nodiscard]] std::size_t reals() const { return points * unit(); }
    [[nodiscard]] bool is_row() const { return form != Form::split && (stride == unit_of(form) || points == 1); }
    [[nodiscard]] bool is_column() const { return form == Form::interleaved && distance == 2; }
};

template <class Real>
struct AxisProblem {
    std::size_t length; // of the signal
    Direction<Real> direction;
    Lines from, to;
    std::size_t neighbours; // lines in the innermost loop
    Loops outer;
    bool last_points_apart; // whether the input's last points come from an array of their own

    [[nodiscard]] bool is_real() const { return from.form == Form::real || to.form == Form::real; }
};

/// `shape` is that of the signal. If only one side is real, the other has half a spectrum.
template <class Real>
AxisProblem<Real> axis_problem(const Shape& shape, std::size_t axis, StorageView from, StorageView to,
                               Direction<Real> direction) {
    Loops outer(shape, from.strides, to.strides, axis);
    const Loop inner = outer.take_inner();
    const std::size_t length = shape[axis];
    const auto points = [&](Form own, Form other) {
        return own != other && other == Form::real ? length / 2 + 1 : length;
    };
    return {.length = length,
            .direction = direction,
            .from = {from.form, points(from.form, to.form), from.strides[axis], inner.stride.from},
            .to = {to.form, points(to.form, from.form), to.strides[axis], inner.stride.to},
            .neighbours = inner.count,
            .outer = std::move(outer),
            .last_points_apart = false};
}

template <class Real>
struct AxisArrays {
    Address<const Real> in;
    Address<Real> out;
    const Real* last_points = nullptr; // interleaved, in the order in which the loops visit the lines
};

template <class Real>
class ColumnFft;

/// The transform that an axis transform applies to lines where they lie, if it does.
template <class Real>
struct LineFft {
    const Transform<Real>* row = nullptr;
    BatchKernel<Real> across;
    const ColumnFft<Real>* columns = nullptr;
};

/// Neighbouring lines go through together, as a strip. Each is read in full before any of it is written, so the
/// output of a line may lie on its input. The strips do not depend on the threads, so neither does the result.
template <class Real>
class AxisTransform {
public:
    AxisTransform(const AxisTransform&) = delete;
    AxisTransform& operator=(const AxisTransform&) = delete;
    virtual ~AxisTransform() = default;

    [[nodiscard]] std::size_t work_reals() const { return work_reals_; }
    [[nodiscard]] virtual std::string describe() const = 0;
    [[nodiscard]] virtual LineFft<Real> line_fft() const { return {}; }
    [[nodiscard]] const AxisProblem<Real>& problem() const { return problem_; }

    /// `work` holds work_reals(); if it is null, the call borrows what it needs, as other threads do.
    FALTUNG_INLINE void run(const AxisArrays<Real>& arrays, Real* work, unsigned most_threads) const {
        if (strips_ > 1) return run_strips(arrays, work, most_threads);
        if (work == nullptr && needs_work_) return run_on_scratch(arrays, 0, 1, most_threads);
        run_strip({arrays.in + start_.from, arrays.out + start_.to, arrays.last_points}, problem_.neighbours, work,
                  most_threads);
    }

protected:
    FALTUNG_NOINLINE AxisTransform(const AxisProblem<Real>& problem, Isa isa)
        : problem_(problem), copy_(isa), start_(problem_.outer.at(0)) {}

    /// Cuts the neighbours into strips of `width` lines. An end of fewer than `least` joins the strip before it.
    /// Returns the most lines in a strip.
    std::size_t cut(std::size_t width, std::size_t least) {
        width_ = width;
        across_ = (problem_.neighbours - least) / width + 1;
        strips_ = across_ * problem_.outer.count();
        return std::max(across_ > 1 ? width : 0, problem_.neighbours - (across_ - 1) * width);
    }

    /// `needed` is false if `run_strip` can do with a null `work`.
    void reserve(std::size_t reals, bool needed) {
        work_reals_ = reals;
        needs_work_ = needed;
    }

    virtual void run_strip(const AxisArrays<Real>& strip, std::size_t lines, Real* work, unsigned threads) const = 0;

    /// Copies lines to `stage`, where they are real or interleaved, with the given stride and distance.
    void gather(const Lines& from, const AxisArrays<Real>& strip, std::size_t lines, Real* stage, std::ptrdiff_t stride,
                std::ptrdiff_t distance) const {
        const Form form = from.form == Form::real ? Form::real : Form::interleaved;
        const std::size_t points = from.points - (problem_.last_points_apart ? 1 : 0);
        copy_(from.form, strip.in, form, address_of(stage), {points, {from.stride, stride}},
              {lines, {from.distance, distance}});
        if (problem_.last_points_apart)
            copy_(form, address_of(strip.last_points), form, address_of(stage + displacement(points, stride)), {},
                  {lines, {2, distance}});
    }

    void scatter(const Lines& to, Address<Real> out, std::size_t lines, const Real* stage, std::ptrdiff_t stride,
                 std::ptrdiff_t distance) const {
        copy_(to.form == Form::real ? Form::real : Form::interleaved, address_of(stage), to.form, out,
              {to.points, {stride, to.stride}}, {lines, {distance, to.distance}});
    }

private:
    FALTUNG_NOINLINE void run_strips(const AxisArrays<Real>& arrays, Real* work, unsigned most_threads) const {
        const std::size_t reals = strips_ * width_ * problem_.from.reals();
        parallel_for(threads_for(most_threads, transform_cost<Real>(reals, problem_.length)), strips_,
                     [&](std::size_t begin, std::size_t end) {
                         if (begin == 0 && work != nullptr) return run_range(arrays, 0, end, work, 1);
                         run_on_scratch(arrays, begin, end, 1);
                     });
    }

    FALTUNG_NOINLINE void run_on_scratch(const AxisArrays<Real>& arrays, std::size_t begin, std::size_t end,
                                         unsigned threads) const {
        Scratch<Real, large_stack> scratch(work_reals_);
        run_range(arrays, begin, end, scratch.data(), threads);
    }

    void run_range(const AxisArrays<Real>& arrays, std::size_t begin, std::size_t end, Real* work,
                   unsigned threads) const {
        for (std::size_t outer = begin == 0 ? 0 : begin / across_; begin < end; ++outer) {
            const Offsets place = problem_.outer.at(outer);
            for (std::size_t strip = begin - outer * across_; strip < across_ && begin < end; ++strip, ++begin) {
                const std::size_t line = strip * width_;
                run_strip({arrays.in + (place.from + displacement(line, problem_.from.distance)),
                           arrays.out + (place.to + displacement(line, problem_.to.distance)),
                           problem_.last_points_apart ? arrays.last_points + 2 * (outer * problem_.neighbours + line)
                                                      : nullptr},
                          strip + 1 < across_ ? width_ : problem_.neighbours - line, work, threads);
            }
        }
    }

    AxisProblem<Real> problem_;
    BlockCopy<Real> copy_;
    Offsets start_;
    std::size_t width_ = 1, across_ = 1, strips_ = 1; // lines in a strip; strips in the innermost loop, and in all
    std::size_t work_reals_ = 0;
    bool needs_work_ = true;
};

FALTUNG_END_NAMESPACE
