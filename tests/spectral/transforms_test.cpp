// Deconvolution, the analytic signal, the chirp z-transform and minimum phase, against their definitions.
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/signals.hpp"

#include <faltung/analytic_signal.hpp>
#include <faltung/convolve.hpp>
#include <faltung/czt.hpp>
#include <faltung/deconvolve.hpp>
#include <faltung/dtft.hpp>
#include <faltung/fft.hpp>
#include <faltung/fir_design.hpp>
#include <faltung/minimum_phase.hpp>
#include <faltung/reference.hpp>
#include <faltung/window.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <numbers>
#include <vector>

namespace transforms_test {
namespace {

using namespace faltung;
using support::error_of;
using support::noise;
using support::relative_error;
using support::tolerance;

using Floats = std::vector<float>;
using Reals = std::vector<double>;
using Complex = std::complex<double>;
using Exact = std::complex<long double>;
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

template <class T>
std::vector<T> times(std::vector<T> x, T factor) {
    for (T& value : x) value *= factor;
    return x;
}

Reals magnitudes(const Reals& h) {
    Reals result;
    for (const Complex bin : rfft(h, 4 * h.size() + 1)) result.push_back(std::abs(bin));
    return result;
}

// Decibels by which the error lies under `h`, from 20 Hz to 20 kHz, when it is measured with a sweep over that band.
double swept_accuracy(const Floats& h, double rate) {
    constexpr double low = 20, high = 20'000, seconds = 4;
    const double growth = std::log(high / low) / seconds;
    Floats sweep(static_cast<std::size_t>(seconds * rate));
    for (std::size_t j = 0; j < sweep.size(); ++j)
        sweep[j] = static_cast<float>(
            std::sin(2 * std::numbers::pi * low * std::expm1(growth * static_cast<double>(j) / rate) / growth));
    Floats y = convolve(sweep, h);
    double energy = 0;
    for (const double value : y) energy += value * value;
    const auto level = static_cast<float>(1e-3 * std::sqrt(3 * energy / static_cast<double>(y.size())));
    const Floats hiss = noise<float>(y.size());
    for (std::size_t j = 0; j < y.size(); ++j) y[j] += level * hiss[j];

    const auto band = [&](const Floats& response) { return zoom_fft(response, low, high, 20'000, rate); };
    return -20 * std::log10(relative_error(band(deconvolve(y, sweep, h.size())), band(h)));
}

TEMPLATE_TEST_CASE("deconvolve undoes a convolution", "[deconvolve]", float, double, std::complex<double>) {
    auto x = noise<TestType>(50);
    x[7] = 100; // so that its spectrum is nearly flat, and the division raises no error
    const auto h = noise<TestType>(31, 2);
    const auto y = reference::convolve(x, h);
    CHECK(relative_error(deconvolve(y, x, 31), h) < tolerance<TestType>(128));
    CHECK(relative_error(deconvolve(y, x, 5), std::span(h).first(5)) < 2 * tolerance<TestType>(128));
    auto longer = h;
    longer.resize(500);
    CHECK(relative_error(deconvolve(y, x, 500), longer) < tolerance<TestType>(1024));
}

TEST_CASE("deconvolve is as good at any scale", "[deconvolve]") {
    const Floats x{4, 1, -1}, h{1, 2, 3}, y{4, 9, 13, 1, -3};
    for (const float scale : {0x1p-120F, 0x1p120F}) {
        CHECK(relative_error(deconvolve(times(y, scale), times(x, scale), 3), h) < tolerance<float>(8));
        CHECK(relative_error(deconvolve(times(y, scale), x, 3), times(h, scale)) < tolerance<float>(8));
    }
}

TEST_CASE("a zero in the divisor's spectrum is left out", "[deconvolve]") {
    // {1, 1} has a zero at half the rate, and so has this h.
    for (const double regularization : {1e-6, 0.0})
        CHECK(relative_error(deconvolve(Reals{1, 3, 3, 1}, Reals{1, 1}, 3, {regularization}), Reals{1, 2, 1}) < 1e-12);
    // The gain is at most 1/√floor.
    for (const double value : deconvolve(Reals{1, 0, 0}, Reals{1, 1}, 3, {0.5})) CHECK(std::abs(value) <= 1);
}

TEST_CASE("deconvolve is right where its bins meet the divisor's zeros", "[deconvolve]") {
    for (const double regularization : {1e-2, 1e-6, 0.0}) {
        CAPTURE(regularization);
        CHECK(relative_error(deconvolve(Reals{1, 3, 5, 3}, Reals{1, 1}, 3, {regularization}), Reals{1, 2, 3}) < 1e-14);
        CHECK(relative_error(deconvolve(Reals{1, 1, 1, -3}, Reals{1, -1}, 2, {regularization}), Reals{1, 2}) < 1e-14);
    }
}

template <class Sample>
std::vector<Sample> decay(std::size_t taps) {
    std::vector<Sample> h(taps);
    for (std::size_t j = 0; j < taps; ++j) h[j] = detail::convert<Sample>(std::exp(-static_cast<double>(j) / 50));
    return h;
}

TEMPLATE_TEST_CASE("a pulse of any width gives back the taps to 60 dB", "[deconvolve]", float, double,
                   std::complex<float>) {
    for (const std::size_t width : {2U, 3U, 7U, 64U, 100U, 101U, 1000U, 1024U, 6000U})
        for (const auto& h : {decay<TestType>(1000), noise<TestType>(1000), noise<TestType>(5)}) {
            CAPTURE(width, h.size(), h[0]);
            const std::vector<TestType> x(width, TestType(1));
            auto y = convolve(x, h);
            CHECK(relative_error(deconvolve(y, x, h.size()), h) < 1e-3);
            y.resize(y.size() + 77);
            CHECK(relative_error(deconvolve(y, x, 3), std::span(h).first(3)) < 1e-3);
        }
}

TEST_CASE("so does a divisor with repeated zeros, or with zeros close to the unit circle", "[deconvolve]") {
    const Reals box(30, 1), h = noise<double>(1000);
    for (const Reals& x : {Reals{1, 2, 1}, Reals{1, -3, 3, -1}, Reals{1, 0, 1}, Reals{1, 0.9999}, Reals{1, -1.0001},
                           Reals{1, -2 * std::cos(1.0), 1}, convolve(box, box), Window::hann().symmetric(41)}) {
        CAPTURE(x.size(), x[1]);
        CHECK(relative_error(deconvolve(convolve(x, h), x, h.size()), h) < 1e-3);
    }
    // In float, a double zero magnifies the rounding of y about 10,000 times.
    const Floats taps = noise<float>(1000);
    for (const Floats& x : {Floats{1, 2, 1}, Floats{1, -2, 1}})
        CHECK(relative_error(deconvolve(convolve(x, taps), x, taps.size()), taps) < 1e-2);
    const std::vector<Complex> one_sided{1, {0, 1}}, g = noise<Complex>(64);
    CHECK(relative_error(deconvolve(convolve(one_sided, g), one_sided, g.size()), g) < 1e-12);
}

TEST_CASE("with noise, a pulse's zeros cost no more than the floor lets through", "[deconvolve]") {
    const Reals h = decay<double>(1000);
    for (const std::size_t width : {2U, 100U, 128U, 500U}) {
        CAPTURE(width);
        const Reals x(width, 1);
        Reals y = convolve(x, h);
        const Reals hiss = noise<double>(y.size());
        for (std::size_t i = 0; i < y.size(); ++i) y[i] += 1e-4 * hiss[i];
        CHECK(relative_error(deconvolve(y, x, h.size()), h) < 1e-2);
    }
}

TEST_CASE("a wide band under the floor fades, if there is noise or the floor is raised", "[deconvolve]") {
    const Reals x = Window::kaiser(12).symmetric(41), h = noise<double>(500);
    const auto treble = [](const Reals& taps) { return std::abs(dtft(taps, Reals{0.4})[0]); };
    Reals y = convolve(x, h);
    CHECK(treble(deconvolve(y, x, h.size(), {1e-3})) < 0.1 * treble(h));
    const Reals hiss = noise<double>(y.size(), 2);
    for (std::size_t i = 0; i < y.size(); ++i) y[i] += 1e-4 * hiss[i];
    CHECK(treble(deconvolve(y, x, h.size())) < 0.1 * treble(h));
}

TEST_CASE("a sweep with noise 60 dB down gives back a response to 40 dB", "[deconvolve]") {
    Floats h = noise<float>(5000, 3);
    for (std::size_t j = 0; j < h.size(); ++j) h[j] *= std::exp(-static_cast<float>(j) / 700);
    CHECK(swept_accuracy(h, 48000) >= 40);
}

TEST_CASE("the same holds for real rooms and loudspeakers", "[data]") {
    if (!support::have_data()) return;
    for (const char* name : {"ir/cab_80s_uk_002_44k.wav", "ir/seminar_room_clap_mono_44k.wav",
                             "ir/st_margarets_church_bformat_4ch_44k.wav", "ir/unterlinden_basement_stereo_48k.wav"}) {
        CAPTURE(name);
        const support::Audio response = support::read_audio(support::data_path(name));
        CHECK(swept_accuracy(response.channels[0], response.rate) >= 40);
    }
}

TEST_CASE("the analytic signal has no negative frequencies", "[analytic]") {
    for (const std::size_t n : {1U, 2U, 3U, 64U, 101U}) {
        const auto x = noise<double>(n);
        auto bins = reference::dft(support::widened(x));
        for (std::size_t k = 1; k < n; ++k) bins[k] *= 2 * k < n ? 2 : 2 * k == n ? 1 : 0;
        CHECK(relative_error(analytic_signal(x), reference::idft(bins)) < tolerance<double>(n));
    }
    CHECK(analytic_signal(Floats()).empty());
}

TEST_CASE("czt is the z-transform along a spiral", "[czt]") {
    const auto x = noise<Complex>(150);
    for (const double radius : {1.0, 0.9999, 1.002, 0.97})
        for (const std::size_t m : {1U, 40U, 200U}) {
            CAPTURE(radius, m);
            const Complex w = std::polar(radius, -0.0321), a = std::polar(1.001, 0.7);
            const auto got = czt(x, m, w, a);
            REQUIRE(got.size() == m);
            Exact inverse_z = 1.0L / Exact(a);
            double worst = 0; // of each point's error, beside its own terms
            for (std::size_t k = 0; k < m; ++k, inverse_z *= Exact(w)) {
                Exact sum = 0, power = 1;
                long double squares = 0;
                for (std::size_t j = 0; j < x.size(); ++j, power *= inverse_z) {
                    sum += Exact(x[j]) * power;
                    squares += std::norm(power);
                }
                const auto error = static_cast<double>(std::abs(Exact(got[k]) - sum) / std::sqrt(squares));
                if (!(error <= worst)) worst = error;
            }
            CHECK(worst < 55 * tolerance<double>(400)); // the chirp and the weights each span e²
        }
}

TEST_CASE("zoom_fft is the DTFT on an even grid", "[czt]") {
    const Floats x = noise<float>(3000);
    Reals frequencies;
    for (int k = 0; k < 50; ++k) frequencies.push_back((100 + 20 * k / 50.0) / 360);
    CHECK(relative_error(zoom_fft(x, 100, 120, 50, 360), dtft(Reals(x.begin(), x.end()), frequencies)) <
          tolerance<float>(4096));
    const Reals y = noise<double>(77);
    CHECK(relative_error(zoom_fft(y, 0, 1, 77), fft(y)) < 2 * tolerance<double>(256));
    CHECK(zoom_fft(Reals(), 0, 1, 5).empty());
}

TEST_CASE("minimum_phase reflects the zeros that lie outside the unit circle", "[minimum phase]") {
    const Reals inside{1, -0.9, 0.81};
    const Reals want = convolve(inside, Reals{2, 1, 0});
    CHECK(relative_error(minimum_phase(convolve(inside, Reals{0, -1, -2})), want) < 4 * tolerance<double>(1024));
    CHECK(relative_error(minimum_phase(times(want, 1e-200)), times(want, 1e-200)) < 4 * tolerance<double>(1024));
    CHECK(minimum_phase(Floats{-3}) == Floats{3});
    CHECK(minimum_phase(Reals(3)) == Reals(3));
    CHECK(minimum_phase(Reals()).empty());
}

TEST_CASE("minimum_phase keeps the magnitudes of a filter with zeros on the unit circle", "[minimum phase]") {
    for (const Reals& h : {Reals{1, 1}, design_lowpass(101, 0.1), design_bandstop(61, 0.1, 0.2)}) {
        const Reals early = minimum_phase(h);
        CHECK(relative_error(magnitudes(early), magnitudes(h)) < 1e-5);
        double lead = 0; // of its energy so far
        for (std::size_t j = 0; j < h.size(); ++j) {
            lead += early[j] * early[j] - h[j] * h[j];
            CHECK(lead > -1e-5);
        }
    }
}

TEST_CASE("impossible transforms are errors that name the cause", "[deconvolve][czt][minimum phase]") {
    const Reals x{1, 2};
    CHECK(error_of([&] { return deconvolve(x, Reals(3), 2); }) ==
          "faltung::deconvolve: x is all zeros, so y says nothing of the response");
    CHECK(error_of([&] { return deconvolve(x, x, 0); }) ==
          "faltung::deconvolve: the number of taps is 0, but must be at least 1");
    CHECK(error_of([&] { return deconvolve(x, x, 1, {-1}); }) ==
          "faltung::deconvolve: the regularization is -1, but must be from 0 to 1");
    CHECK_THROWS_AS(deconvolve(Reals{not_a_number}, x, 1), std::invalid_argument);
    CHECK_THROWS_AS(deconvolve(x, x, max_fft_size), std::length_error);
    CHECK(error_of([&] { return czt(x, 3, 0); }) == "faltung::czt: w is (0, 0), but must be finite and not 0");
    CHECK(error_of([&] { return zoom_fft(x, 0, 1, 0); }) ==
          "faltung::zoom_fft: the number of points is 0, but must be at least 1");
    CHECK_THROWS_AS(zoom_fft(x, 0, not_a_number, 2), std::invalid_argument);
    CHECK_THROWS_AS(minimum_phase(Reals{1, not_a_number}), std::invalid_argument);
}

} // namespace
} // namespace transforms_test
