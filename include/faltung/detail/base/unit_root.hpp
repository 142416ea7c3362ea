// Roots of unity in long double, at compile time or at run time.
#pragma once

#include "pi.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

FALTUNG_BEGIN_DETAIL

struct Root {
    long double re, im;
};

/// Terms of the sine and cosine series that reach the last bit for angles up to π/4.
inline constexpr std::size_t series_terms = std::numeric_limits<long double>::digits > 64 ? 32 : 20;

inline constexpr auto inverse_factorials = [] {
    std::array<long double, series_terms> table{1};
    long double factorial = 1;
    for (std::size_t k = 1; k < series_terms; ++k) table[k] = 1 / (factorial *= static_cast<long double>(k));
    return table;
}();

/// e^(−2πik/n). The angle is reduced to the first octant in integers, so the result is as good at any k, and the
/// multiples of a quarter turn are exact.
constexpr Root unit_root(std::uint64_t k, std::uint64_t n) {
    const std::uint64_t octant = k % n * 8 / n;
    const std::uint64_t rest = k % n * 8 % n;
    const long double angle =
        pi<long double> / 4 * static_cast<long double>(octant % 2 == 0 ? rest : n - rest) / static_cast<long double>(n);
    long double cosine = 0;
    long double sine = 0;
    for (std::size_t term = series_terms; term > 0; term -= 2) {
        cosine = inverse_factorials[term - 2] - angle * angle * cosine;
        sine = inverse_factorials[term - 1] - angle * angle * sine;
    }
    sine *= angle;
    const bool steep = (octant + 1) % 4 >= 2;
    const long double x = steep ? sine : cosine;
    const long double y = steep ? cosine : sine;
    return {octant >= 2 && octant < 6 ? -x : x, octant < 4 ? -y : y};
}

/// All N roots as `Real`, for kernels to fold into constants.
template <class Real, std::size_t N>
struct RootConstants {
    Real re[N]{};
    Real im[N]{};
    constexpr RootConstants() {
        for (std::size_t k = 0; k < N; ++k) {
            const Root root = unit_root(k, N);
            re[k] = static_cast<Real>(root.re);
            im[k] = static_cast<Real>(root.im);
        }
    }
};

template <class Real, std::size_t N>
inline constexpr RootConstants<Real, N> root_constants;

/// The sines of the roots j·K, for j from 1 to N/2, as multiples of the largest of them.
template <class Real, std::size_t N, std::size_t K>
struct SineRatios {
    std::size_t largest = 1; // its j
    Real ratio[N / 2 + 1]{};
    constexpr SineRatios() {
        constexpr auto& w = root_constants<long double, N>;
        for (std::size_t j = 2; j <= N / 2; ++j)
            if (w.im[j * K % N] * w.im[j * K % N] > w.im[largest * K % N] * w.im[largest * K % N]) largest = j;
        for (std::size_t j = 1; j <= N / 2; ++j) ratio[j] = static_cast<Real>(w.im[j * K % N] / w.im[largest * K % N]);
    }
};

template <class Real, std::size_t N, std::size_t K>
inline constexpr SineRatios<Real, N, K> sine_ratios;

FALTUNG_END_NAMESPACE
