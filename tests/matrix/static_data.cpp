// What an audio plug-in does: it resamples a response, convolves in real time and takes a spectrum. None of that needs
// the scratch pool, and `./dev matrix static-data` checks that the program stays within 16 KiB of static data. Its
// transform has a constant length, so it also stays within 480 KiB of code.
#include <faltung/faltung.hpp>

#include <cmath>
#include <complex>
#include <vector>

int main() {
    const auto h = faltung::resample(std::vector<float>(8820, 0.001F), 44100, 48000);
    faltung::MatrixConvolver<float> reverb(1, 1, {{0, 0, h}}, {.block = 128});
    reverb.set_response(0, 0, h, 0);
    std::vector<float> signal(2048);
    signal[0] = 1;
    reverb.process({signal}, {signal});
    std::vector<std::complex<float>> bins(1025);
    faltung::RealFftPlan<float>(2048).forward(signal, bins);
    return std::abs(bins[0].real() - 2.048F) < 0.01F ? 0 : 1;
}
