// What the library needs of threads. It uses POSIX where it can, since <thread> is slow to compile.
#pragma once

#include "../macros.hpp"

#include <atomic>
#include <cstddef>

#if FALTUNG_POSIX
#include <pthread.h>
#include <sched.h>
#include <unistd.h>
#elif FALTUNG_THREADS
#include <exception>
#include <thread>
#endif

FALTUNG_BEGIN_DETAIL

/// At least 1.
inline unsigned count_cores() {
#if FALTUNG_POSIX
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
#elif FALTUNG_THREADS
    const unsigned cores = std::thread::hardware_concurrency();
#else
    const unsigned cores = 1;
#endif
    return cores > 1 ? static_cast<unsigned>(cores) : 1;
}

inline void yield_thread() {
#if FALTUNG_POSIX
    sched_yield();
#elif FALTUNG_THREADS
    std::this_thread::yield();
#endif
}

#if FALTUNG_THREADS

/// A count that the threads of one call share.
using SharedCount = std::atomic<std::size_t>;

/// A thread whose start may fail. std::thread can only throw then, which aborts a program without exceptions.
class Thread {
public:
    /// Calls job.run() on a new thread. Returns false, having called nothing, if the system has no thread to give.
    template <class Job>
    [[nodiscard]] bool start(Job& job) {
#if FALTUNG_POSIX
        const auto run = [](void* erased) -> void* {
            static_cast<Job*>(erased)->run();
            return nullptr;
        };
        running_ = pthread_create(&handle_, nullptr, run, &job) == 0;
#elif FALTUNG_EXCEPTIONS
        try {
            handle_ = std::thread([&job] { job.run(); });
            running_ = true;
        } catch (const std::exception&) {
            return false;
        }
#else
        handle_ = std::thread([&job] { job.run(); });
        running_ = true;
#endif
        return running_;
    }

    /// Waits for the job, if one was started.
    void join() {
        if (!running_) return;
#if FALTUNG_POSIX
        pthread_join(handle_, nullptr);
#else
        handle_.join();
#endif
        running_ = false;
    }

private:
#if FALTUNG_POSIX
    pthread_t handle_{};
#else
    std::thread handle_;
#endif
    bool running_ = false;
};

#else

/// Without threads it need not be atomic, and on a Cortex-M0 it cannot be.
class SharedCount {
public:
    SharedCount(std::size_t value) : value_(value) {}
    operator std::size_t&() { return value_; }
    bool compare_exchange_weak(std::size_t /*expected*/, std::size_t value) {
        value_ = value;
        return true;
    }

private:
    std::size_t value_;
};

#endif

FALTUNG_END_NAMESPACE
