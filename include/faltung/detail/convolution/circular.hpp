// Circular convolution: fold the inputs, convolve, and fold the result.
#pragma once

#include "convolve_into.hpp"

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Sums the samples whose indices are equal modulo `n`. A shorter sequence keeps its length.
template <class Sum, class Element>
std::vector<Sum> wrapped(std::span<const Element> x, std::size_t n) {
    std::vector<Sum> sums(std::min(n, x.size()));
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] = convert<Sum>(x[i]);
    for (std::size_t start = n; start < x.size(); start += n)
        for (std::size_t i = 0; i < std::min(n, x.size() - start); ++i) sums[i] += convert<Sum>(x[start + i]);
    return sums;
}

/// The integers folded into `storage`; or as they are, if their sums might not fit it.
template <std::integral Integer>
Integers wrapped_if_safe(std::span<const Integer> x, std::size_t n, std::vector<std::int64_t>& storage) {
    const Integers values(x);
    if (x.size() <= n || values.bits() + static_cast<unsigned>(std::bit_width((x.size() - 1) / n)) >= 63) return values;
    storage = wrapped<std::int64_t>(x, n);
    return Integers(view(storage));
}

/// Neither input may be empty.
template <class Result, class A, class B>
std::vector<Result> convolve_circularly(const char* function, std::span<const A> x, std::span<const B> h, std::size_t n,
                                        const ConvolveOptions& options) {
    std::vector<Result> x_folded;
    std::vector<Result> h_folded;
    std::vector<Result> y;
    if constexpr (std::integral<Result>) { // the exact sums fold the result, since a part of it alone may overflow
        const Integers signal = wrapped_if_safe(x, n, x_folded);
        const Integers filter = wrapped_if_safe(h, n, h_folded);
        const Problem problem = Problem::of(signal.size(), filter.size(), Mode::full, Boundary::zero);
        y.resize(n);
        convolve_integers<DoubleFor<Result>>(function, signal, filter, problem, options, y, 0);
    } else {
        x_folded = wrapped<Result>(x, n);
        h_folded = wrapped<Result>(h, n);
        const Problem problem = Problem::of(x_folded.size(), h_folded.size(), Mode::full, Boundary::zero);
        std::vector<Result> linear(problem.count);
        convolve_into(function, view(x_folded), view(h_folded), problem, options, linear.data());
        y = wrapped<Result>(view(linear), n);
        y.resize(n);
    }
    return y;
}

FALTUNG_END_NAMESPACE
