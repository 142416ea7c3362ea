// The mixed-radix decimation-in-time FFT of every column of a matrix.
#pragma once

#include "../../base/buffer.hpp"
#include "../../base/text.hpp"
#include "../../core/roots.hpp"
#include "../../dispatch/fft_table.hpp"
#include "../radices.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The cheapest radices, largest first, since the first pass has no twiddles.
template <class Real>
Radices choose_column_radices(const ColumnKernels<Real>& kernels, std::size_t length) {
    PassCosts costs{1, 0, 8.5, 9, 8.6, 9.6, 9.4, 10.7, 9.6, 11.8, 10.6, 0, 10.6, 0, 11.7, 11.9, 11.1};
    for (std::size_t radix = 2; radix <= max_radix; ++radix)
        if (kernels.pass[radix] == nullptr) costs[radix] = 0;
    return choose_radices(costs, length);
}

/// Decimation in time wants its rows in digit-reversed order. Rows are whole vectors, so that costs nothing: the
/// first pass gathers them.
template <class Real>
class ColumnFft {
public:
    ColumnFft() = default;

    /// `length` is at least 2.
    ColumnFft(const ColumnKernels<Real>& kernels, std::size_t length, const Radices& radices)
        : length_(length), passes_(radices.count), tables_(table_reals(kernels, length, radices)),
          order_(length / radices.list[0]) {
        const Roots<Real> roots(length);
        Real* next = tables_.data();
        for (std::size_t i = 0, span = 1; i < radices.count; span *= radices.list[i++]) {
            const std::size_t radix = radices.list[i];
            const std::size_t blocks = length / (radix * span);
            const std::size_t reals = 2 * (radix - 1) * (span - 1);
            passes_[i] = {kernels.pass[is_odd_pass(kernels, radix) ? 0 : radix],
                          {radix, span, blocks, next, next + reals}};
            for (std::size_t row = 1; row < span; ++row)
                for (std::size_t r = 1; r < radix; ++r, next += 2) roots.get(row * r * blocks, next[0], next[1]);
            if (is_odd_pass(kernels, radix)) next = tabulate_odd_roots(roots, length, radix, next);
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

    /// Transforms `width` reals of each row, at least a vector. `work` has room for whole vectors; `out` may be
    /// `work`, and it may be `in` if the width is whole vectors or there are several passes.
    void run(const Columns<const Real>& in, const Columns<Real>& work, const Columns<Real>& out, std::size_t width,
             bool inverse) const {
        passes_[0].kernel(passes_[0].shape, in, passes_.size() == 1 ? out : work, width, order_.data(), inverse);
        if (passes_.size() > 1) finish(1, passes_.size() - 1, work, out, width, inverse);
    }

private:
    struct Pass {
        typename ColumnKernels<Real>::Pass kernel;
        ColumnPass<Real> shape;
    };

    /// Bytes of rows that go through their passes together: more would leave the first-level cache.
    static constexpr std::size_t resident_bytes = 32 * 1024;

    /// Runs the passes from `first` to `last` on one block of the last, depth first.
    void finish(std::size_t first, std::size_t last, const Columns<Real>& work, const Columns<Real>& out,
                std::size_t width, bool inverse) const {
        const ColumnPass<Real>& top = passes_[last].shape;
        if (last > first + 1 && top.radix * top.span * work.pitch * sizeof(Real) > resident_bytes) {
            for (std::size_t leg = 0; leg < top.radix; ++leg) {
                const Columns<Real> part{work.data + leg * top.span * work.pitch, work.pitch, work.last};
                finish(first, last - 1, part, part, width, inverse);
            }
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

    static bool is_odd_pass(const ColumnKernels<Real>& kernels, std::size_t radix) {
        return radix > max_radix || kernels.pass[radix] == nullptr;
    }

    static std::size_t table_reals(const ColumnKernels<Real>& kernels, std::size_t length, const Radices& radices) {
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
