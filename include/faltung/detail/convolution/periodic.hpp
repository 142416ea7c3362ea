// With Boundary::wrap the signal is periodic. So taps that are a period apart meet the same samples, and can be summed
// beforehand; and the outputs are periodic too, so that one period of them is enough.
#pragma once

#include "../dispatch/dispatch.hpp"
#include "problem.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Whether the signal is periodic, and the options leave the way open. A named size or block method is kept to.
inline bool may_use_period(Boundary boundary, const ConvolveOptions& options) {
    return boundary == Boundary::wrap && options.fft_size == 0 &&
           (options.method == Method::automatic || options.method == Method::fft);
}

/// The problem that is left when the filter is folded and at most one period of outputs is wanted.
inline Problem one_period(const Problem& whole) {
    return {whole.length, std::min(whole.taps, whole.length), whole.first % whole.length,
            std::min(whole.count, whole.length), Boundary::wrap};
}

/// Sums the values whose indices are equal modulo `period` into the first period. The sums are pairwise.
template <class Sample>
void fold_in_place(Sample* values, std::size_t count, std::size_t period) {
    while (count > period) {
        const std::size_t half = divide_up(count, 2 * period) * period;
        kernels<ConvolutionKernels, RealOf<Sample>>(active_isa())
            .add(reals(values + half), reals(values), (count - half) * reals_per_sample<Sample>);
        count = half;
    }
}

/// Fills `count` values with copies of the first `period`.
template <class Sample>
void repeat_period(Sample* values, std::size_t count, std::size_t period) {
    for (; period < count; period *= 2) std::copy_n(values, std::min(period, count - period), values + period);
}

FALTUNG_END_NAMESPACE
