// The discrete-time Fourier transform of a finite sequence, at any frequencies.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/pairwise.hpp"
#include "detail/base/samples.hpp"
#include "detail/spectral/phasor.hpp"
#include "fft.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

// With j = first + offset, e^(−2πifj) is a product of two phasors, so runs of √n samples need only 2√n sines.
template <RealType Real, SampleType Sample>
std::vector<std::complex<Real>> dtft_sum(const char* function, std::span<const Sample> x,
                                         std::span<const Real> frequencies) {
    using Wide = std::common_type_t<Real, double>;
    using WideSample = WithParts<Sample, Wide>;
    require_finite(function, "frequency", frequencies);
    if (x.empty()) return {};

    const auto run = static_cast<std::size_t>(std::sqrt(static_cast<double>(x.size())));
    std::vector<std::complex<Wide>> phasors(run);
    std::vector<std::complex<Real>> result(frequencies.size());
    for (std::size_t k = 0; k < frequencies.size(); ++k) {
        const auto phasor = [&](std::size_t j) { return delay_phasor<Wide>(frequencies[k], static_cast<Wide>(j)); };
        for (std::size_t offset = 0; offset < run; ++offset) phasors[offset] = phasor(offset);
        const auto run_sum = [&](std::size_t index) {
            const std::size_t first = index * run;
            const auto term = [&](std::size_t offset) {
                return convert<WideSample>(x[first + offset]) * phasors[offset];
            };
            return pairwise_sum<std::complex<Wide>>(0, std::min(run, x.size() - first), term) * phasor(first);
        };
        result[k] = convert<std::complex<Real>>(pairwise_sum<std::complex<Wide>>(0, divide_up(x.size(), run), run_sum));
    }
    return result;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// X(f) = Σ x[j]·e^(−2πifj) at each frequency, in cycles per sample. Of a filter's taps, this is its response.
/// O(x.size()·frequencies.size()). Throws std::invalid_argument if a frequency is not finite.
template <detail::NumberRange X, detail::RealRange Frequencies>
[[nodiscard]] auto dtft(const X& x, const Frequencies& frequencies) {
    using Real = detail::CommonReal<X, Frequencies>;
    using Sample = detail::CommonSample<X, Frequencies>;
    return detail::dtft_sum<Real, Sample>("dtft", detail::promoted<Sample>(x), detail::promoted<Real>(frequencies));
}

/// The DTFT of the n-point sequence whose DFT is `spectrum`: the exact interpolation between the n bins.
/// O(n log n + n·frequencies.size()). Throws std::invalid_argument if a frequency is not finite.
template <detail::NumberRange X, detail::RealRange Frequencies>
[[nodiscard]] auto dtft_from_dft(const X& spectrum, const Frequencies& frequencies) {
    using Real = detail::CommonReal<X, Frequencies>;
    const auto x = faltung::ifft(detail::promoted<std::complex<Real>>(spectrum));
    return detail::dtft_sum<Real, std::complex<Real>>("dtft_from_dft", x, detail::promoted<Real>(frequencies));
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
