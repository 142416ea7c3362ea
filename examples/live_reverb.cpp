// Two seconds of reverb in a 64-sample audio callback, while another thread changes the room.
#include <faltung/faltung.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <random>
#include <span>
#include <thread>
#include <vector>

constexpr std::size_t rate = 48'000;

// Noise that falls by 60 dB stands in for a measured response.
std::vector<float> room(std::size_t taps) {
    std::minstd_rand engine;
    std::normal_distribution<float> noise(0, 0.01F);
    std::vector<float> h(taps);
    for (std::size_t i = 0; i < taps; ++i)
        h[i] = noise(engine) * std::pow(0.001F, static_cast<float>(i) / static_cast<float>(taps));
    return h;
}

int main() {
    faltung::RealtimeConvolver<float> reverb(room(rate / 4), {.block = 64, .max_taps = 2 * rate});

    // What the sound card's driver would call. It never allocates, locks or waits.
    const auto callback = [&](std::span<float> samples) { reverb.process(samples, samples); };

    std::atomic<bool> swapped{false};
    std::thread control([&] {
        reverb.set_response(room(2 * rate), rate / 10); // prepared here; the callback then fades to it in 0.1 s
        swapped = true;
    });

    // In place of the driver: a click every second, until the larger room has rung for two.
    float peak = 0;
    for (std::size_t time = 0, since_swap = 0; since_swap < 2 * rate; time += 64, since_swap += swapped ? 64U : 0U) {
        std::array<float, 64> samples{time % rate == 0 ? 1.0F : 0.0F};
        callback(samples);
        peak = std::max(peak, *std::max_element(samples.begin(), samples.end()));
    }
    control.join();
    std::printf("%s\nlatency %zu samples, peak %.3f\n", reverb.describe().c_str(), reverb.latency(), peak);
}
