// Finds how much later a sound reaches one microphone than another, from the peak of their correlation.
#include <faltung/faltung.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <random>
#include <vector>

int main() {
    constexpr double rate = 48000;
    constexpr std::size_t delay = 37;

    // Ten seconds of noise. The far microphone hears it later and fainter, under louder noise of its own.
    std::mt19937 engine(1);
    std::normal_distribution<float> noise;
    std::vector<float> close(480'000);
    std::vector<float> distant(close.size());
    for (std::size_t i = 0; i < close.size(); ++i) {
        close[i] = noise(engine);
        distant[i] = noise(engine) + (i >= delay ? 0.2F * close[i - delay] : 0);
    }

    // The microphones are within 100 samples of each other, so only those lags are computed.
    constexpr std::ptrdiff_t reach = 100;
    const auto r = faltung::correlate_lags(distant, close, -reach, reach, faltung::Scaling::coefficient);
    const auto peak = std::max_element(r.begin(), r.end());
    const std::ptrdiff_t lag = peak - r.begin() - reach;

    std::printf("a delay of %td samples (%.3f ms), correlation %.2f\n", lag, 1000 * static_cast<double>(lag) / rate,
                *peak);
    return lag == delay ? 0 : 1;
}
