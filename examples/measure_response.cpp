// Measures a room's impulse response: play a logarithmic sweep, record it, and undo the convolution.
#include <faltung/faltung.hpp>

#include <cmath>
#include <cstddef>
#include <cstdio>
#include <numbers>
#include <random>
#include <vector>

int main() {
    // Three seconds that rise from 20 Hz to 22 kHz, with equal time for each octave.
    constexpr double rate = 48000, seconds = 3, low = 20, high = 22'000;
    const double growth = std::log(high / low) / seconds;
    std::vector<float> sweep(static_cast<std::size_t>(seconds * rate));
    for (std::size_t i = 0; i < sweep.size(); ++i) {
        const double cycles = low * std::expm1(growth * static_cast<double>(i) / rate) / growth;
        sweep[i] = static_cast<float>(0.5 * std::sin(2 * std::numbers::pi * cycles));
    }

    // In place of a loudspeaker and a microphone: the direct sound, two echoes, and some hiss. The recording goes on
    // until the last echo has ended.
    std::vector<float> room(4800);
    room[240] = 1;
    room[1100] = -0.5F;
    room[3000] = 0.25F;
    std::vector<float> recording = faltung::convolve(sweep, room);
    std::mt19937 engine(1);
    std::normal_distribution<float> hiss(0, 0.001F);
    for (float& sample : recording) sample += hiss(engine);

    const std::vector<float> response = faltung::deconvolve(recording, sweep, room.size());

    int arrivals = 0;
    for (std::size_t i = 0; i < response.size(); ++i)
        if (std::abs(response[i]) > 0.15F) {
            std::printf("%5.1f ms: %+.2f\n", 1000 * static_cast<double>(i) / rate, response[i]);
            ++arrivals;
        }
    return arrivals == 3 ? 0 : 1;
}
