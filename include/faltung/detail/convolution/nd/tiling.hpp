// Cuts a convolution in many dimensions into tiles.
//
// A tile is a box of the input, stored row after row. If the filter is stored with the same strides, their 1-D
// convolution is the N-D one, except where it spills from one row into the next. Overlap-save drops those outputs
// anyway, and overlap-add pads with zeros. So one scrambled 1-D transform does a whole tile.
#pragma once

#include "../strategy.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Along one axis there are `tiles` tiles, each `extent` long, which advance by `step`.
struct Cut {
    std::size_t tiles, step, extent;
};

/// One tile along one axis. It holds `inputs` samples from `start` on; after `skip` of its results come `outputs`
/// wanted ones, which belong at `place`.
struct Reach {
    Index start;
    std::size_t inputs, skip, outputs, place;
};

struct Tiling {
    Strategy strategy;
    std::vector<Cut> cuts;
    bool sweeps = false; // whether the direct sum goes over the whole image at once, in place of its tiles

    /// Cuts each axis into about so many tiles.
    static Cut cut(const Problem& axis, Method method, std::size_t tiles) {
        const std::size_t total = method == Method::overlap_add ? axis.input_count() : axis.count;
        const std::size_t step = divide_up(total, tiles);
        // A transform that spans the axis wraps around, so both ends share their zeros.
        const bool spans = tiles == 1 && method != Method::direct && method != Method::overlap_add;
        return {divide_up(total, step), step, spans ? axis.single_block() : step + axis.taps - 1};
    }

    [[nodiscard]] Reach reach(const Problem& axis, const Cut& along, std::size_t tile) const {
        const std::size_t at = tile * along.step;
        if (strategy.method == Method::overlap_add) {
            const std::size_t inputs = std::min(along.step, axis.input_count() - at);
            const std::size_t shift = as_size(as_index(axis.first) - axis.input_start());
            const std::size_t from = std::max(at, shift);
            const std::size_t to = std::min(at + inputs + axis.taps - 1, shift + axis.count);
            return {axis.input_start() + as_index(at), inputs, from - at, to - from, from - shift};
        }
        Problem part = axis.part(at, along.step);
        // The direct sum does not wrap, so it needs the zeros past the ends in the tile like any other samples.
        if (strategy.method == Method::direct) part.boundary = Boundary::wrap;
        return {part.input_start(), part.input_count(), part.skipped(), part.count, at};
    }

    /// In floating point, since the product for a tiling that is not chosen may overflow.
    [[nodiscard]] double product(std::size_t Cut::* size) const {
        double all = 1;
        for (const Cut& along : cuts) all *= static_cast<double>(along.*size);
        return all;
    }
};

FALTUNG_END_NAMESPACE
