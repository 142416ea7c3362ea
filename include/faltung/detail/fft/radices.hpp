// Splits a length into the radices of its passes.
#pragma once

#include "../dispatch/tables/fft_table.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

FALTUNG_BEGIN_DETAIL

/// The cost of what cannot be done.
inline constexpr double impossible = 1e30;

/// The instructions of `dft` on interleaved vectors, with its loads, for the radices that have a kernel.
inline constexpr std::array<double, max_four_step_width + 1> dft_cost{
    0, 0, 4, 12, 14, 26, 28, 47, 42, 76, 68, 110, 82, 150, 135, 160, 145, 0, 0, 0, 215, 0, 0, 0, 270};

/// Instructions for each vector in a pass, by radix; 0 where there is no kernel. Entry 0 is for the kernel of any odd
/// radix, which costs so much times (radix + 8).
using PassCosts = std::array<double, max_radix + 1>;

struct Radices {
    std::array<std::uint8_t, 32> list{};
    std::size_t count = 0;
    double cost = 0; // instructions for each vector

    void add(std::size_t radix, double pass_cost) {
        list[count++] = static_cast<std::uint8_t>(radix);
        cost += pass_cost;
    }
};

/// Improves `best` by the ways to go on from `so_far` with radices of at most `largest`.
FALTUNG_NOINLINE inline void search_radices(const PassCosts& costs, std::uint32_t rest, std::uint32_t largest,
                                            const Radices& so_far, Radices& best) {
    if (rest == 1 && so_far.cost < best.cost) best = so_far;
    for (std::uint32_t radix = rest < largest ? rest : largest; radix >= 2; --radix) {
        if (costs[radix] == 0 || rest % radix != 0) continue;
        double least = so_far.cost + costs[radix];
        for (std::uint64_t reach = radix; reach < rest; reach *= radix) least += costs[2];
        if (least >= best.cost) continue;
        Radices next = so_far;
        next.add(radix, costs[radix]);
        search_radices(costs, rest / radix, radix, next, best);
    }
}

/// The cheapest radices for `length`: the primes that have no kernel of their own, and then the others, largest first.
/// Their cost is `impossible` if a prime factor is past `max_odd_radix`.
inline Radices choose_radices(const PassCosts& costs, std::size_t length) {
    if (length > std::numeric_limits<std::uint32_t>::max() - std::size_t{1}) return {.cost = impossible};
    Radices odd;
    auto smooth = static_cast<std::uint32_t>(length);
    std::uint32_t rest = smooth;
    for (std::uint32_t prime = 2; prime <= max_odd_radix && rest > 1; prime += prime == 2 ? 1 : 2)
        for (; rest % prime == 0; rest /= prime)
            if (prime > max_radix || costs[prime] == 0) {
                odd.add(prime, costs[0] * (prime + 8));
                smooth /= prime;
            }
    Radices best{.cost = impossible};
    if (rest == 1) search_radices(costs, smooth, max_radix, odd, best);
    return best;
}

FALTUNG_END_NAMESPACE
