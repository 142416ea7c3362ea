// Lengths that transform quickly, and the frequencies and order of the bins.
#pragma once

#include "detail/base/push_macros.hpp"

#include "array_layout.hpp"
#include "detail/base/checks.hpp"
#include "detail/base/layout/shifted.hpp"
#include "detail/base/samples.hpp"
#include "options.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// `x`, begun at `start` and wrapped around.
template <class Element>
std::vector<Element> rotated(std::span<const Element> x, std::size_t start) {
    std::vector<Element> out(x.size());
    std::rotate_copy(x.begin(), x.begin() + static_cast<std::ptrdiff_t>(start), x.end(), out.begin());
    return out;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// The least length from `n` up, and from 1 up, whose prime factors are 2, 3 and 5. It is the same on every machine.
/// Throws std::length_error past `max_fft_size`.
[[nodiscard]] inline std::size_t next_fast_size(std::size_t n) {
    detail::require_fft_size("next_fast_size", n);
    std::uint64_t best = max_fft_size;
    for (std::uint64_t fives = 1; fives < best; fives *= 5)
        for (std::uint64_t odd = fives; odd < best; odd *= 3) {
            std::uint64_t size = odd;
            while (size < n) size *= 2;
            best = std::min(best, size);
        }
    return static_cast<std::size_t>(best);
}

/// The frequency of each of `n` bins, in the unit of `rate`: 0, rate/n, ..., and then the negative ones.
[[nodiscard]] inline std::vector<double> fft_frequencies(std::size_t n, double rate = 1) {
    detail::require_fft_size("fft_frequencies", n);
    std::vector<double> frequencies(n);
    const auto size = static_cast<double>(n);
    for (std::size_t k = 0; k < n; ++k)
        frequencies[k] = (static_cast<double>(k) - (k < (n + 1) / 2 ? 0 : size)) * rate / size;
    if (n > 0 && n % 2 == 0) frequencies[n / 2] = -rate / 2; // which two roundings could miss
    return frequencies;
}

/// Moves bin 0 to the middle, index n/2, so that the frequencies ascend.
template <detail::NumberRange X>
[[nodiscard]] auto fftshift(const X& x) {
    return detail::rotated(detail::view(x), (detail::size_of(x) + 1) / 2);
}

/// Undoes fftshift, from which it differs for odd lengths.
template <detail::NumberRange X>
[[nodiscard]] auto ifftshift(const X& x) {
    return detail::rotated(detail::view(x), detail::size_of(x) / 2);
}

/// fftshift along every axis of a row-major array, or along the axes of a layout. The result is row-major.
/// Throws std::invalid_argument if the shape or the layout is impossible or does not match the data.
template <detail::NumberRange X>
[[nodiscard]] auto fftshift(const X& x, const ArrayLayout& layout) {
    return detail::shifted<detail::ElementOf<X>>("fftshift", detail::view(x), layout, false);
}
template <detail::NumberRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto fftshift(const X& x, const Shape& shape) {
    return faltung::fftshift(x, ArrayLayout{shape});
}

/// Undoes that.
template <detail::NumberRange X>
[[nodiscard]] auto ifftshift(const X& x, const ArrayLayout& layout) {
    return detail::shifted<detail::ElementOf<X>>("ifftshift", detail::view(x), layout, true);
}
template <detail::NumberRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto ifftshift(const X& x, const Shape& shape) {
    return faltung::ifftshift(x, ArrayLayout{shape});
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
