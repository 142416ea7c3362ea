// One transform, overlap-add and overlap-save: three schedules over the same step.
//
// Each writes outputs [begin, end) of a problem, counted from its first, to y[begin, end). Blocks lie on a grid that
// the problem alone fixes, so the result is the same however the outputs are shared out.
#pragma once

#include "block_fft.hpp"
#include "problem.hpp"

#include <algorithm>
#include <cstddef>

namespace faltung::detail {

template <class Sample>
struct BlockMethods {
    using Real = RealOf<Sample>;

    const BlockFft<Sample>& block;
    const Problem& problem;
    Signal<Sample> x;
    const Real* spectrum;
    Sample* y;

    void single(Real* work, unsigned threads) const {
        block.load(x, problem.input_start(), problem.input_count(), work);
        block.convolve(work, spectrum, threads);
        block.store(work, as_size(as_index(problem.first) - problem.input_start()), problem.count, y);
    }

    /// Pads each piece of the input with zeros so that nothing wraps, and sums the overlapping results.
    void overlap_add(std::size_t begin, std::size_t end, Real* work) const {
        const std::size_t step = block_step(block.size(), problem.taps);
        const std::size_t inputs = problem.input_count();
        // From here on, positions count from the first input.
        const std::size_t shift = as_size(as_index(problem.first) - problem.input_start());
        std::size_t written = begin += shift;
        end += shift;
        for (std::size_t at = (begin - std::min(begin, problem.taps - 1)) / step * step; at < std::min(end, inputs);
             at += step) {
            const std::size_t count = std::min(step, inputs - at);
            block.load(x, problem.input_start() + as_index(at), count, work);
            block.convolve(work, spectrum);
            const std::size_t from = std::max(at, begin);
            const std::size_t to = std::min(at + count + problem.taps - 1, end);
            block.store(work, from - at, written - from, y + (from - shift), true);
            block.store(work, written - at, to - written, y + (written - shift));
            written = to;
        }
    }

    /// Lets the inputs overlap, and drops the outputs that the wrap spoils. `begin` is a multiple of the step.
    ///
    /// The outer passes read and write real samples where they lie. That writes the spoilt outputs too, so the blocks
    /// then go from last to first, each overwriting those of the one after it.
    void overlap_save(std::size_t begin, std::size_t end, Real* work) const {
        const std::size_t size = block.size();
        const std::size_t step = block_step(size, problem.taps);
        const std::size_t spoilt = size - step;
        const Planar<Real> planes = block.planes(work);
        const bool may_read = !is_complex<Sample> && !block.fft().levels().empty();
        const bool may_write = may_read && size < long_block;
        for (std::size_t blocks = divide_up(end - begin, step), i = 0; i < blocks; ++i) {
            const std::size_t at = begin + (may_write ? blocks - 1 - i : i) * step;
            const Index start = as_index(problem.first + at) - as_index(spoilt);
            const bool reads = may_read && x.holds(start, size);
            const bool writes = may_write && at >= begin + spoilt && at + step <= end;
            const Real* from = reads ? reals(x.samples.data() + start) : nullptr;
            Real* to = writes ? reals(y + (at - spoilt)) : nullptr;
            Upcoming<Real> next;
            if (reads && writes && std::min(as_size(start), at - spoilt) >= step) next = {from - step, to - step};

            if (!reads) block.load(x, start, size, work);
            block.fft().convolve(reads ? Planar<const Real>{from, from + size / 2}
                                       : Planar<const Real>{planes.re, planes.im},
                                 planes, writes ? Planar<Real>{to, to + size / 2} : planes, spectrum, next);
            if (!writes) block.store(work, spoilt, std::min(step, end - at), y + at);
        }
    }

    /// From this size on, the legs of the outer pass are whole pages apart, and so many stores into one set of the
    /// cache are slower than a copy. Nor is the memory system idle enough to fetch ahead.
    static constexpr std::size_t long_block = 64 * 1024 / sizeof(Real);
};

} // namespace faltung::detail
