// Measures heap and stack under newlib-nano. Link with -Wl,--wrap=_malloc_r, and include this in one file only.
#pragma once

#include <cstddef>
#include <cstdint>

#include <malloc.h>

namespace matrix {

struct MemoryUse {
    std::size_t allocations = 0;
    std::size_t kept = 0, peak = 0; // bytes of heap, with the allocator's own: after the call, and at most
    std::size_t stack = 0;
};

inline MemoryUse* counting = nullptr;

inline std::size_t heap_in_use() { return mallinfo().uordblks; } // NOLINT(*-deprecated-*): only in glibc

template <class Call>
[[gnu::noinline]] void call_in_a_frame(const Call& call) {
    call();
}

/// Fills the free stack with a pattern, makes the call, and sees how far down the pattern was overwritten.
template <class Call>
[[gnu::noinline]] MemoryUse memory_taken_by(const Call& call) {
    constexpr std::uint32_t pattern = 0x5A5A5A5A;
    const std::size_t before = heap_in_use();
    MemoryUse use{.peak = before};
    volatile std::uint32_t* top = nullptr;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    volatile std::uint32_t* deepest = top - 16384;
    for (volatile std::uint32_t* word = deepest; word != top; ++word) *word = pattern;
    counting = &use;
    call_in_a_frame(call);
    counting = nullptr;
    while (deepest != top && *deepest == pattern) ++deepest;
    use.stack = static_cast<std::size_t>(top - deepest) * sizeof pattern;
    use.kept = heap_in_use() - before;
    use.peak -= before;
    return use;
}

} // namespace matrix

struct _reent;

// NOLINTBEGIN(*-identifier-naming, *-definitions-in-headers): the linker chooses these names
extern "C" void* __real__malloc_r(_reent* state, std::size_t bytes);

extern "C" void* __wrap__malloc_r(_reent* state, std::size_t bytes) {
    void* block = __real__malloc_r(state, bytes);
    if (matrix::MemoryUse* use = matrix::counting) {
        ++use->allocations;
        if (const std::size_t now = matrix::heap_in_use(); now > use->peak) use->peak = now;
    }
    return block;
}
// NOLINTEND(*-identifier-naming, *-definitions-in-headers)
