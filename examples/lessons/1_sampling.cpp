// The DFT is n samples of the DTFT, and sampling in frequency folds the signal in time.
#include "support/lesson.hpp"

#include <faltung/dtft.hpp>
#include <faltung/fft.hpp>

using namespace lessons;

namespace {

void five_ones(Lesson& lesson) {
    const Reals x(5, 1);
    const Complexes ten = faltung::fft(x, 10);
    const Complexes five = faltung::fft(x);

    const Reals f = displacement(401, 1.0 / 400);
    const Complexes curve = faltung::dtft(x, f);

    ask("Five ones have one spectrum, the DTFT. Why do their DFTs of 10 and of 5 points look so different?");
    show({{"bin k", displacement(10)},
          {"|DFT| of 10 points", magnitudes(ten)},
          {"|DFT| of 5 points", magnitudes(five)}});
    notice("A DFT of n points samples the DTFT at the frequencies k/n. The 5 bins are every other one of the 10, and "
           "all but the first fall on zeros of the curve. They still determine it: dtft_from_dft() recovers the rest.");

    Figure figure("five_ones", 1, 2, 300);
    for (const Complexes& bins : {ten, five})
        figure
            .panel({"Five ones in a period of " + std::to_string(bins.size()), "frequency (cycles per sample)",
                    "magnitude", "set xrange [-0.03:1]; set yrange [-0.2:5.5]; set key top center"})
            .line(f, magnitudes(curve), "DTFT", Colour::grey)
            .stems(displacement(bins.size(), 1 / static_cast<double>(bins.size())), magnitudes(bins), "DFT");
    lesson.draw(figure);
}

void sampled_dtft(Lesson& lesson) {
    const Reals x = {3, 4, 5, 6, 5, 4, 3, 2, 1};
    const Reals f = displacement(401, 1.0 / 400);

    Figure figure("sampled_dtft", 2, 2, 260);
    const auto recovered_from = [&](std::size_t n) {
        const Reals bins = displacement(n, 1 / static_cast<double>(n));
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
            .rings(displacement(x.size()), x, "signal");
        return recovered;
    };
    const Reals whole = recovered_from(12);
    const Reals folded = recovered_from(7);

    ask("How many samples of the DTFT does it take to get a signal of 9 points back?");
    show({{"sample", displacement(12)}, {"signal", x}, {"from 12 samples", whole}, {"from 7 samples", folded}});
    notice("With 12, the signal returns, followed by zeros. With 7, its last two points land on its first two: 3 + 2 "
           "and 4 + 1. Sampling in frequency folds the signal in time, so it takes at least 9.");
    lesson.draw(figure);
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    five_ones(lesson);
    sampled_dtft(lesson);
    return lesson.status();
}
