// The mean and the spread of every window of one shape that fits within an array.
//
// A running sum would carry the rounding errors of a loud stretch into all that follows. Here a window's moments are
// merged from those of its own parts, so no sample outside it touches them, not even a NaN. Along the last axis the
// parts are runs that double in length. Along the others, the axis is cut into blocks as long as the window, and a
// window is the end of one block and the start of the next (van Herk's method), which takes three merges.
#pragma once

#include "../../base/function_ref.hpp"
#include "../../base/shape.hpp"
#include "../../core/cache.hpp"
#include "../../dispatch/dispatch.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class WindowMoments {
public:
    /// visit(at, moments, count) gets those of windows [at, at + count), in row-major order.
    using Visit = FunctionRef<void(std::size_t, Moments<Real>, std::size_t)>;

    /// The window is not empty, and fits within the array.
    WindowMoments(const Shape& array, const Shape& window)
        : axes_(axes_of(array, window)), merge_(kernels<MomentKernels, Real>(active_isa()).merge),
          memory_(axes_[0].end) {
        std::fill_n(memory_.data(), axes_[0].end, Real{0}); // the kernel also reads past the end of a row
    }

    void run(const Real* x, Visit visit) { run(0, x, visit); }

private:
    // Windows that are done at a time along the last axis. Their moments stay in the first-level cache.
    static constexpr std::size_t chunk = 512;

    struct Axis {
        std::size_t length, window;
        std::size_t stride, samples, slab; // over the later axes: the elements, those of a window, and the windows
        std::size_t pitch, begin, end;     // its rows of moments in the memory
    };

    static std::vector<Axis> axes_of(const Shape& array, const Shape& window) {
        std::vector<Axis> axes(array.size());
        Axis later{1, 1, 1, 1, 1, 0, 0, 0};
        for (std::size_t axis = array.size(); axis-- > 0; later = axes[axis]) {
            const bool is_last = axis + 1 == array.size();
            const std::size_t slab = later.slab * (later.length - later.window + 1);
            const std::size_t row =
                is_last ? std::min(array[axis], std::max(chunk, window[axis]) + window[axis]) : slab;
            const std::size_t pitch = whole_lines<Real>(row) + whole_lines<Real>(1);
            const std::size_t rows = is_last ? 2 : window[axis] + 1;
            axes[axis] = {array[axis], window[axis], later.stride * later.length, later.samples * later.window, slab,
                          pitch,       later.end,    later.end + 2 * rows * pitch};
        }
        return axes;
    }

    [[nodiscard]] Moments<Real> row(const Axis& along, std::size_t index) {
        Real* mean = memory_.data() + along.begin + 2 * index * along.pitch;
        return {mean, mean + along.pitch};
    }

    static Moments<Real> from(Moments<Real> row, std::size_t at) { return {row.mean + at, row.squares + at}; }

    void run(std::size_t axis, const Real* x, Visit visit) {
        const Axis& along = axes_[axis];
        if (axis + 1 == axes_.size()) return run_last(along, x, visit);
        const std::size_t window = along.window;
        const auto merge = [&](Moments<Real> a, std::size_t a_slabs, Moments<Real> b, std::size_t b_slabs,
                               Moments<Real> both) {
            merge_(a, static_cast<Real>(a_slabs * along.samples), b, static_cast<Real>(b_slabs * along.samples), both,
                   along.slab);
        };
        // Rows up to `place` hold the slabs of this block. Each later row holds the block before, from there to its
        // end.
        Moments<Real> start{}; // this block so far
        for (std::size_t i = 0, place = 0; i < along.length; ++i, place = place + 1 == window ? 0 : place + 1) {
            const Moments<Real> slab = row(along, place);
            run(axis + 1, x + i * along.stride, [&](std::size_t at, Moments<Real> part, std::size_t count) {
                std::copy_n(part.mean, count, slab.mean + at);
                std::copy_n(part.squares, count, slab.squares + at);
            });
            if (place > 0) merge(start, place, slab, 1, row(along, window));
            start = place > 0 ? row(along, window) : slab;
            if (place + 1 == window) {
                visit((i + 1 - window) * along.slab, start, along.slab);
                for (std::size_t k = window - 1; k-- > 1;)
                    merge(row(along, k), 1, row(along, k + 1), window - 1 - k, row(along, k));
            } else if (i >= window) {
                const Moments<Real> end = row(along, place + 1);
                merge(end, window - 1 - place, start, place + 1, end);
                visit((i + 1 - window) * along.slab, end, along.slab);
            }
        }
    }

    /// Builds up the window by the bits of its length, from the highest: each doubles the run, and a 1 adds a sample.
    void run_last(const Axis& along, const Real* x, Visit visit) {
        const std::size_t windows = along.length - along.window + 1;
        const Moments<Real> samples = row(along, 0); // whose squares stay 0
        for (std::size_t at = 0, count = 0; at < windows; at += count) {
            count = std::min(windows - at, std::max(chunk, along.window));
            const std::size_t inputs = count + along.window - 1;
            std::copy_n(x + at, inputs, samples.mean);
            Moments<Real> runs = samples;
            std::size_t length = 1;
            const auto append = [&](Moments<Real> more, std::size_t added) {
                merge_(runs, static_cast<Real>(length), from(more, length), static_cast<Real>(added), row(along, 1),
                       inputs + 1 - length - added);
                runs = row(along, 1);
                length += added;
            };
            for (std::size_t bit = std::bit_floor(along.window) / 2; bit > 0; bit /= 2) {
                append(runs, length);
                if ((along.window & bit) != 0) append(samples, 1);
            }
            visit(at, runs, count);
        }
    }

    std::vector<Axis> axes_;
    decltype(MomentKernels<Real>::merge) merge_;
    Scratch<Real> memory_;
};

FALTUNG_END_NAMESPACE
