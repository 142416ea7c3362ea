// All passes of a mixed-radix transform after the first: their twiddles, and the order in which they run.
#pragma once

#include "../base/buffer.hpp"
#include "../base/text.hpp"
#include "../core/parallel.hpp"
#include "../core/roots.hpp"
#include "../dispatch/caches.hpp"
#include "../dispatch/tables/fft_table.hpp"
#include "radices.hpp"
#include "rows.hpp"

#include <cstddef>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class TwiddlePasses {
public:
    /// They transform `rows` rows, at least 2.
    FALTUNG_PLANNING TwiddlePasses(const FftKernels<Real>& table, const RowPacking& packing, std::size_t rows,
                                   const Radices& radices, const Roots<Real>& roots)
        : rows_(rows), row_vectors_(packing.vectors()), vector_reals_(2 * packing.lanes), row_points_(packing.radix),
          passes_(radices.count), tables_(table_reals(table, packing, rows, radices)) {
        const std::vector<std::size_t> lane_points = packing.lane_points();
        const std::size_t lanes = packing.lanes;
        const bool falls = ends_on_least(radices);
        Real* next = tables_.data();
        for (std::size_t i = 0, span = 1; i < passes_.size(); span *= passes_[i++].shape.radix) {
            const std::size_t radix = radices.list[falls ? i : radices.count - 1 - i];
            const std::size_t blocks = rows / (radix * span);
            const std::size_t vectors = span * row_vectors_;
            const std::size_t out_leg = 2 * span * packing.radix;
            const std::size_t leg = vectors * vector_reals_;
            passes_[i] = {table.pass[is_odd_pass(table, radix) ? 0 : radix],
                          {.radix = radix,
                           .span = vectors,
                           .legs = Legs::apart<Real>(leg),
                           .skip = (radix - 1) * leg,
                           .twiddles = next,
                           .end = next + (radix - 1) * leg,
                           .roots = nullptr,
                           .out_legs = Legs::apart<Real>(out_leg),
                           .out_row = packing.is_whole() ? out_leg : 2 * packing.radix,
                           .out_skip = (radix - 1) * out_leg},
                          blocks};
            if (stays_resident(radix * leg)) resident_ = i;
            for (std::size_t row = 0; row < span; ++row)
                for (const std::size_t* point = lane_points.data(); point != &lane_points.back() + 1; point += lanes)
                    for (std::size_t r = 1; r < radix; ++r, next += 2 * lanes)
                        for (std::size_t lane = 0; lane < lanes; ++lane)
                            roots.get((point[lane] + row * packing.radix) * r * blocks, next[lane], next[lanes + lane]);
        }
        for (Pass& pass : passes_)
            if (is_odd_pass(table, pass.shape.radix)) {
                pass.shape.roots = next;
                next = tabulate_odd_roots(roots, rows * packing.radix, pass.shape.radix, next);
            }
    }

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t reals() const { return rows_ * row_vectors_ * vector_reals_; }
    [[nodiscard]] std::size_t bytes() const { return tables_.bytes(); }
    /// Whether a whole transform stays in the first-level cache.
    [[nodiscard]] bool is_resident() const { return stays_resident(reals()); }

    [[nodiscard]] std::string describe() const {
        std::string words;
        for (const Pass& pass : passes_) words += text({"*", pass.shape.radix});
        return words;
    }

    /// Where each column's row must start. Decimation in time wants them in the order of their reversed digits.
    [[nodiscard]] std::vector<std::size_t> row_starts() const {
        std::vector<std::size_t> starts(rows_);
        for (auto pass = passes_.rbegin(); pass != passes_.rend(); ++pass)
            for (std::size_t q = pass->blocks; q < pass->blocks * pass->shape.radix; ++q)
                starts[q] = starts[q - pass->blocks] + pass->shape.span * vector_reals_;
        return starts;
    }

    /// The rows in a block of the first pass that joins at least `least`. Their columns are evenly spread.
    [[nodiscard]] std::size_t block_rows(std::size_t least) const {
        for (const Pass& pass : passes_)
            if (rows_ / pass.blocks >= least) return rows_ / pass.blocks;
        return rows_;
    }

    /// Runs all passes in place, on `count` transforms.
    void run_in_place(Real* rows, std::size_t count, unsigned threads) const {
        const Pass& top = passes_.back();
        prepare_top(rows, count, threads);
        if (!FALTUNG_THREADS || threads == 1) return top.kernels.middle(top.shape, rows, count);
        share_top(threads, [&](const TwiddlePass<Real>& part, std::size_t first_row) {
            top.kernels.middle(part, rows + first_row * row_vectors_ * vector_reals_, 1);
        });
    }

    /// The same, but the last pass writes the interleaved result to `out`.
    void run(Real* rows, Real* out, std::size_t count, bool inverse, unsigned threads) const {
        const Pass& top = passes_.back();
        const auto last = top.kernels.last[inverse ? 1 : 0];
        prepare_top(rows, count, threads);
        if (!FALTUNG_THREADS || threads == 1) return last(top.shape, rows, out, count, inverse);
        share_top(threads, [&](const TwiddlePass<Real>& part, std::size_t first_row) {
            last(part, rows + first_row * row_vectors_ * vector_reals_, out + first_row * 2 * row_points_, 1, inverse);
        });
    }

    /// The same, for one transform that is resident.
    FALTUNG_INLINE void run_resident(Real* rows, Real* out, bool inverse) const {
        const Pass* pass = passes_.data();
        for (; pass->blocks > 1; ++pass) pass->kernels.middle(pass->shape, rows, pass->blocks);
        pass->kernels.last[inverse ? 1 : 0](pass->shape, rows, out, 1, inverse);
    }

