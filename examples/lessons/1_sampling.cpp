// The DFT is n samples of the DTFT, and sampling in frequency folds the signal in time.
#include "support/lesson.hpp"

#include <faltung/dtft.hpp>
#include <faltung/fft.hpp>
#include <faltung/sequence.hpp>

using namespace lessons;

namespace {

void five_ones(Lesson& lesson) {
    const Reals x(5, 1);
    const Complexes ten = faltung::fft(x, 10);
    const Complexes five = faltung::fft(x);

    Complexes closed_form = {5};
    for (const double k : steps(9, 1, 1))
        closed_form.push_back(std::polar(1.0, -4 * pi * k / 10) * std::sin(pi * k / 2) / std::sin(pi * k / 10));
    lesson.expect("Five ones in a period of 10: X[k] = e^(-4πik/10)·sin(πk/2)/sin(πk/10)", ten, closed_form);
    lesson.expect("In a period of 5, every bin but the first falls on a zero", five, {5, 0, 0, 0, 0});

    const Reals f = steps(401, 1.0 / 400);
    const Complexes curve = faltung::dtft(x, f);
    lesson.expect("Even those 5 bins determine the whole DTFT", faltung::dtft_from_dft(five, f), curve);

    Figure figure("five_ones", 1, 2, 300);
    for (const Complexes& bins : {ten, five})
        figure
            .panel({"Five ones in a period of " + std::to_string(bins.size()), "frequency (cycles per sample)",
                    "magnitude", "set xrange [-0.03:1]; set yrange [-0.2:5.5]; set key top center"})
            .line(f, magnitudes(curve), "DTFT", Colour::grey)
            .stems(steps(bins.size(), 1 / static_cast<double>(bins.size())), magnitudes(bins), "DFT");
    lesson.draw(figure);
}

void sampled_dtft(Lesson& lesson) {
    const Reals x = {3, 4, 5, 6, 5, 4, 3, 2, 1};
    const Reals f = steps(401, 1.0 / 400);

    Figure figure("sampled_dtft", 2, 2, 260);
    const auto recovered_from = [&](std::size_t n) {
        const Reals bins = steps(n, 1 / static_cast<double>(n));
        const Complexes samples = faltung::dtft(x, bins);
        Reals recovered = real_parts(faltung::ifft(samples));
        figure
            .panel({std::to_string(n) + " samples of the DTFT", "frequency (cycles per sample)", "magnitude",
                    "set xrange [-0.03:1]; set yrange [0:36]; set ytics 10"})
            .line(f, magnitudes(faltung::dtft(x, f)), "", Colour::grey)
            .stems(bins, magnitudes(samples));
        figure
            .panel({"Their inverse DFT", "sample", "value", "set xrange [-0.5:11.5]; set yrange [-0.3:7]; set ytics 2"})
            .stems(recovered, "recovered")
            .rings(steps(x.size()), x, "signal");
        return recovered;
    };
    lesson.expect("12 samples of the DTFT recover a 9-point signal", recovered_from(12),
                  {3, 4, 5, 6, 5, 4, 3, 2, 1, 0, 0, 0});
    const Reals folded = recovered_from(7);
    lesson.expect("7 samples add its last two points to its first two", folded, {5, 5, 5, 6, 5, 4, 3});
    lesson.expect("That is the signal folded modulo 7", faltung::time_alias(x, 7), folded);
    lesson.draw(figure);
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    five_ones(lesson);
    sampled_dtft(lesson);
    return lesson.status();
}
