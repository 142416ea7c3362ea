// The FFT along any axis of an array but the last: of every column, in a stack of matrices.
#pragma once

#include "../batch.hpp"
#include "../planner.hpp"
#include "column_fft.hpp"
#include "panels.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstring>
#include <memory>
#include <string>

FALTUNG_BEGIN_DETAIL

/// Each lane of a vector takes a column of its own, so nothing is transposed. Where that cannot work, because the
/// length has a large prime factor or the columns are too few, they are gathered into rows for the 1-D transform.
template <class Real>
class AxisFft {
public:
    /// `length` is at least 2.
    AxisFft(std::size_t matrices, std::size_t length, std::size_t columns, Algorithm algorithm, Isa isa)
        : matrices_(matrices), length_(length), width_(2 * columns) {
        const bool few = length >= least_gathered && width_ < 2 * kernels<ColumnKernels, Real>(isa).lanes;
        Isa fitting = isa_for<Real>(isa);
        while (kernels<ColumnKernels, Real>(fitting).lanes > width_) fitting = narrower(fitting);
        const ColumnKernels<Real>& table = kernels<ColumnKernels, Real>(fitting);
        const Radices radices = choose_column_radices(table, length);
        if (few || algorithm != Algorithm::automatic || radices.cost >= impossible) {
            gathered_ = plan_transform<Real>(length, algorithm, isa);
            return;
        }
        columns_ = ColumnFft<Real>(table, length, radices);
        panels_ = Panels<Real>(length, width_, table.lanes);
        lanes_ = table.lanes;
        single_pass_ = radices.count == 1;
    }

    [[nodiscard]] std::size_t work_reals() const {
        return gathered_ ? group_width() / 2 * row_reals() + gathered_->work_reals() : panels_.work_reals();
    }
    [[nodiscard]] std::string describe() const {
        return gathered_ ? "gathered, " + gathered_->describe() : "across columns, " + columns_.describe();
    }

    /// Unscaled. `in` may be `out`. `work` holds work_reals(); other threads borrow their own.
    void run(const Real* in, Real* out, bool inverse, Real* work, unsigned most_threads) const {
        const std::size_t parts = gathered_ ? divide_up(width_, group_width()) : panels_.count();
        const unsigned threads = threads_for(most_threads, transform_cost<Real>(matrices_ * length_ * width_, length_));
        parallel_for(threads, matrices_ * parts, [&](std::size_t begin, std::size_t end) {
            Scratch<Real> own(begin == 0 ? 0 : work_reals());
            Real* memory = begin == 0 ? work : own.data();
            for (std::size_t i = begin; i < end; ++i) {
                const std::size_t matrix = i / parts * length_ * width_;
                if (gathered_)
                    run_group(in + matrix, out + matrix, i % parts, inverse, memory,
                              matrices_ * parts == 1 ? most_threads : 1);
                else
                    run_panel(in + matrix, out + matrix, i % parts, inverse, memory);
            }
        });
    }

private:
    /// Shorter columns gain less from the 1-D transform's full vectors than gathering them costs.
    static constexpr std::size_t least_gathered = 64;

    /// The reals of each row that are gathered together: a cache line.
    [[nodiscard]] std::size_t group_width() const { return std::min(width_, cache_line / sizeof(Real)); }
    [[nodiscard]] std::size_t row_reals() const { return whole_lines<Real>(2 * length_); }

    void run_panel(const Real* in, Real* out, std::size_t panel, bool inverse, Real* work) const {
        const std::size_t width = panels_.width(panel);
        const Columns<Real> held = panels_.in(work);
        Columns<const Real> from = panels_.of(in, width_, panel);
        if (single_pass_ && width % lanes_ != 0) { // in place, its last vector would meet finished columns
            for (std::size_t row = 0; row < length_; ++row)
                std::copy_n(from.data + row * width_, width, held.data + row * held.pitch);
            from = {held.data, held.pitch, from.last};
        }
        columns_.run(from, held, panels_.of(out, width_, panel), width, inverse);
    }

    void run_group(const Real* in, Real* out, std::size_t group, bool inverse, Real* work, unsigned threads) const {
        const std::size_t start = group * group_width();
        const std::size_t count = std::min(group_width(), width_ - start) / 2;
        const std::size_t pitch = row_reals();
        for (std::size_t j = 0; j < length_; ++j)
            for (std::size_t column = 0; column < count; ++column)
                copy_point(in + j * width_ + start + 2 * column, work + column * pitch + 2 * j);
        for (Real* row = work; row < work + count * pitch; row += pitch)
            gathered_->run(row, row, {inverse, 1}, work + count * pitch, threads);
        for (std::size_t j = 0; j < length_; ++j)
            for (std::size_t column = 0; column < count; ++column)
                copy_point(work + column * pitch + 2 * j, out + j * width_ + start + 2 * column);
    }

    static void copy_point(const Real* from, Real* to) { std::memcpy(to, from, 2 * sizeof(Real)); }

    std::size_t matrices_, length_, width_; // the width is in reals
    std::size_t lanes_ = 0;
    bool single_pass_ = false;
    ColumnFft<Real> columns_;
    Panels<Real> panels_;
    std::shared_ptr<const Transform<Real>> gathered_;
};

FALTUNG_END_NAMESPACE
