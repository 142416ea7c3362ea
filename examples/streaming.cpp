// Filters a signal that arrives in pieces of any size, as from a sound card or a socket, and checks the result.
#include <faltung/faltung.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <span>
#include <vector>

int main() {
    const std::vector<float> moving_average(500, 1.0F / 500);
    std::vector<float> signal(20'000);
    for (std::size_t i = 0; i < signal.size(); ++i) signal[i] = std::sin(0.001F * static_cast<float>(i));

    faltung::OverlapSave<float> stream(moving_average);
    std::vector<float> output = signal;
    for (std::span<float> rest = output; !rest.empty();) {
        const std::span<float> piece = rest.first(std::min<std::size_t>(rest.size(), 441));
        stream.process(piece, piece); // in place, with no allocation
        rest = rest.subspan(piece.size());
    }
    const std::vector<float> tail = stream.flush();
    output.insert(output.end(), tail.begin(), tail.end());

    // The output is the full convolution, delayed by the latency.
    const std::vector<float> right = faltung::reference::convolve(signal, moving_average);
    float error = 0;
    for (std::size_t i = 0; i < right.size(); ++i)
        error = std::max(error, std::abs(output.at(stream.latency() + i) - right[i]));
    std::printf("%s\nlatency %zu samples, largest error %.1e\n", stream.describe().c_str(), stream.latency(), error);
    return error < 1e-5F ? 0 : 1;
}
