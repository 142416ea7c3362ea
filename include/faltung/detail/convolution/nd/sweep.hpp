// The direct sum over an image in one sweep from top to bottom. Each input row is read once, into a ring of the last
// few rows, where it is extended past its ends. The ring stays in the cache, and the outputs go straight to the result.
//
// With a separable filter, each row is filtered on its way into the ring, and only a column of taps is left to sum.
#pragma once

#include "../../core/cache.hpp"
#include "../../core/parallel.hpp"
#include "../../dispatch/dispatch.hpp"
#include "../growth.hpp"
#include "extension.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// The convolution of an image of reals, whose pixels have `channels` of them each.
struct ImageProblem {
    Problem down, across;
    std::size_t channels;
    bool separable = false; ///< The filter is then its column of taps, followed by its row.

    /// Taps that each output takes.
    [[nodiscard]] std::size_t taps() const { return separable ? down.taps + across.taps : down.taps * across.taps; }
    [[nodiscard]] std::size_t inputs() const { return down.length * across.length * channels; }
    [[nodiscard]] std::size_t outputs() const { return down.count * across.count * channels; }
};

/// The problem has two axes.
inline ImageProblem image_of(const NdProblem& problem) { return {problem.axes[0], problem.axes[1], problem.channels}; }

/// A sweep adds up the products of an output one after another. More of them would cost digits.
inline constexpr std::size_t max_sweep_taps = 512;

template <class Real>
class Sweep {
public:
    /// With Boundary::zero the taps must be finite, since they are multiplied with the zeros.
    Sweep(const ImageProblem& problem, Isa isa)
        : problem_(problem), copies_(&kernels<ConvolutionKernels, Real>(isa)),
          two_rows_(kernels<SweepKernels, Real>(isa).two_rows), tile_(sweep_vectors * copies_->lanes) {
        const std::size_t row_reals = std::min(row_bytes, ring_bytes / slots()) / sizeof(Real);
        const std::size_t widest = std::max(row_reals / problem.channels, 4 * (problem.across.taps - 1) + 1);
        strip_ = divide_up(problem.across.count, divide_up(problem.across.count, widest));
        const std::size_t reals = std::max(strip_ * problem.channels, tile_) + halo();
        pitch_ = whole_lines<Real>(reals) | cache_line / sizeof(Real); // odd, to spread the rows over the cache's sets
    }

    /// The predicted time in nanoseconds.
    static double cost(const ImageProblem& problem, Isa isa) {
        const std::size_t lanes = lanes_of<Real>(isa);
        const std::size_t tiles = divide_up(problem.across.count * problem.channels, sweep_vectors * lanes);
        const auto vectors = static_cast<double>(tiles * sweep_vectors);
        const auto bytes = static_cast<double>(lanes * sizeof(Real));
        const double taps = static_cast<double>(problem.taps()) * (tap_cost + tap_byte_cost * bytes);
        return static_cast<double>(problem.down.count) * (row_cost + vectors * (byte_cost * bytes + taps));
    }

    [[nodiscard]] std::size_t work_reals() const { return (slots() + spare_rows) * pitch_; }

    /// Writes all outputs to `y`, which lies `before` elements into the result that `growth` extends.
    void run(const Real* x, const Real* h, Real* y, Real* work, unsigned threads, Growth growth = {},
             std::size_t before = 0) const {
        if (threads > 1) growth.reach(before + problem_.outputs());
        const std::size_t rows = problem_.down.count;
        parallel_for(threads, divide_up(rows, 2), [&](std::size_t begin, std::size_t end) {
            Scratch<Real> own(begin == 0 ? 0 : work_reals());
            for (std::size_t at = 0; at < problem_.across.count; at += strip_)
                run_strip({x, h, y + at * problem_.channels, begin == 0 ? work : own.data(),
                           problem_.across.part(at, strip_)},
                          2 * begin, std::min(2 * end, rows), threads > 1 ? Growth() : growth, before);
        });
    }

private:
    // Wider images are swept in strips, so that the ring stays in the second-level cache.
    static constexpr std::size_t row_bytes = 32 << 10, ring_bytes = 512 << 10;
    // Beside the ring: two rows before their filter, two that Boundary::odd combines, and two of outputs.
    static constexpr std::size_t spare_rows = 6;
    // In nanoseconds: for each row, and for each byte of it; for each tap of a vector, and for each byte of that.
    static constexpr double row_cost = 40, byte_cost = 0.03, tap_cost = 0.1, tap_byte_cost = 0.003;

    /// Neighbouring columns of outputs, and the memory that they use.
    struct Strip {
        const Real* x;
        const Real* h;
        Real* y;
        Real* work;
        Problem across;
    };

