// A spectral noise gate: in each frame, the bins that do not rise above the noise are silenced.
#include <faltung/faltung.hpp>

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdio>
#include <random>
#include <span>
#include <vector>

int main() {
    // Hiss alone for half a second, and then with a tone.
    std::mt19937 engine(1);
    std::normal_distribution<float> hiss(0, 0.05F);
    std::vector<float> tone(96'000), sound(tone.size());
    for (std::size_t i = 24'000; i < tone.size(); ++i) tone[i] = 0.5F * std::sin(0.125F * static_cast<float>(i));
    for (std::size_t i = 0; i < sound.size(); ++i) sound[i] = tone[i] + hiss(engine);

    // The gate opens 10 dB above the mean power that each bin has in the pause.
    const faltung::StftOptions options{.segment = 1024};
    const auto pause = faltung::stft(std::span(sound).first(24'000), options);
    std::vector<float> threshold(pause.bins);
    for (std::size_t i = 0; i < pause.values.size(); ++i)
        threshold[i % pause.bins] += 10 * std::norm(pause.values[i]) / static_cast<float>(pause.frames);
    const auto gate = [&](std::span<std::complex<float>> bins) {
        for (std::size_t k = 0; k < bins.size(); ++k)
            if (std::norm(bins[k]) < threshold[k]) bins[k] = 0;
    };

    faltung::StftStream<float> stream(options);
    for (std::size_t done = 0; done < sound.size(); done += 480) {
        const std::span<float> piece = std::span(sound).subspan(done, 480);
        stream.process(piece, piece, gate); // in place, with no allocation
    }

    const std::size_t count = sound.size() - stream.latency();
    double error = 0;
    for (std::size_t i = 0; i < count; ++i) error += std::pow(sound[i + stream.latency()] - tone[i], 2);
    const double gain = 10 * std::log10(std::pow(hiss.stddev(), 2) * static_cast<double>(count) / error);
    std::printf("the noise fell by %.1f dB\n", gain);
    return gain > 10 ? 0 : 1;
}
