// Measures how much stack a call takes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <new>

#include <pthread.h>

namespace support {

/// The bound in docs/hosts.md: a thread of 48 KiB, less what the C library and a caller take.
inline constexpr std::size_t stack_bound = std::size_t{40} << 10;

#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SUPPORT_SANITIZED
#endif
#endif
/// Sanitizers pad every frame.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(SUPPORT_SANITIZED)
inline constexpr bool stack_is_measurable = false;
#else
inline constexpr bool stack_is_measurable = true;
#endif

/// Runs the call on a thread whose stack is filled with a pattern, and returns how far down it was overwritten.
template <class Call>
std::size_t stack_taken_by(const Call& call) {
    struct Job {
        const Call& call;
        const void* top;
    } job{call, nullptr};
    const auto run = [](void* erased) -> void* {
        Job& mine = *static_cast<Job*>(erased);
        mine.top = __builtin_frame_address(0);
        mine.call();
        return nullptr;
    };

    constexpr std::size_t size = std::size_t{1} << 20;
    constexpr std::align_val_t page{std::size_t{1} << 16};
    constexpr char pattern = 0x5A;
    char* const stack = static_cast<char*>(::operator new(size, page));
    std::fill_n(stack, size, pattern);
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) != 0 || pthread_attr_setstack(&attributes, stack, size) != 0 ||
        pthread_create(&thread, &attributes, run, &job) != 0 || pthread_join(thread, nullptr) != 0)
        std::abort();
    pthread_attr_destroy(&attributes);
    const char* const deepest = std::find_if(stack, stack + size, [](char byte) { return byte != pattern; });
    const auto taken = static_cast<std::size_t>(static_cast<const char*>(job.top) - deepest);
    ::operator delete(stack, page);
    return taken;
}

} // namespace support
