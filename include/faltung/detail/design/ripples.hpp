// Finds the peaks of a filter's weighted error over its bands, and picks those that alternate in sign.
#pragma once

#include "../base/function_ref.hpp"
#include "../base/macros.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The edges are in cycles per sample.
struct WeightedBand {
    double low, high, gain, weight;
};

/// A frequency in a band, and the weighted error there.
struct Ripple {
    double frequency;
    std::size_t band;
    double error = 0;
};

inline bool is_lower(const Ripple& a, const Ripple& b) { return std::abs(a.error) < std::abs(b.error); }

/// A filter's gain at a frequency, without its linear phase.
using Amplitude = FunctionRef<double(double)>;

class RippleSearch {
public:
    /// It takes at least `density` samples for each unit of frequency.
    RippleSearch(const std::vector<WeightedBand>& bands, Amplitude amplitude, double density)
        : bands_(&bands), amplitude_(amplitude), density_(density) {}

    /// The highest peak of each stretch in which the error keeps its sign. `guesses`, in order, are about one to a
    /// ripple: a few samples between each two find the peaks, however they crowd at the edges.
    [[nodiscard]] std::vector<Ripple> peaks(const std::vector<Ripple>& guesses) const {
        std::vector<Ripple> found;
        for (std::size_t band = 0; band < bands_->size(); ++band) {
            const std::vector<Ripple> samples = sampled(band, guesses);
            for (std::size_t i = 0; i < samples.size(); ++i) {
                const Ripple before = samples[i == 0 ? i : i - 1], after = samples[std::min(i + 1, samples.size() - 1)];
                if (exceeds(before, samples[i]) || exceeds(after, samples[i])) continue;
                const Ripple peak = climbed(before, samples[i], after);
                if (found.empty() || (found.back().error < 0) != (peak.error < 0))
                    found.push_back(peak);
                else if (exceeds(peak, found.back()))
                    found.back() = peak;
            }
        }
        return found;
    }

private:
    static constexpr int samples_a_ripple = 4;
    static constexpr int climbs = 3;

    /// Whether the error of `a` goes further in the direction of `b`'s.
    static bool exceeds(const Ripple& a, const Ripple& b) {
        return b.error < 0 ? a.error < b.error : a.error > b.error;
    }

    [[nodiscard]] Ripple at(double frequency, std::size_t band) const {
        const WeightedBand& wanted = (*bands_)[band];
        return {frequency, band, wanted.weight * (wanted.gain - amplitude_(frequency))};
    }

    [[nodiscard]] std::vector<Ripple> sampled(std::size_t band, const std::vector<Ripple>& guesses) const {
        std::vector<Ripple> samples{at((*bands_)[band].low, band)};
        const auto sample_up_to = [&](double end) {
            const double start = samples.back().frequency;
            if (end <= start) return;
            const int gaps = std::max(samples_a_ripple, static_cast<int>(std::ceil((end - start) * density_)));
            for (int i = 1; i < gaps; ++i) samples.push_back(at(start + (end - start) * i / gaps, band));
            samples.push_back(at(end, band));
        };
        for (const Ripple& guess : guesses)
            if (guess.band == band) sample_up_to(guess.frequency);
        sample_up_to((*bands_)[band].high);
        return samples;
    }

    /// Closes in on the peak between `left` and `right`, by parabolas. At an edge of the band, one of them is `best`.
    [[nodiscard]] Ripple climbed(Ripple left, Ripple best, Ripple right) const {
        for (int climb = 0; climb < climbs; ++climb) {
            const double a = left.frequency - best.frequency, b = right.frequency - best.frequency;
            const double p = a * (best.error - right.error), q = b * (best.error - left.error);
            const double move = p == q ? (a + b) / 4 : (a * p - b * q) / (2 * (p - q));
            const Ripple next = at(std::clamp(best.frequency + move, left.frequency, right.frequency), best.band);
            if (exceeds(next, best)) {
                (move < 0 ? right : left) = best;
                best = next;
            } else {
                (move < 0 ? left : right) = next;
            }
        }
        return best;
    }

    const std::vector<WeightedBand>* bands_;
    Amplitude amplitude_;
    double density_;
};

/// Drops the lowest of these alternating peaks until `count` are left, in such a way that they still alternate.
inline void keep_highest(std::vector<Ripple>& peaks, std::size_t count) {
    while (peaks.size() > count) {
        const auto last = peaks.end() - 1;
        auto lowest = std::min_element(peaks.begin(), peaks.end(), is_lower);
        if (peaks.size() == count + 1) lowest = is_lower(peaks.front(), *last) ? peaks.begin() : last;
        if (lowest == peaks.begin() || lowest == last) {
            peaks.erase(lowest);
        } else {
            const auto pair = is_lower(lowest[-1], lowest[1]) ? lowest - 1 : lowest;
            peaks.erase(pair, pair + 2);
        }
    }
}

/// The highest peak over the lowest. No filter's peak error is below the lowest (de la Vallée Poussin), so this bounds
/// how far the filter is from the best.
inline double unevenness(const std::vector<Ripple>& peaks) {
    const auto [lowest, highest] = std::minmax_element(peaks.begin(), peaks.end(), is_lower);
    return std::abs(highest->error / lowest->error);
}

FALTUNG_END_NAMESPACE
