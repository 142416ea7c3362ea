// The window method: cut the ideal filter's endless impulse response to length, and taper it.
#pragma once

#include "../base/checks.hpp"
#include "../base/error.hpp"
#include "../base/pairwise.hpp"
#include "../base/pi.hpp"

#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The frequencies from `low` to `high`, in cycles per sample.
struct PassBand {
    double low;
    double high;
    double gain = 1;
};

/// `frequency` in cycles per sample. Fails unless it is strictly between 0 and the Nyquist frequency.
inline double normalised_frequency(const char* function, const char* name, double frequency, double rate) {
    require_positive(function, "rate", rate);
    if (!is_finite(frequency) || frequency <= 0 || frequency >= rate / 2)
        fail(function, {"the ", name, " is ", frequency, ", but must be above 0 and below half the rate, ", rate / 2});
    return frequency / rate;
}

inline PassBand normalised_band(const char* function, double low, double high, double rate) {
    if (low >= high) fail(function, {"the low cutoff is ", low, ", but must be below the high cutoff, ", high});
    return {normalised_frequency(function, "low cutoff", low, rate),
            normalised_frequency(function, "high cutoff", high, rate)};
}

/// The sinc: the ideal low-pass filter's impulse response, `t` samples from its centre.
template <RealType Real>
Real ideal_lowpass(Real cutoff, Real t) {
    return t == 0 ? 2 * cutoff : std::sin(2 * pi<Real> * cutoff * t) / (pi<Real> * t);
}

/// The linear-phase filter that passes `bands`, scaled to have the first one's gain exactly at the frequency `exact`.
/// `h` holds the window's values, one for each tap.
template <RealType Real, RealType Wide>
std::vector<Real> windowed_sinc(const char* function, std::vector<Wide> h, const std::vector<PassBand>& bands,
                                double exact) {
    const std::size_t taps = h.size();
    for (const PassBand band : bands)
        if (band.high == 0.5 && taps % 2 == 0)
            fail(function, {"a symmetric filter of ", taps,
                            " taps cannot pass half the rate; use an odd number, such as ", taps + 1});

    const auto distance = [taps](std::size_t j) {
        return std::abs(static_cast<Wide>(j) - static_cast<Wide>(taps - 1) / 2);
    };
    for (std::size_t j = 0; j < taps; ++j) {
        const Wide t = distance(j);
        Wide ideal = 0;
        for (const PassBand band : bands)
            ideal += band.gain * (ideal_lowpass<Wide>(band.high, t) - ideal_lowpass<Wide>(band.low, t));
        h[j] *= ideal;
    }
    const auto response = [&](std::size_t j) { return h[j] * std::cos(2 * pi<Wide> * exact * distance(j)); };
    const Wide gain = pairwise_sum<Wide>(0, taps, response) / bands.front().gain;
    if (std::abs(gain) < std::numeric_limits<Wide>::min())
        fail(function, {"with ", taps, " taps this window leaves no gain in the pass band; use more taps"});

    std::vector<Real> scaled(taps);
    for (std::size_t j = 0; j < taps; ++j) scaled[j] = static_cast<Real>(h[j] / gain);
    return scaled;
}

FALTUNG_END_NAMESPACE
