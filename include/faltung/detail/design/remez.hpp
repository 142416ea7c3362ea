// The Remez exchange for symmetric filters, as Parks and McClellan apply it.
//
// The amplitude is a polynomial in x = cos 2πf, times cos πf if the length is even. With n coefficients, the best one
// has an error that alternates between n + 1 equal peaks. A reference is a guess at their frequencies. Each round finds
// the polynomial whose error alternates evenly on the reference, and takes its peaks as the next reference.
#pragma once

#include "../base/non_finite.hpp"
#include "../base/pi.hpp"
#include "barycentric.hpp"
#include "ripples.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The amplitude of a symmetric filter. The phasor turns by products, whose error grows only linearly.
inline double symmetric_amplitude(const std::vector<double>& h, double frequency) {
    const double angle = 2 * pi<double> * frequency, cosine = std::cos(angle), sine = std::sin(angle);
    const bool odd = h.size() % 2 == 1;
    double re = odd ? cosine : std::cos(angle / 2), im = odd ? sine : std::sin(angle / 2), sum = 0;
    for (std::size_t j = (h.size() + 1) / 2; j < h.size(); ++j) {
        sum += h[j] * re;
        re = re * cosine - std::exchange(im, im * cosine + re * sine) * sine;
    }
    return 2 * sum + (odd ? h[h.size() / 2] : 0);
}

class Remez {
public:
    Remez(std::size_t taps, std::vector<WeightedBand> bands)
        : taps_(taps), points_((taps + 1) / 2 + 1), bands_(std::move(bands)), reference_(leja_points()) {}

    /// False if the bands hold fewer distinct frequencies than a reference.
    [[nodiscard]] bool has_reference() const { return reference_.size() == points_; }

    /// The weighted error on the reference. The best filter's is no lower.
    [[nodiscard]] double level() const { return level_; }

    /// Exchanges until the peaks are even, or rounding stops the progress.
    void exchange() {
        for (int round = 0, idle = 0; round < most_rounds && idle < most_idle_rounds; ++round) {
            const Barycentric through(nodes());
            const Levelled fit = levelled(through, [](double) { return 0.0; });
            const auto amplitude = [&](double f) { return factor(f) * through(fit.values, abscissa(f)); };
            idle = fit.level > level_ ? 0 : idle + 1;
            level_ = std::max(level_, fit.level);
            std::vector<Ripple> peaks = highest_peaks(amplitude, quick_search);
            if (peaks.size() == points_) {
                reference_ = std::move(peaks);
                if (unevenness(reference_) < converged) return;
            } else if (round == 0 && !peaks.empty()) {
                // The level is 0, as when the first reference has missed a narrow band. Any one peak raises it.
                move_nearest_to(*std::max_element(peaks.begin(), peaks.end(), is_lower));
            } else {
                return;
            }
        }
    }

    /// Adds to `h` what its error lacks to alternate evenly on the reference. From zeros, that gives the filter. Doing
    /// it again removes most of the rounding error, which interpolation magnifies between the bands.
    void refine(std::vector<double>& h) const {
        const Barycentric through(nodes());
        const Levelled fit = levelled(through, [&](double f) { return symmetric_amplitude(h, f); });

        // The inverse DFT of the amplitude at k/taps. Tap j stands 2j + 1 − taps half samples from the centre.
        const auto length = static_cast<double>(taps_);
        std::vector<double> cosines(2 * taps_);
        for (std::size_t i = 0; i < cosines.size(); ++i)
            cosines[i] = std::cos(pi<double> * static_cast<double>(i) / length);
        for (std::size_t k = 0; 2 * k < taps_; ++k) {
            const double f = static_cast<double>(k) / length;
            const double height = (k == 0 ? 1 : 2) * factor(f) * through(fit.values, abscissa(f)) / length;
            for (std::size_t j = taps_ / 2, turn = taps_ % 2 == 0 ? k : 0; j < taps_; ++j) {
                h[j] += height * cosines[turn];
                turn += 2 * k - (turn + 2 * k >= cosines.size() ? cosines.size() : 0);
            }
        }
        for (std::size_t j = 0; j < taps_ / 2; ++j) h[j] = h[taps_ - 1 - j];
    }

    /// Whether the error of `h` alternates between as many peaks as a reference has, and they are equal to 1%.
    [[nodiscard]] bool is_equiripple(const std::vector<double>& h) const {
        const auto peaks = highest_peaks([&](double f) { return symmetric_amplitude(h, f); }, thorough_search);
        return peaks.size() == points_ && unevenness(peaks) <= 1.01;
    }

private:
    // The least samples in a ripple of the usual width, 1/taps. A short filter can afford more.
    static constexpr double quick_search = 3.5;
    static constexpr double thorough_search = 16;
    static constexpr std::size_t least_searched_taps = 512;
    static constexpr int most_rounds = 100;
    static constexpr int most_idle_rounds = 4; // in which the level does not rise, as it must in exact arithmetic
    static constexpr double converged = 1.00001;

