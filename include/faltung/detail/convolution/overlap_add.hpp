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
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Sample>
struct OverlapAddMethod {
    const BlockFft<Sample>& fft;
    const RealOf<Sample>* spectrum; // of the filter
    std::size_t taps;
    std::size_t step; // at most fft.size() − taps + 1

    /// The `length` samples of `x` from `origin` on are convolved, and outputs [begin, end) of that go to `y`. The
    /// pieces start at `origin`, so an output is the same whatever range it is part of.
    struct Job {
        const Signal<Sample>& x;
        Index origin;
        std::size_t length, begin, end;
        Sample* y;
        std::size_t written; // outputs before this hold the overlap of earlier input, and are added to
    };

    [[nodiscard]] std::size_t end_piece(const Job& job) const { return divide_up(std::min(job.end, job.length), step); }

    void run(Job job, RealOf<Sample>* room) const {
        const std::size_t end = end_piece(job);
        for (std::size_t piece = (job.begin - std::min(job.begin, taps - 1)) / step; piece < end; ++piece) {
            const std::size_t at = piece * step;
            const std::size_t written = std::exchange(job.written, end_of(job, at));
            const Index start = job.origin + as_index(at);
            RealOf<Sample>* work =
                fft.apart(room, job.x.samples.data(), start, job.y, as_index(at) - as_index(job.begin));
            fft.convolve(job.x, start, std::min(step, job.length - at), work, spectrum,
                         {written - at, job.written - written, job.y + (written - job.begin)});
            add_overlap(job, at, written, work);
        }
    }

    // `run` for one piece, in two halves for threads: only `add` must wait for the piece before.

    void convolve(const Job& job, std::size_t piece, RealOf<Sample>* work) const {
        const std::size_t at = piece * step;
        fft.load(job.x, job.origin + as_index(at), std::min(step, job.length - at), work);
        fft.convolve(work, spectrum);
    }

    void add(Job& job, std::size_t piece, RealOf<Sample>* work) const {
        const std::size_t at = piece * step;
        const std::size_t written = std::exchange(job.written, end_of(job, at));
        fft.store(work, written - at, job.written - written, job.y + (written - job.begin));
        add_overlap(job, at, written, work);
    }

private:
    /// Where the outputs of the piece that starts `at` end.
    [[nodiscard]] std::size_t end_of(const Job& job, std::size_t at) const {
        return std::min(std::min(at + step, job.length) + taps - 1, job.end);
    }

    void add_overlap(const Job& job, std::size_t at, std::size_t end, RealOf<Sample>* work) const {
        const std::size_t from = std::max(at, job.begin);
        fft.store(work, from - at, end - from, job.y + (from - job.begin), true);
    }
};

FALTUNG_END_NAMESPACE
