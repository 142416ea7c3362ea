// Transforms from reals to reals along some axes of an array with any strides, one axis after another.
#pragma once

#include "../../base/layout/loops.hpp"
#include "../../core/parallel.hpp"
#include "../batch.hpp"
#include "r2r_planner.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The transform of every line along one axis. Lines whose samples are not adjacent are gathered, a strip at a time.
template <class Real>
class R2rAxis {
public:
    R2rAxis(const R2rProblem& problem, const Shape& shape, std::size_t axis, const Strides& from, const Strides& to)
        : transform_(plan_r2r<Real>(problem, active_isa())), n_(problem.n), along_{from[axis], to[axis]},
          outer_(shape, from, to, axis), lines_(outer_.take_inner()),
          gathers_(n_ > 1 && (along_.from != 1 || along_.to != 1)), pitch_(n_) {
        constexpr std::size_t line_reals = cache_line / sizeof(Real);
        if (gathers_ && n_ >= least_padded) pitch_ = whole_lines<Real>(n_) | line_reals;
        width_ = std::min(lines_.count, round_up(divide_up(strip_bytes / sizeof(Real), pitch_), line_reals));
        if (!gathers_ && n_ * sizeof(Real) >= strip_bytes) width_ = 1;
        table_ = &cosine_kernels<Real>(std::max<std::size_t>(2, std::min(n_, width_)), active_isa());
    }

    [[nodiscard]] std::size_t work_reals() const { return strip_reals() + transform_->work_reals(); }

    /// `work` holds work_reals(); other threads borrow their own.
    void run(const Real* in, Real* out, Real scale, Real* work, unsigned most_threads) const {
        const std::size_t strips = divide_up(lines_.count, width_);
        const std::size_t parts = outer_.count() * strips;
        const double cost = transform_cost<Real>(outer_.count() * lines_.count * n_, n_);
        parallel_for(threads_for(most_threads, cost), parts, [&](std::size_t begin, std::size_t end) {
            Scratch<Real> own(begin == 0 ? 0 : work_reals());
            for (std::size_t part = begin; part < end; ++part) {
                const Offsets at = outer_.at(part / strips);
                const std::size_t first = part % strips * width_;
                run_strip(in + at.from + steps(first, lines_.stride.from), out + at.to + steps(first, lines_.stride.to),
                          std::min(width_, lines_.count - first), scale, begin == 0 ? work : own.data(),
                          parts == 1 ? most_threads : 1);
            }
        });
    }

private:
    static constexpr std::size_t strip_bytes = 8192; // or a cache line's worth of lines, if that is more
    static constexpr std::size_t least_padded = 65;  // longer lines are an odd number of cache lines apart

    [[nodiscard]] std::size_t strip_reals() const { return gathers_ ? whole_lines<Real>(width_ * pitch_) : 0; }

    void run_strip(const Real* in, Real* out, std::size_t count, Real scale, Real* work, unsigned threads) const {
        if (!gathers_) return run_lines(in, out, count, lines_.stride, scale, work, threads);
        const auto pitch = static_cast<std::ptrdiff_t>(pitch_);
        copy(in, work, {n_, {along_.from, 1}}, {count, {lines_.stride.from, pitch}});
        run_lines(work, work, count, {pitch, pitch}, scale, work + strip_reals(), threads);
        copy(work, out, {count, {pitch, lines_.stride.to}}, {n_, {1, along_.to}});
    }

    void run_lines(const Real* in, Real* out, std::size_t count, Offsets apart, Real scale, Real* work,
                   unsigned threads) const {
        if (apart.from == apart.to && apart.to == steps(n_, 1) && threads == 1)
            return transform_->run_batch(in, out, count, {false, scale}, work);
        for (std::size_t i = 0; i < count; ++i)
            transform_->run(in + steps(i, apart.from), out + steps(i, apart.to), {false, scale}, work, threads);
    }

    void copy(const Real* from, Real* to, Loop rows, Loop columns) const {
        if (columns.stride.from == 1 && rows.stride.to == 1 && std::min(rows.count, columns.count) >= table_->lanes)
            return table_->transpose_block(from, rows.stride.from, to, columns.stride.to, rows.count, columns.count);
        if (rows.count > columns.count) std::swap(rows, columns);
        for (std::size_t start = 0; start < columns.count; start += least_padded) // runs that stay in the cache
            for (std::size_t r = 0; r < rows.count; ++r)
                for (std::size_t c = start; c < std::min(start + least_padded, columns.count); ++c)
                    to[steps(r, rows.stride.to) + steps(c, columns.stride.to)] =
                        from[steps(r, rows.stride.from) + steps(c, columns.stride.from)];
    }

    SharedTransform<Real> transform_;
    std::size_t n_;
    Offsets along_; // from a sample to the next
    Loops outer_;
    Loop lines_; // those that are nearest to each other
    bool gathers_;
    std::size_t pitch_, width_ = 1; // of a strip: its reals from line to line, and its lines
    const CosineKernels<Real>* table_;
};

/// An axis, and the transform along it.
struct R2rAlong {
    std::size_t axis;
    R2rProblem problem; // its length is that of the axis
};

template <class Real>
class R2rArray {
public:
    /// There is at least one axis to transform and no length of 0. No two outputs coincide.
    R2rArray(const Shape& shape, const std::vector<R2rAlong>& along, const Strides& from, const Strides& to) {
        // The first pass reads the input, so it goes along the axis whose samples are nearest there.
        std::size_t first = 0;
        for (std::size_t i = 1; i < along.size(); ++i)
            if (magnitude(from[along[i].axis]) < magnitude(from[along[first].axis])) first = i;
        axes_.reserve(along.size());
        for (std::size_t i = 0; i < along.size(); ++i) {
            const R2rAlong& next = along[(first + i) % along.size()];
            axes_.emplace_back(next.problem, shape, next.axis, i == 0 ? from : to, to);
            work_reals_ = std::max(work_reals_, axes_.back().work_reals());
        }
    }

    [[nodiscard]] std::size_t work_reals() const { return work_reals_; }

    /// `in` and `out` point to element (0, 0, ...). The arrays share no element, or else all, under the same strides.
    /// `work` holds work_reals() and starts on a cache line; if it is null, the call borrows what it needs.
    void run(const Real* in, Real* out, Real scale, Real* work, unsigned most_threads) const {
        Scratch<Real> borrowed(work != nullptr ? 0 : work_reals_);
        for (const R2rAxis<Real>& axis : axes_) {
            axis.run(in, out, scale, work != nullptr ? work : borrowed.data(), most_threads);
            in = out;
            scale = 1;
        }
    }

private:
    std::vector<R2rAxis<Real>> axes_;
    std::size_t work_reals_ = 0;
};

FALTUNG_END_NAMESPACE
