// FIR filter design, by frequency sampling, by the window method, and with equal ripples.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/pi.hpp"
#include "detail/base/samples.hpp"
#include "detail/design/equiripple.hpp"
#include "detail/design/windowed_sinc.hpp"
#include "fft.hpp"
#include "window.hpp"

#include <cmath>
#include <complex>
#include <cstddef>
#include <initializer_list>
#include <numbers>
#include <stdexcept>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <RealType Real>
std::vector<Real> window_method(const char* function, std::size_t taps, const Window& window,
                                const std::vector<PassBand>& bands, double exact) {
    require_nonzero(function, "number of taps", taps);
    return windowed_sinc<Real>(function, window.symmetric<std::common_type_t<Real, double>>(taps), bands, exact);
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// The symmetric (linear-phase) filter whose gain at k/taps cycles per sample is gains[k], for k = 0..taps/2.
/// O(taps·log taps). Throws std::invalid_argument unless there are taps/2 + 1 finite gains, the last of them 0 if
/// `taps` is even.
template <detail::RealRange Gains>
[[nodiscard]] std::vector<detail::CommonReal<Gains>> design_frequency_sampling(const Gains& gains, std::size_t taps) {
    using Real = detail::CommonReal<Gains>;
    const char* const function = "design_frequency_sampling";
    const auto gain = detail::promoted<Real>(gains);
    detail::require_nonzero(function, "number of taps", taps);
    if (gain.size() != taps / 2 + 1)
        detail::fail(function, {"there are ", gain.size(), " gains, but ", taps, " taps need ", taps / 2 + 1});
    detail::require_finite<Real>(function, "gain", gain);
    if (taps % 2 == 0 && gain.back() != 0)
        detail::fail(function, {"the gain at half the rate is ", gain.back(), ", but a symmetric filter of ", taps,
                                " taps has 0 there; use an odd number of taps"});

    // A delay of (taps − 1)/2 samples turns bin k by e^(−πik(taps − 1)/taps) = (−1)^k·e^(πik/taps).
    std::vector<std::complex<Real>> response(gain.size());
    for (std::size_t k = 0; k < gain.size(); ++k) {
        const Real angle = detail::pi<Real> * static_cast<Real>(k) / static_cast<Real>(taps);
        response[k] = (k % 2 == 0 ? gain[k] : -gain[k]) * std::polar(Real{1}, angle);
    }
    std::vector<Real> h = faltung::irfft(response, taps);
    // Rounding must not break the symmetry, which is what makes the phase linear.
    for (std::size_t j = 0; j < taps / 2; ++j) h[j] = h[taps - 1 - j] = (h[j] + h[taps - 1 - j]) / 2;
    return h;
}

/// The n complex taps whose response at k/n cycles per sample is response[k], for k = 0..n − 1: the inverse DFT.
/// O(n log n). Throws std::invalid_argument if a value is not finite.
template <detail::NumberRange Response>
[[nodiscard]] auto design_from_response(const Response& response) {
    using Complex = std::complex<detail::CommonReal<Response>>;
    const auto values = detail::promoted<Complex>(response);
    detail::require_finite<Complex>("design_from_response", "value", values);
    return faltung::ifft(values);
}

struct DesignOptions {
    double rate = 1; ///< The sample rate, in the unit of the cutoffs.
    Window window = Window::hamming();
};

// The window method, as scipy.signal.firwin: the taps are symmetric, and the gain at a cutoff is about one half.
// O(taps). Each function throws std::invalid_argument if `taps` is 0 or unless 0 < low < high < rate/2.

/// Passes the frequencies below `cutoff`, with a gain of 1 at 0.
template <detail::RealType Real = double>
[[nodiscard]] std::vector<Real> design_lowpass(std::size_t taps, double cutoff, const DesignOptions& options = {}) {
    const double edge = detail::normalised_frequency("design_lowpass", "cutoff", cutoff, options.rate);
    return detail::window_method<Real>("design_lowpass", taps, options.window, {{0, edge}}, 0);
}

/// Passes the frequencies above `cutoff`, with a gain of 1 at half the rate. Throws if `taps` is even.
template <detail::RealType Real = double>
[[nodiscard]] std::vector<Real> design_highpass(std::size_t taps, double cutoff, const DesignOptions& options = {}) {
    const double edge = detail::normalised_frequency("design_highpass", "cutoff", cutoff, options.rate);
    return detail::window_method<Real>("design_highpass", taps, options.window, {{edge, 0.5}}, 0.5);
}

/// Passes the frequencies from `low` to `high`, with a gain of 1 midway.
template <detail::RealType Real = double>
[[nodiscard]] std::vector<Real> design_bandpass(std::size_t taps, double low, double high,
                                                const DesignOptions& options = {}) {
    const auto band = detail::normalised_band("design_bandpass", low, high, options.rate);
    return detail::window_method<Real>("design_bandpass", taps, options.window, {band}, (band.low + band.high) / 2);
}

/// Stops the frequencies from `low` to `high`, with a gain of 1 at 0. Throws if `taps` is even.
template <detail::RealType Real = double>
[[nodiscard]] std::vector<Real> design_bandstop(std::size_t taps, double low, double high,
                                                const DesignOptions& options = {}) {
    const auto stop = detail::normalised_band("design_bandstop", low, high, options.rate);
    return detail::window_method<Real>("design_bandstop", taps, options.window, {{0, stop.low}, {stop.high, 0.5}}, 0);
}

/// Has the gain gains[i] from cutoffs[i − 1] to cutoffs[i]; the first band begins at 0 and the last ends at half the
/// rate. The first gain that is not 0 is exact at 0 or half the rate if its band reaches there, or else midway.
/// Throws unless the cutoffs rise and there is one more gain, or if `taps` is even and the last gain is not 0.
template <detail::RealType Real = double>
[[nodiscard]] std::vector<Real> design_multiband(std::size_t taps, const std::vector<double>& cutoffs,
                                                 const std::vector<double>& gains, const DesignOptions& options = {}) {
    const char* const function = "design_multiband";
    if (gains.size() != cutoffs.size() + 1)
        detail::fail(function, {"there are ", gains.size(), " gains, but ", cutoffs.size(), " cutoffs need ",
                                cutoffs.size() + 1});
    detail::require_finite<double>(function, "gain", gains);
    std::vector<detail::PassBand> bands;
    double low = 0;
    for (std::size_t i = 0; i < gains.size(); ++i) {
        const double high =
            i == cutoffs.size() ? 0.5 : detail::normalised_frequency(function, "cutoff", cutoffs[i], options.rate);
        if (i > 0 && i < cutoffs.size() && cutoffs[i] <= cutoffs[i - 1])
            detail::fail(function,
                         {"cutoff ", i, " is ", cutoffs[i], ", but must be above the one before, ", cutoffs[i - 1]});
        if (gains[i] != 0) bands.push_back({low, high, gains[i]});
        low = high;
    }
    if (bands.empty()) detail::fail(function, {"every gain is 0, so the filter would pass nothing"});
    const detail::PassBand first = bands.front();
    const double exact = first.low == 0 ? 0 : first.high == 0.5 ? 0.5 : (first.low + first.high) / 2;
    return detail::window_method<Real>(function, taps, options.window, bands, exact);
}

struct EquirippleOptions {
    double rate = 1; ///< The sample rate, in the unit of the edges.
    // NOLINTNEXTLINE(*-redundant-member-init): so that GCC does not warn where the field is left out
    std::vector<double> weights = {}; ///< One for each band, whose ripple it divides. None means all 1.
};

/// The symmetric filter with the least weighted peak error, by the Parks–McClellan algorithm: scipy.signal.remez.
/// Band i reaches from bands[2i] to bands[2i + 1] and has the gain gains[i]. O(taps²). Throws std::invalid_argument if
/// the bands overlap, if `taps` is even and the gain at half the rate is not 0, or if no taps of type `Real` were found
/// whose ripples are equal to 1%; std::length_error for more than 32768 taps.
template <detail::RealType Real = double, detail::RealRange Bands = std::initializer_list<double>,
          detail::RealRange Gains = std::initializer_list<double>>
[[nodiscard]] std::vector<Real> design_equiripple(std::size_t taps, const Bands& bands, const Gains& gains,
                                                  const EquirippleOptions& options = {}) {
    return detail::equiripple<Real>(taps, detail::checked_bands(taps, detail::promoted<double>(bands),
                                                                detail::promoted<double>(gains), options.weights,
                                                                options.rate));
}

struct KaiserEstimate {
    std::size_t taps; ///< Odd, so that it suits every kind of filter.
    double beta;      ///< For Window::kaiser.
};

/// Kaiser's empirical length and window for a ripple `attenuation` dB below the pass band, in both bands, and a
/// transition of the given `width` centred on each cutoff. Throws std::invalid_argument if the attenuation is below
/// 8 dB or unless 0 < width < rate/2, and std::length_error if the filter would need over 2³¹ taps.
[[nodiscard]] inline KaiserEstimate kaiser_estimate(double attenuation, double width, double rate = 1) {
    const char* const function = "kaiser_estimate";
    const double radians =
        2 * std::numbers::pi * detail::normalised_frequency(function, "transition width", width, rate);
    if (!detail::is_finite(attenuation) || attenuation < 8)
        detail::fail(function, {"the attenuation is ", attenuation, " dB, but must be finite and at least 8"});
    const double taps = std::ceil((attenuation - 7.95) / (2.285 * radians) + 1);
    constexpr double max_taps = 0x1p31;
    if (taps >= max_taps)
        detail::fail<std::length_error>(function, {"the filter needs ", taps, " taps, but the limit is ", max_taps});

    double beta = 0;
    if (attenuation > 50)
        beta = 0.1102 * (attenuation - 8.7);
    else if (attenuation > 21)
        beta = 0.5842 * std::pow(attenuation - 21, 0.4) + 0.07886 * (attenuation - 21);
    return {static_cast<std::size_t>(taps) | 1U, beta};
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
