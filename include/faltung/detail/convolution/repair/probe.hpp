// Finds out, from a few outputs, whether a convolution met NaN, infinity or overflow.
//
// Every output of a transform depends on every input, so one bad value contaminates its whole block. Only an overflow
// in the last passes contaminates less. Then the block holds values near the largest, and their rounding errors give
// them away, unless the inputs are a few impulses that leave none.
#pragma once

#include "../../base/non_finite.hpp"
#include "../../base/samples.hpp"
#include "../../core/signal.hpp"

#include <cstddef>
#include <limits>

FALTUNG_BEGIN_DETAIL

/// The repairs count products by convolving signs and ones. With at most this many taps, the counts err by less than
/// 1/2.
template <class Sample>
inline constexpr std::size_t countable_taps =
    (std::size_t{1} << (sizeof(RealOf<Sample>) == sizeof(float) ? 16 : 30)) / reals_per_sample<Sample>;

/// Whether a value is not finite, or as large as the rounding errors beside one that overflows.
template <class Real>
bool suspect(const Real& value) {
    return magnitude_bits(value) >= power_bits<Real>(top_exponent<Real> - std::numeric_limits<Real>::digits - 16);
}

/// Looks at the first output, the last, and one in every `stride`.
template <class Sample>
bool any_suspect(const Sample* y, std::size_t count, std::size_t stride) {
    const RealOf<Sample>* parts = reals(y);
    const std::size_t last = count * reals_per_sample<Sample> - 1;
    for (std::size_t i = 0; i < last; i += stride * reals_per_sample<Sample>)
        if (suspect(parts[i]) || suspect(parts[i + 1])) return true; // one rounding error may be 0 by chance
    return suspect(parts[last]);
}

FALTUNG_END_NAMESPACE
