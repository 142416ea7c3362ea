// Every choice between instruction sets. A planner starts from the widest set that it may use, and says what it needs.
#pragma once

#include "isa.hpp"

#include <cstddef>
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

/// What an instruction costs, for a planner that compares sets by counting instructions.
constexpr double instruction_cost(Isa isa) { return about(isa).instruction_cost; }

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
