// A transform from reals to reals of every line along one axis of an array, a strip of neighbouring lines at a time.
#pragma once

#include "../../base/layout/loops.hpp"
#include "../../core/parallel.hpp"
#include "../batch.hpp"
#include "../nd/block_copy.hpp"
#include "r2r_planner.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
class R2rAxis {
public:
    R2rAxis(const R2rProblem& problem, const Shape& shape, std::size_t axis, const Strides& from, const Strides& to)
        : transform_(plan_r2r<Real>(problem, active_isa())), n_(problem.n), along_{from[axis], to[axis]},
          outer_(shape, from, to, axis), lines_(outer_.take_inner()), pitch_(n_) {
        constexpr std::size_t line_reals = std::bit_floor(cache_line / sizeof(Real));
        if (n_ > 1 && (along_.from != 1 || along_.to != 1)) way_ = Way::gathered;
        if (way_ == Way::gathered && n_ >= least_padded) pitch_ = whole_lines<Real>(n_) | line_reals;
        width_ = std::min(lines_.count, round_up(divide_up(strip_bytes / sizeof(Real), pitch_), line_reals));
        if (n_ <= max_r2r_column && lines_.stride.from == 1 && lines_.stride.to == 1 && lines_.count % 4 == 0)
            plan_columns(problem);
    }

    [[nodiscard]] std::size_t work_reals() const { return strip_reals() + transform_->work_reals(); }

    /// `work` holds work_reals(); other threads borrow their own.
    void run(const Real* in, Real* out, Real scale, Real* work, unsigned most_threads) const {
        const std::size_t lines = outer_.count() * lines_.count;
        const unsigned threads = threads_for(most_threads, transform_cost<Real>(lines * n_, n_));
        // A strip of columns must be whole vectors. Other lines are shared out one by one, as they may be few and long.
        const std::size_t unit = way_ == Way::columns ? table_->lanes : 1;
        parallel_for(threads, lines / unit, [&](std::size_t begin, std::size_t end) {
            Scratch<Real> own(begin == 0 ? 0 : work_reals());
            std::size_t outer = begin * unit / lines_.count;
            std::size_t first = begin * unit % lines_.count;
            for (std::size_t left = (end - begin) * unit; left > 0;) {
                const Offsets at = outer_.at(outer);
                const std::size_t count = std::min(std::min(width_, left), lines_.count - first);
                run_strip(in + at.from + steps(first, lines_.stride.from), out + at.to + steps(first, lines_.stride.to),
                          count, scale, begin == 0 ? work : own.data(), lines == 1 ? most_threads : 1);
                left -= count;
                first += count;
                if (first == lines_.count) first = 0, ++outer;
            }
        });
    }

private:
    enum class Way : unsigned char {
        rows,     // the samples of a line are adjacent
        columns,  // short lines are adjacent, and each takes a lane
        gathered, // into rows, and scattered back
    };

    static constexpr std::size_t strip_bytes = 8192; // or a cache line's worth of lines, if that is more
    static constexpr std::size_t least_padded = 128; // gathered lines this long are an odd number of cache lines apart

    void plan_columns(const R2rProblem& problem) {
        way_ = Way::columns;
        table_ = &cosine_kernels<Real>(lines_.count & (~lines_.count + 1), active_isa());
        matrix_ = Buffer<Real>(n_ * max_r2r_column);
        const Roots<Real> roots(4 * problem.period());
        for (std::size_t i = 0; i < matrix_.size(); ++i)
            matrix_.data()[i] = r2r_entry(problem, roots, i / max_r2r_column, i % max_r2r_column);
    }

    [[nodiscard]] std::size_t strip_reals() const {
        return way_ == Way::gathered ? whole_lines<Real>(width_ * pitch_) : 0;
    }

    void run_strip(const Real* in, Real* out, std::size_t count, Real scale, Real* work, unsigned threads) const {
        if (way_ == Way::rows) return run_rows(in, out, count, lines_.stride, scale, work, threads);
        if (way_ == Way::columns)
            return table_->column_product(in, along_.from, out, along_.to, n_, matrix_.data(), scale, count);
        const auto pitch = static_cast<std::ptrdiff_t>(pitch_);
        copy(in, work, {n_, {along_.from, 1}}, {count, {lines_.stride.from, pitch}});
        run_rows(work, work, count, {pitch, pitch}, scale, work + strip_reals(), threads);
        copy(work, out, {count, {pitch, lines_.stride.to}}, {n_, {1, along_.to}});
    }

    void run_rows(const Real* in, Real* out, std::size_t count, Offsets apart, Real scale, Real* work,
                  unsigned threads) const {
        if (apart.from == apart.to && apart.to == steps(n_, 1) && threads == 1)
            return transform_->run_batch(in, out, count, {false, scale}, work);
        for (std::size_t i = 0; i < count; ++i)
            transform_->run(in + steps(i, apart.from), out + steps(i, apart.to), {false, scale}, work, threads);
    }

    void copy(const Real* from, Real* to, Loop a, Loop b) const {
        copy_(Form::real, address_of(from), Form::real, address_of(to), a, b);
    }

    SharedTransform<Real> transform_;
    std::size_t n_;
    Offsets along_; // from a sample to the next
    Loops outer_;
    Loop lines_; // those that are nearest to each other
    Way way_ = Way::rows;
    std::size_t pitch_, width_ = 1; // of a strip: its reals from line to line, and its lines
    BlockCopy<Real> copy_{active_isa()};
    const CosineKernels<Real>* table_ = nullptr; // these two are for columns
    Buffer<Real> matrix_;
};

FALTUNG_END_NAMESPACE
