// The mixed-radix decimation-in-time FFT of every column of a matrix.
#pragma once

#include "../../base/buffer.hpp"
#include "../../base/text.hpp"
#include "../../core/cache.hpp"
#include "../../core/roots.hpp"
#include "../../dispatch/dispatch.hpp"
#include "../radices.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Whether every prime factor of `length` can have a pass.
constexpr bool has_radices(std::size_t length) {
    for (std::size_t factor = 2; factor <= max_odd_radix && length > max_odd_radix; ++factor)
        while (length % factor == 0) length /= factor;
    return length <= max_odd_radix;
}

/// The ways of a first-level cache. More legs than this evict each other if they fall into one set.
inline constexpr std::size_t cache_ways = 8;

/// The cheapest radices. The first and the last pass go through the caller's array, so the largest radix goes between
/// them if it can; and if that array's rows are `crowded` into few sets of the cache, theirs are small.
template <class Real>
Radices choose_column_radices(const ColumnKernels<Real>& kernels, std::size_t length, bool crowded) {
    PassCosts costs{1, 0, 8.5, 9, 8.6, 9.6, 9.4, 10.7, 9.6, 11.8, 10.6, 0, 10.6, 0, 11.7, 11.9, 11.1};
    for (std::size_t radix = 2; radix <= max_radix; ++radix)
        if (kernels.pass[radix] == nullptr) costs[radix] = 0;
    Radices radices = choose_radices(costs, length);
    if (radices.count > 2 && radices.list[0] <= max_radix) std::swap(radices.list[0], radices.list[1]);
    if (!crowded || radices.count == 1 || std::max(radices.list[0], radices.list[radices.count - 1]) <= cache_ways)
        return radices;
    std::fill(costs.begin() + cache_ways + 1, costs.end(), 0);
    return choose_radices(costs, length);
}

/// Decimation in time wants its rows in digit-reversed order. Rows are whole vectors, so that costs nothing: the
/// first pass gathers them.
template <class Real>
class ColumnFft {
public:
    /// `length` is at least 2, and has radices.
    static std::shared_ptr<const ColumnFft> shared(std::size_t length, Isa isa, bool crowded) {
        if (crowded) return cached<Cached<true>>(length, isa);
        return cached<Cached<false>>(length, isa);
    }

    ColumnFft(const ColumnKernels<Real>& kernels, std::size_t length, const Radices& radices)
        : lanes_(kernels.lanes), copy_(kernels.copy), passes_(radices.count),
          tables_(table_reals(kernels, length, radices)), rows_(row_count(length, radices)) {
        const Roots<Real> roots(length);
        Real* next = tables_.data();
        ButterflyRow* row = rows_.data();
        for (std::size_t i = 0, span = 1; i < radices.count; span *= radices.list[i++]) {
            const std::size_t radix = radices.list[i];
            const std::size_t count = length / radix;
            const std::size_t reals = 2 * (radix - 1) * (span - 1);
            passes_[i] = {kernels.pass[is_odd_pass(kernels, radix) ? 0 : radix],
                          {radix, span, i == 0 ? count : span, row, row + count, next, next + reals}};
            for (std::uint32_t start = 0; start < length; start += static_cast<std::uint32_t>(radix * span))
                for (std::uint32_t k = 0; k < span; ++k) *row++ = {start + k, start + k, k};
            for (std::size_t k = 1; k < span; ++k)
                for (std::size_t r = 1; r < radix; ++r, next += 2) roots.get(k * r * (count / span), next[0], next[1]);
            if (is_odd_pass(kernels, radix)) next = tabulate_odd_roots(roots, length, radix, next);
        }
        row = rows_.data();
        for (std::size_t i = 1, done = 1, apart = length / radices.list[0]; i < radices.count;
             done *= radices.list[i++]) {
            apart /= radices.list[i];
            for (std::size_t block = done; block < done * radices.list[i]; ++block)
                row[block].from = row[block - done].from + static_cast<std::uint32_t>(apart);
        }
    }

    [[nodiscard]] bool is_single_pass() const { return passes_.size() == 1; }
    [[nodiscard]] std::size_t bytes() const { return tables_.bytes() + rows_.bytes(); }

