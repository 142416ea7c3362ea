// The low-pass filter of every stage of the resampler: a sinc under a Kaiser window, as a function of continuous time.
#pragma once

#include "../base/buffer.hpp"
#include "../base/pi.hpp"

#include <cmath>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

class KaiserSinc {
public:
    /// Passes up to `pass` and stops from `stop` on, in cycles per sample. The window's main lobe spans the transition.
    KaiserSinc(double pass, double stop, double attenuation) : cutoff_((pass + stop) / 2) {
        const double quarter_width = pi<double> / 2 * (stop - pass);
        const double least_beta = (attenuation + margin - 9) / 9; // the side lobes lie 9·β + 9 dB down
        taps_ = round_up(static_cast<std::size_t>(std::ceil(std::hypot(least_beta, pi<double>) / quarter_width)), 8);
        const double lobe = static_cast<double>(taps_) * quarter_width;
        const double beta_squared = lobe * lobe - pi<double> * pi<double>; // what the rounded length affords

        double sum = 0;
        for (double term = 1, k = 1; sum + term > sum; term *= beta_squared / (4 * k * k), ++k)
            sum += series_.emplace_back(term);
        for (double& term : series_) term /= sum;
    }

    /// A multiple of 8. The filter is zero more than half this far from its centre.
    [[nodiscard]] std::size_t taps() const { return taps_; }

    /// The response `t` samples from the centre.
    [[nodiscard]] double operator()(double t) const {
        const double u = 2 * t / static_cast<double>(taps_);
        const double inside = 1 - u * u;
        if (inside < 0) return 0;
        double window = 0;
        for (std::size_t k = series_.size(); k-- > 0;) window = window * inside + series_[k];
        return window * (t == 0 ? 2 * cutoff_ : std::sin(2 * pi<double> * cutoff_ * t) / (pi<double> * t));
    }

    /// Tap `k` of the row for an output that stands `fraction` of a sample past input taps/2 − 1.
    [[nodiscard]] double tap(std::size_t k, double fraction) const {
        return (*this)(static_cast<double>(taps_) / 2 - 1 + fraction - static_cast<double>(k));
    }

private:
    /// Decibels in hand, since the errors of three stages and of their many images add up.
    static constexpr double margin = 12;

    double cutoff_;
    std::size_t taps_ = 0;
    std::vector<double> series_; // I₀(β·√v)/I₀(β) as a polynomial in v
};

FALTUNG_END_NAMESPACE