    struct Levelled {
        std::vector<double> values; // of the polynomial, on the reference
        double level;
    };

    static double abscissa(double frequency) { return std::cos(2 * pi<double> * frequency); }
    [[nodiscard]] double factor(double frequency) const {
        return taps_ % 2 == 0 ? std::cos(pi<double> * frequency) : 1;
    }

    /// At most as many as a reference has, and none if one is not finite.
    [[nodiscard]] std::vector<Ripple> highest_peaks(Amplitude amplitude, double search) const {
        const double density = search * static_cast<double>(std::max(taps_, least_searched_taps));
        std::vector<Ripple> peaks = RippleSearch(bands_, amplitude, density).peaks(reference_);
        if (!std::all_of(peaks.begin(), peaks.end(), [](const Ripple& peak) { return is_finite(peak.error); }))
            return {};
        keep_highest(peaks, points_);
        return peaks;
    }

    void move_nearest_to(const Ripple& peak) {
        *std::min_element(reference_.begin(), reference_.end(), [&](const Ripple& a, const Ripple& b) {
            return std::abs(a.frequency - peak.frequency) < std::abs(b.frequency - peak.frequency);
        }) = peak;
    }

    [[nodiscard]] std::vector<double> nodes() const {
        std::vector<double> x(points_);
        for (std::size_t k = 0; k < points_; ++k) x[k] = abscissa(reference_[k].frequency);
        return x;
    }

    /// The polynomial which, added to `so_far`, leaves errors of one size and of alternating signs on the reference.
    /// That size is the one for which the polynomial's degree falls to that of the filter.
    [[nodiscard]] Levelled levelled(const Barycentric& through, Amplitude so_far) const {
        std::vector<double> values(points_), unit_errors(points_);
        double above = 0, below = 0;
        for (std::size_t k = 0; k < points_; ++k) {
            const double f = reference_[k].frequency;
            const WeightedBand& band = bands_[reference_[k].band];
            values[k] = (band.gain - so_far(f)) / factor(f);
            unit_errors[k] = (k % 2 == 0 ? 1 : -1) / (band.weight * factor(f));
            above += through.weights()[k] * values[k];
            below += through.weights()[k] * unit_errors[k];
        }
        for (std::size_t k = 0; k < points_; ++k) values[k] -= above / below * unit_errors[k];
        return {std::move(values), std::abs(above / below)};
    }

    /// Frequencies that crowd at the edges of each band as ripples do, several to a ripple.
    [[nodiscard]] std::vector<Ripple> grid() const {
        double width = 0;
        for (const WeightedBand& band : bands_) width += band.high - band.low;
        std::vector<Ripple> all;
        for (std::size_t band = 0; band < bands_.size(); ++band) {
            const double low = bands_[band].low, high = bands_[band].high;
            const double share = high > low ? (high - low) / width : 0;
            const auto gaps = static_cast<std::size_t>(8 * std::sqrt(share) * static_cast<double>(points_)) + 8;
            for (std::size_t i = 0; i <= gaps; ++i) {
                const double part = (1 - std::cos(pi<double> * static_cast<double>(i) / static_cast<double>(gaps))) / 2;
                all.push_back({std::min(low + part * (high - low), high), band});
            }
        }
        return all;
    }

    /// The first reference. Each Leja point is where the weighted product of the distances to those before is largest.
    /// They spread over the bands much as the final peaks do. Evenly spaced points do not, and for a long filter their
    /// level is lost in rounding.
    [[nodiscard]] std::vector<Ripple> leja_points() const {
        const std::vector<Ripple> all = grid();
        std::vector<double> x(all.size()), products(all.size());
        for (std::size_t i = 0; i < all.size(); ++i) {
            x[i] = abscissa(all[i].frequency);
            products[i] = bands_[all[i].band].weight * factor(all[i].frequency);
        }
        std::vector<char> chosen(all.size());
        for (std::size_t k = 0; k < points_; ++k) {
            const auto best =
                static_cast<std::size_t>(std::max_element(products.begin(), products.end()) - products.begin());
            if (!(products[best] > 0)) break;
            chosen[best] = 1;
            const double scale = 1 / products[best];
            for (std::size_t i = 0; i < all.size(); ++i) products[i] *= scale * std::abs(x[i] - x[best]);
        }
        std::vector<Ripple> points;
        for (std::size_t i = 0; i < all.size(); ++i)
            if (chosen[i] != 0) points.push_back(all[i]);
        return points;
    }

    std::size_t taps_, points_;
    std::vector<WeightedBand> bands_;
    std::vector<Ripple> reference_;
    double level_ = 0;
};

FALTUNG_END_NAMESPACE
