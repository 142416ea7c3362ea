// A guitar pedal's cabinet simulator: 2000 taps, in the blocks of 48 samples that its audio interrupt delivers.
// It runs on a Cortex-M as it does on a desktop; docs/embedded.md has the commands.
#include <faltung/faltung.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdio>

/// A decaying resonance stands in for a measured response. It is constant, so it stays in flash.
constexpr auto cabinet = [] {
    std::array<float, 2000> h{0.1F, 0.19F};
    for (std::size_t i = 2; i < h.size(); ++i) h[i] = 1.9F * h[i - 1] - 0.995F * h[i - 2];
    return h;
}();

int main() {
    faltung::RealtimeConvolver<float> speaker(cabinet, {.block = 48}); // takes all its memory now

    // Play a click, which must come out as the response itself.
    std::array<float, 48> block{1};
    int wrong = 0;
    for (std::size_t start = 0; start + block.size() <= cabinet.size(); start += block.size()) {
        speaker.process(block, block); // a pedal makes this call in its interrupt: no allocation, lock or latency
        for (std::size_t i = 0; i < block.size(); ++i) wrong += std::abs(block[i] - cabinet[start + i]) < 1e-5F ? 0 : 1;
        block.fill(0);
    }
    std::printf("%s\n%d wrong samples\n", speaker.describe().c_str(), wrong);
    return wrong == 0 ? 0 : 1;
}
