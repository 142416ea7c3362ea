// A DFT sees a tone through a window, whose shape decides the leakage. Zero padding only draws the same curve finer.
#include "support/lesson.hpp"

#include <faltung/spectrum.hpp>
#include <faltung/window.hpp>

#include <cmath>

using namespace lessons;
using faltung::Window;

namespace {

constexpr std::size_t n = 64;
constexpr std::size_t fine = 32; // points of a padded DFT to each bin

// A cosine that makes so many cycles in n samples.
Reals tone(double cycles, std::size_t length = n) {
    Reals x;
    for (const double j : displacement(length)) x.push_back(std::cos(2 * pi * cycles * j / n));
    return x;
}

Reals mixed(Reals x, double gain, const Reals& y) {
    for (std::size_t j = 0; j < x.size(); ++j) x[j] += gain * y[j];
    return x;
}

// The amplitudes at `points` frequencies for each cycle in n samples.
Reals amplitudes(const Reals& x, const Window& window, std::size_t points = 1) {
    return faltung::amplitude_spectrum(x, {.window = window, .fft_size = n * points}).values;
}

Reals axis(const Reals& values) {
    return displacement(values.size(), 0.5 * n / static_cast<double>(values.size() - 1));
}

Reals part(const Reals& values, std::size_t first, std::size_t count, std::size_t stride = 1) {
    Reals some;
    for (std::size_t i = 0; i < count; ++i) some.push_back(values.at(first + i * stride));
    return some;
}

void leakage(Lesson& lesson) {
    const Window none = Window::rectangular();
    ask("A pure tone has one frequency. Why does its DFT often have many?");
    show({{"bin", displacement(9, 1, 4)},
          {"8 cycles in 64 samples", part(amplitudes(tone(8), none), 4, 9)},
          {"8.5 cycles", part(amplitudes(tone(8.5), none), 4, 9)}});
    notice("The DFT takes its 64 samples for one period. Eight cycles repeat smoothly and fill one bin. Eight and a "
           "half jump at the seam, and leak into every bin, while the peak reads a third too low. Both have the same "
           "kind of curve: only a whole number of cycles puts its zeros on the bins.");

    Figure figure("leakage", 2, 2, 260);
    for (const double cycles : {8.0, 8.5}) {
        const Reals x = tone(cycles);
        const Reals curve = amplitudes(x, none, fine);
        figure
            .panel({cycles == 8 ? "8 cycles repeat smoothly" : "8.5 cycles jump at the seam", "sample", "value",
                    "set xrange [44:84]; set yrange [-1.2:2.1]; set ytics 1; set key horizontal"})
            .stems(x, "the samples")
            .stems(displacement(n, 1, n), x, "repeated", Colour::orange);
        figure
            .panel({cycles == 8 ? "One bin" : "Every bin", "frequency (bins)", "amplitude",
                    "set xrange [0.5:16.5]; set yrange [0:1.1]; set ytics 0.5"})
            .line(axis(curve), curve, "DTFT", Colour::grey)
            .stems(amplitudes(x, none), "DFT");
    }
    lesson.draw(figure);
}

void windows(Lesson& lesson) {
    const Reals x = mixed(tone(8.5), 0.003, tone(20));
    std::vector<Row> table{{"bin", displacement(7, 1, 17)}};
    Figure figure("windows", 1, 3, 300);
    for (const auto& [name, window] :
         {std::pair{"No window", Window::rectangular()}, {"Hann", Window::hann()}, {"Blackman", Window::blackman()}}) {
        const Reals levels = decibels(amplitudes(x, window));
        const Reals curve = decibels(amplitudes(x, window, fine));
        table.emplace_back(std::string(name) + " (dB)", part(levels, 17, 7));
        figure
            .panel({name, "frequency (bins)", "amplitude (dB)", "set xrange [0:32]; set yrange [-100:5]; set xtics 10"})
            .line(axis(curve), curve, "", Colour::grey)
            .line(axis(levels), levels)
            .rings({20}, decibels({0.003}));
    }
    ask("A second tone, 50 dB fainter, lies at bin 20. Can we find it?");
    show(table);
    notice("Without a window, the loud tone's leakage buries it. A window fades both ends to zero, so there is no "
           "jump, and bin 20 stands out at its true level. The price is a wider peak: 4 bins for Hann and 6 for "
           "Blackman, in place of 2.");
    lesson.draw(figure);
}

void padding(Lesson& lesson) {
    const auto pair = [](std::size_t length) { return mixed(tone(8, length), 1, tone(8.5, length)); };
    const Reals few = amplitudes(pair(n), Window::hann());
    const Reals padded = amplitudes(pair(n), Window::hann(), 8);
    const Reals longer = amplitudes(pair(8 * n), Window::hann(), 8);
    ask("Two tones lie half a bin apart, at 8 and 8.5. Does padding with zeros tell them apart?");
    show({{"frequency (bins)", displacement(9, 0.25, 7.25)},
          {"64 samples, padded to 512", part(padded, 58, 9, 2)},
          {"512 samples", part(longer, 58, 9, 2)}});
    notice("Padding gives more points on the same single hump. That helps to find the top of a peak, but adds no "
           "information. Only a longer recording makes the peaks narrower.");

    Figure figure("zero_padding", 1, 3, 290);
    for (const auto& [title, values] :
         {std::pair{"64 samples", few}, {"Padded to 512", padded}, {"512 samples", longer}})
        figure
            .panel({title, "frequency (bins of 64)", "amplitude",
                    "set xrange [5.5:11]; set yrange [0:1.5]; set xtics 1; set ytics 0.5"})
            .stems(axis(values), values);
    lesson.draw(figure);
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    leakage(lesson);
    windows(lesson);
    padding(lesson);
    return lesson.status();
}
