// The mixed-radix decimation-in-time FFT of every column of a matrix.
#pragma once

#include "../../base/buffer.hpp"
#include "../../base/function_ref.hpp"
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

/// If the rows are `crowded` into few sets of the cache, only small radices are allowed.
template <class Real>
PassCosts column_pass_costs(const ColumnKernels<Real>& kernels, bool crowded) {
    PassCosts costs{1, 0, 8.5, 9, 8.6, 9.6, 9.4, 10.7, 9.6, 11.8, 10.6, 0, 10.6, 0, 11.7, 11.9, 11.1};
    for (std::size_t radix = 2; radix <= max_radix; ++radix)
        if (kernels.pass[radix] == nullptr || (crowded && radix > cache_ways)) costs[radix] = 0;
    return costs;
}

/// The cheapest radices. The largest goes first, where it needs no twiddles.
template <class Real>
Radices choose_column_radices(const ColumnKernels<Real>& kernels, std::size_t length, bool crowded) {
    const Radices radices = choose_radices(column_pass_costs(kernels, false), length);
    return !crowded || radices.count == 1 ? radices : choose_radices(column_pass_costs(kernels, true), length);
}

/// The first and the last pass of the forward transform of reals, or none.
template <class Real>
struct RealEnds {
    typename ColumnKernels<Real>::Pass first = nullptr, last = nullptr;
};

/// Decimation in time wants its rows in digit-reversed order. Rows are whole vectors, so that costs nothing: the
/// first pass gathers them.
///
/// If the columns are real, a first pass of radix R keeps only R/2 + 1 of each R bins. No later pass mixes bins that
/// differ modulo R, so they all leave out the others, and the last pass restores them from their mirror images.
template <class Real>
class ColumnFft {
public:
    /// `length` is at least 2, and has radices.
    static std::shared_ptr<const ColumnFft> shared(std::size_t length, Isa isa, bool crowded) {
        if (crowded) return cached<Cached<true>>(length, isa);
        return cached<Cached<false>>(length, isa);
    }

    /// For columns that fill their vectors. Null if no kernel does the length whole.
    static std::shared_ptr<const ColumnFft> whole(std::size_t length, Isa isa) {
        if (length % 8 != 0 || length > max_whole_columns ||
            kernels<ColumnKernels, Real>(isa).whole[length / 8] == nullptr)
            return nullptr;
        return cached<Whole>(length, isa);
    }

    ColumnFft(const ColumnKernels<Real>& kernels, std::size_t length, const Radices& radices, RealEnds<Real> ends = {})
        : length_(length), lanes_(kernels.lanes), period_(radices.list[0]),
          kept_(ends.first != nullptr ? period_ / 2 + 1 : period_), passes_(radices.count),
          tables_(table_reals(kernels, length, radices)), rows_(row_count(length, radices)) {
        const Roots<Real> roots(length);
        Real* next = tables_.data();
        ButterflyRow* row = rows_.data();
        for (std::size_t i = 0, span = 1; i < radices.count; span *= radices.list[i++]) {
            const std::size_t radix = radices.list[i];
            Pass& pass = passes_[i];
            pass = {kernels.pass[is_odd_pass(kernels, radix) ? 0 : radix],
                    {radix, stored(span), stored(span), row, row, next, next + 2 * (radix - 1) * (span - 1)},
                    stored(radix * span)};
            if (ends.last != nullptr && i + 1 == radices.count) {
                pass.kernel = ends.last;
                pass.shape.span = span;
                pass.shape.end = row = list_mirrored_butterflies(span, row);
            } else {
                pass.shape.end = row = list_butterflies(radix, span, row);
            }
            for (std::size_t k = 1; k < span; ++k)
                for (std::size_t r = 1; r < radix; ++r, next += 2)
                    roots.get(k * r * (length / radix / span), next[0], next[1]);
            if (i == 0 && ends.first != nullptr)
                pass.kernel = ends.first;
            else if (is_odd_pass(kernels, radix))
                next = tabulate_odd_roots(roots, length, radix, next);
        }
        in_order_ = passes_[0];
        make_first_pass_gather(row);
    }

