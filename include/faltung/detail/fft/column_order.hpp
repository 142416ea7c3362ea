// Where a first pass finds its columns, and where their rows go: the digit reversal of decimation in time.
#pragma once

#include "../core/parallel.hpp"
#include "twiddle_passes.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

class ColumnOrder {
public:
    /// A vector takes `width` columns of `column_reals` each. There are offsets for `count` transforms in a row.
    template <class Real>
    ColumnOrder(const TwiddlePasses<Real>& passes, std::size_t radix, std::size_t width, std::size_t column_reals,
                std::size_t count)
        : width_(width), vectors_(divide_up(passes.rows(), width)) {
        const std::size_t columns = passes.rows();
        const std::vector<std::size_t> starts = passes.row_starts();
        offsets_.reserve(count * vectors_ * (1 + width));
        for (std::size_t i = 0; i < count; ++i)
            for (std::size_t next = 0; next < columns; next += width) {
                const std::size_t q = std::min(next, columns - width);
                offsets_.push_back((i * radix * columns + q) * column_reals);
                for (std::size_t j = q; j < q + width; ++j) offsets_.push_back(i * passes.reals() + starts[j]);
            }
        const std::size_t pitch = columns * column_reals;
        whole_ = {{Legs::apart<Real>(pitch), Legs::apart<Real>(pitch, true)}, {pitch, (radix - 1) * pitch}, {}, {}};
        whole_ = part(0, vectors_);
    }
    ColumnOrder(const ColumnOrder&) = delete;
    ColumnOrder& operator=(const ColumnOrder&) = delete;

    [[nodiscard]] std::size_t bytes() const { return offsets_.size() * sizeof(std::size_t); }

    /// The columns of one transform.
    [[nodiscard]] const FirstPass& whole() const { return whole_; }

    /// Calls visit(pass) for parts that together are the columns of `count` transforms; with threads, of one.
    template <class Visit>
    FALTUNG_INLINE void follow(std::size_t count, unsigned threads, const Visit& visit) const {
        if (threads == 1) return visit(part(0, count * vectors_));
        share(threads, visit);
    }

private:
    /// The last vector may repeat columns, so it waits for the others.
    template <class Visit>
    FALTUNG_NOINLINE void share(unsigned threads, const Visit& visit) const {
        parallel_for(threads, vectors_ - 1, [&](std::size_t begin, std::size_t end) { visit(part(begin, end)); });
        visit(part(vectors_ - 1, vectors_));
    }

    /// Vectors [begin, end) of columns.
    [[nodiscard]] FirstPass part(std::size_t begin, std::size_t end) const {
        FirstPass pass = whole_;
        pass.offsets = offsets_.data() + begin * (1 + width_);
        pass.end = offsets_.data() + end * (1 + width_);
        return pass;
    }

    std::size_t width_, vectors_;
    FirstPass whole_{};
    std::vector<std::size_t> offsets_;
};

FALTUNG_END_NAMESPACE
