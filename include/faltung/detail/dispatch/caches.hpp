// The sizes of the processor's caches, to which block sizes are fitted.
#pragma once

#include "../base/macros.hpp"
#include "isa.hpp"

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#if defined(__APPLE__) && !FALTUNG_X86
#include <sys/sysctl.h>
#endif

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

/// A list of caches is read no further, in case a virtual machine never ends it.
inline constexpr std::uint32_t max_listed_caches = 8;

/// The packed sizes from the answers of ask(leaf, subleaf), which is `cpuid` or a record of it. Leaf 4 lists Intel's
/// caches, and is empty on AMD's processors. It comes first, since Xeons report a wrong size in leaf 0x80000006.
template <class Cpuid>
std::uint32_t decode_cpuid_caches(const Cpuid& ask) {
    constexpr std::uint32_t extended = 0x80000000;
    constexpr std::uint32_t no_more = 0;
    constexpr std::uint32_t instructions = 2;
    std::uint32_t kib[8]{}; // by level
    for (std::uint32_t index = 0, count = ask(0, 0).eax >= 4 ? max_listed_caches : 0; index < count; ++index) {
        const CpuidLeaf cache = ask(4, index);
        const std::uint32_t type = cache.eax & 0x1F;
        if (type == no_more) break;
        const std::uint32_t ways = (cache.ebx >> 22) + 1;
        const std::uint32_t partitions = (cache.ebx >> 12 & 0x3FF) + 1;
        const std::uint32_t line_bytes = (cache.ebx & 0xFFF) + 1;
        if (type != instructions) kib[cache.eax >> 5 & 7] = ways * partitions * line_bytes * (cache.ecx + 1) / 1024;
    }
    if (ask(extended, 0).eax >= extended + 6) {
        if (kib[1] == 0) kib[1] = ask(extended + 5, 0).ecx >> 24;
        if (kib[2] == 0) kib[2] = ask(extended + 6, 0).ecx >> 16;
    }
    return pack_caches(kib[1], kib[2]);
}

#if defined(__linux__)

/// The packed sizes from a folder of Linux's sysfs. Its files index0/level, index0/type and index0/size describe the
/// first cache, as "1", "Data" and "64K".
inline std::uint32_t read_listed_caches(const char* folder, std::uint32_t usual_first) {
    std::uint32_t first = usual_first;
    std::uint32_t second = 0;
    for (std::uint32_t index = 0; index < max_listed_caches; ++index) {
        const auto read = [&](const char* name) {
            std::array<char, 256> text{};
            std::snprintf(text.data(), text.size(), "%s/index%u/%s", folder, unsigned{index}, name);
            std::FILE* file = std::fopen(text.data(), "re");
            if (file == nullptr || std::fgets(text.data(), 16, file) == nullptr) text[0] = '\0';
            if (file != nullptr) std::fclose(file);
            return text;
        };
        const char level = read("level")[0];
        if ((level != '1' && level != '2') || read("type")[0] == 'I') continue;
        const auto kib = static_cast<std::uint32_t>(std::strtoul(read("size").data(), nullptr, 10));
        if (kib != 0) (level == '1' ? first : second) = kib;
    }
    return pack_caches(first, second);
}

#endif

FALTUNG_COLD inline std::uint32_t reported_caches() {
    [[maybe_unused]] constexpr std::uint32_t usual_first = FALTUNG_ARM64 ? 64 : 32;
#if FALTUNG_X86
    return decode_cpuid_caches(cpuid);
#elif defined(__linux__)
    return read_listed_caches("/sys/devices/system/cpu/cpu0/cache", usual_first);
#elif defined(__APPLE__)
    const auto kib = [](const char* name) {
        std::uint64_t bytes = 0;
        std::size_t size = sizeof bytes;
        return sysctlbyname(name, &bytes, &size, nullptr, 0) == 0 ? static_cast<std::uint32_t>(bytes >> 10) : 0U;
    };
    return pack_caches(kib("hw.l1dcachesize"), kib("hw.l2cachesize"));
#else
    return pack_caches(usual_first, 0);
#endif
}

/// Asks once, like active_isa(): in a virtual machine the question takes microseconds.
inline Caches caches() {
    // A microcontroller has a small cache or none. These sizes favour small blocks, which also suit its heap.
    if constexpr (FALTUNG_MICROCONTROLLER) return {16 << 10, 64 << 10};
    static constinit std::atomic<std::uint32_t> known = 0;
    std::uint32_t sizes = known.load(std::memory_order_relaxed);
    if (sizes == 0) known.store(sizes = reported_caches(), std::memory_order_relaxed);
    return {std::size_t{sizes & 0xFFFF} << 10, std::size_t{sizes >> 16} << 10};
}

FALTUNG_END_NAMESPACE