    [[nodiscard]] std::size_t halo() const { return (problem_.across.taps - 1) * problem_.channels; }
    [[nodiscard]] std::size_t slots() const { return round_up(problem_.down.taps + 1, 2); }
    [[nodiscard]] Real* spare(const Strip& strip, std::size_t row) const {
        return strip.work + (slots() + row) * pitch_;
    }

    /// Writes rows [first, end) of a strip.
    void run_strip(const Strip& strip, std::size_t first, std::size_t end, Growth growth, std::size_t before) const {
        const auto& [down, across, channels, separable] = problem_;
        const std::size_t count = strip.across.count * channels;
        const std::size_t y_pitch = across.count * channels;
        // The kernel takes a whole tile at least, so narrower rows go through the spare ones.
        const bool narrow = count < tile_;
        if (narrow) std::fill_n(strip.work, work_reals(), Real{0});
        const ImageTaps<Real> taps{strip.h, down.taps, separable ? 1 : across.taps, channels};
        Index next = as_index(down.first + first) - as_index(down.taps - 1);
        std::size_t oldest = 0;
        for (std::size_t slot = 2; slot < slots(); slot += 2, next += 2) load_pair(strip, next, slot - 2);
        for (std::size_t row = first, slot = slots() - 2; row < end; row += 2, next += 2) {
            load_pair(strip, next, slot);
            const bool has_lower = row + 1 < end;
            growth.reach(before + (row + (has_lower ? 2 : 1)) * y_pitch);
            Real* y = strip.y + row * y_pitch;
            Real* upper = narrow ? spare(strip, 4) : y;
            Real* lower = narrow || !has_lower ? spare(strip, 5) : y + y_pitch;
            two_rows_({strip.work, spare(strip, 0), strip.work + oldest * pitch_, pitch_}, taps,
                      {upper, lower, {upcoming(strip, next + 2), upcoming(strip, next + 3)}}, std::max(count, tile_));
            if (narrow) std::copy_n(upper, count, y);
            if (narrow && has_lower) std::copy_n(lower, count, y + y_pitch);
            slot = oldest;
            oldest = oldest + 2 == slots() ? 0 : oldest + 2;
        }
    }

    /// About where the strip's inputs in row `index` start; or the ring, if as many would not lie within the image.
    [[nodiscard]] const Real* upcoming(const Strip& strip, Index index) const {
        if (as_size(index) >= problem_.down.length) return strip.work;
        const std::size_t at =
            (as_size(index) * problem_.across.length + strip.across.first - problem_.across.first) * problem_.channels;
        return at + pitch_ <= problem_.inputs() ? strip.x + at : strip.work;
    }

    /// Puts input rows `index` and `index + 1` into the ring, from `slot` on.
    void load_pair(const Strip& strip, Index index, std::size_t slot) const {
        Real* ring = strip.work + slot * pitch_;
        Real* rows = problem_.separable ? spare(strip, 0) : ring;
        load(strip, index, rows);
        load(strip, index + 1, rows + pitch_);
        if (problem_.separable)
            two_rows_({rows, rows + 2 * pitch_, rows, pitch_},
                      {strip.h + problem_.down.taps, 1, problem_.across.taps, problem_.channels},
                      {ring, ring + pitch_, {ring, ring}}, std::max(strip.across.count * problem_.channels, tile_));
    }

    /// Copies the strip's inputs in row `index`, which may lie past the image.
    void load(const Strip& strip, Index index, Real* to) const {
        const Problem& down = problem_.down;
        const std::size_t count = strip.across.count * problem_.channels + halo();
        if (as_size(index) < down.length) return read(strip, as_size(index), to);
        if (down.boundary == Boundary::zero) return static_cast<void>(std::fill_n(to, count, Real{0}));
        if (down.boundary != Boundary::odd)
            return read(strip, run_at(index, as_index(down.length), down.boundary).source, to);
        const OddImage image(index, down.length);
        read(strip, image.source, to);
        read(strip, image.pivot, spare(strip, 2));
        read(strip, image.other, spare(strip, 3));
        write_odd_image(image, to, spare(strip, 2), spare(strip, 3), to, count);
    }

    FALTUNG_NOINLINE void read(const Strip& strip, std::size_t row, Real* to) const {
        const auto& [length, taps, first, count, boundary] = strip.across;
        const Slabs<Real> pixels{strip.x + row * length * problem_.channels, length, problem_.channels, boundary};
        pixels.read(as_index(first) - as_index(taps - 1), count + taps - 1, to, *copies_);
    }

    ImageProblem problem_;
    const ConvolutionKernels<Real>* copies_;
    decltype(SweepKernels<Real>::two_rows) two_rows_;
    std::size_t tile_;      // the fewest outputs that the kernel takes
    std::size_t strip_ = 0; // in pixels
    std::size_t pitch_ = 0; // of the ring
};

FALTUNG_END_NAMESPACE
