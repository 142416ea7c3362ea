// Splits the length of a column into the radices of its passes.
#pragma once

#include "../dispatch/fft_table.hpp"

#include <array>
#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

/// Legs that are whole pages apart share one set of the cache, which has no more than 8 or 12 ways.
constexpr bool is_crowded(std::size_t legs, std::size_t leg_bytes) { return legs > 8 && leg_bytes % 4096 == 0; }

struct Radices {
    static constexpr double impossible = 1e30;
    static constexpr double crowded_pass = 12;

    std::array<std::uint8_t, 32> list{};
    std::size_t count = 0;
    double cost = 0;     // instructions for each vector
    std::size_t leg = 1; // bytes between the legs of the next pass

    void add(std::size_t radix, double pass_cost) {
        list[count++] = static_cast<std::uint8_t>(radix);
        cost += pass_cost + (is_crowded(radix, leg) ? crowded_pass : 0);
        leg *= radix;
    }
};

/// Instructions for each vector in a pass: its DFT, its twiddles, and what its loads and stores delay.
inline double pass_cost(std::size_t radix) {
    constexpr std::array<double, max_radix + 1> dft{0,   0,   2.5, 3,   2.6, 3.6, 3.4, 4.7, 3.6,
                                                    5.8, 4.6, 0,   4.6, 0,   5.7, 5.9, 5.1};
    return dft[radix] + 6;
}

inline double odd_pass_cost(std::size_t radix) { return 10 + static_cast<double>(radix); }

/// Improves `best` by the ways to go on from `so_far` with radices of at most `largest`.
template <class Real>
void search_radices(const FftKernels<Real>& kernels, std::uint32_t rest, std::uint32_t largest, const Radices& so_far,
                    Radices& best) {
    if (rest == 1 && so_far.cost < best.cost) best = so_far;
    for (std::uint32_t radix = rest < largest ? rest : largest; radix >= 2; --radix) {
        if (kernels.pass[radix] == nullptr || rest % radix != 0) continue;
        double least = so_far.cost + pass_cost(radix);
        for (std::uint64_t reach = radix; reach < rest; reach *= radix) least += pass_cost(4);
        if (least >= best.cost) continue;
        Radices next = so_far;
        next.add(radix, pass_cost(radix));
        search_radices(kernels, rest / radix, radix, next, best);
    }
}

/// The cheapest radices for `length`, largest first, since the first pass has no twiddles. Their cost is
/// `impossible` if a prime factor is past `max_odd_radix`. `row_bytes` is the pitch, if it is known.
template <class Real>
Radices choose_radices(const FftKernels<Real>& kernels, std::size_t length, std::size_t row_bytes = 1) {
    Radices odd{.leg = row_bytes};
    auto smooth = static_cast<std::uint32_t>(length);
    std::uint32_t rest = smooth;
    for (std::uint32_t prime = 2; prime <= max_odd_radix && rest > 1; prime += prime == 2 ? 1 : 2)
        for (; rest % prime == 0; rest /= prime)
            if (prime > max_radix || kernels.pass[prime] == nullptr) {
                odd.add(prime, odd_pass_cost(prime));
                smooth /= prime;
            }
    Radices best{.cost = Radices::impossible};
    if (rest == 1) search_radices(kernels, smooth, max_radix, odd, best);
    return best;
}

FALTUNG_END_NAMESPACE
