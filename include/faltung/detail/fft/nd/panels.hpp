// Cuts the columns of a matrix into panels that stay in the cache through all their passes.
#pragma once

#include "../../base/buffer.hpp"
#include "../../core/cache.hpp"
#include "../../core/parallel.hpp"
#include "../../dispatch/fft_table.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Widths and positions are in reals. The last panel takes any ragged end, so no panel shares a column with another.
template <class Real>
class Panels {
public:
    Panels() = default;

    /// `width` is at least a vector of `lanes`.
    Panels(std::size_t rows, std::size_t width, std::size_t lanes) : rows_(rows), width_(width), lanes_(lanes) {
        const std::size_t fitting = resident_bytes / (rows * sizeof(Real)) / lanes * lanes;
        step_ = std::min(std::max(fitting, least_run_bytes / sizeof(Real)), width / lanes * lanes);
        // A panel of most of the matrix would double its memory, and save only a call or two.
        if (rows * width * sizeof(Real) >= least_cut_bytes)
            step_ = std::min(step_, round_up(divide_up(width, 3), lanes));
        count_ = divide_up(width / lanes * lanes, step_);
        // A multiple of four vectors would put the legs of a pass into the same few sets of the cache.
        pitch_ = std::max(step_, round_up(this->width(count_ - 1), lanes));
        if (pitch_ % (4 * lanes) == 0) pitch_ += lanes;
    }

    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] std::size_t start(std::size_t panel) const { return panel * step_; }
    [[nodiscard]] std::size_t width(std::size_t panel) const {
        return panel + 1 < count_ ? step_ : width_ - start(panel);
    }
    [[nodiscard]] std::size_t work_reals() const { return whole_lines<Real>(rows_ * pitch_); }

    /// The panel within a matrix of the given pitch.
    template <class T>
    [[nodiscard]] Columns<T> of(T* matrix, std::size_t pitch, std::size_t panel) const {
        return {matrix + start(panel), pitch, width(panel) - lanes_};
    }

    /// Working memory for any panel.
    template <class T>
    [[nodiscard]] Columns<T> in(T* work) const {
        return {work, pitch_, pitch_};
    }

private:
    static constexpr std::size_t resident_bytes = 24 * 1024; // more would leave the first-level cache
    static constexpr std::size_t least_cut_bytes = 4096;     // in a smaller matrix the calls matter
    static constexpr std::size_t least_run_bytes = 512;      // less of each row would waste the memory's bandwidth

    std::size_t rows_ = 0, width_ = 0, lanes_ = 0, step_ = 0, count_ = 0, pitch_ = 0;
};

/// Calls visit(panel, memory) for every panel. This thread's memory is `work`; other threads borrow their own.
template <class Real, class Visit>
void for_each_panel(const Panels<Real>& panels, unsigned threads, Real* work, const Visit& visit) {
    parallel_for(threads, panels.count(), [&](std::size_t begin, std::size_t end) {
        Scratch<Real> own(begin == 0 ? 0 : panels.work_reals());
        for (std::size_t panel = begin; panel < end; ++panel) visit(panel, begin == 0 ? work : own.data());
    });
}

FALTUNG_END_NAMESPACE
