// What shifting, modulating and convolving a signal do to its DFT.
#include "support/lesson.hpp"

#include <faltung/fft.hpp>
#include <faltung/reference.hpp>
#include <faltung/sequence.hpp>

using namespace lessons;
using faltung::fft;

namespace {

constexpr std::size_t n = 8;

// e^(2πi·turns·j/n)
Complexes tone(double turns) {
    Complexes x;
    for (const double j : displacement(n)) x.push_back(std::polar(1.0, 2 * pi * turns * j / n));
    return x;
}

// In eighths of a turn, from −3 to 4.
Reals phase_change(const Complexes& before, const Complexes& after) {
    Reals change;
    for (std::size_t k = 0; k < n; ++k)
        change.push_back(std::round(std::arg(after[k] / before[k] * std::polar(1.0, -1e-9)) / (2 * pi) * n));
    return change;
}

void shift_and_modulate(const Complexes& x) {
    const Complexes shifted = faltung::circular_shift(x, 2);
    ask("What happens to the DFT X of a signal x when the signal is delayed?");
    show({{"index", displacement(n)},
          {"x", x},
          {"x delayed by 2", shifted},
          {"|X|", magnitudes(fft(x))},
          {"|DFT| of the delayed x", magnitudes(fft(shifted))},
          {"its phase change, in 1/8 turns", phase_change(fft(x), fft(shifted))}});
    notice("The magnitudes stay. Only the phase moves: bin k turns back by 2k eighths of a turn, modulo a whole one. "
           "The magnitudes are also symmetric about bin 4, as those of every real signal are.");

    ask("And when the signal is multiplied by a tone of 3 cycles?");
    show({{"bin k", displacement(n)},
          {"|X|", magnitudes(fft(x))},
          {"|DFT| of x·tone", magnitudes(fft(product(x, tone(3))))}});
    notice("Now the spectrum moves, by 3 bins. A shift on one side is a product with a tone on the other.");
}

void convolve(const Complexes& x) {
    const Complexes h = {1, -1, 0, 0, 0, 0, 0, 0};
    ask("Can a product of two DFTs stand in for a convolution?");
    // The direct sum, since the fast convolution would assume the answer.
    show({{"sample", displacement(n)},
          {"x", x},
          {"h", h},
          {"x circularly convolved with h", faltung::reference::circular_convolve(x, h, n)},
          {"inverse DFT of X·H", faltung::ifft(product(fft(x), fft(h)))}});
    notice("The last two rows agree. This is the convolution theorem, on which every fast convolution rests.");
}

void add_row(Figure& figure, const std::string& title, const Complexes& x, const std::string& effect) {
    figure.panel({title, "sample j", "value", "set xrange [-0.5:7.5]; set yrange [-3:6]; set ytics 2"})
        .stems(displacement(n, 1, -0.08), real_parts(x), "real")
        .stems(displacement(n, 1, 0.08), imaginary_parts(x), "imaginary", Colour::orange);
    figure.panel({effect, "bin k", "magnitude", "set xrange [-0.5:7.5]; set yrange [0:11]; set ytics 5"})
        .stems(magnitudes(fft(x)), "", Colour::green);
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    const Complexes x = {4, 3, 2, 1, 0, 0, 0, 0};
    shift_and_modulate(x);
    convolve(x);

    Figure figure("properties", 3, 2, 220);
    add_row(figure, "A real signal", x, "Its DFT is symmetric about bin 4");
    add_row(figure, "Shifted by 2 samples", faltung::circular_shift(x, 2), "The magnitudes stay");
    add_row(figure, "Modulated by 3 cycles a period", product(x, tone(3)), "The DFT shifts by 3 bins");
    lesson.draw(figure);
    return lesson.status();
}
