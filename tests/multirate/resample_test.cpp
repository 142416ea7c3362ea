// resample against the tones that it must pass and stop.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"
#include "support/stack.hpp"

#include <faltung/resample.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <limits>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

namespace resample_test {
namespace {

using namespace faltung;
using support::error_of;
using support::noise;
using support::relative_error;

using Floats = std::vector<float>;
using Reals = std::vector<double>;
using Rates = std::pair<double, double>;

// Each of the resampler's chains of stages, with tabulated and with interpolated taps.
constexpr std::array<Rates, 16> all_rates{{{44100, 48000},
                                           {48000, 44100},
                                           {48000, 16000},
                                           {48000, 96000},
                                           {96000, 44100},
                                           {8000, 44100},
                                           {360, 250},
                                           {48000, 48000.7},
                                           {1, 0.76},
                                           {std::numbers::pi, 1},
                                           {8, 1},
                                           {1000, 37.123456},
                                           {1, 61.7654321},
                                           {3, 2},
                                           {7, 1},
                                           {20, 3}}};

template <class Real>
std::vector<Real> tone(double cycles_a_sample, std::size_t size) {
    std::vector<Real> x(size);
    for (std::size_t j = 0; j < size; ++j) {
        const double turns = cycles_a_sample * static_cast<double>(j);
        x[j] = static_cast<Real>(std::cos(2 * std::numbers::pi * (turns - std::floor(turns))));
    }
    return x;
}

// Decibels from a tone down to the largest error in the middle of its output. `part` is of the lower Nyquist frequency.
// In the transition any gain is right, but nothing else may come out.
template <class Real>
double purity(Rates rates, double part, const ResampleOptions& options, double periods = 800) {
    const auto [from, to] = rates;
    const double hertz = part * std::min(from, to) / 2;
    const auto size = static_cast<std::size_t>(periods * from / std::min(from, to));
    const auto samples = resample(tone<Real>(hertz / from, size), from, to, options);
    const Reals y(samples.begin(), samples.end());
    const Reals want = tone<double>(hertz / to, y.size());
    double gain = part < 1 ? 1 : 0;
    if (part > options.passband && part < 1) {
        double product = 0, energy = 0;
        for (std::size_t j = y.size() / 3; j < 2 * y.size() / 3; ++j) {
            product += y[j] * want[j];
            energy += want[j] * want[j];
        }
        gain = product / energy;
    }
    double worst = 0;
    for (std::size_t j = y.size() / 3; j < 2 * y.size() / 3; ++j) {
        const double error = std::abs(y[j] - gain * want[j]);
        if (!(error <= worst)) worst = error;
    }
    return -20 * std::log10(worst);
}

template <class Real>
void check_tones(const ResampleOptions& options) {
    for (const Rates& rates : all_rates)
        for (const double part : {0.0, 0.31, options.passband, 0.97, 1.001, 1.08, 1.99, 3.05}) {
            if (part * std::min(rates.first, rates.second) > rates.first) continue;
            CAPTURE(rates.first, rates.second, part);
            CHECK(purity<Real>(rates, part, options) >= options.attenuation);
        }
}

TEST_CASE("tones in the band pass on time, and aliases and images lie 110 dB down", "[resample]") {
    check_tones<float>({});
    for (const Rates& rates : {Rates{1024, 1}, Rates{1, 1024}, Rates{1023.456789, 1}})
        CHECK(purity<float>(rates, 0.9, {}, 300) >= 110);
    CHECK(purity<float>({1024, 1}, 3.1, {}, 300) >= 110);
}

TEST_CASE("the options set the depth of the stop band and the width of the pass band", "[resample]") {
    check_tones<double>({.attenuation = 170});
    check_tones<float>({.attenuation = 40, .passband = 0.5});
    CHECK(purity<double>({44100, 48000}, 0.995, {.attenuation = 180, .passband = 0.995}, 9000) >= 180);
    CHECK(purity<long double>({48000, 44101}, 0.8, {.attenuation = 180}) >= 180);
}

TEST_CASE("low latency keeps the pass band and the stop band", "[resample]") {
    check_tones<float>({.low_latency = true});
    for (const Rates& rates : {Rates{1024, 1}, Rates{1, 1024}, Rates{1023.456789, 1}, Rates{1.45, 1}})
        CHECK(purity<float>(rates, 0.9, {.low_latency = true}, 300) >= 110);
    CHECK(purity<double>({48000, 44101}, 0.97, {.attenuation = 170, .passband = 0.97, .low_latency = true}, 3000) >=
          170);
}

TEST_CASE("low latency is at most 100 samples of the lower rate, for any ratio", "[resample]") {
    const auto latency = [](double from) {
        return static_cast<double>(Resampler<float>(from, 1, {.low_latency = true}).latency()) / std::max(from, 1.0);
    };
    double worst = std::max(latency(1024), latency(1.0 / 1024));
    for (double from = 0.001; from < 1024; from *= from > 1 && from < 12 ? 1.004 : 1.2)
        worst = std::max({worst, latency(from), latency(std::ceil(from))});
    CHECK(worst <= 100);
}

/// The response at a frequency in cycles per sample, of taps that begin `lead` samples before time 0.
template <class Sample>
std::complex<double> response_at(const std::vector<Sample>& h, double frequency, std::size_t lead = 0) {
    std::complex<double> sum = 0;
    for (std::size_t j = 0; j < h.size(); ++j)
        sum += std::complex<double>(h[j]) *
               std::polar(1.0, 2 * std::numbers::pi * frequency * (static_cast<double>(lead) - static_cast<double>(j)));
    return sum;
}

TEMPLATE_TEST_CASE("a resampled response keeps its gain and its phase, even if it has one tap", "[resample]", float,
                   std::complex<double>) {
    std::vector<Rates> cases(all_rates.begin(), all_rates.end());
    cases.insert(cases.end(), {{44100, 96000}, {1024, 1}, {1, 1023.456789}});
    for (const auto& [from, to] : cases)
        for (const std::size_t size : {1U, 3000U}) {
            if (size > 1 && to > 10 * from) continue;
            const auto h = noise<TestType>(size);
            const auto [taps, lead] = resample_response(h, from, to, {.low_latency = size > 1 && from > to});
            for (const double part : {0.0, -0.37, 0.9}) {
                CAPTURE(from, to, size, part);
                const double hertz = part * std::min(from, to) / 2;
                const std::complex<double> want = response_at(h, hertz / from);
                CHECK(std::abs(response_at(taps, hertz / to, lead) / want - 1.0) < 1e-4); // 0.001 dB
            }
        }
}

TEST_CASE("a response at its own rate is a copy, and an empty one stays empty", "[resample]") {
    const auto same = resample_response(std::array{1, 2}, 5, 5);
    CHECK((same.taps == Reals{1, 2} && same.lead == 0));
    CHECK(resample_response(Floats(), 1, 2).taps.empty());
    CHECK(error_of([] {
              return resample_response(Floats(1), 0, 1);
          }).starts_with("faltung::resample_response: the input"));
}

TEST_CASE("a signal is zero past its ends", "[resample]") {
    const ResampleOptions options{.low_latency = GENERATE(false, true)};
    for (const auto& [from, to] : {Rates{2, 3}, Rates{3, 1}, Rates{13, 2}, Rates{25, 2}, Rates{200, 1}}) {
        const Reals x = noise<double>(1000);
        Reals padded(static_cast<std::size_t>(300 * from)); // whole periods of every stage
        padded.insert(padded.end(), x.begin(), x.end());
        padded.resize(padded.size() + 50'000);
        const Reals y = resample(x, from, to, options);
        const Reals longer = resample(padded, from, to, options);
        const auto same_times = std::span(longer).subspan(static_cast<std::size_t>(300 * to), y.size());
        CHECK(relative_error(y, same_times) < 4 * support::tolerance<double>(2048)); // three filters, on each side
    }
}

TEST_CASE("there are ceil(size·to/from) outputs", "[resample]") {
    CHECK(resample(Floats(147), 44100, 48000).size() == 160);
    CHECK(resample(Floats(148), 44100, 48000).size() == 162);
    CHECK(resample(Floats(1), 1024, 1).size() == 1);
    CHECK(resample(Floats(30), 0.3, 0.1).size() == 10);
    CHECK(resample(Floats(30), 1e-300, 1.1e-300).size() == 33);
    CHECK(resample(Floats(9), 1, 1 + 0x1p-50).size() == 10);
    CHECK(resample(Floats(), 1, 2).empty());
    const Floats x = noise<float>(3000);
    CHECK(resample(x, 0.7, 0.7) == x);
    CHECK(resample(std::array{1, 2}, 5, 5) == Reals{1, 2});
}

TEST_CASE("positions and counts stay exact for years of samples", "[resample]") {
    const auto ratio = detail::RateRatio::of(48000, 48000.7);
    REQUIRE((ratio.inputs == 480000 && ratio.outputs == 480007));
    constexpr std::uint64_t periods = 1'000'000'000;
    CHECK(ratio.outputs_for(periods * 480000) == periods * 480007);
    CHECK(ratio.outputs_for(periods * 480000 + 1) == periods * 480007 + 2);

    // After one whole period the kernel is back at a fraction of exactly 0.
    const auto& table = detail::kernels<detail::PolyphaseKernels, float>(detail::active_isa());
    Floats x(20'000), y(10'007);
    detail::ExactFraction position;
    CHECK(table.cubic({x.data(), 0, table.lanes}, detail::RateRatio{9973, 10'007}.exact_increment(), position, x.data(),
                      y.data(), y.size()) == 9973);
    CHECK((position.bits == 0 && position.rest == 0));
}

TEST_CASE("a complex signal is resampled part by part", "[resample]") {
    const Floats re = noise<float>(3000), im = noise<float>(3000, 2);
    std::vector<std::complex<float>> z(re.size());
    for (std::size_t j = 0; j < re.size(); ++j) z[j] = {re[j], im[j]};
    for (const auto& [from, to] : all_rates) {
        Floats got_re, got_im;
        for (const auto value : resample(z, from, to)) {
            got_re.push_back(value.real());
            got_im.push_back(value.imag());
        }
        CHECK((got_re == resample(re, from, to) && got_im == resample(im, from, to)));
    }
}

TEMPLATE_TEST_CASE("the stream gives the one-shot result however its input is cut, and never allocates", "[resample]",
                   float, std::complex<double>) {
    const ResampleOptions options{.low_latency = GENERATE(false, true)};
    for (const auto& [from, to] : all_rates) {
        Resampler<TestType> stream(from, to, options);
        CAPTURE(stream.describe());
        const auto x = noise<TestType>(2 * stream.latency() + 1777);
        const auto want = resample(x, from, to, options);
        for (const auto& calls : {std::array<std::size_t, 3>{1, 1, 1}, {0, 37, 1500}}) {
            std::vector<TestType> y(want.size() + stream.max_output(1500));
            std::size_t written = 0;
            bool on_time = true;
            const support::AllocationCounter counter;
            for (std::size_t done = 0, call = 0; done < x.size(); ++call) {
                const auto in = std::span(x).subspan(done, std::min(calls[call % 3], x.size() - done));
                written += stream.process(in, std::span(y).subspan(written, stream.max_output(in.size())));
                done += in.size();
                on_time = on_time && static_cast<double>(written) * from / to + static_cast<double>(stream.latency()) >=
                                         static_cast<double>(done);
            }
            const std::size_t allocations = counter.count();
            CHECK((allocations == 0 && on_time));
            y.resize(written);
            for (const TestType value : stream.flush()) y.push_back(value);
            CHECK((y == want));
        }
        CHECK(stream.flush().empty());
    }
}

TEST_CASE("changing the rate takes little stack", "[resample]") {
    if (!support::stack_is_measurable) return;
    const Floats x = noise<float>(5000);
    for (const Rates& rates : all_rates)
        CHECK(support::stack_taken_by([&] { return resample(x, rates.first, rates.second); }) < support::stack_bound);
}

TEST_CASE("impossible rates, options and buffers are errors that name the cause", "[resample]") {
    Floats x(10'000);
    CHECK(error_of([&] { return resample(x, 0, 1); }) ==
          "faltung::resample: the input rate is 0, but must be finite and above 0");
    CHECK(error_of([&] { return resample(x, 1, 1025); }) ==
          "faltung::resample: the rates are 1 and 1025, but may differ by a factor of at most 1024");
    CHECK(error_of([&] { return Resampler<float>(1, 2, {.passband = 1}); }) ==
          "faltung::Resampler: the passband is 1, but must be from 0.1 to 0.999");
    CHECK_THROWS_AS(resample(x, 1, std::numeric_limits<double>::quiet_NaN()), std::invalid_argument);
    CHECK_THROWS_AS(resample(x, 1, 2, {.attenuation = 181}), std::invalid_argument);

    Resampler<float> stream(1, 1);
    const std::span all(x);
    CHECK(error_of([&] { return stream.process(all.first(5), all.last(4)); }) ==
          "faltung::Resampler::process: the output has 4 elements, but 5 inputs need room for 5");
    CHECK(error_of([&] { return stream.process(all.first(5), all); }).ends_with("overlap, but must be apart"));
    CHECK_THROWS_AS(stream.max_output(std::numeric_limits<std::size_t>::max()), std::length_error);
    CHECK(stream.flush().empty());

    Resampler<float> other = std::move(stream);
    // NOLINTNEXTLINE(bugprone-use-after-move)
    CHECK(error_of([&] { return stream.process(all.first(5), all.last(5)); }).find("moved from") != std::string::npos);
    CHECK(other.process(all.first(5), all.last(5)) == 5);
}

} // namespace
} // namespace resample_test
