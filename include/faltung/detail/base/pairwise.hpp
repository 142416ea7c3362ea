// Pairwise summation. Its error grows with the logarithm of the number of terms, and that of a running sum linearly.
// Unlike a compensated sum, it survives -ffast-math and infinities.
#pragma once

#include "buffer.hpp"
#include "samples.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Terms that are added one after another. More would save calls and lose digits.
inline constexpr std::size_t pairwise_run = 16;

/// Σ term(i) for i in [begin, end).
template <class Sum, class Term>
Sum pairwise_sum(std::size_t begin, std::size_t end, const Term& term) {
    if (end - begin > pairwise_run) {
        const std::size_t middle = begin + (end - begin) / 2;
        return pairwise_sum<Sum>(begin, middle, term) + pairwise_sum<Sum>(middle, end, term);
    }
    Sum sum = 0;
    for (std::size_t i = begin; i < end; ++i) sum += term(i);
    return sum;
}

/// Sums the first `width` elements of the rows of `x`, which start `period` apart. Each halving uses `width` more sums.
template <class Sum, class Element>
void sum_rows(std::span<const Element> x, std::size_t period, std::size_t width, Sum* sums) {
    const std::size_t rows = divide_up(x.size(), period);
    if (rows > pairwise_run) {
        sum_rows(x.first(rows / 2 * period), period, width, sums);
        sum_rows(x.subspan(rows / 2 * period), period, width, sums + width);
        for (std::size_t i = 0; i < width; ++i) sums[i] += sums[width + i];
        return;
    }
    std::fill_n(sums, width, Sum{});
    for (std::size_t start = 0; start < x.size(); start += period)
        for (std::size_t i = 0; i < std::min(width, x.size() - start); ++i) sums[i] += convert<Sum>(x[start + i]);
}

/// Sums the elements whose indices are equal modulo `period`, as `Sum`. A shorter sequence keeps its length.
template <class Result, class Sum, class Element>
std::vector<Result> folded(std::span<const Element> x, std::size_t period) {
    std::vector<Result> y(std::min(period, x.size()));
    if (x.size() - y.size() <= period) { // a sum of two terms is as good in any type
        for (std::size_t i = 0; i < y.size(); ++i) y[i] = convert<Result>(x[i]);
        for (std::size_t i = y.size(); i < x.size(); ++i) y[i - period] += convert<Result>(x[i]);
        return y;
    }
    const std::size_t strip = std::min<std::size_t>(period, 512); // its sums stay in the first-level cache
    std::vector<Sum> sums(strip * static_cast<std::size_t>(std::bit_width(x.size() / period)));
    for (std::size_t first = 0; first < period; first += strip) {
        const std::size_t width = std::min(strip, period - first);
        sum_rows(x.subspan(first), period, width, sums.data());
        for (std::size_t i = 0; i < width; ++i) y[first + i] = convert<Result>(sums[i]);
    }
    return y;
}

FALTUNG_END_NAMESPACE
