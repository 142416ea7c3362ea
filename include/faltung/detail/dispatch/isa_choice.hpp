// Every choice between instruction sets. A planner starts from the widest set that it may use, and says what it needs.
#pragma once

#include "isa.hpp"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// No vector holds long doubles, and on 32-bit ARM none holds doubles.
template <class Real>
inline constexpr bool is_always_portable = std::is_same_v<Real, long double>;
#if defined(__arm__)
template <>
inline constexpr bool is_always_portable<double> = true;
#endif

/// The set whose kernels `Real` really gets.
template <class Real>
constexpr Isa isa_for(Isa isa) {
    return is_always_portable<Real> ? Isa::portable : isa;
}

/// The reals in a vector.
template <class Real>
constexpr std::size_t lanes_of(Isa isa) {
    const std::size_t bytes = about(isa_for<Real>(isa)).vector_bytes;
    return bytes == 0 ? 2 : bytes / sizeof(Real);
}

/// Whether this signature, from leaf 1 of `cpuid`, is that of a processor with AVX-512 that does each 64-byte
/// instruction in two halves. Zen 4 does, and is the only such processor in AMD's family 0x19.
constexpr bool halves_wide_vectors(std::uint32_t signature) { return (signature & 0x0FF00F00) == 0x00A00F00; }

/// What an instruction costs, for a planner that compares sets by counting instructions. Most processors run fewer
/// 64-byte instructions a cycle than narrower ones.
inline double instruction_cost([[maybe_unused]] Isa isa) {
#if FALTUNG_AVX512
    if (isa == Isa::avx512) {
        static constinit std::atomic<std::uint32_t> known = 0; // in a virtual machine, asking takes microseconds
        if (known.load(std::memory_order_relaxed) == 0) known.store(cpuid(1).eax, std::memory_order_relaxed);
        return halves_wide_vectors(known.load(std::memory_order_relaxed)) ? 1.5 : 1.3;
    }
#endif
    return 1;
}

/// Calls accepts(isa) for `widest` and for each narrower set in turn, and returns the first that it accepts. If it
/// accepts none, the result is the narrowest.
template <class Predicate>
constexpr Isa widest_where(Isa widest, const Predicate& accepts) {
    while (!accepts(widest) && widest != Isa::portable) widest = about(widest).narrower;
    return widest;
}

/// The widest set whose vectors have at most `reals` lanes; at least the narrowest, which has 2.
template <class Real>
constexpr Isa widest_filled_by(std::size_t reals, Isa widest) {
    return widest_where(widest, [reals](Isa isa) { return lanes_of<Real>(isa) <= reals; });
}

/// Sets with wider vectors have no kernels for batches, copies or most short lengths, which seldom fill those.
inline constexpr std::size_t max_short_vector_bytes = 32;

constexpr bool has_short_kernels(Isa isa) { return about(isa).vector_bytes <= max_short_vector_bytes; }

constexpr Isa widest_with_short_kernels(Isa widest) { return widest_where(widest, has_short_kernels); }

/// The set for a pass over `reals` numbers that a transform has just stored. A short transform stores narrow vectors,
/// and a load that spans several recent stores stalls.
constexpr Isa widest_after_transform(std::size_t reals, Isa widest) {
    constexpr std::size_t few = 128;
    return reals < few ? widest_with_short_kernels(widest) : widest;
}

/// The set for a whole convolution that fits a block of so many samples. In wide vectors a short block is only a leaf
/// or two, whose steps wait for each other, and most of a direct sum's tile is padding.
constexpr Isa widest_for_convolution(std::size_t samples, Isa widest) {
    constexpr std::size_t few = 256;
    return samples <= few ? widest_with_short_kernels(widest) : widest;
}

FALTUNG_END_NAMESPACE
