#include "allocations.hpp"

#include "guard_pages.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <new>
#include <optional>

#ifdef __APPLE__
#include <malloc/malloc.h>
#define malloc_usable_size malloc_size
#else
#include <malloc.h>
#endif

namespace {

struct Tally {
    std::size_t count = 0;
    std::size_t bytes = 0;
    std::size_t frees = 0;
    std::size_t failing = 0;
    std::size_t thrown = 0; // the last allocation that threw
};

thread_local Tally tally;
// Relaxed, so that counting orders no threads and hides no race from the thread sanitizer.
std::atomic<std::size_t> live = 0;

std::optional<support::Guard> heap_guard;

/// The blocks from a GuardedHeap that are not yet freed. They are never destroyed at exit, as some are freed later.
using GuardedBytes = support::GuardedBuffer<std::byte>;
std::array<GuardedBytes*, 4096> guarded_blocks;
std::size_t guarded_count = 0;

void* allocate_guarded(std::size_t size, support::Guard guard) {
    void* record = std::malloc(sizeof(GuardedBytes));
    return (guarded_blocks.at(guarded_count++) = new (record) GuardedBytes(size, guard))->span().data();
}

bool release_guarded(void* block) {
    for (std::size_t i = guarded_count; i-- > 0;) {
        if (guarded_blocks[i]->span().data() != block) continue;
        guarded_blocks[i]->~GuardedBytes();
        std::free(guarded_blocks[i]);
        guarded_blocks[i] = guarded_blocks[--guarded_count];
        return true;
    }
    return false;
}

void* try_allocate(std::size_t size, std::align_val_t alignment = {}) noexcept {
    if (++tally.count == tally.failing) return nullptr;
    void* block = nullptr;
    const std::size_t boundary = std::max(static_cast<std::size_t>(alignment), alignof(std::max_align_t));
    if (heap_guard) return allocate_guarded((size + boundary - 1) / boundary * boundary, *heap_guard);
    if (posix_memalign(&block, boundary, std::max<std::size_t>(size, 1)) != 0) return nullptr;
    tally.bytes += size;
    live.fetch_add(malloc_usable_size(block), std::memory_order_relaxed);
    return block;
}

void* allocate(std::size_t size, std::align_val_t alignment = {}) {
    void* block = try_allocate(size, alignment);
    if (block != nullptr) return block;
    tally.thrown = tally.count;
    throw std::bad_alloc();
}

void release(void* block) noexcept {
    if (block == nullptr || release_guarded(block)) return;
    ++tally.frees;
    live.fetch_sub(malloc_usable_size(block), std::memory_order_relaxed);
    std::free(block);
}

} // namespace

namespace support {

AllocationCounter::AllocationCounter() : count_(tally.count), bytes_(tally.bytes), frees_(tally.frees) {}
std::size_t AllocationCounter::count() const { return tally.count - count_; }
std::size_t AllocationCounter::bytes() const { return tally.bytes - bytes_; }
std::size_t AllocationCounter::frees() const { return tally.frees - frees_; }

std::size_t live_bytes() { return live.load(std::memory_order_relaxed); }

FailingAllocation::FailingAllocation(std::size_t nth) : failing_(tally.count + nth) { tally.failing = failing_; }
FailingAllocation::~FailingAllocation() { tally.failing = 0; }
bool FailingAllocation::happened() const { return tally.count >= failing_; }
bool FailingAllocation::threw() const { return tally.thrown == failing_; }

GuardedHeap::GuardedHeap(Guard guard) { heap_guard = guard; }
GuardedHeap::~GuardedHeap() { heap_guard.reset(); }

} // namespace support

// Every form is replaced, since a sanitizer's own forms do not forward to the plain ones.
using Align = std::align_val_t;
using NoThrow = const std::nothrow_t&;

void* operator new(std::size_t size) { return allocate(size); }
void* operator new[](std::size_t size) { return allocate(size); }
void* operator new(std::size_t size, Align align) { return allocate(size, align); }
void* operator new[](std::size_t size, Align align) { return allocate(size, align); }
void* operator new(std::size_t size, NoThrow) noexcept { return try_allocate(size); }
void* operator new[](std::size_t size, NoThrow) noexcept { return try_allocate(size); }
void* operator new(std::size_t size, Align align, NoThrow) noexcept { return try_allocate(size, align); }
void* operator new[](std::size_t size, Align align, NoThrow) noexcept { return try_allocate(size, align); }

void operator delete(void* block) noexcept { release(block); }
void operator delete[](void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t) noexcept { release(block); }
void operator delete[](void* block, std::size_t) noexcept { release(block); }
void operator delete(void* block, Align) noexcept { release(block); }
void operator delete[](void* block, Align) noexcept { release(block); }
void operator delete(void* block, std::size_t, Align) noexcept { release(block); }
void operator delete[](void* block, std::size_t, Align) noexcept { release(block); }
void operator delete(void* block, NoThrow) noexcept { release(block); }
void operator delete[](void* block, NoThrow) noexcept { release(block); }
void operator delete(void* block, Align, NoThrow) noexcept { release(block); }
void operator delete[](void* block, Align, NoThrow) noexcept { release(block); }
