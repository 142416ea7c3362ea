// Where a first pass finds its columns, and where their rows go: the digit reversal of decimation in time.
//
// Neighbouring columns have rows that lie far apart, and for a long power of two in the same sets of the cache. So
// such a transform may take its columns in tiles: a short run from each of a few places, whose rows are neighbours.
#pragma once

#include "../core/parallel.hpp"
#include "twiddle_passes.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// What a long transform does for the sake of the second-level cache.
struct Locality {
    bool tiled = false;
    bool distant = false; // whether the rows are well past that cache

    static constexpr Locality of(std::size_t row_bytes, std::size_t cache_bytes) {
        // Only sizes that are a multiple of this crowd the sets. The others do better to read their input in order.
        constexpr std::size_t crowding = 128 << 10;
        // With less cache, as on Zen 3, all of it costs more than it saves: 5 to 25% of the transform.
        constexpr std::size_t least_cache = 1 << 20;
        if (cache_bytes < least_cache) return {};
        return {row_bytes % crowding == 0, row_bytes > 2 * cache_bytes};
    }
};

class ColumnOrder {
public:
    /// A vector takes `width` columns of `column_reals` each. There are offsets for `count` transforms in a row.
    template <class Real>
    FALTUNG_PLANNING ColumnOrder(const TwiddlePasses<Real>& passes, std::size_t radix, std::size_t width,
                                 std::size_t column_reals, std::size_t count, Locality locality)
        : width_(width), vectors_(divide_up(passes.rows(), width)), radix_(radix),
          row_reals_(passes.reals() / passes.rows()), run_reals_((locality.distant ? 2 : 1) * run_bytes / sizeof(Real)),
          run_(divide_up(run_reals_, width * column_reals)) {
        const std::size_t columns = passes.rows();
        const std::vector<std::size_t> starts = passes.row_starts();
        offsets_.reserve(count * vectors_ * (1 + width));
        const std::vector<std::size_t> order = in_tiles(locality.tiled ? passes.block_rows(tile_places) : 1);
        for (std::size_t i = 0; i < count; ++i)
            for (const std::size_t vector : order) {
                const std::size_t q = std::min(vector * width, columns - width);
                offsets_.push_back((i * radix * columns + q) * column_reals);
                for (std::size_t j = q; j < q + width; ++j)
                    offsets_.push_back((i * passes.reals() + starts[j]) * sizeof(Real));
            }
        whole_ = pass_of<Real>(columns * column_reals, offsets_.data(), offsets_.data() + vectors_ * (1 + width));
    }
    ColumnOrder(const ColumnOrder&) = delete;
    ColumnOrder& operator=(const ColumnOrder&) = delete;

    [[nodiscard]] std::size_t bytes() const { return offsets_.size() * sizeof(std::size_t); }

    /// The columns of one transform.
    [[nodiscard]] const FirstPass& whole() const { return whole_; }

    /// Calls visit(pass) for parts that together are the columns of `count` transforms; with threads, of one.
    template <class Visit>
    FALTUNG_INLINE void follow(std::size_t count, unsigned threads, const Visit& visit) const {
        if (!FALTUNG_THREADS || threads == 1) return visit(part(0, count * vectors_));
        share(threads, visit);
    }

    /// Calls visit(run) for each run of `pass`, and fetches the columns and rows of a later one: the processor cannot
    /// foresee tiles.
    template <class Real, class Visit>
    void follow_fetching(const FirstPass& pass, const Real* in, Real* rows, const Visit& visit) const {
        constexpr std::size_t line = cache_line / sizeof(Real);
        const auto run_offsets = static_cast<std::ptrdiff_t>(run_ * (1 + width_));
        for (FirstPass run = pass; run.offsets != pass.end; run.offsets = run.end) {
            run.end = run.offsets + std::min(run_offsets, pass.end - run.offsets);
            if (pass.end - run.offsets >= (runs_ahead + 1) * run_offsets) {
                const std::size_t* later = run.offsets + runs_ahead * run_offsets;
                for (std::size_t leg = 0; leg < radix_; ++leg)
                    for (std::size_t at = 0; at <= run_reals_; at += line)
                        FALTUNG_PREFETCH(in + later[0] + leg * pass.second[0] + at);
                for (const std::size_t* end = later + run_offsets; later != end; later += 1 + width_)
                    for (std::size_t j = 1; j <= width_; ++j)
                        for (std::size_t at = 0; at < row_reals_; at += line)
                            FALTUNG_PREFETCH(row_at(rows, later[j]) + at + line - 1);
            }
            visit(run);
        }
    }

