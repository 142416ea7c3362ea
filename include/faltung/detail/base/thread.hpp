// A thread whose start may fail. std::thread can only throw then, which aborts a program without exceptions.
#pragma once

#include "macros.hpp"

#if FALTUNG_POSIX
#include <pthread.h>
#else
#include <exception>
#include <thread>
#endif

FALTUNG_BEGIN_DETAIL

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

FALTUNG_END_NAMESPACE
