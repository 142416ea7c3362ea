// A filter designed by frequency sampling meets its gains exactly, and ripples between them.
#include "support/lesson.hpp"

#include <faltung/dtft.hpp>
#include <faltung/fir_design.hpp>

#include <algorithm>

using namespace lessons;

namespace {

constexpr std::size_t taps = 33;

Reals response_db(const Reals& h, const Reals& frequencies) {
    return decibels(magnitudes(faltung::dtft(h, frequencies)));
}

// The highest level from bin `first` to half the rate.
double stop_band_db(const Reals& h, double first) {
    const Reals levels = response_db(h, displacement(1001, (0.5 - first / taps) / 1000, first / taps));
    return *std::max_element(levels.begin(), levels.end());
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    const Reals bins = displacement(taps / 2 + 1, 1.0 / taps);
    Reals gains(bins.size());
    std::fill_n(gains.begin(), 9, 1);
    const Reals abrupt = faltung::design_frequency_sampling(gains, taps);
    gains[9] = 0.3904;
    const Reals eased = faltung::design_frequency_sampling(gains, taps);

    const Reals edge = displacement(11, 0.5 / taps, 7.0 / taps);
    ask("Ask for a gain of 1 at bins 0 to 8 and of 0 above, and take the inverse DFT for 33 taps. Is that a perfect "
        "low-pass filter?");
    show({{"frequency, in bins", displacement(11, 0.5, 7)}, {"gain", magnitudes(faltung::dtft(abrupt, edge))}});
    notice("On the bins the gain is exactly what was asked for. Between them it ripples, most of all beside the edge.");

    ask("What does one gain in between, 0.3904 at bin 9, buy?");
    show({{"frequency, in bins", displacement(11, 0.5, 7)}, {"gain", magnitudes(faltung::dtft(eased, edge))}});
    show({{"top of the stop band before (dB)", Reals{stop_band_db(abrupt, 9)}},
          {"and now", Reals{stop_band_db(eased, 10)}}});
    notice("The edge is one bin wider, and the ripple is 26 dB lower. Every filter design makes this trade.");

    const Reals f = displacement(661, 0.5 / 660);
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
