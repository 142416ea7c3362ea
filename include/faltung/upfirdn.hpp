// Changes the rate by a ratio of whole numbers, with a filter of the caller's.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/samples.hpp"
#include "detail/base/shape.hpp"
#include "detail/multirate/polyphase_filter.hpp"
#include "options.hpp"

#include <complex>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// ((size − 1)·up + taps − 1)/down + 1.
inline std::size_t upfirdn_size(std::size_t size, std::size_t taps, std::size_t up, std::size_t down) {
    const double stuffed = static_cast<double>(size - 1) * static_cast<double>(up) + static_cast<double>(taps);
    if (stuffed >= 0x1p63 || stuffed / static_cast<double>(down) > static_cast<double>(max_elements))
        fail<std::length_error>("upfirdn", {size, " samples, up by ", up, " and down by ", down,
                                            ", are past the limit of ", max_elements, " elements"});
    return static_cast<std::size_t>((std::uint64_t{size - 1} * up + taps - 1) / down + 1);
}

inline void require_factor(const char* name, std::size_t factor) {
    require_nonzero("upfirdn", name, factor);
    if (factor > max_fft_size)
        fail<std::length_error>("upfirdn",
                                {"the ", name, " is ", factor, ", which is past the limit of ", max_fft_size});
}

/// The real parts, or the imaginary ones, of one sample in every `stride`.
template <class Sample>
std::vector<RealOf<Sample>> part_of(std::span<const Sample> x, std::size_t part, std::size_t stride) {
    constexpr std::size_t parts = is_complex<Sample> ? 2 : 1;
    return polyphase_component(std::span(reals(x.data()), parts * x.size()), part, parts * stride);
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// Puts up − 1 zeros between the samples of `x`, convolves with `h`, and keeps every `down`th output from the first
/// on: scipy.signal.upfirdn, with the signal first. Only those outputs are computed, and no stuffed zero is multiplied.
/// O(outputs·taps/up) at worst. Throws std::invalid_argument if a factor is 0, std::length_error past `max_fft_size`.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] std::vector<detail::CommonSample<X, H>> upfirdn(const X& x, const H& h, std::size_t up = 1,
                                                              std::size_t down = 1) {
    using Real = detail::CommonReal<X, H>;
    using Input = std::conditional_t<detail::is_complex<detail::ElementOf<X>>, std::complex<Real>, Real>;
    using Tap = std::conditional_t<detail::is_complex<detail::ElementOf<H>>, std::complex<Real>, Real>;
    detail::require_factor("up factor", up);
    detail::require_factor("down factor", down);
    const auto signal = detail::promoted<Input>(x);
    const auto taps = detail::promoted<Tap>(h);
    if (signal.empty() || taps.empty()) return {};
    const std::size_t count = detail::upfirdn_size(signal.size(), taps.size(), up, down);

    // With a common factor, only the taps at its multiples ever meet a sample.
    const std::size_t common = std::gcd(up, down);
    const auto filter = [&](std::span<const Real> samples, std::size_t tap_part) {
        return detail::polyphase_filter<Real>(samples, detail::part_of<Tap>(taps, tap_part, common),
                                              {up / common, down / common}, count);
    };
    if constexpr (!detail::is_complex<detail::CommonSample<X, H>>) {
        return filter(signal, 0);
    } else {
        std::vector<std::complex<Real>> y(count);
        for (std::size_t a = 0; a < (detail::is_complex<Input> ? 2 : 1); ++a) {
            const std::vector<Real> samples = detail::part_of<Input>(signal, a, 1);
            for (std::size_t b = 0; b < (detail::is_complex<Tap> ? 2 : 1); ++b) {
                const std::vector<Real> product = filter(samples, b); // times i^(a + b)
                Real* sums = detail::reals(y.data()) + (a + b) % 2;
                for (std::size_t j = 0; j < count; ++j) sums[2 * j] += a + b == 2 ? -product[j] : product[j];
            }
        }
        return y;
    }
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
