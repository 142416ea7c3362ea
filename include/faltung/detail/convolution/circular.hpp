// Circular convolution: fold the inputs, convolve, and fold the result.
#pragma once

#include "../base/pairwise.hpp"
#include "convolve_into.hpp"

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The integers folded into `storage`; or as they are, if their sums might not fit it.
template <std::integral Integer>
Integers folded_if_safe(std::span<const Integer> x, std::size_t n, std::vector<std::int64_t>& storage) {
    const Integers values(x);
    if (x.size() <= n || values.bits() + static_cast<unsigned>(std::bit_width((x.size() - 1) / n)) >= 63) return values;
    storage = folded<std::int64_t, std::int64_t>(x, n);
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
        const Integers signal = folded_if_safe(x, n, x_folded);
        const Integers filter = folded_if_safe(h, n, h_folded);
        const Problem problem = Problem::of(signal.size(), filter.size(), Mode::full, Boundary::zero);
        y.resize(n);
        convolve_integers<DoubleFor<Result>>(function, signal, filter, problem, options, y, 0);
    } else {
        using Sum = WithParts<Result, std::common_type_t<RealOf<Result>, double>>;
        x_folded = folded<Result, Sum>(x, n);
        h_folded = folded<Result, Sum>(h, n);
        const Problem problem = Problem::of(x_folded.size(), h_folded.size(), Mode::full, Boundary::zero);
        std::vector<Result> linear(problem.count);
        convolve_into(function, view(x_folded), view(h_folded), problem, options, linear.data());
        y = folded<Result, Sum>(view(linear), n);
        y.resize(n);
    }
    return y;
}

FALTUNG_END_NAMESPACE