    /// For an input that is no interleaved matrix. Takes the columns of `pass` a few neighbours at a time:
    /// gather(first, count, copy) interleaves them into a matrix on the stack, and visit(part, copy) transforms that.
    template <class Real, class Gather, class Visit>
    void follow_gathering(const FirstPass& pass, const Gather& gather, const Visit& visit) const {
        alignas(cache_line) Real copy[gathered_bytes / sizeof(Real)];
        std::size_t offsets[2 * most_gathered];
        const std::size_t most = std::min(std::size(copy) / (2 * radix_), most_gathered) / width_;
        for (const std::size_t* next = pass.offsets; next != pass.end;) {
            const std::size_t start = next[0];
            std::size_t* end = offsets;
            std::size_t pitch = 0;
            for (std::size_t i = 0; i < most && next != pass.end && next[0] == start + pitch; ++i) {
                *end = pitch;
                end = std::copy_n(next + 1, width_, end + 1);
                next += 1 + width_;
                pitch += 2 * width_;
            }
            gather(start / 2, pitch / 2, copy);
            visit(pass_of<Real>(pitch, offsets, end), copy);
        }
    }

private:
    /// The copy holds a column of the largest radix in long double, and stays in the first-level cache.
    static constexpr std::size_t gathered_bytes = FALTUNG_MICROCONTROLLER ? 1 << 10 : 8 << 10;
    static constexpr std::size_t most_gathered = 64; // columns
    static constexpr std::size_t tile_places = 16;
    /// Longer runs scatter more rows at a time, and shorter ones waste the lines that a misaligned input straddles.
    /// Distant ones are twice as long.
    static constexpr std::size_t run_bytes = 128;
    static constexpr std::ptrdiff_t runs_ahead = 2;

    /// The vectors, a run from each of `places` equal parts in turn. The last one stays last.
    [[nodiscard]] FALTUNG_COLD std::vector<std::size_t> in_tiles(std::size_t places) const {
        const auto start = [&](std::size_t place) { return std::min(place * vectors_ / places, vectors_ - 1); };
        std::vector<std::size_t> order;
        order.reserve(vectors_);
        for (std::size_t done = 0; order.size() + 1 < vectors_; done += run_)
            for (std::size_t place = 0; place < places; ++place)
                for (std::size_t v = start(place) + done; v < std::min(start(place) + done + run_, start(place + 1));
                     ++v)
                    order.push_back(v);
        order.push_back(vectors_ - 1);
        return order;
    }

    /// The last vector may repeat columns, so it waits for the others.
    template <class Visit>
    FALTUNG_NOINLINE void share(unsigned threads, const Visit& visit) const {
        parallel_for(threads, vectors_ - 1, [&](std::size_t begin, std::size_t end) { visit(part(begin, end)); });
        visit(part(vectors_ - 1, vectors_));
    }

    /// Over a matrix whose rows are `pitch` reals apart.
    template <class Real>
    [[nodiscard]] FirstPass pass_of(std::size_t pitch, const std::size_t* offsets, const std::size_t* end) const {
        return {
            {Legs::apart<Real>(pitch), Legs::apart<Real>(pitch, true)}, {pitch, (radix_ - 1) * pitch}, offsets, end};
    }

    /// Vectors [begin, end) of columns.
    [[nodiscard]] FirstPass part(std::size_t begin, std::size_t end) const {
        FirstPass pass = whole_;
        pass.offsets = offsets_.data() + begin * (1 + width_);
        pass.end = offsets_.data() + end * (1 + width_);
        return pass;
    }

    std::size_t width_, vectors_, radix_, row_reals_;
    std::size_t run_reals_, run_; // the second in vectors
    FirstPass whole_{};
    std::vector<std::size_t> offsets_;
};

FALTUNG_END_NAMESPACE
