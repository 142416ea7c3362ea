// The mixed-radix decimation-in-time FFT of every column of a matrix.
#pragma once

#include "../base/buffer.hpp"
#include "../base/text.hpp"
#include "../core/parallel.hpp"
#include "../core/roots.hpp"
#include "../dispatch/fft_table.hpp"
#include "radices.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Decimation in time wants its rows in digit-reversed order. Rows are whole vectors, so that costs nothing: the
/// first pass gathers them, or whoever writes them puts them in their place.
template <class Real>
class ColumnFft {
public:
    ColumnFft() = default;

    /// `roots` has the roots of unity of order length·`root_step`. `length` is at least 2.
    ColumnFft(const FftKernels<Real>& kernels, std::size_t length, const Radices& radices, const Roots<Real>& roots,
              std::size_t root_step)
        : length_(length), passes_(radices.count), tables_(table_reals(kernels, length, radices)),
          order_(length / radices.list[0]) {
        Real* next = tables_.data();
        for (std::size_t i = 0, span = 1; i < radices.count; span *= radices.list[i++]) {
            const std::size_t radix = radices.list[i];
            const std::size_t blocks = length / (radix * span);
            const std::size_t reals = 2 * (radix - 1) * (span - 1);
            passes_[i] = {is_odd_pass(kernels, radix) ? kernels.odd_pass : kernels.pass[radix],
                          {radix, span, blocks, 0, span, next, next + reals}};
            for (std::size_t row = 1; row < span; ++row)
                for (std::size_t r = 1; r < radix; ++r, next += 2)
                    roots.get(row * r * blocks * root_step, next[0], next[1]);
            for (std::size_t k = 1; k <= radix / 2 && is_odd_pass(kernels, radix); ++k)
                for (std::size_t j = 1; j <= radix / 2; ++j, next += 2)
                    roots.get(j * k % radix * (length / radix) * root_step, next[0], next[1]);
        }
        order_[0] = 0;
        for (std::size_t i = 1, done = 1; i < radices.count; done *= radices.list[i++])
            for (std::size_t block = done; block < done * radices.list[i]; ++block)
                order_[block] = order_[block - done] + static_cast<std::uint32_t>(passes_[i].shape.blocks);
    }

    [[nodiscard]] std::size_t length() const { return length_; }
    [[nodiscard]] std::size_t bytes() const { return tables_.bytes() + order_.size() * sizeof(std::uint32_t); }

    [[nodiscard]] std::string describe() const {
        std::string words;
        for (const Pass& pass : passes_) words += text({words.empty() ? "" : "*", pass.shape.radix});
        return words;
    }

    /// Where `run_ranked` wants each row.
    [[nodiscard]] std::vector<std::uint32_t> ranks() const {
        std::vector<std::uint32_t> rank(length_);
        const std::size_t radix = passes_[0].shape.radix;
        for (std::size_t block = 0; block < order_.size(); ++block)
            for (std::size_t r = 0; r < radix; ++r)
                rank[order_[block] + r * order_.size()] = static_cast<std::uint32_t>(block * radix + r);
        return rank;
    }

    /// Transforms `width` reals of each row, at least a vector. `work` has room for whole vectors; `out` may be
    /// `work`, and it may be `in` if the width is whole vectors or there are several passes.
    void run(const Columns<const Real>& in, const Columns<Real>& work, const Columns<Real>& out, std::size_t width,
             bool inverse) const {
        passes_[0].kernel(passes_[0].shape, in, passes_.size() == 1 ? out : work, width, order_.data(), inverse);
        if (passes_.size() > 1) finish(1, passes_.size() - 1, work, out, width, inverse);
    }

    /// The same for rows that already stand in `work` at their ranks.
    void run_ranked(const Columns<Real>& work, const Columns<Real>& out, std::size_t width, bool inverse,
                    unsigned threads) const {
        const std::size_t last = passes_.size() - 1;
        if (threads == 1 || last == 0) return finish(0, last, work, out, width, inverse);
        const Pass& top = passes_[last];
        parallel_for(threads, top.shape.radix, [&](std::size_t begin, std::size_t end) {
            finish_legs(0, last, begin, end, work, width, inverse);
        });
        parallel_for(threads, top.shape.span, [&](std::size_t begin, std::size_t end) {
            ColumnPass<Real> part = top.shape;
            part.first_row = begin;
            part.end_row = end;
            top.kernel(part, {work.data, work.pitch, work.last}, out, width, nullptr, inverse);
        });
    }

private:
    struct Pass {
        typename FftKernels<Real>::Pass kernel;
        ColumnPass<Real> shape;
    };

    /// Bytes of rows that go through their passes together: more would leave the first-level cache.
    static constexpr std::size_t resident_bytes = 32 * 1024;

    /// Runs the passes from `first` to `last` on one block of the last, depth first.
    void finish(std::size_t first, std::size_t last, const Columns<Real>& work, const Columns<Real>& out,
                std::size_t width, bool inverse) const {
        const ColumnPass<Real>& top = passes_[last].shape;
        if (last > first + 1 && top.radix * top.span * work.pitch * sizeof(Real) > resident_bytes) {
            finish_legs(first, last, 0, top.radix, work, width, inverse);
            first = last;
        }
        const Columns<const Real> in{work.data, work.pitch, work.last};
        for (std::size_t i = first; i <= last; ++i) {
            const Pass& pass = passes_[i];
            const Columns<Real>& to = i == last ? out : work;
            if (top.blocks == 1) {
                pass.kernel(pass.shape, in, to, width, nullptr, inverse);
            } else {
                ColumnPass<Real> part = pass.shape;
                part.blocks /= top.blocks;
                pass.kernel(part, in, to, width, nullptr, inverse);
            }
        }
    }

    /// Makes legs [begin, end) of that block ready for pass `last`.
    void finish_legs(std::size_t first, std::size_t last, std::size_t begin, std::size_t end, const Columns<Real>& work,
                     std::size_t width, bool inverse) const {
        for (std::size_t leg = begin; leg < end; ++leg) {
            const Columns<Real> part{work.data + leg * passes_[last].shape.span * work.pitch, work.pitch, work.last};
            finish(first, last - 1, part, part, width, inverse);
        }
    }

    static bool is_odd_pass(const FftKernels<Real>& kernels, std::size_t radix) {
        return radix > max_radix || kernels.pass[radix] == nullptr;
    }

    static std::size_t table_reals(const FftKernels<Real>& kernels, std::size_t length, const Radices& radices) {
        std::size_t reals = 2 * length;
        for (std::size_t i = 0; i < radices.count; ++i)
            if (is_odd_pass(kernels, radices.list[i])) reals += std::size_t{radices.list[i]} * radices.list[i] / 2;
        return reals;
    }

    std::size_t length_ = 0;
    std::vector<Pass> passes_;
    Buffer<Real> tables_;
    std::vector<std::uint32_t> order_; // the row at which each block of the first pass starts
};

FALTUNG_END_NAMESPACE
