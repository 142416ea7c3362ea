// Which instruction set the kernels may use on this processor.
#pragma once

#include "../base/macros.hpp"

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#if !FALTUNG_GNU
#include <intrin.h>
#endif

FALTUNG_BEGIN_DETAIL

/// In order of vector width. `Isa{}` runs on every processor, and is the cache key of a table that suits all sets.
enum class Isa : unsigned char { portable, sse2, neon, wasm, avx2, avx512 };

struct InstructionSet {
    std::string_view name;
    std::size_t vector_bytes; // 0 for plain C++, whose vectors have two lanes of any type
    Isa narrower;             // the next set, which every processor with this one also has
};

/// Indexed by Isa.
inline constexpr std::array<InstructionSet, 6> instruction_sets{{
    {"portable", 0, Isa::portable},
    {"sse2", 16, Isa::portable},
    {"neon", 16, Isa::portable},
    {"wasm", 16, Isa::portable},
    {"avx2", 32, Isa::sse2},
    {"avx512", 64, Isa::avx2},
}};

constexpr const InstructionSet& about(Isa isa) { return instruction_sets[static_cast<std::size_t>(isa)]; }

inline std::string_view name_of(Isa isa) { return about(isa).name; }

/// An answer of x86's `cpuid` instruction.
struct CpuidLeaf {
    std::uint32_t eax, ebx, ecx, edx;
};

#if FALTUNG_X86

inline CpuidLeaf cpuid(std::uint32_t leaf, std::uint32_t subleaf = 0) {
#if !FALTUNG_GNU
    std::array<int, 4> raw{};
    __cpuidex(raw.data(), static_cast<int>(leaf), static_cast<int>(subleaf));
    return {std::uint32_t(raw[0]), std::uint32_t(raw[1]), std::uint32_t(raw[2]), std::uint32_t(raw[3])};
#else
    CpuidLeaf out{};
    __asm__("cpuid" : "=a"(out.eax), "=b"(out.ebx), "=c"(out.ecx), "=d"(out.edx) : "a"(leaf), "c"(subleaf));
    return out;
#endif
}

/// XCR0: the registers that the operating system saves.
inline std::uint32_t saved_registers() {
#if !FALTUNG_GNU
    return static_cast<std::uint32_t>(_xgetbv(0));
#else
    std::uint32_t low = 0;
    __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
#endif
}

inline Isa widest_isa() {
    constexpr std::uint32_t sse2 = 1U << 26;
    constexpr std::uint32_t fma_osxsave_avx = 1U << 12 | 1U << 27 | 1U << 28;
    constexpr std::uint32_t avx2 = 1U << 5;
    constexpr std::uint32_t avx512_f_dq = 1U << 16 | 1U << 17;
    constexpr std::uint32_t ymm_state = 0x06;
    constexpr std::uint32_t zmm_state = 0xE6; // macOS sets these bits only after first use, so it gets AVX2
    const auto has = [](std::uint32_t bits, std::uint32_t wanted) { return (bits & wanted) == wanted; };

    if (FALTUNG_X86 == 32 && !has(cpuid(1).edx, sse2)) return Isa::portable;
    if (FALTUNG_AVX == 0 || cpuid(0).eax < 7 || !has(cpuid(1).ecx, fma_osxsave_avx)) return Isa::sse2;
    const std::uint32_t features = cpuid(7).ebx;
    const std::uint32_t state = saved_registers();
    if (!has(features, avx2) || !has(state, ymm_state)) return Isa::sse2;
    return FALTUNG_X86 == 64 && has(features, avx512_f_dq) && has(state, zmm_state) ? Isa::avx512 : Isa::avx2;
}

#elif defined(__arm__) && defined(__ELF__)

/// Each file that compiles the kernels without NEON defines this. The linker may take any plan's kernels from such a
/// file, so the program uses NEON only if there is none.
#if FALTUNG_HAS_LIBRARY
FALTUNG_KERNELS_VISIBILITY
#else
FALTUNG_HIDDEN
#endif
__attribute__((weak)) extern const char lacks_neon_kernels;

inline Isa widest_isa() { return FALTUNG_NEON32 && &lacks_neon_kernels == nullptr ? Isa::neon : Isa::portable; }

#else

inline Isa widest_isa() { return FALTUNG_ARM64 ? Isa::neon : FALTUNG_WASM ? Isa::wasm : Isa::portable; }

#endif

/// The widest set up to `widest` that is no wider than the one named `cap`. An unknown name is reported, and caps
/// nothing.
inline Isa capped_isa(Isa widest, const char* cap) {
    if (cap == nullptr || *cap == '\0') return widest;
    for (std::size_t rank = 0; rank < instruction_sets.size(); ++rank) {
        if (instruction_sets[rank].name != cap) continue;
        while (static_cast<std::size_t>(widest) > rank) widest = about(widest).narrower;
        return widest;
    }
    std::fprintf(stderr, "faltung: FALTUNG_ISA is \"%s\", but must be avx512, avx2, sse2, neon, wasm or portable\n",
                 cap);
    return widest;
}

inline Isa allowed_isa() {
#if defined(_MSC_VER) // where getenv is deprecated (C4996)
    char* cap = nullptr;
    static_cast<void>(_dupenv_s(&cap, nullptr, "FALTUNG_ISA"));
    const Isa isa = capped_isa(widest_isa(), cap);
    std::free(cap);
    return isa;
#else
    return capped_isa(widest_isa(), std::getenv("FALTUNG_ISA")); // NOLINT(concurrency-mt-unsafe)
#endif
}

inline constexpr auto unknown_isa = static_cast<Isa>(instruction_sets.size());

/// Set without the lock of a static initialiser, which a child of fork() could inherit.
inline constinit std::atomic<Isa> chosen_isa = unknown_isa;

/// The set that plans use: the processor's widest, capped by the environment variable FALTUNG_ISA. It is read once.
/// A microcontroller has no environment.
inline Isa active_isa() {
    if constexpr (FALTUNG_MICROCONTROLLER) return widest_isa();
    Isa isa = chosen_isa.load(std::memory_order_relaxed);
    if (isa == unknown_isa) {
        isa = allowed_isa();
        chosen_isa.store(isa, std::memory_order_relaxed);
    }
    return isa;
}

FALTUNG_END_NAMESPACE
