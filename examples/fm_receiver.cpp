// An FM receiver's front end: picks one station out of 2.4 million IQ samples a second, and turns it into audio.
#include <faltung/fir_design.hpp>
#include <faltung/upfirdn.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdio>
#include <numbers>
#include <utility>
#include <vector>

using Iq = std::complex<float>;
constexpr double rate = 2'400'000, deviation = 75'000, turn = 2 * std::numbers::pi;

// In place of the tuner: our station sends 1 kHz at half its range, beside a carrier ten times as strong.
Iq antenna(std::size_t sample) {
    const double time = static_cast<double>(sample) / rate;
    return Iq(std::polar(1.0, deviation / 2 / 1000 * std::sin(turn * 1000 * time)) +
              std::polar(10.0, turn * 4e5 * time));
}

int main() {
    const auto channel_taps = faltung::design_equiripple(199, {0, 100e3, 140e3, rate / 2}, {1, 0}, {rate, {1, 10}});
    const auto audio_taps = faltung::design_equiripple(199, {0, 15e3, 19e3, rate / 20}, {1, 0}, {rate / 10, {1, 10}});
    faltung::UpfirdnStream<Iq> channel(channel_taps, 1, 10); // to 240 kHz
    faltung::UpfirdnStream<float> audio(audio_taps, 1, 5);   // to 48 kHz

    std::vector<Iq> in(4096), station(channel.max_output(in.size()));
    std::vector<float> frequency(station.size()), out(audio.max_output(frequency.size()));
    Iq last = 1;
    float peak = 0;
    for (std::size_t call = 0; call < 20; ++call) {
        for (std::size_t i = 0; i < in.size(); ++i) in[i] = antenna(call * in.size() + i);
        const std::size_t count = channel.process(in, station);
        for (std::size_t i = 0; i < count; ++i) // the message is the speed at which the phase turns
            frequency[i] = std::arg(station[i] * std::conj(std::exchange(last, station[i]))) *
                           static_cast<float>(rate / 10 / turn / deviation);
        const std::size_t written = audio.process({frequency.data(), count}, out);
        for (std::size_t i = 0; call > 0 && i < written; ++i) peak = std::max(peak, std::abs(out[i]));
    }
    std::printf("the tone was sent at 0.5, and peaks at %.3f\n", peak);
    return std::abs(peak - 0.5) < 0.01 ? 0 : 1;
}
