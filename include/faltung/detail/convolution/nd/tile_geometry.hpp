// Where the samples of a tile lie, and the copies between tiles and arrays.
#pragma once

#include "../../core/signal.hpp"
#include "tiling.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The memory of a tile of `size` samples. Real samples past the first `points` go on in the second plane.
template <class Sample>
struct Tile {
    Planar<RealOf<Sample>> planes;
    std::size_t points, size;

    /// Calls visit(planes, done, n) for each contiguous part of samples [first, first + count).
    template <class Visit>
    void for_each_part(std::size_t first, std::size_t count, const Visit& visit) const {
        const std::size_t low = first < points ? std::min(count, points - first) : 0;
        if (low > 0) visit(Planes<Sample>{planes.re, planes.im}.from(first), 0, low);
        if (low < count) visit(Planes<Sample>{planes.im + (first + low - points), nullptr}, low, count - low);
    }

    void clear(std::size_t begin, std::size_t end) const {
        for_each_part(begin, end - begin, [](Planes<Sample> part, std::size_t, std::size_t n) { part.clear(n); });
    }
};

template <class Sample>
class TileGeometry {
public:
    /// A tile's reach along every axis.
    using Box = std::span<const Reach>;

    TileGeometry(const NdProblem& problem, const Tiling& tiling, const ConvolutionKernels<RealOf<Sample>>& kernels)
        : problem_(problem), kernels_(kernels), strides_(problem.axes.size()), size_(problem.channels) {
        for (std::size_t axis = strides_.size(), x = size_, y = size_; axis-- > 0;) {
            strides_[axis] = {x, y, size_};
            x *= problem.axes[axis].length;
            y *= problem.axes[axis].count;
            size_ *= tiling.cuts[axis].extent;
        }
    }

    /// Samples in a tile.
    [[nodiscard]] std::size_t size() const { return size_; }

    /// Calls visit(position) for each tap in turn, with its position in a tile.
    template <class Visit>
    void for_each_tap(const Visit& visit, std::size_t axis = 0, std::size_t at = 0) const {
        for (std::size_t k = 0; k < problem_.axes[axis].taps; ++k, at += strides_[axis].tile)
            if (is_last(axis))
                visit(at);
            else
                for_each_tap(visit, axis + 1, at);
    }

    /// Calls visit(position, place, count) for each row of wanted outputs, with where it lies in the tile and in y.
    template <class Visit>
    void for_each_row(Box box, const Visit& visit, std::size_t axis = 0, std::size_t at = 0,
                      std::size_t place = 0) const {
        const Strides& stride = strides_[axis];
        at += box[axis].skip * stride.tile;
        place += box[axis].place * stride.y;
        if (is_last(axis)) return visit(at, place, box[axis].outputs * problem_.channels);
        for (std::size_t i = 0; i < box[axis].outputs; ++i)
            for_each_row(box, visit, axis + 1, at + i * stride.tile, place + i * stride.y);
    }

    /// Fills the tile with its box of `x`, which goes on as the boundary says, and with zeros everywhere else.
    void load(Box box, const Sample* x, const Tile<Sample>& tile) const {
        std::size_t filled = 0;
        load_axis(box, 0, x, 0, tile, filled);
        tile.clear(filled, tile.size);
    }

    /// Copies the tile's wanted outputs to `y`, or adds them to it.
    void store(Box box, const Tile<Sample>& tile, Sample* y, bool add) const {
        for_each_row(box, [&](std::size_t at, std::size_t place, std::size_t count) {
            tile.for_each_part(at, count, [&](Planes<Sample> part, std::size_t done, std::size_t n) {
                part.copy_to(y + place + done, n, add, kernels_);
            });
        });
    }

private:
    struct Strides {
        std::size_t x, y, tile;
    };

    [[nodiscard]] bool is_last(std::size_t axis) const { return axis + 1 == strides_.size(); }

    /// Whether the tile holds all later axes just as x does, so that neighbouring indices along this one can be copied
    /// together.
    [[nodiscard]] bool is_dense(Box box, std::size_t axis) const {
        for (std::size_t later = axis + 1; later < box.size(); ++later)
            if (box[later].start != 0 || box[later].inputs != problem_.axes[later].length) return false;
        return strides_[axis].x == strides_[axis].tile;
    }

    void load_axis(Box box, std::size_t axis, const Sample* x, std::size_t at, const Tile<Sample>& tile,
                   std::size_t& filled) const {
        const Problem& along = problem_.axes[axis];
        const Strides& stride = strides_[axis];
        const auto put = [&](const Signal<Sample>& from, Index start, std::size_t count, std::size_t to) {
            tile.clear(filled, to);
            tile.for_each_part(to, count, [&](Planes<Sample> part, std::size_t done, std::size_t n) {
                from.read(start + as_index(done), n, part, kernels_);
            });
            filled = to + count;
        };
        const Signal<Sample> all{{x, along.length * stride.x}, along.boundary};
        if (is_last(axis) && problem_.channels == 1) return put(all, box[axis].start, box[axis].inputs, at);

        const bool in_runs = is_dense(box, axis);
        for (std::size_t i = 0, run = 1; i < box[axis].inputs; i += run) {
            const Index index = box[axis].start + as_index(i);
            const bool inside = as_size(index) < along.length;
            run = in_runs && inside ? std::min(box[axis].inputs - i, along.length - as_size(index)) : 1;
            if (!inside && along.boundary == Boundary::zero) continue;
            const std::size_t source =
                inside ? as_size(index) : run_at(index, as_index(along.length), along.boundary).source;
            if (in_runs)
                put(all, as_index(source * stride.x), run * stride.x, at + i * stride.tile);
            else
                load_axis(box, axis + 1, x + source * stride.x, at + i * stride.tile, tile, filled);
        }
    }

    const NdProblem& problem_;
    const ConvolutionKernels<RealOf<Sample>>& kernels_;
    std::vector<Strides> strides_;
    std::size_t size_;
};

FALTUNG_END_NAMESPACE
