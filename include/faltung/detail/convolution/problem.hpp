// Every convolution is one problem: a range of the outputs y[i] = Σ h[k]·x[i − k].
#pragma once

#include "../../options.hpp"
#include "../core/signal.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

FALTUNG_BEGIN_DETAIL

struct Problem {
    std::size_t length; // of x; at least 1
    std::size_t taps;   // of h; at least 1
    std::size_t first;  // the outputs wanted, within [0, length + taps − 1)
    std::size_t count;
    Boundary boundary = Boundary::zero;

    /// The range that a mode selects. Valid outputs never look past the ends, so they ignore the boundary.
    static Problem of(std::size_t length, std::size_t taps, Mode mode, Boundary boundary) {
        const auto [shorter, longer] = std::minmax(length, taps);
        if (mode == Mode::valid) return {length, taps, shorter - 1, longer - shorter + 1};
        if (mode == Mode::same) return {length, taps, (taps - 1) / 2, length, boundary};
        return {length, taps, 0, length + taps - 1, boundary};
    }

    /// The problem for at most `most` of the wanted outputs, from the one at `at` on.
    [[nodiscard]] Problem part(std::size_t at, std::size_t most) const {
        return {length, taps, first + at, std::min(most, count - at), boundary};
    }

    /// The inputs that reach the wanted outputs are [input_start, input_start + input_count), zeros left out.
    [[nodiscard]] Index input_start() const {
        const Index start = as_index(first) - as_index(taps - 1);
        return boundary == Boundary::zero ? std::max<Index>(start, 0) : start;
    }
    [[nodiscard]] std::size_t input_count() const {
        const std::size_t end = boundary == Boundary::zero ? std::min(first + count, length) : first + count;
        return as_size(as_index(end) - input_start());
    }

    /// Outputs that precede the wanted ones, counted from the first input that matters.
    [[nodiscard]] std::size_t skipped() const { return as_size(as_index(first) - input_start()); }

    /// As far past its ends as the filter reaches, and `further` still, the signal is at most this many times as large
    /// as its largest sample.
    [[nodiscard]] double boundary_gain(std::size_t further = 0) const {
        if (boundary != Boundary::odd || length == 1) return 1;
        const std::size_t turns = (taps + further + length - 3) / (length - 1);
        return 1 + 2 * static_cast<double>(turns);
    }

    /// The shortest block that holds those inputs, with no wrapped output landing on a wanted one.
    [[nodiscard]] std::size_t single_block() const {
        return std::max({skipped() + count, input_count() + taps - 1 - skipped(), taps});
    }
};

/// Makes the shorter input the filter, which is cheaper, unless a boundary fixes which one is the signal. Tells whether
/// the inputs must trade places.
inline bool make_filter_shorter(Problem& problem) {
    if (problem.boundary != Boundary::zero || problem.taps <= problem.length) return false;
    std::swap(problem.length, problem.taps);
    return true;
}

/// New samples in each block of the overlap methods. Where it costs little they are whole cache lines, so that every
/// block is aligned like the first.
constexpr std::size_t block_step(std::size_t block, std::size_t taps) {
    const std::size_t step = block - taps + 1;
    return step >= 128 ? step / 16 * 16 : step;
}

FALTUNG_END_NAMESPACE
