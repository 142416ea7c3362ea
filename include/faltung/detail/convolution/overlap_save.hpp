// Overlap-save. Take blocks of the input that overlap by at least taps − 1 samples, and convolve each circularly with
// the filter. The wrap aliases the first outputs of a block: drop those, and save the `step` outputs after them.
//
//     block 0   |xxx|-----------|
//     block 1               |xxx|-----------|
//     block 2                           |xxx|-----------|
#pragma once

#include "../core/block_fft.hpp"
#include "../dispatch/caches.hpp"

#include <algorithm>
#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

template <class Sample>
struct OverlapSaveMethod {
    using Real = RealOf<Sample>;

    const BlockFft<Sample>& fft;
    const Real* spectrum; // of the filter
    std::size_t overlap;  // at least taps − 1
    std::size_t step;     // at most fft.size() − overlap

    /// Writes `count` outputs, from output `first` on, to y[offset, offset + count). The rest of `y` may be
    /// overwritten.
    ///
    /// Where they can, the outermost passes read and write the samples in place of a copy. That writes the aliased
    /// outputs too, so the blocks then go from last to first, each overwriting those of the one after it.
    void run(const Signal<Sample>& x, std::size_t first, std::size_t count, std::span<Sample> y, Real* work,
             std::size_t offset = 0) const {
        const std::size_t size = fft.size();
        const bool may_read = fft.in_rows() && !fft.fft().passes().empty();
        const bool may_write = may_read && (size < long_block || fft.fft().passes()[0].radix <= few_legs);
        const bool fetches = size * sizeof(Sample) <= caches().second / fetched_share;
        for (std::size_t blocks = divide_up(count, step), i = 0; i < blocks; ++i) {
            const std::size_t done = (may_write ? blocks - 1 - i : i) * step;
            const std::size_t at = offset + done;
            const Index start = as_index(first + done) - as_index(overlap);
            const bool reads = may_read && x.holds(start, size);
            const bool writes = may_write && at >= overlap && at - overlap + size <= y.size();
            const Sample* from = reads ? x.samples.data() + start : nullptr;
            Sample* to = writes ? y.data() + (at - overlap) : nullptr;
            Upcoming<Real> next;
            if (fetches && reads && writes && std::min(as_size(start), at - overlap) >= step)
                next = {reals(from - step), reals(to - step)};

            if (!reads) fft.load(x, start, size, work);
            fft.convolve(from, work, to, spectrum, next);
            if (!writes) fft.store(work, overlap, std::min(step, count - done), y.data() + at);
        }
    }

    /// From this size on, the legs of the outer pass are whole pages apart. If they are more than a few, so many stores
    /// into one set of the cache are slower than a copy.
    static constexpr std::size_t long_block = 64 * 1024 / sizeof(Sample);
    static constexpr std::size_t few_legs = 4;
    /// Blocks within this part of the second-level cache leave the memory system idle enough to fetch the next ahead.
    static constexpr std::size_t fetched_share = 32;
};

FALTUNG_END_NAMESPACE
