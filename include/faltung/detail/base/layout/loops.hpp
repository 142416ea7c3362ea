// Goes through two arrays in step, along all their axes but one.
#pragma once

#include "strided.hpp"

#include <array>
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
/// continue each other are joined. Only the constructor allocates, and only for a high rank.
class Loops {
public:
    Loops() = default;

    /// Along every axis but `skipped`; the rank skips none. No length is 0.
    Loops(const Shape& shape, const Strides& from, const Strides& to, std::size_t skipped)
        : many_(shape.size() > few_.size() ? shape.size() : 0) {
        for (std::size_t axis = 0; axis < shape.size(); ++axis)
            if (axis != skipped && shape[axis] > 1) insert({shape[axis], {from[axis], to[axis]}});
        join();
    }

    /// Takes the innermost loop out, for the caller to run; if there is none, a loop of one visit.
    Loop take_inner() { return rank_ == 0 ? Loop{} : loops()[--rank_]; }

    [[nodiscard]] std::size_t count() const {
        std::size_t visits = 1;
        for (std::size_t i = 0; i < rank_; ++i) visits *= loops()[i].count;
        return visits;
    }

    /// Where visit `index` is, from element (0, 0, ...) of each array.
    [[nodiscard]] Offsets at(std::size_t index) const {
        Offsets place = start_;
        for (std::size_t i = rank_; index > 0;) {
            const Loop& loop = loops()[--i];
            const std::size_t outer = i == 0 ? 0 : index / loop.count;
            place.from += displacement(index - outer * loop.count, loop.stride.from);
            place.to += displacement(index - outer * loop.count, loop.stride.to);
            index = outer;
        }
        return place;
    }

private:
    /// From the outermost.
    [[nodiscard]] Loop* loops() { return many_.empty() ? few_.data() : many_.data(); }
    [[nodiscard]] const Loop* loops() const { return many_.empty() ? few_.data() : many_.data(); }

    void insert(Loop loop) {
        if (loop.stride.to < 0) {
            start_.from += displacement(loop.count - 1, loop.stride.from);
            start_.to += displacement(loop.count - 1, loop.stride.to);
            loop.stride = {-loop.stride.from, -loop.stride.to};
        }
        std::size_t i = rank_++;
        for (; i > 0 && loops()[i - 1].stride.to < loop.stride.to; --i) loops()[i] = loops()[i - 1];
        loops()[i] = loop;
    }

    void join() {
        std::size_t kept = 0;
        for (std::size_t i = 0; i < rank_; ++i) {
            Loop inner = loops()[i];
            if (kept > 0 && loops()[kept - 1].stride.from == displacement(inner.count, inner.stride.from) &&
                loops()[kept - 1].stride.to == displacement(inner.count, inner.stride.to))
                inner.count *= loops()[--kept].count;
            loops()[kept++] = inner;
        }
        rank_ = kept;
    }

    std::array<Loop, 4> few_;
    std::vector<Loop> many_;
    std::size_t rank_ = 0;
    Offsets start_;
};

FALTUNG_END_NAMESPACE
