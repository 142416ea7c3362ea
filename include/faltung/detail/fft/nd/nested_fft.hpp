// The DFT along neighbouring axes of a row-major array, depth first. The array is a stack of slabs: a plane is a stack
// of rows, and a cube one of planes. Each slab is transformed straight to its digit-reversed place in the output, and
// the passes across the slabs follow in place, while those are still in the cache.
//
// It borrows the kernels of the axis transforms and only changes their order, so it gives the same bits.
#pragma once

#include "axis_transform.hpp"
#include "column_fft.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

FALTUNG_BEGIN_DETAIL

template <class Real>
class NestedFft {
public:
    /// Suits no call.
    NestedFft() = default;

    /// The axis transforms lead from one row-major array to another, innermost first, and must outlive this.
    explicit NestedFft(std::span<const std::unique_ptr<const AxisTransform<Real>>> axes) {
        const AxisProblem<Real>& first = axes[0]->problem();
        const LineFft<Real> inner = axes[0]->line_fft();
        row_ = inner.row;
        across_ = inner.across;
        direction_ = first.direction;
        const std::size_t lines = first.neighbours * first.outer.count();
        const std::size_t reals = lines * first.to.reals();
        from_ = row_ != nullptr ? first.from.reals() : 2 * first.neighbours;
        to_ = row_ != nullptr ? first.to.reals() : 2 * first.neighbours;
        for (const auto& axis : axes.subspan(row_ != nullptr ? 1 : 0)) {
            const ColumnFft<Real>* fft = axis->line_fft().columns;
            if (fft == nullptr || depth_ == stacks_.size() || axis->problem().to.stride != displacement(to_, 1) ||
                2 * axis->problem().neighbours != to_)
                return;
            stacks_[depth_++] = {fft, from_, to_};
            from_ *= fft->length();
            to_ *= fft->length();
        }
        if (depth_ == 0) return;
        count_ = reals / to_;
        cost_ = transform_cost<Real>(reals, to_);

        const ColumnFft<Real>& fft = *stacks_[0].fft;
        const std::size_t plane = fft.length() * stacks_[0].to;
        std::size_t stage_reals = 0;
        if (row_ == nullptr) {
            plane_ = transform_columns;
        } else if (!fft.is_single_pass() && plane * sizeof(Real) > most_staged_bytes) {
            if (across_.run != nullptr ||
                (!fft.fills_vectors(stacks_[0].to) && reals * sizeof(Real) < least_ragged_bytes))
                return;
            if (reals * sizeof(Real) > far_bytes)
                fetched_ = std::min(stacks_[0].from, most_fetched_bytes / sizeof(Real));
            plane_ = transform_row_by_row;
        } else {
            if (plane != reals && fft.length() % across_.group != 0) return;
            stage_reals = fft.is_single_pass() ? 0 : whole_lines<Real>(fft.length() * fft.work_pitch(stacks_[0].to));
            plane_ = transform_as_batch;
        }
        work_reals_ = std::max(stage_reals, row_ != nullptr ? row_->work_reals() : 0);
        needs_work_ = stage_reals > 0 || (work_reals_ > 0 && (across_.run == nullptr));
        run_ = plane == reals ? plane_ : transform_all;
        runs_in_place_ = depth_ == 1 && !first.is_real() && (fft.is_single_pass() || stage_reals > 0);
    }

    /// Whether planes of so many of these rows gain more from taking them one by one than from a batch kernel.
    static bool prefers_single_rows(const AxisProblem<Real>& rows, std::size_t height) {
        constexpr std::size_t least_reals = 128;
        return rows.from.reals() >= least_reals && height * rows.to.reals() * sizeof(Real) > most_staged_bytes;
    }

    [[nodiscard]] std::size_t work_reals() const { return work_reals_; }

    [[nodiscard]] FALTUNG_INLINE bool suits(bool in_place, unsigned most_threads) const {
        return run_ != nullptr && (!in_place || runs_in_place_) && threads_for(most_threads, cost_) == 1;
    }

    /// `work` holds work_reals(), or is null.
    FALTUNG_INLINE void run(const Real* in, Real* out, Real* work) const {
        if (needs_work_ && work == nullptr) return run_on_scratch(in, out);
        run_(*this, in, out, work);
    }

private:
    // Pointers, so that a program which only takes cosine transforms compiles none of them.
    using Function = void (*)(const NestedFft& self, const Real* in, Real* out, Real* work);

