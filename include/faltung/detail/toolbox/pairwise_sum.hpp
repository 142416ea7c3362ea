// A sum whose rounding error grows with the logarithm of its length.
#pragma once

#include "../base/macros.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Σ term(i) for first ≤ i < end.
template <class Term>
auto pairwise_sum(std::size_t first, std::size_t end, const Term& term) -> decltype(term(first)) {
    constexpr std::size_t run = 32; // longer runs make fewer calls and more error
    const std::size_t middle = first + (end - first) / 2;
    if (end - first > run) return pairwise_sum(first, middle, term) + pairwise_sum(middle, end, term);
    decltype(term(first)) sum{};
    for (std::size_t i = first; i < end; ++i) sum += term(i);
    return sum;
}

FALTUNG_END_NAMESPACE