    /// A single pass that has a kernel of its own, and needs no tables. The columns must fill their vectors.
    ColumnFft(const ColumnKernels<Real>& kernels, std::size_t length)
        : length_(length), lanes_(kernels.lanes), period_(length), kept_(length), whole_(kernels.whole[length / 8]) {}

    /// The pitch of working memory with room for whole vectors. A multiple of four vectors would put the legs of a pass
    /// into the same few sets of the cache.
    [[nodiscard]] std::size_t work_pitch(std::size_t width) const {
        const std::size_t pitch = (width + lanes_ - 1) & ~(lanes_ - 1);
        return (pitch & (4 * lanes_ - 1)) == 0 ? pitch + lanes_ : pitch;
    }

    /// The rows of working memory.
    [[nodiscard]] std::size_t work_rows() const { return stored(length_); }
    [[nodiscard]] std::size_t length() const { return length_; }
    [[nodiscard]] bool is_single_pass() const { return passes_.size() <= 1; }
    [[nodiscard]] bool fills_vectors(std::size_t width) const { return width % lanes_ == 0; }
    [[nodiscard]] std::size_t bytes() const { return tables_.bytes() + rows_.bytes(); }

    [[nodiscard]] std::string describe() const {
        if (whole_ != nullptr) return text({length_});
        std::string words;
        for (const Pass& pass : passes_) words += text({words.empty() ? "" : "*", pass.shape.radix});
        return words;
    }

    /// Transforms `width` reals of each row, at least a vector. A single pass needs no `work`. `out` may be `work` or
    /// `in`.
    FALTUNG_INLINE void run(const Columns<const Real>& in, const Columns<Real>& work, const Columns<Real>& out,
                            std::size_t width, Direction<Real> direction) const {
        if (whole_ != nullptr) return whole_(in.data, in.pitch, out.data, out.pitch, width, direction);
        if (is_single_pass()) return passes_[0].kernel(passes_[0].shape, in, out, width, direction);
        run_block(passes_.size() - 1, 0, {in, work, out, width, direction, nullptr});
    }

    /// Some columns of an array.
    template <class T>
    [[nodiscard]] FALTUNG_INLINE Columns<T> columns(T* data, std::size_t pitch, std::size_t width) const {
        return {data, static_cast<std::ptrdiff_t>(pitch), width - lanes_};
    }

    /// Writes a row of the input to the given place, and learns which will be next.
    using Source = FunctionRef<void(std::size_t row, std::size_t next, Real* to)>;

    /// Transforms rows of `width` reals that `source` puts into `data` when they are needed, in digit-reversed order.
    void run_on(const Source& source, Real* data, std::size_t width, bool inverse) const {
        const Columns<Real> all = columns(data, width, width);
        if (is_single_pass()) {
            for (std::size_t row = 0; row < length_; ++row) source(row, row + 1 < length_ ? row + 1 : 0, all.row(row));
            return run(all.read_only(), all, all, width, {inverse, 1});
        }
        run_block(passes_.size() - 1, 0, {all.read_only(), all, all, width, {inverse, 1}, &source});
    }

private:
    template <bool Crowded>
    struct Cached;
    struct Whole;

    struct Pass {
        typename ColumnKernels<Real>::Pass kernel;
        ColumnPass<Real> shape;
        std::size_t block; // the rows of working memory that one of its transforms fills
    };

    struct Call {
        const Columns<const Real>& in;
        const Columns<Real>& work;
        const Columns<Real>& out;
        std::size_t width;
        Direction<Real> direction;
        const Source* source;
    };

    /// Bytes of rows that go through their passes together: more would leave the first-level cache.
    static constexpr std::size_t resident_bytes = 24 << 10;

    /// Where a bin lies in the working memory.
    [[nodiscard]] std::uint32_t stored(std::size_t bin) const {
        return static_cast<std::uint32_t>(kept_ == period_ ? bin : bin / period_ * kept_ + bin % period_);
    }