    struct Stack {
        const ColumnFft<Real>* fft;
        std::size_t from, to; // the reals in each of its slabs
    };

    /// A plane of up to so many bytes has its rows transformed as one batch, which takes fewer calls, and its
    /// columns in working memory.
    static constexpr std::size_t most_staged_bytes = 36 << 10;
    /// Rows that do not fill their vectors are not aligned either. In a smaller array, aligned working memory is
    /// faster.
    static constexpr std::size_t least_ragged_bytes = 192 << 10;
    /// The processor cannot foresee the order of the rows. If the array is past the near caches, each row's transform
    /// first fetches the next.
    static constexpr std::size_t far_bytes = 3 << 20, most_fetched_bytes = 64 << 10;

    FALTUNG_NOINLINE void run_on_scratch(const Real* in, Real* out) const {
        Scratch<Real, large_stack> scratch(work_reals_);
        run_(*this, in, out, scratch.data());
    }

    static void transform_all(const NestedFft& self, const Real* in, Real* out, Real* work) {
        for (std::size_t i = 0; i < self.count_; ++i)
            self.transform_stack(self.depth_ - 1, in + i * self.from_, out + i * self.to_, work);
    }

    void transform_stack(std::size_t depth, const Real* in, Real* out, Real* work) const {
        if (depth == 0) return plane_(*this, in, out, work);
        const Stack& stack = stacks_[depth];
        const auto slab = [&](std::size_t i, std::size_t /*next*/, Real* to) {
            transform_stack(depth - 1, in + i * stack.from, to, work);
        };
        stack.fft->run_on(slab, out, stack.to, direction_.inverse);
    }

    static void transform_row_by_row(const NestedFft& self, const Real* in, Real* out, Real* work) {
        const Stack& plane = self.stacks_[0];
        const auto row = [&](std::size_t i, std::size_t next, Real* to) {
            for (std::size_t at = 0; at < self.fetched_; at += cache_line / sizeof(Real)) {
                FALTUNG_PREFETCH_NEAR(in + next * plane.from + at);
                FALTUNG_PREFETCH_NEAR(
                    reinterpret_cast<const char*>(reinterpret_cast<std::uintptr_t>(to + at) + plane.to * sizeof(Real)));
            }
            self.row_->run(in + i * plane.from, to, self.direction_, work, 1);
        };
        plane.fft->run_on(row, out, plane.to, self.direction_.inverse);
    }

    static void transform_as_batch(const NestedFft& self, const Real* in, Real* out, Real* work) {
        const ColumnFft<Real>& fft = *self.stacks_[0].fft;
        const std::size_t width = self.stacks_[0].to;
        run_groups(*self.row_, self.across_, in, out, fft.length(), self.direction_, work);
        const Columns<Real> plane = fft.columns(out, width, width);
        const std::size_t pitch = fft.work_pitch(width);
        fft.run(plane.read_only(), {work, displacement(pitch, 1), pitch}, plane, width, {self.direction_.inverse, 1});
    }

    static void transform_columns(const NestedFft& self, const Real* in, Real* out, Real* /*work*/) {
        const ColumnFft<Real>& fft = *self.stacks_[0].fft;
        const std::size_t width = self.stacks_[0].to;
        const Columns<Real> to = fft.columns(out, width, width);
        fft.run(fft.columns(in, width, width), to, to, width, self.direction_);
    }

    Function run_ = nullptr, plane_ = nullptr; // for the whole array, and for the innermost stack
    const Transform<Real>* row_ = nullptr;     // null if the last axis is not transformed
    BatchKernel<Real> across_;
    Direction<Real> direction_;
    std::array<Stack, 3> stacks_{}; // innermost first
    std::size_t depth_ = 0;
    std::size_t count_ = 0, from_ = 0, to_ = 0; // of the outermost stacks, and the reals in each
    std::size_t work_reals_ = 0;
    std::size_t fetched_ = 0; // reals of each row
    double cost_ = 0;
    bool needs_work_ = false, runs_in_place_ = false;
};

FALTUNG_END_NAMESPACE
