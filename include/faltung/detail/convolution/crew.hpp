// Shares the blocks of a convolution among threads. Each thread but the caller's borrows working memory of its own.
#pragma once

#include "../core/cache.hpp"
#include "../core/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <thread>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
struct Crew {
    unsigned threads;
    Real* work; // the caller's
    std::size_t work_reals;

    /// Calls run(begin, end, work) on pieces of [0, count), of `least` or more where that many are left. Each thread
    /// has a contiguous part, which is thus in its own cache next time. Then it helps those that started late or run
    /// slowly; the pieces shrink, so that all finish together.
    template <class Run>
    void in_pieces(std::size_t count, std::size_t least, const Run& run) const {
        const std::size_t parts = std::min<std::size_t>(threads, count);
        std::vector<std::atomic<std::size_t>> taken(parts);
        each(parts, [&](std::size_t first_part, Real* own) {
            for (std::size_t i = 0; i < parts; ++i) {
                const std::size_t part = (first_part + i) % parts;
                const std::size_t start = count * part / parts;
                const std::size_t size = count * (part + 1) / parts - start;
                for (std::size_t begin = taken[part]; begin < size;) {
                    const std::size_t end = std::min(begin + std::max((size - begin) / 3, least), size);
                    if (taken[part].compare_exchange_weak(begin, end)) run(start + begin, start + end, own);
                }
            }
        });
    }

    /// Calls begin(i, work) and then finish(i, work) for each i < count. The finishes run one at a time, in order.
    template <class Begin, class Finish>
    void in_turns(std::size_t count, const Begin& begin, const Finish& finish) const {
        std::atomic<std::size_t> next = 0;
        std::atomic<std::size_t> turn = 0;
        each(count, [&](std::size_t /*share*/, Real* own) {
            for (std::size_t i = next++; i < count; i = next++) {
                begin(i, own);
                while (turn != i) std::this_thread::yield();
                finish(i, own);
                ++turn;
            }
        });
    }

private:
    template <class Job>
    void each(std::size_t most, const Job& job) const {
        parallel_for(threads, most, [&](std::size_t share, std::size_t /*end*/) {
            Scratch<Real> own(share == 0 ? 0 : work_reals);
            job(share, share == 0 ? work : own.data());
        });
    }
};

FALTUNG_END_NAMESPACE
