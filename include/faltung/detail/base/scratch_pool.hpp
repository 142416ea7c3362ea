// A few static blocks for working memory that is too large for a small stack, but whose call is too short to pay for a
// lock or an allocation.
#pragma once

#include "buffer.hpp"
#include "threads/atomics.hpp"

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

struct ScratchBlock {
    static constexpr std::size_t size = std::size_t{20} << 10;

    alignas(cache_line) std::array<std::byte, size> bytes{};
    std::atomic<bool> taken = false;

    void give_back() { taken.store(false, std::memory_order_release); }
};

/// It is all zeros, so it takes no memory until it is used.
inline constinit std::array<ScratchBlock, 8> scratch_pool;

/// A free block, or null. The search starts at a hash of the stack's address, so threads seldom contend for a block.
inline ScratchBlock* take_scratch_block(const void* on_stack) {
    const auto megabyte = static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(on_stack) >> 20);
    const std::size_t start = megabyte * 0x9E3779B9U >> 29; // Fibonacci hashing
    for (std::size_t i = 0; i < scratch_pool.size(); ++i) {
        ScratchBlock& block = scratch_pool[(start + i) % scratch_pool.size()];
        if (!block.taken.load(std::memory_order_relaxed) &&
            !exchange_atomically(block.taken, true, std::memory_order_acquire))
            return &block;
    }
    return nullptr;
}

FALTUNG_END_NAMESPACE
