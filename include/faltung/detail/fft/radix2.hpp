// The textbook radix-2 decimation-in-time FFT.
#pragma once

#include "../base/macros.hpp"

#include <cstddef>
#include <span>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// Transforms `x` in place, for a size n that is a power of two; twiddles[k] = e^(−2πik/n) for k < n/2.
/// Takes (n/2)·log₂n complex multiplications.
template <class Complex>
void radix2_transform(std::span<Complex> x, std::span<const Complex> twiddles) {
    const std::size_t n = x.size();

    // Splitting into even and odd samples, again and again, leaves them in bit-reversed order.
    for (std::size_t i = 1, reversed = 0; i < n; ++i) {
        std::size_t bit = n / 2;
        for (; (reversed & bit) != 0; bit /= 2) reversed -= bit; // add 1, carrying from the top bit down
        reversed += bit;
        if (i < reversed) std::swap(x[i], x[reversed]);
    }

    // Each stage joins the DFTs E and O of `half` points: X[k] = E[k] + w·O[k], X[k + half] = E[k] − w·O[k].
    for (std::size_t half = 1; half < n; half *= 2) {
        const std::size_t stride = n / (2 * half);
        for (std::size_t start = 0; start < n; start += 2 * half)
            for (std::size_t k = 0; k < half; ++k) {
                const Complex even = x[start + k];
                const Complex odd = twiddles[k * stride] * x[start + k + half];
                x[start + k] = even + odd;
                x[start + k + half] = even - odd;
            }
    }
}

FALTUNG_END_NAMESPACE