private:
    struct Pass {
        typename FftKernels<Real>::Pass kernels;
        TwiddlePass<Real> shape;
        std::size_t blocks;
    };

    /// Whether a block fits the first-level cache beside its twiddles, which are as large as it is. If so, it goes
    /// through its passes breadth first.
    static bool stays_resident(std::size_t block_reals) { return block_reals * sizeof(Real) <= caches().first / 2; }

    /// The largest radix comes last as a rule, since it does most for each time that the data comes from further away.
    /// Within the first-level cache a radix 4 does better there, as it leaves narrow sets registers for interleaving.
    [[nodiscard]] bool ends_on_least(const Radices& radices) const {
        return radices.list[radices.count - 1] == 4 && reals() * sizeof(Real) <= caches().first &&
               vector_reals_ * sizeof(Real) <= cache_line;
    }

    /// Runs all passes but the last.
    void prepare_top(Real* rows, std::size_t count, unsigned threads) const {
        const Pass* top = &passes_.back();
        if (top > passes_.data() + resident_) return prepare_legs(rows, count, threads);
        for (const Pass* pass = passes_.data(); pass != top; ++pass)
            pass->kernels.middle(pass->shape, rows, count * pass->blocks);
    }

    FALTUNG_NOINLINE void prepare_legs(Real* rows, std::size_t count, unsigned threads) const {
        const TwiddlePass<Real>& top = passes_.back().shape;
        parallel_for(threads, count * top.radix, [&](std::size_t begin, std::size_t end) {
            for (std::size_t leg = begin; leg < end; ++leg)
                finish(passes_.size() - 2, rows + leg * top.span * vector_reals_);
        });
    }

    /// Runs the passes up to `last` on one of its blocks, depth first.
    FALTUNG_NOINLINE void finish(std::size_t last, Real* block) const {
        const Pass& top = passes_[last];
        if (last > resident_) {
            for (std::size_t leg = 0; leg < top.shape.radix; ++leg)
                finish(last - 1, block + leg * top.shape.span * vector_reals_);
            return top.kernels.middle(top.shape, block, 1);
        }
        for (std::size_t i = 0; i <= last; ++i)
            passes_[i].kernels.middle(passes_[i].shape, block, passes_[i].blocks / top.blocks);
    }

    /// Calls visit(part, first_row) for each thread's rows of the last pass.
    template <class Visit>
    FALTUNG_NOINLINE void share_top(unsigned threads, const Visit& visit) const {
        const TwiddlePass<Real>& top = passes_.back().shape;
        parallel_for(threads, top.span / row_vectors_, [&](std::size_t begin, std::size_t end) {
            TwiddlePass<Real> part = top;
            const std::size_t row_twiddles = row_vectors_ * (top.radix - 1) * vector_reals_;
            part.twiddles = top.twiddles + begin * row_twiddles;
            part.end = top.twiddles + end * row_twiddles;
            part.out_row = 2 * row_points_;
            visit(part, begin);
        });
    }

    static bool is_odd_pass(const FftKernels<Real>& table, std::size_t radix) {
        return radix > max_twiddle_radix || table.pass[radix].middle == nullptr;
    }

    static std::size_t table_reals(const FftKernels<Real>& table, const RowPacking& packing, std::size_t rows,
                                   const Radices& radices) {
        std::size_t reals = (rows - 1) * packing.reals();
        for (std::size_t i = 0; i < radices.count; ++i)
            if (is_odd_pass(table, radices.list[i])) reals += std::size_t{radices.list[i]} * radices.list[i] / 2;
        return reals;
    }

    std::size_t rows_, row_vectors_, vector_reals_, row_points_;
    std::size_t resident_ = 0; // the last pass whose blocks stay in the first-level cache
    std::vector<Pass> passes_;
    Buffer<Real> tables_;
};

FALTUNG_END_NAMESPACE
