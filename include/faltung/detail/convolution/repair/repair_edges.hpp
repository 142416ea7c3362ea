// The direct kernel multiplies taps with the zeros past the signal's ends. That is harmless unless a tap is NaN or
// infinite; then the outputs at the ends are summed again, one product at a time.
#pragma once

#include "../../base/macros.hpp"
#include "../../base/non_finite.hpp"
#include "../../base/pairwise.hpp"
#include "../problem.hpp"

#include <algorithm>
#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

template <class Sample>
bool finite_sample(const Sample& sample) {
    return is_finite(reals(&sample)[0]) && is_finite(reals(&sample)[reals_per_sample<Sample> - 1]);
}

template <class Sample>
FALTUNG_NOINLINE void repair_edges(const Problem& problem, std::span<const Sample> x, std::span<const Sample> h,
                                   Sample* y) {
    if (problem.boundary != Boundary::zero || std::all_of(h.begin(), h.end(), finite_sample<Sample>)) return;
    for (std::size_t i = problem.first; i < problem.first + problem.count; ++i, ++y) {
        if ((i + 1 >= h.size() && i < x.size()) || finite_sample(*y)) continue;
        *y = pairwise_sum<Sample>(i - std::min(i, x.size() - 1), std::min(i + 1, h.size()), [&](std::size_t k) {
            const Sample& a = x[i - k];
            const Sample& b = h[k];
            if constexpr (is_complex<Sample>) // as in the kernel; std::complex would turn some NaNs into infinities
                return Sample(a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real());
            else
                return a * b;
        });
    }
}

FALTUNG_END_NAMESPACE