    ButterflyRow* list_butterflies(std::size_t radix, std::size_t span, ButterflyRow* row) const {
        for (std::size_t start = 0; start < length_; start += radix * span)
            for (std::uint32_t k = 0; k < span; ++k)
                if (k % period_ < kept_) *row++ = {stored(start + k), stored(start + k), k};
        return row;
    }

    /// Where both a bin and its mirror image were kept, one of their butterflies is enough.
    ButterflyRow* list_mirrored_butterflies(std::size_t span, ButterflyRow* row) const {
        for (std::uint32_t k = 0; k < span; ++k)
            if (k % period_ < kept_ && (2 * k <= span || (span - k) % period_ >= kept_))
                *row++ = {stored(k), static_cast<std::uint32_t>(span - k), k};
        return row;
    }

    /// Gives it a list of butterflies of its own, at `row`, which read their legs in digit-reversed order.
    void make_first_pass_gather(ButterflyRow* row) {
        ColumnPass<Real>& first = passes_[0].shape;
        first.end = std::copy(first.begin, first.end, row);
        first.begin = row;
        first.in_span = length_ / period_;
        for (std::size_t i = 1, done = 1, apart = first.in_span; i < passes_.size(); done *= passes_[i++].shape.radix) {
            apart /= passes_[i].shape.radix;
            for (std::size_t block = done; block < done * passes_[i].shape.radix; ++block)
                row[block].from = row[block - done].from + static_cast<std::uint32_t>(apart);
        }
    }

    /// Runs the passes up to `last` on the block of it that begins at row `start`, depth first.
    void run_block(std::size_t last, std::size_t start, const Call& call) const {
        const std::size_t rows = passes_[last].block;
        const bool divides = last > 0 && rows * call.width * sizeof(Real) > resident_bytes;
        for (std::size_t leg = start; divides && leg < start + rows; leg += passes_[last - 1].block)
            run_block(last - 1, leg, call);
        const Columns<const Real> work = call.work.read_only();
        for (std::size_t i = divides ? last : 0; i <= last; ++i) {
            const bool is_fed = i == 0 && call.source != nullptr;
            const bool gathers = i == 0 && !is_fed;
            if (is_fed) feed(start, rows, call);
            const Pass& pass = is_fed ? in_order_ : passes_[i];
            ColumnPass<Real> part = pass.shape;
            if (last + 1 != passes_.size()) {
                const std::size_t share = i == 0 ? kept_ : part.radix; // rows for each butterfly
                part.end = part.begin + (start + rows) / share;
                part.begin += start / share;
            }
            pass.kernel(part, gathers ? call.in : work, i + 1 == passes_.size() ? call.out : call.work, call.width,
                        gathers ? call.direction : Direction<Real>{});
        }
    }

    /// Does the gathering of the first pass for these rows, through the source.
    void feed(std::size_t start, std::size_t rows, const Call& call) const {
        const ColumnPass<Real>& pass = passes_[0].shape;
        const ButterflyRow* butterfly = pass.begin + start / pass.radix;
        const auto turned = [&](std::size_t from) {
            return call.direction.inverse && from != 0 ? length_ - from : from;
        };
        for (std::size_t row = start, from = butterfly->from; row < start + rows; ++row) {
            std::size_t next = from + pass.in_span;
            if (next >= length_) next = ++butterfly == pass.end ? 0 : butterfly->from;
            (*call.source)(turned(from), turned(next), call.work.row(row));
            from = next;
        }
    }

    static std::size_t row_count(std::size_t length, const Radices& radices) {
        std::size_t count = length / radices.list[0];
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

    std::size_t length_, lanes_;
    std::size_t period_, kept_; // the first radix, and how many of its bins are kept
    typename ColumnKernels<Real>::Whole whole_ = nullptr;
    std::vector<Pass> passes_;
    Pass in_order_{}; // the first pass, for rows that are in digit-reversed order already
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

template <class Real>
struct ColumnFft<Real>::Whole : ColumnFft {
    Whole(std::size_t length, Isa isa) : ColumnFft(kernels<ColumnKernels, Real>(isa), length) {}
};

FALTUNG_END_NAMESPACE
