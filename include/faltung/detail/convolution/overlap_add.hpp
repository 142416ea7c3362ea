// Overlap-add. Cut the input into pieces of `step` samples. Pad each with zeros, so that its circular convolution with
// the filter is the linear one. The results are taps − 1 samples longer than the pieces, so they overlap: add them.
//
//     input     |  piece 0  |  piece 1  |  piece 2  |
//     result 0  |-----------+---|
//     result 1              |-----------+---|
//     result 2                          |-----------+---|
#pragma once

#include "../core/block_fft.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Sample>
struct OverlapAddMethod {
    const BlockFft<Sample>& fft;
    const RealOf<Sample>* spectrum; // of the filter
    std::size_t taps;
    std::size_t step; // at most fft.size() − taps + 1

    /// Convolves the `length` samples of `x` from `origin` on, and writes outputs [begin, end) of that to `y`. The
    /// first `carried` of `y` hold the overlap of earlier input, and are added to. The pieces start at `origin`, so an
    /// output is the same whatever range it is part of.
    void run(const Signal<Sample>& x, Index origin, std::size_t length, std::size_t begin, std::size_t end, Sample* y,
             RealOf<Sample>* work, std::size_t carried = 0) const {
        const std::size_t first_piece = (begin - std::min(begin, taps - 1)) / step;
        std::size_t written = begin + carried;
        for (std::size_t at = first_piece * step; at < std::min(end, length); at += step) {
            const std::size_t count = std::min(step, length - at);
            fft.load(x, origin + as_index(at), count, work);
            fft.convolve(work, spectrum);

            const std::size_t from = std::max(at, begin);
            const std::size_t to = std::min(at + count + taps - 1, end);
            fft.store(work, from - at, written - from, y + (from - begin), true); // the overlap is added,
            fft.store(work, written - at, to - written, y + (written - begin));   // and the rest is new
            written = to;
        }
    }
};

FALTUNG_END_NAMESPACE
