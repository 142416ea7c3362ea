// The sizes of the processor's caches, to which block sizes are fitted.
#pragma once

#include "../base/macros.hpp"
#include "isa.hpp"

#include <atomic>
#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

/// Bytes of data that one core keeps at the first and the second level. The third is left out: other cores, and other
/// virtual machines, take an unknown share of it.
struct Caches {
    std::size_t first, second;
};

/// Both sizes in KiB, in the low and the high half. What is unreported or implausible is replaced by a common size.
constexpr std::uint32_t pack_caches(std::uint32_t first, std::uint32_t second) {
    if (first < 16 || first > 256) first = 32;
    if (second < 4 * first || second > 32768) second = 1024;
    return second << 16 | first;
}

FALTUNG_COLD inline std::uint32_t reported_caches() {
#if FALTUNG_X86
    constexpr std::uint32_t extended = 0x80000000;
    const auto ask = [](std::uint32_t leaf) { return cpuid(static_cast<int>(leaf)); };
    const bool has_sizes = ask(extended).eax >= extended + 6;
    std::uint32_t first = has_sizes ? ask(extended + 5).ecx >> 24 : 0; // only AMD answers here
    if (first == 0 && ask(0).eax >= 4) {
        const CpuidLeaf data = ask(4); // Intel lists the first-level data cache first: ways, line size and sets
        first = ((data.ebx >> 22) + 1) * ((data.ebx & 0xFFF) + 1) * (data.ecx + 1) / 1024;
    }
    return pack_caches(first, has_sizes ? ask(extended + 6).ecx >> 16 : 0);
#else
    return pack_caches(FALTUNG_ARM64 ? 64 : 32, 0);
#endif
}

/// Asks once, like active_isa(): in a virtual machine the question takes microseconds.
inline Caches caches() {
    static constinit std::atomic<std::uint32_t> known = 0;
    std::uint32_t sizes = known.load(std::memory_order_relaxed);
    if (sizes == 0) known.store(sizes = reported_caches(), std::memory_order_relaxed);
    return {std::size_t{sizes & 0xFFFF} << 10, std::size_t{sizes >> 16} << 10};
}

FALTUNG_END_NAMESPACE
