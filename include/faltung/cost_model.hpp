// The textbook count of multiplications in overlap-save. It explains the method; the planner does not use it.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"

#include <cmath>
#include <cstddef>
#include <limits>
#include <stdexcept>

FALTUNG_BEGIN_PUBLIC

/// Complex multiplications per output, n/(n − m + 1)·(log₂n + 1): two radix-2 transforms of n points and one
/// product give n − m + 1 samples. The direct sum takes m. Throws std::invalid_argument unless 1 <= taps <= fft_size.
[[nodiscard]] inline double overlap_save_cost(std::size_t taps, std::size_t fft_size) {
    detail::require_nonzero("overlap_save_cost", "number of taps", taps);
    if (fft_size < taps)
        detail::fail("overlap_save_cost", {"fft_size is ", fft_size, ", but must be at least the ", taps, " taps"});
    const auto n = static_cast<double>(fft_size);
    return n / static_cast<double>(fft_size - taps + 1) * (std::log2(n) + 1);
}

/// The power of two at which `overlap_save_cost` is least; of two that tie, the smaller.
/// Throws std::invalid_argument if `taps` is zero, and std::length_error above SIZE_MAX/256.
[[nodiscard]] inline std::size_t cheapest_fft_size(std::size_t taps) {
    constexpr std::size_t max_taps = std::numeric_limits<std::size_t>::max() / 256;
    detail::require_nonzero("cheapest_fft_size", "number of taps", taps);
    if (taps > max_taps)
        detail::fail<std::length_error>("cheapest_fft_size",
                                        {"there are ", taps, " taps, but the limit is ", max_taps});
    std::size_t n = 1;
    while (n < taps) n *= 2;
    while (overlap_save_cost(taps, 2 * n) < overlap_save_cost(taps, n)) n *= 2;
    return n;
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
