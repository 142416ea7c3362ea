// A direct sum with boundaries, for any range of outputs and any number type. It shares nothing with the library.
#pragma once

#include <faltung/options.hpp>

#include <array>
#include <complex>
#include <cstddef>
#include <vector>

namespace support {

inline constexpr std::array all_methods{faltung::Method::automatic, faltung::Method::direct, faltung::Method::fft,
                                        faltung::Method::overlap_add, faltung::Method::overlap_save};

/// Outputs [first, first + count) of a full convolution.
struct Range {
    std::size_t first, count;
};

inline Range range_of(std::size_t length, std::size_t taps, faltung::Mode mode) {
    if (mode == faltung::Mode::full) return {0, length + taps - 1};
    if (mode == faltung::Mode::same) return {(taps - 1) / 2, length};
    return length < taps ? Range{length - 1, taps - length + 1} : Range{taps - 1, length - taps + 1};
}

/// Walks an index back into [0, n), one fold at a time. Gives −1 where the signal is absent.
inline std::ptrdiff_t folded(std::ptrdiff_t i, std::ptrdiff_t n, faltung::Boundary boundary) {
    using faltung::Boundary;
    while (i < 0 || i >= n) {
        if (boundary == Boundary::zero) return -1;
        if (boundary == Boundary::nearest || n == 1) return i < 0 ? 0 : n - 1;
        if (boundary == Boundary::wrap) i += i < 0 ? n : -n;
        if (boundary == Boundary::reflect) i = i < 0 ? -1 - i : 2 * n - 1 - i;
        if (boundary == Boundary::mirror) i = i < 0 ? -i : 2 * n - 2 - i;
    }
    return i;
}

template <class T>
T product(const T& a, const T& b) {
    return a * b;
}

/// The textbook formula. That of std::complex turns some NaNs back into infinities.
template <class T>
std::complex<T> product(const std::complex<T>& a, const std::complex<T>& b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

template <class Sum, class X, class H>
std::vector<Sum> direct_sum(const X& x, const H& h, Range range, faltung::Boundary boundary = faltung::Boundary::zero) {
    std::vector<std::ptrdiff_t> source(range.count + h.size() - 1);
    for (std::size_t j = 0; j < source.size(); ++j)
        source[j] = folded(static_cast<std::ptrdiff_t>(range.first + j - (h.size() - 1)),
                           static_cast<std::ptrdiff_t>(x.size()), boundary);
    std::vector<Sum> y(range.count);
    for (std::size_t i = 0; i < range.count; ++i)
        for (std::size_t k = 0; k < h.size(); ++k)
            if (const std::ptrdiff_t j = source[i + h.size() - 1 - k]; j >= 0)
                y[i] += product(Sum(x[static_cast<std::size_t>(j)]), Sum(h[k]));
    return y;
}

} // namespace support
