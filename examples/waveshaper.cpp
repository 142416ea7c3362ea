// Distorts a tone inside an audio callback, at four times the rate, so that its harmonics do not fold back.
#include <faltung/dtft.hpp>
#include <faltung/resample.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdio>
#include <numbers>
#include <span>
#include <vector>

constexpr std::size_t rate = 48'000, call = 64;

float distort(float sample) { return std::tanh(3 * sample); }

// The level of the seventh harmonic of 5 kHz, which folds from 35 kHz down to 13, in the last tenth of a second.
double alias_decibels(std::span<const float> y) {
    const auto bins = faltung::dtft(y.last(rate / 10), std::vector{13'000.0 / rate});
    return 20 * std::log10(2 * std::abs(bins[0]) / (rate / 10.0));
}

int main() {
    faltung::Resampler<float> up(rate, 4 * rate, {.low_latency = true});
    faltung::Resampler<float> down(4 * rate, rate, {.low_latency = true});
    std::vector<float> fast(up.max_output(call)), slow(down.max_output(fast.size()));

    std::vector<float> in(call), plain, oversampled;
    for (std::size_t time = 0; time < rate / 5; time += call) {
        for (std::size_t i = 0; i < call; ++i)
            in[i] = static_cast<float>(std::sin(2 * std::numbers::pi * 5000 * static_cast<double>(time + i) / rate));

        // The callback's work. The first calls write fewer samples than they take, so a plug-in queues the output.
        const auto shaped = std::span(fast).first(up.process(in, fast));
        std::ranges::transform(shaped, shaped.begin(), distort);
        const auto out = std::span(slow).first(down.process(shaped, slow));

        oversampled.insert(oversampled.end(), out.begin(), out.end());
        for (const float sample : in) plain.push_back(distort(sample));
    }
    std::printf("latency %zu samples; alias at %.0f dB, or %.0f dB without oversampling\n",
                up.latency() + down.latency() / 4, alias_decibels(oversampled), alias_decibels(plain));
    return alias_decibels(oversampled) < -100 ? 0 : 1;
}
