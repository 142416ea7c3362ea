// Removes baseline wander and mains hum from an electrocardiogram.
#pragma once

#include <faltung/convolve.hpp>
#include <faltung/fir_design.hpp>

#include <vector>

/// `rate` and `mains` are in hertz. The filter has linear phase and its delay is taken out, so that every wave of a
/// beat keeps its shape and its place.
inline std::vector<double> clean_ecg(const std::vector<double>& ecg, double rate, double mains) {
    // About 60 dB down, over transitions 0.6 Hz wide: breathing at 0.2 Hz goes, and a pulse of 48 a minute stays.
    const auto [taps, beta] = faltung::kaiser_estimate(60, 0.6, rate);
    const faltung::DesignOptions design{.rate = rate, .window = faltung::Window::kaiser(beta)};

    // Filters in series are one filter, the convolution of their taps.
    std::vector<double> h = faltung::design_highpass(taps, 0.5, design);
    h = faltung::convolve(h, faltung::design_bandstop(taps, mains - 1, mains + 1, design));
    if (2 * mains + 1 < rate / 2)
        h = faltung::convolve(h, faltung::design_bandstop(taps, 2 * mains - 1, 2 * mains + 1, design));

    // Mirroring the ends avoids the step that padding a baseline with zeros would make.
    return faltung::convolve(ecg, h, {.mode = faltung::Mode::same, .boundary = faltung::Boundary::mirror});
}
