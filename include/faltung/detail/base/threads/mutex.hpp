// A mutex and its guard. <mutex> is slow to compile, and on bare metal it has no std::mutex.
#pragma once

#include "../macros.hpp"

#if FALTUNG_POSIX
#include <pthread.h>
#elif FALTUNG_THREADS
#include <mutex>
#endif

FALTUNG_BEGIN_DETAIL

#if FALTUNG_POSIX

class Mutex {
public:
    constexpr Mutex() = default;
    Mutex(const Mutex&) = delete;
    Mutex& operator=(const Mutex&) = delete;
    ~Mutex() { pthread_mutex_destroy(&handle_); }

    void lock() { pthread_mutex_lock(&handle_); }
    bool try_lock() { return pthread_mutex_trylock(&handle_) == 0; }
    void unlock() { pthread_mutex_unlock(&handle_); }

private:
    pthread_mutex_t handle_ = PTHREAD_MUTEX_INITIALIZER;
};

#elif FALTUNG_THREADS

using Mutex = std::mutex;

#else

struct Mutex {
    static void lock() {}
    static bool try_lock() { return true; }
    static void unlock() {}
};

#endif

class Lock {
public:
    explicit Lock(Mutex& mutex) : mutex_(&mutex) { mutex.lock(); }
    Lock(const Lock&) = delete;
    Lock& operator=(const Lock&) = delete;
    ~Lock() { mutex_->unlock(); }

private:
    Mutex* mutex_;
};

FALTUNG_END_NAMESPACE
