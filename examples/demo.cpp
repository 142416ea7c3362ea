// `./dev demo [IN.wav RESPONSE.wav]`: a sound through a room by each method, timed and checked against the direct sum.
#include <faltung/faltung.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#ifdef FALTUNG_HAVE_SNDFILE
#include <sndfile.hh>
#endif

namespace {

using Signal = std::vector<float>;
using faltung::Method;

constexpr std::size_t checked_outputs = 2000; // all of them would take minutes in long double
constexpr double error_limit = 2e-6;
constexpr double most_direct_products = 2e11; // a few seconds

/// Noise that fades by `decibels` from start to end.
Signal noise(std::size_t size, float decibels) {
    std::mt19937 engine(static_cast<unsigned>(size));
    std::uniform_real_distribution<float> uniform(-1, 1);
    Signal x(size);
    for (std::size_t i = 0; i < size; ++i)
        x[i] = uniform(engine) * std::pow(10.0F, -decibels / 20 * static_cast<float>(i) / static_cast<float>(size));
    return x;
}

Signal first_channel(const std::string& path) {
#ifdef FALTUNG_HAVE_SNDFILE
    SndfileHandle file(path);
    if (file.error() != 0) throw std::runtime_error(path + ": " + file.strError());
    Signal x;
    for (Signal frame(static_cast<std::size_t>(file.channels())); file.readf(frame.data(), 1) == 1;)
        x.push_back(frame[0]);
    if (x.empty()) throw std::runtime_error(path + ": the file has no samples");
    std::printf("%s: %d Hz, channel 1 of %d\n", path.c_str(), file.samplerate(), file.channels());
    return x;
#else
    throw std::runtime_error(path + ": reading it needs libsndfile; run ./dev demo IN.wav RESPONSE.wav");
#endif
}

/// Every `stride`th value of y[i] = Σ h[k]·x[i − k].
std::vector<long double> direct_sums(const Signal& x, const Signal& h, std::size_t stride) {
    std::vector<long double> sums;
    for (std::size_t i = 0; i < x.size() + h.size() - 1; i += stride) {
        long double sum = 0;
        for (std::size_t k = i < x.size() ? 0 : i - x.size() + 1; k <= i && k < h.size(); ++k)
            sum += static_cast<long double>(h[k]) * x[i - k];
        sums.push_back(sum);
    }
    return sums;
}

double relative_rms_error(const Signal& y, const std::vector<long double>& sums, std::size_t stride) {
    long double error = 0;
    long double norm = 0;
    for (std::size_t i = 0; i < sums.size(); ++i) {
        error += std::pow(y[i * stride] - sums[i], 2);
        norm += std::pow(sums[i], 2);
    }
    return error == 0 ? 0 : static_cast<double>(std::sqrt(error / norm));
}

/// Prints a row for each method, and returns whether all were within the limit.
bool compare_methods(const Signal& x, const Signal& h) {
    const std::size_t stride = (x.size() + h.size()) / checked_outputs + 1;
    const auto sums = direct_sums(x, h, stride);
    std::printf("%zu samples through %zu taps, on %s\n", x.size(), h.size(), std::string(faltung::isa_name()).c_str());
    std::printf("automatic chooses: %s\n\n", faltung::ConvolutionPlan<float>(h, x.size()).describe().c_str());
    std::printf("%-13s %12s   relative RMS error against the direct sum at %zu outputs\n", "method", "time",
                sums.size());

    bool right = true;
    for (const auto& [name, method] :
         {std::pair{"automatic", Method::automatic}, std::pair{"fft", Method::fft},
          std::pair{"overlap-add", Method::overlap_add}, std::pair{"overlap-save", Method::overlap_save},
          std::pair{"direct", Method::direct}}) {
        const bool direct = method == Method::direct;
        if (direct && static_cast<double>(x.size()) * static_cast<double>(h.size()) > most_direct_products) {
            std::printf("%-13s left out: too slow at this size\n", name);
            continue;
        }
        Signal y;
        double milliseconds = HUGE_VAL;
        for (int round = 0; round < (direct ? 1 : 10); ++round) {
            const auto start = std::chrono::steady_clock::now();
            y = faltung::convolve(x, h, {.method = method});
            const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;
            milliseconds = std::min(milliseconds, time.count());
        }
        const double error = relative_rms_error(y, sums, stride);
        std::printf("%-13s %9.2f ms   %.1e\n", name, milliseconds, error);
        right = right && error <= error_limit;
    }
    return right;
}

} // namespace

int main(int argc, char** argv) try {
    if (argc != 1 && argc != 3) throw std::runtime_error("give no files, or IN.wav and RESPONSE.wav");
    if (argc == 1) std::puts("Ten seconds of noise in a synthetic room that rings for one second, at 48000 Hz");
    const Signal x = argc == 1 ? noise(480'000, 0) : first_channel(argv[1]);
    const Signal h = argc == 1 ? noise(48'000, 60) : first_channel(argv[2]);
    if (!compare_methods(x, h)) throw std::runtime_error("an error is not within 2e-6");
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "demo: %s\n", error.what());
    return 1;
}
