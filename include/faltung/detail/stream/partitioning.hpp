// Cuts a response into levels of growing blocks, so that it has no latency and costs as little as it can.
//
//     taps:  | head: blocks of B₀ | level 1: partitions of B₁ | level 2: partitions of B₂ ... |
//            0                   2·B₁                        2·B₂
//
// A level starts two of its blocks into the response. That leaves one block's time to gather its input, and another to
// do its work, in small tasks.
#pragma once

#include "../base/buffer.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

/// The head, or one level of the tail. Its block is a power of two.
struct Level {
    std::size_t block = 0;
    std::size_t first_tap = 0; // 0 for the head
    std::size_t end_tap = 0;
    bool distant = false; // whether its spectra leave the second-level cache between their uses
    bool paired = false;  // whether it reads them once for two blocks; the tail always does
    // Predicted nanoseconds:
    double transform = 0; // one transform
    double product = 0;   // one partition's product
    double period = 0;    // all the work of one block

    /// The partitions that a response of `taps` has here. Those of the head overlap, so it has one more.
    [[nodiscard]] std::size_t partitions(std::size_t taps) const {
        const std::size_t end = std::clamp(taps, first_tap, end_tap);
        return first_tap == 0 ? divide_up(end - 1, block) + 1 : divide_up(end - first_tap, block);
    }
};

struct Partitioning {
    static constexpr std::size_t max_levels = 8;

    std::array<Level, max_levels> levels{};
    std::size_t count = 0;

    [[nodiscard]] const Level& head() const { return levels[0]; }
    [[nodiscard]] const Level& last() const { return levels[count - 1]; }
    [[nodiscard]] std::span<const Level> tail() const { return std::span(levels).subspan(1, count - 1); }
};

/// The work for which a partitioning is chosen.
struct Load {
    std::size_t inputs, outputs;
    std::span<const std::size_t> route_taps; // at least one
    std::size_t call;                        // the usual call size
};

FALTUNG_END_NAMESPACE
