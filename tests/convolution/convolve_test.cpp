#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/direct_sum.hpp"
#include "support/signals.hpp"

#include <faltung/convolve.hpp>
#include <faltung/reference.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <random>
#include <span>
#include <utility>
#include <vector>

namespace convolve_test {
namespace {

using faltung::ConvolutionPlan;
using faltung::Method;
using faltung::Mode;
using support::error_of;
using support::noise;
using support::relative_error;
using support::tolerance;
using support::widened;
using Doubles = std::vector<double>;

constexpr std::array methods{Method::automatic, Method::direct, Method::fft, Method::overlap_add, Method::overlap_save};

/// The direct sum, cut as the mode says.
template <class Sample>
auto expected(const std::vector<Sample>& x, const std::vector<Sample>& h, Mode mode) {
    auto y = faltung::reference::convolve(widened(x), widened(h));
    const std::size_t shorter = std::min(x.size(), h.size());
    const std::size_t first = mode == Mode::same ? (h.size() - 1) / 2 : mode == Mode::valid ? shorter - 1 : 0;
    y.erase(y.begin(), y.begin() + static_cast<std::ptrdiff_t>(first));
    y.resize(mode == Mode::same ? x.size() : y.size() - first);
    return y;
}

/// ‖got − want‖ over the norm that `want` has on average, ‖x‖·‖h‖·√(share of the outputs). A few outputs can be
/// small by chance, but their errors are not.
template <class Sample, class Want>
double scaled_error(const std::vector<Sample>& got, const Want& want, std::size_t terms) {
    if (got.size() != want.size()) return 1;
    long double error = 0;
    for (std::size_t i = 0; i < got.size(); ++i) error += std::norm(support::Wide<Sample>(got[i]) - want[i]);
    const long double variance = faltung::detail::is_complex<Sample> ? 4.0L / 9 : 1.0L / 9; // of a product of noise
    return static_cast<double>(std::sqrt(error / (variance * static_cast<long double>(terms * (got.size() + 8)))));
}

/// A running sum of n terms errs by ε·√n/2; the kernel keeps n to 512.
template <class Sample>
double limit(Method method, std::size_t size, std::size_t terms) {
    const auto epsilon = static_cast<double>(std::numeric_limits<faltung::detail::RealOf<Sample>>::epsilon());
    const bool summed = method == Method::direct || method == Method::automatic;
    return tolerance<Sample>(size) +
           (summed ? epsilon * std::sqrt(std::min(static_cast<double>(terms), 512.0)) / 2 : 0);
}

TEMPLATE_TEST_CASE("every method and mode equals the direct sum", "[convolve]", float, double, long double,
                   std::complex<float>, std::complex<double>, std::complex<long double>) {
    std::mt19937 engine(7);
    const auto draw = [&](unsigned bits) { return std::size_t{1} + engine() % (1U << (1 + engine() % bits)); };
    for (std::size_t round = 0; round < 40; ++round) {
        const auto x = noise<TestType>(draw(12), round);
        const auto h = noise<TestType>(draw(10), round + 100);
        const auto mode = static_cast<Mode>(round % 3);
        const auto want = expected(x, h, mode);
        const std::size_t terms = std::min(x.size(), h.size());
        for (const Method method : methods) {
            CAPTURE(x.size(), h.size(), mode, method);
            const double most = limit<TestType>(method, x.size() + h.size(), terms);
            CHECK(scaled_error(faltung::convolve(x, h, {.mode = mode, .method = method}), want, terms) <= most);

            const ConvolutionPlan<TestType> plan(h, x.size(), {.mode = mode, .method = method});
            std::vector<TestType> y(plan.output_size(), TestType(9));
            plan.execute(x, y);
            CHECK(scaled_error(y, want, terms) <= most);
            CHECK((plan.method() == method) == (method != Method::automatic));
        }
    }
}

TEMPLATE_TEST_CASE("every transform size gives the direct sum", "[convolve]", float, double, std::complex<float>) {
    const auto x = noise<TestType>(70000);
    const auto h = noise<TestType>(13, 2);
    const auto want = expected(x, h, Mode::full);
    for (std::size_t size = 13; size < 100000; size += size / 5)
        for (const Method method : {Method::overlap_add, Method::overlap_save}) {
            CAPTURE(size, method);
            CHECK(relative_error(faltung::convolve(x, h, {.method = method, .fft_size = size}), want) <=
                  tolerance<TestType>(size));
        }
}

TEMPLATE_TEST_CASE("a short convolution has the same bits in one call as through a plan", "[convolve]", float, double) {
    const auto method = GENERATE(faltung::Method::direct, faltung::Method::fft);
    const auto mode = GENERATE(faltung::Mode::full, faltung::Mode::same, faltung::Mode::valid);
    for (std::size_t length = 1; length < 700; length += 1 + length / 4)
        for (const std::size_t taps : {std::size_t{1}, length / 3 + 1, length}) {
            CAPTURE(method, mode, length, taps);
            const auto x = support::noise<TestType>(length);
            const auto h = support::noise<TestType>(taps, 2);
            const faltung::ConvolveOptions options{.mode = mode, .method = method};
            const auto once = faltung::convolve(x, h, options);
            std::vector<TestType> planned(once.size());
            faltung::ConvolutionPlan(h, length, options).execute(x, planned);
            CHECK(once == planned);
        }
}

TEST_CASE("a long result has the same bits wherever the input and the output lie", "[convolve]") {
    constexpr std::size_t page = 4096 / sizeof(double);
    const auto x = noise<double>(20000);
    const auto h = noise<double>(30, 2);
    const auto want = expected(x, h, Mode::full);
    for (const auto& [method, size] : {std::pair{Method::direct, 0U},
                                       {Method::fft, 0U},
                                       {Method::overlap_add, 4096U},
                                       {Method::overlap_save, 4096U}}) {
        const faltung::ConvolveOptions options{.method = method, .fft_size = size};
        const auto returned = faltung::convolve(x, h, options);
        CHECK(relative_error(returned, want) < tolerance<double>(x.size()));
        const ConvolutionPlan plan(h, x.size(), options);
        auto workspace = plan.workspace();
        Doubles in(x.size() + page);
        Doubles out(want.size() + page);
        for (std::size_t shift = 0; shift < page; shift += 37) {
            CAPTURE(method, shift);
            const auto input = std::span(in).subspan(3 * shift % page, x.size());
            const auto output = std::span(out).subspan(shift, want.size());
            std::copy(x.begin(), x.end(), input.begin());
            plan.execute(input, output, workspace);
            const bool same = std::equal(output.begin(), output.end(), returned.begin(), returned.end());
            CHECK(same);
        }
    }
}

TEMPLATE_TEST_CASE("the direct sum is right for every number of taps around its vectors", "[convolve]", float, double) {
    const auto x = noise<TestType>(400);
    const auto z = noise<std::complex<TestType>>(400);
    for (std::size_t taps = 1; taps <= 130; ++taps) {
        CAPTURE(taps);
        const auto h = noise<TestType>(taps, 2);
        const double most = limit<TestType>(Method::direct, 0, taps);
        CHECK(scaled_error(faltung::convolve(x, h, {.method = Method::direct}), expected(x, h, Mode::full), taps) <
              most);
        CHECK(scaled_error(faltung::convolve(z, h, {.method = Method::direct}),
                           expected(z, {h.begin(), h.end()}, Mode::full), taps) < most);
    }
}

TEMPLATE_TEST_CASE("real taps on complex samples equal the direct sum at every boundary", "[convolve]", float, double,
                   long double) {
    using Complex = std::complex<TestType>;
    std::mt19937 engine(3);
    for (std::size_t round = 0; round < 15; ++round) {
        const auto x = noise<Complex>(1 + engine() % (round % 4 == 0 ? 60 : 2500), round);
        const auto h = noise<TestType>(1 + engine() % (round % 2 == 0 ? 600 : 40), round + 100);
        const auto mode = static_cast<Mode>(round % 3);
        const auto boundary = static_cast<faltung::Boundary>(round % 5);
        const auto want =
            support::direct_sum<support::Wide<Complex>>(x, h, support::range_of(x.size(), h.size(), mode),
                                                        mode == Mode::valid ? faltung::Boundary::zero : boundary);
        for (const Method method : methods) {
            CAPTURE(x.size(), h.size(), mode, boundary, method);
            const faltung::ConvolveOptions options{.mode = mode, .method = method, .boundary = boundary};
            const double most = limit<Complex>(method, x.size() + h.size(), h.size());
            CHECK(scaled_error(faltung::convolve(x, h, options), want, h.size()) < most);
            const ConvolutionPlan<Complex> plan(h, x.size(), options);
            CHECK(plan.describe().find("real taps") != std::string::npos);
            std::vector<Complex> y(plan.output_size());
            plan.execute(x, y);
            CHECK(scaled_error(y, want, h.size()) < most);
        }
    }
}

TEMPLATE_TEST_CASE("real taps on complex samples are right at every transform size", "[convolve]", float, double) {
    using Complex = std::complex<TestType>;
    const auto x = noise<Complex>(9000);
    const auto h = noise<TestType>(13, 2);
    const auto want = expected(x, {h.begin(), h.end()}, Mode::full);
    std::vector<Complex> y(want.size());
    for (std::size_t size = 13; size < 20000; size += size / 5)
        for (const Method method : {Method::automatic, Method::overlap_add, Method::overlap_save}) {
            CAPTURE(size, method);
            const faltung::ConvolveOptions options{.method = method, .fft_size = size};
            CHECK(relative_error(faltung::convolve(x, h, options), want) <= tolerance<Complex>(size));
            ConvolutionPlan<Complex>(h, x.size(), options).execute(x, y);
            CHECK(relative_error(y, want) <= tolerance<Complex>(size));
        }
}

TEST_CASE("real taps pass an infinite part on to the other part as NaN, as complex ones do", "[convolve]") {
    const std::vector<float> h(20, 1);
    for (const Method method : methods)
        for (const std::size_t at : {0U, 1500U, 2999U}) {
            CAPTURE(method, at);
            auto x = noise<std::complex<float>>(3000);
            x[at].real(std::numeric_limits<float>::infinity());
            const auto y = faltung::convolve(x, h, {.method = method});
            std::size_t right = 0;
            for (std::size_t i = 0; i < y.size(); ++i)
                if (i >= at && i < at + h.size() ? std::isinf(y[i].real()) && std::isnan(y[i].imag())
                                                 : std::isfinite(std::abs(y[i])))
                    ++right;
            CHECK(right == y.size());
        }
}

TEST_CASE("a sum of a million taps loses no more digits than one of a thousand", "[convolve]") {
    constexpr std::size_t n = (1 << 20) + 77;
    const std::vector<float> tenths(n, 0.1F);
    const std::vector<float> ones(n, 1);
    const double right = static_cast<double>(0.1F) * n;
    const double unit = std::numeric_limits<float>::epsilon() / 2;
    // Equal terms round alike, so a running sum of m errs by up to m·u/4: here 512 taps, and then twice 32 sums.
    for (const Method method : {Method::direct, Method::automatic})
        CHECK(std::abs(faltung::convolve(tenths, ones, {.mode = Mode::valid, .method = method})[0] / right - 1) <
              (512 + 2 * 32) * unit / 4);
}

TEST_CASE("faint taps are as accurate as loud ones", "[convolve]") {
    for (const int loudness : {0, 100, 126}) {
        auto x = noise<float>(10000);
        auto h = noise<float>(400, 2);
        for (float& sample : x) sample = std::ldexp(sample, loudness);
        for (float& tap : h) tap = std::ldexp(tap, -122);
        const auto want = expected(x, h, Mode::full);
        for (const Method method : {Method::fft, Method::overlap_add, Method::overlap_save}) {
            CAPTURE(loudness, method);
            CHECK(relative_error(faltung::convolve(x, h, {.method = method}), want) < tolerance<float>(x.size()));
            std::vector<float> y(want.size());
            ConvolutionPlan(h, x.size(), {.method = method}).execute(x, y);
            CHECK(relative_error(y, want) < tolerance<float>(x.size()));
        }
    }
}

TEST_CASE("with a boundary, the error bound holds for the signal as it is extended", "[convolve]") {
    const std::vector<float> x{0.7F};
    auto h = noise<float>(30000);
    long double sum = 0;
    long double energy = 0;
    for (float& tap : h) {
        tap += 2;
        sum += tap;
        energy += tap * tap;
    }
    const auto y = faltung::convolve(x, h, {.method = Method::fft, .boundary = faltung::Boundary::wrap});
    const long double extended = x[0] * std::sqrt(static_cast<long double>(y.size() + h.size() - 1));
    long double worst = 0;
    for (const float output : y) worst = std::max(worst, std::abs(output - x[0] * sum));
    CHECK(worst < 13 * (15 + 2) * 0x1p-24L * extended * std::sqrt(energy));
}

TEST_CASE("a plan that was moved from still works", "[convolve]") {
    ConvolutionPlan plan(Doubles{1, 2}, 1);
    const ConvolutionPlan taker = std::move(plan); // NOLINT(performance-move-const-arg)
    Doubles y(taker.output_size());
    plan.execute(Doubles{3}, y); // NOLINT(bugprone-use-after-move)
    CHECK(y == Doubles{3, 6});
}

TEST_CASE("a transform as short as the filter still works", "[convolve]") {
    const auto x = noise<double>(700);
    const auto h = noise<double>(256, 2);
    for (const Method method : {Method::overlap_add, Method::overlap_save})
        CHECK(relative_error(faltung::convolve(x, h, {.method = method, .fft_size = 256}),
                             expected(x, h, Mode::full)) <= tolerance<double>(700));
}

TEST_CASE("modes are SciPy's when the filter is the longer input", "[convolve]") {
    const Method method = GENERATE(from_range(methods));
    const Doubles x{1, 2, 3};
    const Doubles h{1, 2, 3, 4, 5, 6};
    const auto convolve = [&](const Doubles& a, const Doubles& b, Mode mode) {
        return faltung::convolve(a, b, {.mode = mode, .method = method});
    };
    CHECK(relative_error(convolve(x, h, Mode::same), Doubles{10, 16, 22}) < 1e-15);
    CHECK(relative_error(convolve(x, h, Mode::valid), Doubles{10, 16, 22, 28}) < 1e-15);
    CHECK(relative_error(convolve({1}, {1, -1}, Mode::same), Doubles{1}) < 1e-15);
}

TEST_CASE("circular convolution folds longer inputs, for any period", "[convolve]") {
    CHECK(faltung::circular_convolve(Doubles{1, 2}, Doubles{1, 2, 3, 1}, 2) == Doubles{10, 11});
    const auto x = noise<std::complex<double>>(700);
    const auto h = noise<double>(333, 2);
    for (const std::size_t n : {1U, 7U, 256U, 333U, 701U, 1032U, 2000U})
        CHECK(relative_error(faltung::circular_convolve(x, h, n), faltung::reference::circular_convolve(x, h, n)) <
              1e-14);
}

TEST_CASE("correlation conjugates and reverses its second input", "[convolve]") {
    using Complexes = std::vector<std::complex<double>>;
    CHECK(faltung::correlate(Doubles{1, 2, 3, 4, 5}, Doubles{0, 1, 0.5}) == Doubles{0.5, 2, 3.5, 5, 6.5, 5, 0});
    CHECK(faltung::correlate(Complexes{{1, 0}, {0, 2}}, Complexes{{0, 1}}) == Complexes{{0, -1}, {2, 0}});
}

TEST_CASE("any contiguous ranges are accepted, and mixed types promote", "[convolve]") {
    const float x[]{1, 2};
    CHECK(faltung::convolve(x, std::array{0.5, 1.0}) == Doubles{0.5, 2, 2});
    CHECK(faltung::convolve(std::span(x), std::vector{2}) == std::vector<float>{2, 4});
    CHECK(faltung::convolve(x, std::array{std::complex<float>(0, 1)}) ==
          std::vector<std::complex<float>>{{0, 1}, {0, 2}});
    CHECK(faltung::convolve(Doubles{}, x).empty());
    CHECK(faltung::circular_convolve(x, Doubles{}, 4).empty());
}

TEST_CASE("a plan with a workspace allocates nothing, and its memory does not grow with the signal", "[convolve]") {
    const Method method = GENERATE(Method::direct, Method::overlap_add, Method::overlap_save);
    const auto h = noise<float>(3000);
    const auto x = noise<float>(20000);
    const ConvolutionPlan plan(h, x.size(), {.method = method});
    auto workspace = plan.workspace();
    std::vector<float> y(plan.output_size());
    faltung::release_cache();
    CHECK(support::allocations_in([&] { plan.execute(x, y, workspace); }) == 0);
    CHECK(ConvolutionPlan(h, 1000000000, {.method = method}).workspace().bytes() <= 32 * h.size() * sizeof(float));
}

TEST_CASE("a plan may write over its input", "[convolve]") {
    const auto h = noise<double>(100);
    auto x = noise<double>(5000, 2);
    const auto want = expected(x, h, Mode::same);
    ConvolutionPlan(h, x.size(), {.mode = Mode::same, .method = Method::overlap_save}).execute(x, x);
    CHECK(relative_error(x, want) <= tolerance<double>(5000));
}

TEST_CASE("bad sizes and options name the function and both numbers, and write nothing", "[convolve]") {
    const Doubles x(100, 1);
    const Doubles h(10, 1);
    const ConvolutionPlan plan(h, x.size());
    Doubles y(108, 7);
    CHECK(error_of([&] { plan.execute(x, y); }) ==
          "faltung::ConvolutionPlan::execute: the output has 108 elements, but must have 109");
    CHECK(y == Doubles(108, 7));
    y.push_back(7);
    CHECK(error_of([&] { plan.execute(h, y); }) ==
          "faltung::ConvolutionPlan::execute: the input has 10 elements, but must have 100");
    faltung::Workspace empty;
    CHECK_THAT(error_of([&] { plan.execute(x, y, empty); }),
               Catch::Matchers::StartsWith("faltung::ConvolutionPlan::execute: the workspace has 0 bytes"));
    CHECK(y == Doubles(109, 7));

    const auto with = [&](faltung::ConvolveOptions options) {
        return error_of([&] { return faltung::convolve(x, h, options); });
    };
    CHECK(with({.method = Method::overlap_add, .fft_size = 8}) ==
          "faltung::convolve: fft_size is 8, but must be at least 10, the length of the filter");
    CHECK(with({.method = Method::fft, .fft_size = 64}) ==
          "faltung::convolve: fft_size is 64, but must be at least 109 for one transform of everything");
    CHECK(with({.method = Method::direct, .fft_size = 64}) ==
          "faltung::convolve: fft_size is 64, but must be 0 for the direct method");
    CHECK(with({.mode = static_cast<Mode>(3)}) == "faltung::convolve: the mode is 3, but must be from 0 to 2");

    constexpr std::size_t huge = std::numeric_limits<std::size_t>::max();
    CHECK_THROWS_AS(faltung::convolve(x, h, {.fft_size = huge}), std::length_error);
    CHECK_THROWS_AS(ConvolutionPlan(h, huge), std::length_error);
    CHECK_THROWS_AS(ConvolutionPlan(h, huge >> 8, {.method = Method::fft}), std::length_error);
    CHECK_THROWS_AS(ConvolutionPlan(h, 0), std::invalid_argument);
    CHECK_THROWS_AS(ConvolutionPlan(Doubles{}, 5), std::invalid_argument);
    CHECK_THROWS_AS(faltung::circular_convolve(x, h, 0), std::invalid_argument);
}

TEST_CASE("speech through a measured room equals the direct sum", "[data]") {
    if (!support::have_data()) return;
    auto speech = support::read_audio(support::data_path("speech/xmas_male_48k.wav")).channels[0];
    speech.resize(48000);
    const auto room = support::read_audio(support::data_path("ir/unterlinden_basement_stereo_48k.wav")).channels[0];
    constexpr std::size_t stride = 199; // the whole sum in long double would take a minute
    std::vector<long double> want;
    for (std::size_t i = 0; i < speech.size() + room.size() - 1; i += stride) {
        long double sum = 0;
        for (std::size_t j = i < room.size() ? 0 : i - room.size() + 1; j <= i && j < speech.size(); ++j)
            sum += static_cast<long double>(speech[j]) * room[i - j];
        want.push_back(sum);
    }
    for (const Method method : methods) {
        const auto y = faltung::convolve(speech, room, {.method = method});
        std::vector<float> got;
        for (std::size_t i = 0; i < y.size(); i += stride) got.push_back(y[i]);
        CHECK(relative_error(got, want) < 2e-6);
    }
}

} // namespace
} // namespace convolve_test
