// A filter designed by frequency sampling meets its gains exactly, and ripples between them.
#include "support/lesson.hpp"

#include <faltung/dtft.hpp>
#include <faltung/fir_design.hpp>

#include <algorithm>

using namespace lessons;

namespace {

constexpr std::size_t taps = 33;

Reals response_db(const Reals& h, const Reals& frequencies) {
    Reals levels = magnitudes(faltung::dtft(h, frequencies));
    for (double& level : levels) level = 20 * std::log10(std::max(level, 1e-6));
    return levels;
}

// The highest level from bin `first` to half the rate.
double stop_band_db(const Reals& h, double first) {
    const Reals levels = response_db(h, steps(1001, (0.5 - first / taps) / 1000, first / taps));
    return *std::max_element(levels.begin(), levels.end());
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    const Reals bins = steps(taps / 2 + 1, 1.0 / taps);
    Reals gains(bins.size());
    std::fill_n(gains.begin(), 9, 1);
    const Reals abrupt = faltung::design_frequency_sampling(gains, taps);
    lesson.expect("33 taps meet the gains 1 for k = 0..8 and 0 above", magnitudes(faltung::dtft(abrupt, bins)), gains);
    lesson.expect("Between the gains, the stop band rises to (dB)", stop_band_db(abrupt, 9), -16.1, 0.05);

    gains[9] = 0.3904;
    const Reals eased = faltung::design_frequency_sampling(gains, taps);
    lesson.expect("With 0.3904 at k = 9, only to (dB)", stop_band_db(eased, 10), -42.3, 0.05);

    const Reals f = steps(661, 0.5 / 660);
    Figure figure("frequency_sampling", 2, 1, 280);
    figure.panel({"33 taps through 17 gains", "frequency (cycles per sample)", "gain", "set yrange [-0.05:1.2]"})
        .line(f, magnitudes(faltung::dtft(abrupt, f)), "0 at k = 9")
        .line(f, magnitudes(faltung::dtft(eased, f)), "0.3904 at k = 9", Colour::orange)
        .rings(bins, gains, "gains", Colour::grey);
    figure
        .panel({"The same in decibels", "frequency (cycles per sample)", "gain (dB)",
                "set yrange [-70:5]; set ytics 20; set key bottom left"})
        .line(f, response_db(abrupt, f), "stop band −16.1 dB")
        .line(f, response_db(eased, f), "stop band −42.3 dB", Colour::orange);
    lesson.draw(figure);
    return lesson.status();
}
