// Real taps on complex samples. In memory the samples are a row of reals, and the taps, with their imaginary parts of
// zero, are a real filter with a gap after each tap. So the convolution is a real one, whose kernels skip the gaps.
#pragma once

#include "../base/non_finite.hpp"
#include "../base/samples.hpp"
#include "../dispatch/dispatch.hpp"

#include <span>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// What the taps are beside the samples.
enum class TapKind : unsigned char { like_samples, real_on_complex };

/// A range of taps for complex samples of the same precision.
template <class H, class Sample>
concept RealTapsFor = is_complex<Sample> && SampleRange<H> && std::is_same_v<ElementOf<H>, RealOf<Sample>>;

template <class Sample, class Tap>
TapKind kind_of_taps(std::span<const Tap> h) {
    if constexpr (is_complex<Tap>)
        for (const Tap& tap : h)
            if (tap.imag() != 0 || !is_finite(tap.imag())) return TapKind::like_samples;
    return is_complex<Sample> ? TapKind::real_on_complex : TapKind::like_samples;
}

template <class Sample>
const FilterKernels<RealOf<Sample>>& filter_kernels([[maybe_unused]] TapKind kind, Isa isa) {
    if constexpr (is_complex<Sample>)
        if (kind == TapKind::real_on_complex) return kernels<RealTapKernels, RealOf<Sample>>(isa).filter;
    return kernels<ConvolutionKernels, RealOf<Sample>>(isa).filter;
}

FALTUNG_END_NAMESPACE
