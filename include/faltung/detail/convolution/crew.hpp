// Shares the blocks of a convolution among threads. Each thread but the caller's borrows working memory of its own.
#pragma once

#include "../base/function_ref.hpp"
#include "../core/cache.hpp"
#include "../core/parallel.hpp"
#include "growth.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
struct Crew {
    unsigned threads;
    Real* work; // the caller's
    std::size_t work_reals;

    /// Calls run(begin, end, work) on pieces of the outputs: whole `unit`s, and `least` or more of those where that
    /// many are left. The pieces shrink, so that all threads finish together even if one starts late or runs slowly.
    /// Each thread zero-initialises the part of the result that it will write, in pieces that stay in its cache.
    template <class Run>
    void in_pieces(std::size_t outputs, std::size_t unit, std::size_t least, Growth growth, const Run& run) const {
        const std::size_t most = growth.is_needed() ? growth.piece() : outputs;
        SharedCount taken = 0;
        SharedCount initialised = 0;
        each(divide_up(outputs, unit), [&](Real* own) {
            for (std::size_t begin = taken; begin < outputs;) {
                const std::size_t units = std::max(std::min((outputs - begin) / (2 * threads), most) / unit, least);
                const std::size_t end = std::min(begin + units * unit, outputs);
                if (!taken.compare_exchange_weak(begin, end)) continue;
                while (initialised != begin) yield_thread();
                growth.reach(end);
                initialised = end;
                run(begin, end, own);
            }
        });
    }

    /// Calls begin(i, work) and then finish(i, work) for each i < count. The finishes run one at a time, in order.
    template <class Begin, class Finish>
    void in_turns(std::size_t count, const Begin& begin, const Finish& finish) const {
        SharedCount next = 0;
        SharedCount turn = 0;
        each(count, [&](Real* own) {
            for (std::size_t i = next++; i < count; i = next++) {
                begin(i, own);
                while (turn != i) yield_thread();
                finish(i, own);
                ++turn;
            }
        });
    }

private:
    /// Calls job(work) once on each of at most `most` threads.
    void each(std::size_t most, FunctionRef<void(Real*)> job) const {
        parallel_for(threads, most, [&](std::size_t share, std::size_t /*end*/) {
            Scratch<Real> own(share == 0 ? 0 : work_reals);
            job(share == 0 ? work : own.data());
        });
    }
};

FALTUNG_END_NAMESPACE
