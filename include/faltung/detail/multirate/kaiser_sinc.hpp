// The low-pass filter of every stage of the resampler: a sinc under a Kaiser window, as a function of continuous time.
#pragma once

#include "../base/buffer.hpp"
#include "../base/pi.hpp"
#include "../design/kaiser_window.hpp"
#include "../design/windowed_sinc.hpp"

#include <cmath>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

class KaiserSinc {
public:
    static constexpr std::size_t unit = 8; // of the taps

    /// Passes up to `pass` and stops from `stop` on, in cycles per sample. The window's main lobe spans the transition.
    KaiserSinc(double pass, double stop, double attenuation) : cutoff_((pass + stop) / 2) {
        const double quarter_width = pi<double> / 2 * (stop - pass);
        const double least_beta = (attenuation + margin - 9) / 9; // the side lobes lie 9·β + 9 dB down
        taps_ = round_up(static_cast<std::size_t>(std::ceil(std::hypot(least_beta, pi<double>) / quarter_width)), unit);
        const double lobe = static_cast<double>(taps_) * quarter_width;
        window_ = KaiserWindow<double>(lobe * lobe - pi<double> * pi<double>); // the largest β that this length allows
    }

    /// A multiple of `unit`. The filter is zero more than half this far from its centre.
    [[nodiscard]] std::size_t taps() const { return taps_; }

    /// The response `t` samples from the centre.
    [[nodiscard]] double operator()(double t) const {
        return window_(2 * t / static_cast<double>(taps_)) * ideal_lowpass(cutoff_, t);
    }

    /// Tap `k` of the row for an output that stands `fraction` of a sample past input taps/2 − 1.
    [[nodiscard]] double tap(std::size_t k, double fraction) const {
        return (*this)(static_cast<double>(taps_) / 2 - 1 + fraction - static_cast<double>(k));
    }

private:
    /// Extra attenuation in decibels, since the errors of three stages and of their many images add up.
    static constexpr double margin = 12;

    double cutoff_;
    std::size_t taps_ = 0;
    KaiserWindow<double> window_;
};

FALTUNG_END_NAMESPACE
