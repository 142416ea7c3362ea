// Goes through two arrays in step, along all their axes but one.
#pragma once

#include "strided.hpp"

#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Distances in the two arrays.
struct Offsets {
    std::ptrdiff_t from = 0, to = 0;
};

struct Loop {
    std::size_t count = 1;
    Offsets stride;
};

/// The order of the visits is the loops' own: they go upwards through `to`, narrowest stride innermost, and those that
/// continue each other are joined. Only the constructor allocates.
class Loops {
public:
    Loops() = default;

    /// Along every axis but `skipped`; the rank skips none. No length is 0.
    Loops(const Shape& shape, const Strides& from, const Strides& to, std::size_t skipped)
        : loops_(shape.size() - (skipped < shape.size() ? 1 : 0)) {
        for (std::size_t axis = 0; axis < shape.size(); ++axis)
            if (axis != skipped && shape[axis] > 1) insert({shape[axis], {from[axis], to[axis]}});
        join();
    }

    /// Takes the innermost loop out, for the caller to run; if there is none, a loop of one visit.
    Loop take_inner() { return rank_ == 0 ? Loop{} : loops_[--rank_]; }

    [[nodiscard]] std::size_t count() const {
        std::size_t visits = 1;
        for (std::size_t i = 0; i < rank_; ++i) visits *= loops_[i].count;
        return visits;
    }

    /// Where visit `index` is, from element (0, 0, ...) of each array.
    [[nodiscard]] Offsets at(std::size_t index) const {
        Offsets place = start_;
        for (std::size_t i = rank_; index > 0;) {
            const Loop& loop = loops_[--i];
            const std::size_t outer = i == 0 ? 0 : index / loop.count;
            place.from += steps(index - outer * loop.count, loop.stride.from);
            place.to += steps(index - outer * loop.count, loop.stride.to);
            index = outer;
        }
        return place;
    }

private:
    void insert(Loop loop) {
        if (loop.stride.to < 0) {
            start_.from += steps(loop.count - 1, loop.stride.from);
            start_.to += steps(loop.count - 1, loop.stride.to);
            loop.stride = {-loop.stride.from, -loop.stride.to};
        }
        std::size_t i = rank_++;
        for (; i > 0 && loops_[i - 1].stride.to < loop.stride.to; --i) loops_[i] = loops_[i - 1];
        loops_[i] = loop;
    }

    void join() {
        std::size_t kept = 0;
        for (std::size_t i = 0; i < rank_; ++i) {
            Loop inner = loops_[i];
            if (kept > 0 && loops_[kept - 1].stride.from == steps(inner.count, inner.stride.from) &&
                loops_[kept - 1].stride.to == steps(inner.count, inner.stride.to))
                inner.count *= loops_[--kept].count;
            loops_[kept++] = inner;
        }
        rank_ = kept;
    }

    std::vector<Loop> loops_; // from the outermost
    std::size_t rank_ = 0;
    Offsets start_;
};

FALTUNG_END_NAMESPACE
