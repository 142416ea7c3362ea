// Splits a loop over threads.
#pragma once

#include "../base/function_ref.hpp"
#include "../base/threads/thread.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <exception>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The least work, in nanoseconds, for which a thread pays. Starting it takes a tenth of this; moving data to its
/// cache can take most of the rest. Only tests change it, so that small jobs are split too.
inline double work_per_thread = 1e6;

/// How many threads work of `cost` nanoseconds should use, if the caller allows `most`; 0 allows all cores.
inline unsigned threads_for(unsigned most, double cost) {
    if (!FALTUNG_THREADS || most == 1 || cost < 2 * work_per_thread) return 1;
    if (most == 0) most = count_cores();
    return static_cast<unsigned>(std::min<double>(most, cost / work_per_thread));
}

#if FALTUNG_THREADS

/// One thread's share of a loop. An exception is kept for the caller.
struct Share {
    FunctionRef<void(std::size_t begin, std::size_t end)> work;
    std::size_t begin, end;
    std::exception_ptr error;
    Thread thread;

    void run() {
#if FALTUNG_EXCEPTIONS
        try {
            work(begin, end);
        } catch (...) {
            error = std::current_exception();
        }
#else
        work(begin, end);
#endif
    }
};

/// If set, it runs all the shares of a loop, and no thread is started. Only the FFTW interface sets it, in its own
/// copy.
inline void (*run_shares_elsewhere)(Share* shares, std::size_t count) = nullptr;

FALTUNG_COLD inline void run_shares(std::size_t threads, std::size_t count, decltype(Share::work) work) {
    std::vector<Share> shares(threads);
    for (std::size_t i = 0; i < threads; ++i)
        shares[i] = {work, count * i / threads, count * (i + 1) / threads, {}, {}};
    if (run_shares_elsewhere != nullptr) {
        run_shares_elsewhere(shares.data(), threads);
    } else {
        std::size_t started = 1;
        while (started < threads && shares[started].thread.start(shares[started])) ++started;
        shares[0].run();
        for (std::size_t i = started; i < threads; ++i) shares[i].run();
        for (Share& share : shares) share.thread.join();
    }
    for (const Share& share : shares)
        if (share.error) std::rethrow_exception(share.error);
}

/// Calls work(begin, end) on up to `threads` parts of [0, count), the first on this thread, as are those for which no
/// thread can start. With one thread it neither starts another nor allocates. A worker's exception is rethrown once
/// all have finished.
template <class Work>
void parallel_for(unsigned threads, std::size_t count, const Work& work) {
    if (threads <= 1 || count <= 1) return work(std::size_t{0}, count);
    run_shares(std::min<std::size_t>(threads, count), count, work);
}

#else

template <class Work>
void parallel_for(unsigned /*threads*/, std::size_t count, const Work& work) {
    work(std::size_t{0}, count);
}

#endif

/// Calls work(i) for each i < ends.back(), in phases: phase p holds the indices below ends[p], and begins when the one
/// before has ended. Waiting for that is quicker than starting the threads anew. `work` must not throw.
template <std::size_t Phases, class Work>
void parallel_phases(unsigned threads, const std::array<std::size_t, Phases>& ends, const Work& work) {
    SharedCount next = 0;
    SharedCount finished = 0;
    parallel_for(threads, ends.back(), [&](std::size_t /*begin*/, std::size_t /*end*/) {
        for (std::size_t i = next++; i < ends.back(); i = next++) {
            for (const std::size_t end : ends)
                while (end <= i && finished < end) yield_thread();
            work(i);
            ++finished;
        }
    });
}

FALTUNG_END_NAMESPACE
