// Stand-ins for the atomic operations that small processors have no instructions for. The compiler would call
// libatomic, which takes locks and does not exist on bare metal.
#pragma once

#include "../macros.hpp"

#include <atomic>
#include <cstdint>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// place.exchange(value, order). A Cortex-M0 masks interrupts instead, which is atomic on one core.
template <class T>
T exchange_atomically(std::atomic<T>& place, std::type_identity_t<T> value, [[maybe_unused]] std::memory_order order) {
#if defined(__ARM_ARCH_6M__)
    std::uint32_t masked = 0;
    __asm__ volatile("mrs %0, primask\n\tcpsid i" : "=r"(masked) : : "memory");
    const T old = place.load();
    place.store(value);
    __asm__ volatile("msr primask, %0" : : "r"(masked) : "memory");
    return old;
#else
    return place.exchange(value, order);
#endif
}

/// A 64-bit number in 32-bit words, with one writer and any number of readers. The writer fills the spare of two slots
/// and then switches to it, so a reader never waits for a writer that it has interrupted.
class TwoWordAtomic {
public:
    void store(std::uint64_t value, std::memory_order /*at most release*/) {
        const std::uint32_t version = version_.load(std::memory_order_relaxed) + 1;
        slots_[version % 2].low.store(static_cast<std::uint32_t>(value), std::memory_order_release);
        slots_[version % 2].high.store(static_cast<std::uint32_t>(value >> 32), std::memory_order_release);
        version_.store(version, std::memory_order_release);
    }

    [[nodiscard]] std::uint64_t load(std::memory_order /*at most acquire*/) const {
        while (true) {
            const std::uint32_t version = version_.load(std::memory_order_acquire);
            const std::uint64_t low = slots_[version % 2].low.load(std::memory_order_acquire);
            const std::uint64_t high = slots_[version % 2].high.load(std::memory_order_acquire);
            if (version == version_.load(std::memory_order_acquire)) return high << 32 | low;
        }
    }

private:
    struct Slot {
        std::atomic<std::uint32_t> low, high;
    };
    Slot slots_[2]{};
    std::atomic<std::uint32_t> version_ = 0;
};

/// Starts at 0, and is stored by one thread at a time.
using Atomic64 =
    std::conditional_t<std::atomic<std::uint64_t>::is_always_lock_free, std::atomic<std::uint64_t>, TwoWordAtomic>;

FALTUNG_END_NAMESPACE
