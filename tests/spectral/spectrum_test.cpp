// Spectrum measurement. The listed values are those of scipy.signal.welch 1.10.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/spectrum.hpp>

#include <algorithm>
#include <complex>
#include <limits>
#include <numbers>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace spectrum_test {
namespace {

using namespace faltung;
using support::error_of;
using support::relative_error;
using support::tolerance;

using Reals = std::vector<double>;
using Complexes = std::vector<std::complex<double>>;

// j² mod 23 − 7, which any language computes exactly.
template <class Sample>
std::vector<Sample> residues(std::size_t n) {
    std::vector<Sample> x(n);
    for (std::size_t j = 0; j < n; ++j) x[j] = static_cast<Sample>(static_cast<int>(j * j % 23) - 7);
    return x;
}

// Both sides round: they square a transform, and add up to 500 segments.
constexpr double scipy_agreement = 1e-14;

TEST_CASE("Welch's density is SciPy's", "[spectrum]") {
    const auto usual = welch(residues<double>(1000), {.rate = 360});
    REQUIRE(usual.values.size() == 129);
    CHECK(usual.frequencies[1] == 360.0 / 256);
    CHECK(usual.frequencies[128] == 180);
    CHECK(relative_error(Reals{usual.values[0], usual.values[1], usual.values[11], usual.values[128]},
                         Reals{0.0008817577012950271, 0.00043280534934570024, 1.9257895247142687,
                               7.668009979352875e-06}) < scipy_agreement);
    CHECK(relative_error(welch(residues<float>(1000), {.rate = 360}).values, usual.values) < tolerance<float>(256));
    CHECK(welch(residues<short>(1000), {.rate = 360}).values == usual.values);

    const WelchOptions odd{
        .rate = 360, .window = Window::hamming(), .segment = 5, .overlap = 1, .fft_size = 7, .detrend = Detrend::none};
    CHECK(relative_error(welch(residues<double>(1000), odd).values,
                         Reals{0.10394705416877537, 0.1783132628970246, 0.13905420549131856, 0.2229876143280541}) <
          scipy_agreement);
}

TEST_CASE("linear detrending, the median and the power spectrum are SciPy's", "[spectrum]") {
    Reals x = residues<double>(1000);
    CHECK(relative_error(welch(x, {.rate = 360, .segment = 6, .average = Average::median}).values,
                         Reals{0.035989063615757245, 0.16283940512561765, 0.18594349534807897, 0.048985114365891855}) <
          scipy_agreement);
    CHECK(relative_error(welch(x, {.rate = 360, .segment = 6, .scaling = SpectrumScaling::power}).values,
                         Reals{2.8091741967871506, 11.507028112449811, 13.096385542168658, 11.844816767068298}) <
          scipy_agreement);
    for (std::size_t j = 0; j < x.size(); ++j) x[j] += 0.1 * static_cast<double>(j);
    CHECK(relative_error(welch(x, {.rate = 360, .segment = 6, .detrend = Detrend::linear}).values,
                         Reals{0.024425060218197046, 0.08688727927583341, 0.14209408381826624, 0.1316090751896476}) <
          scipy_agreement);

    const WelchOptions squares{.segment = 1, .detrend = Detrend::none, .average = Average::median};
    CHECK(welch(Reals{100, 1, 2}, squares).values[0] == Approx(4 / (1 - 1.0 / 2 + 1.0 / 3)));
    CHECK(welch(Reals{100, 1, 2, 4}, squares).values[0] == Approx(10 / (1 - 1.0 / 2 + 1.0 / 3)));
    CHECK(std::isnan(welch(Reals{1, std::numeric_limits<double>::quiet_NaN(), 2}, squares).values[0]));
}

TEST_CASE("a complex signal has a two-sided density", "[spectrum]") {
    Complexes z;
    for (int j = 0; j < 1000; ++j) z.emplace_back(j * j % 23 - 7, j * j * j % 17);
    const auto density = welch(z, {.rate = 360, .segment = 4});
    CHECK(density.frequencies == Reals{0, 90, -180, -90});
    CHECK(relative_error(density.values, Reals{0.05179154605507312, 0.12874383025309877, 0.1705280932234839,
                                               0.13336974875677282}) < scipy_agreement);
}

TEST_CASE("a signal shorter than a segment is one segment", "[spectrum]") {
    const auto density = welch(residues<double>(5), {.rate = 360});
    CHECK(density.frequencies == Reals{0, 72, 144});
    CHECK(relative_error(density.values, Reals{0.010262585310186352, 0.17067244251967517, 0.00837097508683233}) <
          scipy_agreement);
    CHECK(welch(Reals{3}, {.detrend = Detrend::none}).values == Reals{9});
    CHECK(welch(Reals{}).values.empty());
    for (const std::size_t segment : {std::size_t{1} << 28, std::numeric_limits<std::size_t>::max()}) {
        const support::AllocationCounter counter;
        const auto three = welch(Reals{1, 2, 4}, {.segment = segment});
        const std::size_t bytes = counter.bytes();
        CHECK(bytes < 100'000);
        CHECK(three.values == welch(Reals{1, 2, 4}).values);
    }
}

TEST_CASE("the last frequency of an even length is exactly half the rate", "[spectrum]") {
    for (const double rate : {0.1, 44100.1, 1.0 / 3})
        for (std::size_t n = 2; n < 60; n += 2) {
            CHECK(welch(Reals(n), {.rate = rate}).frequencies.back() == rate / 2);
            CHECK(amplitude_spectrum(Complexes(n), {.rate = rate}).frequencies[n / 2] == -rate / 2);
        }
}

TEST_CASE("a spectrum that its type can hold is right at any scale", "[spectrum]") {
    const Reals x = residues<double>(600);
    for (const double scale : {0x1p-560, 0x1p560}) {
        Reals scaled = x;
        Reals want = welch(x).values;
        for (double& value : scaled) value *= scale;
        for (double& value : want) value *= scale;
        CHECK(relative_error(welch(scaled, {.rate = scale}).values, want) < tolerance<double>(256));
        const Window window = Window::from_values(Reals(256, scale));
        CHECK(welch(x, {.window = window}).values == welch(x, {.window = Window::rectangular()}).values);
    }
    CHECK(amplitude_spectrum(std::vector<float>(4096, 2e38F)).values[0] == Approx(2e38F));
}

TEST_CASE("the density integrates to the mean square", "[spectrum]") {
    for (const std::size_t segment : {1U, 63U, 64U}) {
        const auto x = support::noise<double>(10 * segment);
        const WelchOptions options{
            .rate = 48000, .window = Window::rectangular(), .segment = segment, .overlap = 0, .detrend = Detrend::none};
        const Reals density = welch(x, options).values;
        const double power =
            std::accumulate(density.begin(), density.end(), 0.0) * 48000 / static_cast<double>(segment);
        const double mean_square =
            std::inner_product(x.begin(), x.end(), x.begin(), 0.0) / static_cast<double>(x.size());
        CHECK(power == Approx(mean_square).epsilon(scipy_agreement));
    }
}

TEST_CASE("a stream's density does not depend on how it is cut", "[spectrum]") {
    const auto x = support::noise<float>(1000);
    const WelchOptions options{.segment = 64, .overlap = 48};
    WelchEstimator<float> stream(options);
    std::size_t taken = 0;
    for (const std::size_t count : {0U, 1U, 30U, 33U, 15U, 1U, 500U, 420U}) {
        stream.add(std::span(x).subspan(taken, count));
        taken += count;
        CHECK(stream.segments() == (taken < 64 ? 0 : (taken - 48) / 16));
        CHECK(stream.density().values == welch(std::span(x).first(taken), options).values);
    }
    stream.reset();
    CHECK(stream.density().values.empty());
    stream.add(x);
    CHECK(stream.density().values == welch(x, options).values);
}

TEMPLATE_TEST_CASE("a long stream loses no precision in the average", "[spectrum]", float, double) {
    const auto segment = support::noise<TestType>(4);
    const WelchOptions options{.segment = 4, .overlap = 0};
    WelchEstimator<TestType> stream(options);
    // Half of the segments are silent.
    for (int i = 0; i < 100'000; ++i) stream.add(i < 50'000 ? segment : std::vector<TestType>(4));
    auto want = welch(segment, options).values;
    for (TestType& value : want) value /= 2;
    CHECK(relative_error(stream.density().values, want) < tolerance<TestType>(4));
}

TEST_CASE("a long segment loses no precision in its mean or its window's sum", "[spectrum]") {
    const Reals x(1 << 18, 0.1);
    const WelchOptions options{.segment = x.size(), .scaling = SpectrumScaling::power};
    CHECK(std::sqrt(welch(x, options).values[0]) < 0.1 * tolerance<double>(x.size()));
    CHECK(std::abs(amplitude_spectrum(x, {.window = Window::from_values(x)}).values[0] - 0.1) <
          0.1 * tolerance<double>(x.size()));
}

TEST_CASE("a tone on a bin reads its amplitude, whatever the window and padding", "[spectrum]") {
    Reals x;
    Complexes z;
    for (int j = 0; j < 100; ++j) {
        const double phase = 2 * std::numbers::pi * (j % 5) / 5 + 1; // 200 Hz at 1000 Hz
        x.push_back(0.5 + 3 * std::cos(phase) + (j % 2 == 0 ? 0.25 : -0.25));
        z.push_back(std::polar(3.0, -phase));
    }
    for (const Window& window : {Window::rectangular(), Window::hann(), Window::hamming(), Window::blackman()})
        for (const std::size_t padding : {1U, 4U}) {
            const SpectrumOptions options{.rate = 1000, .window = window, .fft_size = 100 * padding};
            const auto real = amplitude_spectrum(x, options);
            REQUIRE(real.values.size() == 50 * padding + 1);
            CHECK(real.frequencies[20 * padding] == 200);
            CHECK(relative_error(Reals{real.values[0], real.values[20 * padding], real.values.back()},
                                 Reals{0.5, 3, 0.25}) < tolerance<double>(400));

            const auto complex = amplitude_spectrum(z, options);
            CHECK(complex.frequencies.at(80 * padding) == -200);
            CHECK(complex.values.at(80 * padding) == Approx(3).epsilon(tolerance<double>(400)));
        }
    CHECK(amplitude_spectrum(Reals{-2}).values == Reals{2});
    CHECK(amplitude_spectrum(Reals{}).values.empty());
}

TEST_CASE("impossible measurements are errors that name the cause", "[spectrum]") {
    const Reals x(300);
    CHECK(error_of([&] { return welch(x, {.rate = 0}); }) ==
          "faltung::welch: the rate is 0, but must be finite and above 0");
    CHECK(error_of([&] { return welch(x, {.segment = 0}); }) ==
          "faltung::welch: the segment is 0, but must be at least 1");
    CHECK(error_of([&] { return welch(x, {.overlap = 256}); }) ==
          "faltung::welch: the overlap is 256, but must be below the segment, 256");
    CHECK(error_of([&] { return amplitude_spectrum(x, {.fft_size = 256}); }) ==
          "faltung::amplitude_spectrum: fft_size is 256, but must be at least the 300 samples it transforms");
    CHECK(error_of([&] { return amplitude_spectrum(Reals(2), {.window = Window::from_values({1, -1})}); }) ==
          "faltung::amplitude_spectrum: the window's 2 values add up to 0, so it passes nothing");
    CHECK_THROWS_AS(welch(x, {.fft_size = 255}), std::invalid_argument);
    CHECK_THROWS_AS(amplitude_spectrum(x, {.rate = -1}), std::invalid_argument);

    WelchEstimator<double> stream;
    const WelchEstimator<double> other = std::move(stream);
    CHECK(error_of([&] { stream.add(x); }).find("moved from") != std::string::npos); // NOLINT(bugprone-use-after-move)
}

} // namespace
} // namespace spectrum_test