    [[nodiscard]] std::string describe() const {
        std::string words;
        for (const Pass& pass : passes_) words += text({words.empty() ? "" : "*", pass.shape.radix});
        return words;
    }

    /// Transforms `width` reals of each row, at least a vector. `work` has room for whole vectors; a single pass needs
    /// none. `out` may be `work` or `in`.
    void run(const Columns<const Real>& in, const Columns<Real>& work, const Columns<Real>& out, std::size_t width,
             Direction<Real> direction) const {
        const Pass& first = passes_[0];
        if (is_single_pass()) {
            if (in.data == out.data && (width & (lanes_ - 1)) != 0) return ragged_in_place(out, width, direction);
            return first.kernel(first.shape, in, out, width, direction);
        }
        first.kernel(first.shape, in, work, width, direction);
        if (passes_.size() > 2) return finish(1, passes_.size() - 1, work, out, width, direction.inverse);
        passes_[1].kernel(passes_[1].shape, work.read_only(), out, width, {direction.inverse, 1});
    }

private:
    template <bool Crowded>
    struct Cached;

    struct Pass {
        typename ColumnKernels<Real>::Pass kernel;
        ColumnPass<Real> shape;
    };

    /// Bytes of rows that go through their passes together: more would leave the first-level cache.
    static constexpr std::size_t resident_bytes = 32 * 1024;

    /// The last vector would meet finished columns, so it goes first, and waits on the stack.
    FALTUNG_NOINLINE void ragged_in_place(const Columns<Real>& data, std::size_t width,
                                          Direction<Real> direction) const {
        const Pass& pass = passes_[0];
        alignas(cache_line) Real memory[max_odd_radix * cache_line / sizeof(Real)];
        const Columns<Real> ends{data.data + data.last, data.pitch, 0};
        const Columns<Real> waiting{memory, static_cast<std::ptrdiff_t>(lanes_), 0};
        pass.kernel(pass.shape, ends.read_only(), waiting, lanes_, direction);
        pass.kernel(pass.shape, data.read_only(), data, width & ~(lanes_ - 1), direction);
        copy_(memory, ends.data, {pass.shape.radix, lanes_, waiting.pitch, ends.pitch});
    }

    /// Runs the passes from `first` to `last` on one block of the last, depth first.
    void finish(std::size_t first, std::size_t last, const Columns<Real>& work, const Columns<Real>& out,
                std::size_t width, bool inverse) const {
        const ColumnPass<Real>& top = passes_[last].shape;
        if (last > first + 1 && top.radix * top.span * width * sizeof(Real) > resident_bytes) {
            for (std::size_t leg = 0; leg < top.radix; ++leg) {
                const Columns<Real> part{work.row(leg * top.span), work.pitch, work.last};
                finish(first, last - 1, part, part, width, inverse);
            }
            first = last;
        }
        for (std::size_t i = first; i <= last; ++i) {
            const Pass& pass = passes_[i];
            const Columns<Real>& to = i == last ? out : work;
            if (last + 1 == passes_.size()) {
                pass.kernel(pass.shape, work.read_only(), to, width, {inverse, 1});
            } else {
                ColumnPass<Real> part = pass.shape;
                part.end = part.begin + top.radix * top.span / part.radix;
                pass.kernel(part, work.read_only(), to, width, {inverse, 1});
            }
        }
    }

    static std::size_t row_count(std::size_t length, const Radices& radices) {
        std::size_t count = 0;
        for (std::size_t i = 0; i < radices.count; ++i) count += length / radices.list[i];
        return count;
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

    std::size_t lanes_;
    decltype(ColumnKernels<Real>::copy) copy_;
    std::vector<Pass> passes_;
    Buffer<Real> tables_;
    Buffer<ButterflyRow> rows_;
};

template <class Real>
template <bool Crowded>
struct ColumnFft<Real>::Cached : ColumnFft {
    Cached(std::size_t length, Isa isa)
        : ColumnFft(kernels<ColumnKernels, Real>(isa), length,
                    choose_column_radices(kernels<ColumnKernels, Real>(isa), length, Crowded)) {}
};

FALTUNG_END_NAMESPACE
