// Windows and FIR design. The listed values are SciPy 1.10's: get_window, firwin and kaiserord.
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/dtft.hpp>
#include <faltung/fir_design.hpp>
#include <faltung/window.hpp>

#include <algorithm>
#include <array>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace design_test {
namespace {

using namespace faltung;
using support::error_of;
using support::relative_error;
using support::tolerance;

using Reals = std::vector<double>;
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
constexpr double few_roundings = 8 * std::numeric_limits<double>::epsilon();

Reals mirrored(const std::array<double, 3>& half, std::size_t n) {
    Reals whole(n);
    for (std::size_t j = 0; j < n; ++j) whole[j] = half.at(std::min(j, n - 1 - j));
    return whole;
}

template <class Real>
bool is_symmetric(const std::vector<Real>& h) {
    return std::equal(h.begin(), h.end(), h.rbegin());
}

// The greatest distance of the gain from `want`, between two frequencies.
double ripple(const Reals& h, double low, double high, double want) {
    Reals frequencies;
    for (int i = 0; i <= 200; ++i) frequencies.push_back(low + (high - low) * i / 200);
    double worst = 0;
    for (const auto value : dtft(h, frequencies)) worst = std::max(worst, std::abs(std::abs(value) - want));
    return worst;
}

TEST_CASE("windows have SciPy's values", "[window]") {
    const std::array<std::pair<Window, std::array<double, 3>>, 6> cases = {{
        {Window::rectangular(), {1, 1, 1}},
        {Window::hann(), {0, 0.3454915028125263, 0.9045084971874737}},
        {Window::hamming(), {0.08, 0.39785218258752425, 0.9121478174124759}},
        {Window::blackman(), {0, 0.2007701432625305, 0.8492298567374695}},
        {Window::kaiser(8.6), {0.0013325139979024198, 0.20105486954533092, 0.8494161890910448}},
        {Window::kaiser(0), {1, 1, 1}},
    }};
    for (const auto& [window, half] : cases) {
        Reals want = mirrored(half, 6);
        CHECK(relative_error(window.symmetric(6), want) < few_roundings);
        CHECK(relative_error(window.symmetric<float>(6), want) < std::numeric_limits<float>::epsilon());
        want.pop_back();
        CHECK(relative_error(window.periodic(5), want) < few_roundings);

        CHECK(is_symmetric(window.symmetric<long double>(101)));
        CHECK(window.symmetric(101)[50] == 1);
        CHECK(window.symmetric(1) == Reals{1});
        CHECK(window.periodic(1) == Reals{1});
        CHECK(window.symmetric(0).empty());
    }
}

TEST_CASE("the longer cosine sums, Tukey's window and the Gaussian have SciPy's values", "[window]") {
    constexpr Window flat_top = Window::flat_top();
    const std::array<std::pair<Window, std::array<double, 3>>, 6> cases = {{
        {Window::blackman_harris(), {6e-05, 0.10301148934566379, 0.7938335106543363}},
        {flat_top, {-0.000421051, -0.06771425207621193, 0.606872152576212}},
        {Window::tukey(0.6), {0, 0.75, 1}},
        {Window::tukey(0), {1, 1, 1}},
        {Window::tukey(1), {0, 0.3454915028125263, 0.9045084971874737}},
        {Window::gaussian(1.5), {0.24935220877729622, 0.6065306597126334, 0.9459594689067654}},
    }};
    for (const auto& [window, half] : cases)
        CHECK(relative_error(window.symmetric(6), mirrored(half, 6)) < few_roundings);
    CHECK(error_of([] { return Window::tukey(2); }) ==
          "faltung::Window::tukey: the sloping part is 2, but must be from 0 to 1");
    CHECK_THROWS_AS(Window::gaussian(0), std::invalid_argument);
}

TEST_CASE("a window keeps a copy of the caller's values", "[window]") {
    Window window = Window::hann();
    window = Window::from_values(Reals{0.1, 0.7, 0.3});
    CHECK(window.periodic(3) == Reals{0.1, 0.7, 0.3});
    CHECK(Window(window).symmetric(3) == Reals{0.1, 0.7, 0.3});
    CHECK(design_lowpass(9, 0.2, {.window = Window::from_values(Window::hamming().symmetric(9))}) ==
          design_lowpass(9, 0.2));
    CHECK(error_of([&] { return window.periodic(4); }) ==
          "faltung::Window: the window was made from 3 values, but 4 are needed");
    CHECK_THROWS_AS(Window::from_values(Reals{}), std::invalid_argument);
    CHECK_THROWS_AS(Window::from_values({not_a_number}), std::invalid_argument);
}

TEST_CASE("a multiband filter is SciPy's, and has each band's gain", "[design]") {
    const Reals cutoffs{100, 200, 300, 400};
    const Reals from_0 = design_multiband(9, cutoffs, {1, 0, 1, 0, 1}, {.rate = 1000});
    CHECK(relative_error(std::span(from_0).first(5),
                         Reals{0.02564313277455842, 0, 0.08172255362645574, 0, 0.7852686271979717}) < few_roundings);
    const Reals between = design_multiband(8, cutoffs, {0, 1, 0, 1, 0}, {.rate = 1000});
    CHECK(relative_error(std::span(between).first(4),
                         Reals{-0.024232925329708034, 0, -0.23133255908848094, 0.5749158882841504}) < few_roundings);
    CHECK(design_multiband(9, {0.2}, {0, 1}) == design_highpass(9, 0.2));

    const Reals steps = design_multiband(201, {0.1, 0.3}, {2, 0, 0.5}, {.window = Window::kaiser(8)}); // 80 dB
    CHECK(std::max({ripple(steps, 0, 0.08, 2), ripple(steps, 0.12, 0.28, 0), ripple(steps, 0.32, 0.5, 0.5)}) < 2e-4);

    CHECK(error_of([] { return design_multiband(9, {0.1}, {1}); }) ==
          "faltung::design_multiband: there are 1 gains, but 1 cutoffs need 2");
    CHECK(error_of([] { return design_multiband(9, {0.2, 0.1}, {1, 0, 1}); }) ==
          "faltung::design_multiband: cutoff 1 is 0.1, but must be above the one before, 0.2");
    CHECK_THROWS_AS(design_multiband(8, {0.1}, {0, 1}), std::invalid_argument);
    CHECK_THROWS_AS(design_multiband(9, {0.1}, {0, 0}), std::invalid_argument);
}

TEST_CASE("Kaiser's window is finite for every beta that it accepts", "[window]") {
    CHECK(relative_error(Window::kaiser(700).symmetric(3), Reals{0, 1, 0}) < 1e-300);
    CHECK(error_of([] { return Window::kaiser(-1); }) ==
          "faltung::Window::kaiser: beta is -1, but must be from 0 to 700");
    for (const double beta : {701.0, not_a_number}) CHECK_THROWS_AS(Window::kaiser(beta), std::invalid_argument);
}

TEST_CASE("the window method gives SciPy's taps", "[design]") {
    CHECK(relative_error(design_lowpass(6, 40, {.rate = 360}),
                         mirrored({0.017801220333612176, 0.12975062423740163, 0.35244815542898617}, 6)) <
          few_roundings);
    CHECK(relative_error(design_highpass(5, 40, {.rate = 360}),
                         mirrored({-0.012877988219685202, -0.11347438293390773, 0.798807210571555}, 5)) <
          few_roundings);
    CHECK(relative_error(design_bandpass(6, 40, 70, {.rate = 360, .window = Window::kaiser(3)}),
                         mirrored({-0.08158981165388347, 0.04614641613774043, 0.4890835024139539}, 6)) < few_roundings);
    CHECK(relative_error(design_bandstop(5, 40, 70, {.rate = 360}),
                         mirrored({0.005884981738322936, -0.06896753928928759, 1.1261651151019292}, 5)) <
          few_roundings);
    CHECK(is_symmetric(design_bandpass<float>(100, 0.1, 0.2)));
    CHECK(design_lowpass(1, 0.1) == Reals{1});
}

TEST_CASE("Kaiser's estimate is SciPy's, made odd", "[design]") {
    CHECK(kaiser_estimate(15, 24, 1000).taps == 23);
    CHECK(kaiser_estimate(15, 24, 1000).beta == 0);
    CHECK(kaiser_estimate(40, 24, 1000).taps == 95);
    CHECK(kaiser_estimate(40, 24, 1000).beta == Approx(3.3953210522614574).epsilon(few_roundings));
    CHECK(kaiser_estimate(65, 0.024).taps == 167);
    CHECK(kaiser_estimate(65, 0.024).beta == Approx(6.20426).epsilon(few_roundings));
}

TEST_CASE("all four filters come close to the attenuation that Kaiser's estimate was asked for", "[design]") {
    const KaiserEstimate estimate = kaiser_estimate(60, 0.02);
    const DesignOptions options{.window = Window::kaiser(estimate.beta)};
    const auto worst = [](const Reals& h, double below, double between, double above) {
        return std::max({ripple(h, 0, 0.09, below), ripple(h, 0.11, 0.29, between), ripple(h, 0.31, 0.5, above)});
    };
    const double limit = std::pow(10.0, -57.0 / 20); // The formula is a fit, not a bound.
    CHECK(worst(design_lowpass(estimate.taps, 0.1, options), 1, 0, 0) < limit);
    CHECK(worst(design_highpass(estimate.taps, 0.3, options), 0, 0, 1) < limit);
    CHECK(worst(design_bandpass(estimate.taps, 0.1, 0.3, options), 0, 1, 0) < limit);
    CHECK(worst(design_bandstop(estimate.taps, 0.1, 0.3, options), 1, 0, 1) < limit);
}

TEMPLATE_TEST_CASE("frequency sampling meets its gains with linear phase, at odd and even lengths", "[design]", float,
                   double) {
    for (const std::size_t taps : {1U, 2U, 3U, 4U, 32U, 33U, 250U}) {
        CAPTURE(taps);
        auto gains = support::noise<TestType>(taps / 2 + 1, taps);
        if (taps % 2 == 0) gains.back() = 0;
        const std::vector<TestType> h = design_frequency_sampling(gains, taps);
        REQUIRE(h.size() == taps);
        CHECK(is_symmetric(h));

        const auto n = static_cast<long double>(taps);
        std::vector<long double> got(gains.size());
        for (std::size_t k = 0; k < gains.size(); ++k)
            for (std::size_t j = 0; j < taps; ++j) {
                const long double from_centre = static_cast<long double>(j) - (n - 1) / 2;
                got[k] += h[j] * std::cos(2 * std::acos(-1.0L) * static_cast<long double>(k) * from_centre / n);
            }
        CHECK(relative_error(got, gains) < tolerance<TestType>(taps));
    }
}

TEST_CASE("frequency sampling meets any complex response", "[design]") {
    const auto response = support::noise<std::complex<double>>(16);
    Reals bins;
    for (int k = 0; k < 16; ++k) bins.push_back(k / 16.0);
    CHECK(relative_error(dtft(design_from_response(response), bins), response) < tolerance<double>(16));
    CHECK(design_from_response(Reals{}).empty());
}

TEST_CASE("an impossible filter is an error that names the cause", "[design]") {
    CHECK(error_of([] { return design_lowpass(11, 200, {.rate = 360}); }) ==
          "faltung::design_lowpass: the cutoff is 200, but must be above 0 and below half the rate, 180");
    CHECK(error_of([] { return design_highpass(10, 0.1); }) ==
          "faltung::design_highpass: a symmetric filter of 10 taps cannot pass half the rate; use an odd number, such "
          "as 11");
    CHECK(error_of([] { return design_bandpass(11, 0.3, 0.2); }) ==
          "faltung::design_bandpass: the low cutoff is 0.3, but must be below the high cutoff, 0.2");
    CHECK(error_of([] { return design_lowpass(2, 0.1, {.window = Window::blackman()}); }) ==
          "faltung::design_lowpass: with 2 taps this window leaves no gain in the pass band; use more taps");
    CHECK(error_of([] { return design_frequency_sampling(Reals{1, 1}, 5); }) ==
          "faltung::design_frequency_sampling: there are 2 gains, but 5 taps need 3");
    CHECK(
        error_of([] { return design_frequency_sampling(Reals{1, 1, 0.5}, 4); }) ==
        "faltung::design_frequency_sampling: the gain at half the rate is 0.5, but a symmetric filter of 4 taps has 0 "
        "there; use an odd number of taps");

    for (const double bad : {0.0, -0.1, not_a_number, std::numeric_limits<double>::infinity()}) {
        CHECK_THROWS_AS(design_lowpass(11, bad), std::invalid_argument);
        CHECK_THROWS_AS(design_lowpass(11, 0.1, {.rate = bad}), std::invalid_argument);
        CHECK_THROWS_AS(design_bandstop(11, 0.1, bad), std::invalid_argument);
        CHECK_THROWS_AS(kaiser_estimate(bad, 0.1), std::invalid_argument);
        CHECK_THROWS_AS(kaiser_estimate(60, bad), std::invalid_argument);
    }
    CHECK_THROWS_AS(design_lowpass(0, 0.1), std::invalid_argument);
    CHECK_THROWS_AS(design_bandstop(10, 0.1, 0.2), std::invalid_argument);
    CHECK_THROWS_AS(design_frequency_sampling(Reals{1}, 0), std::invalid_argument);
    CHECK_THROWS_AS(design_frequency_sampling(Reals{1, not_a_number}, 3), std::invalid_argument);
    CHECK_THROWS_AS(design_from_response(Reals{1, not_a_number}), std::invalid_argument);
    CHECK_THROWS_AS(kaiser_estimate(60, 1e-300), std::length_error);
}

} // namespace
} // namespace design_test
