// Overlap-save. Take blocks of the input that overlap by at least taps − 1 samples, and convolve each circularly with
// the filter. The wrap aliases the first outputs of a block: drop those, and save the `step` outputs after them.
//
//     block 0   |xxx|-----------|
//     block 1               |xxx|-----------|
//     block 2                           |xxx|-----------|
//
// Where they can, the outermost passes read and write the caller's samples in place of a copy. That writes the aliased
// outputs too. So the filter is then advanced by the overlap, which moves them to the block's end, where the next block
// overwrites them.
#pragma once

#include "../core/block_fft.hpp"
#include "../dispatch/caches.hpp"
#include "growth.hpp"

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

    /// By how much the filter must be advanced when it is prepared.
    [[nodiscard]] std::size_t advance() const { return fft.in_rows() ? overlap : 0; }

    /// Writes `count` outputs, from output `first` on, to the start of `y`. The rest of `y` may be overwritten.
    void run(const Signal<Sample>& x, std::size_t first, std::size_t count, std::span<Sample> y, Real* room,
             Growth growth = {}) const {
        const std::size_t size = fft.size();
        const bool may_read = fft.in_rows() && !fft.fft().passes().empty();
        const bool may_write = may_read && (size < long_block || fft.fft().passes()[0].radix <= few_legs);
        const bool fetches = size * sizeof(Sample) <= caches().second;
        for (std::size_t done = 0; done < count; done += step) {
            const Index start = as_index(first + done) - as_index(overlap);
            const Sample* from = may_read && x.holds(start, size) ? x.samples.data() + start : nullptr;
            Sample* to = may_write && done + size <= y.size() ? y.data() + done : nullptr;
            Upcoming<Real> next;
            if (fetches && from != nullptr && x.holds(start, step + size)) next.in = reals(from + step);
            if (fetches && to != nullptr) next.out = reals(to);

            growth.reach(std::min(done + size, y.size()));
            Real* work = fft.apart(room, x.samples.data(), start, y.data(), as_index(done));
            if (from == nullptr) fft.load(x, start, size, work);
            fft.convolve(from, work, to, spectrum, next);
            if (to == nullptr) fft.store(work, overlap - advance(), std::min(step, count - done), y.data() + done);
        }
    }

private:
    /// From this size on, the legs of the outer pass are whole pages apart. If they are more than a few, so many stores
    /// into one set of the cache are slower than a copy.
    static constexpr std::size_t long_block = 64 * 1024 / sizeof(Sample);
    static constexpr std::size_t few_legs = 4;
};

FALTUNG_END_NAMESPACE
