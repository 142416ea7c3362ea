// Equiripple designs against the alternation theorem, which proves a filter to be the best without another design.
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/fft.hpp>
#include <faltung/fir_design.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <complex>
#include <cstddef>
#include <numbers>
#include <random>
#include <string>
#include <vector>

namespace equiripple_test {
namespace {

using namespace faltung;
using support::error_of;
using Reals = std::vector<double>;

struct Design {
    std::size_t taps;
    Reals edges, gains, weights;
};

/// The weighted error at the edges, and between them at 128 or more frequencies to a ripple.
Reals errors_of(const Reals& h, const Design& design) {
    const double centre = static_cast<double>(h.size() - 1) / 2;
    const std::size_t size = std::bit_ceil(std::max<std::size_t>(128 * h.size(), 1 << 15));
    const auto spectrum = rfft(h, size);
    Reals errors;
    for (std::size_t band = 0; band < design.gains.size(); ++band) {
        const auto add = [&](double gain) { errors.push_back(design.weights[band] * (design.gains[band] - gain)); };
        const auto add_edge = [&](double f) {
            double sum = 0;
            for (std::size_t j = 0; j < h.size(); ++j)
                sum += h[j] * std::cos(2 * std::numbers::pi * f * (static_cast<double>(j) - centre));
            add(sum);
        };
        add_edge(design.edges[2 * band]);
        for (std::size_t k = 0; k < spectrum.size(); ++k)
            if (const double f = static_cast<double>(k) / static_cast<double>(size);
                f > design.edges[2 * band] && f < design.edges[2 * band + 1])
                add((spectrum[k] * std::polar(1.0, 2 * std::numbers::pi * f * centre)).real());
        add_edge(design.edges[2 * band + 1]);
    }
    return errors;
}

/// Checks that no filter is 1% better, and returns the peak error.
double check_best(const Design& design) {
    CAPTURE(design.taps, design.edges, design.gains, design.weights);
    const Reals h = design_equiripple(design.taps, design.edges, design.gains, {.weights = design.weights});
    REQUIRE(h.size() == design.taps);
    CHECK(std::equal(h.begin(), h.end(), h.rbegin()));
    const Reals errors = errors_of(h, design);
    double peak = 0, last = 0;
    for (const double error : errors) peak = std::max(peak, std::abs(error));
    std::size_t alternations = 0;
    for (const double error : errors)
        if (1.01 * std::abs(error) >= peak && error * last <= 0) {
            ++alternations;
            last = error;
        }
    CHECK(alternations > (design.taps + 1) / 2);
    return peak;
}

TEST_CASE("an equiripple filter's error is no higher than SciPy's", "[equiripple]") {
    // The limits are the peak errors of scipy.signal.remez.
    CHECK(check_best({139, {0, 0.1, 0.125, 0.5}, {1, 0}, {1, 100}}) < 0.007625);
    CHECK(check_best({200, {0, 0.29, 0.301, 0.36, 0.402, 0.5}, {0, 1, 0}, {1, 1, 1}}) < 0.006998);
    CHECK(check_best({20, {0, 0.4}, {1}, {1}}) < 0.0006844);
    CHECK(check_best({131, {0, 0.2, 0.3, 0.5}, {1, 0}, {1, 1}}) < 4.7e-10);
    CHECK(check_best({3500, {0, 0.1, 0.1015, 0.5}, {1, 0}, {1, 1}}) < 3.628e-5);
}

TEST_CASE("any lengths, bands and weights give the best filter", "[equiripple]") {
    check_best({1, {0, 0.1, 0.2, 0.5}, {1, 0}, {1, 1}});
    check_best({2, {0, 0.1, 0.2, 0.5}, {1, 0}, {1, 1}});
    check_best({41, {0, 0.2, 0.25, 0.25, 0.3, 0.5}, {1, 0, 1}, {1, 1, 1}});            // a band of one frequency
    check_best({61, {0, 0.1, 0.15, 0.3, 0.3, 0.5}, {1, 0, 0}, {1, 1, 10}});            // bands that touch
    check_best({97, {0, 0.2329, 0.2337, 0.234, 0.235, 0.5}, {0, 1, 0}, {10, 22, 76}}); // one too narrow to be guessed
    std::mt19937 engine(1);
    for (std::size_t taps = 3; taps < 150; taps += 1 + taps / 8) {
        Design design{taps, {0}, {}, {}};
        const std::size_t bands = 2 + engine() % 4;
        const double gap = std::min(0.04, 3 / static_cast<double>(taps));
        for (std::size_t band = 1; band <= bands; ++band) {
            const double end = (static_cast<double>(band) + static_cast<double>(engine() % 100) / 400) / 2 /
                               static_cast<double>(bands);
            design.edges.push_back(band < bands ? end - gap : 0.5);
            if (band < bands) design.edges.push_back(end);
            design.gains.push_back((bands - band) % 2 == 0 ? 0 : static_cast<double>(band));
            design.weights.push_back(static_cast<double>(1 + engine() % 50));
        }
        check_best(design);
    }
}

TEST_CASE("equiripple design takes a rate, any arrays and any precision", "[equiripple]") {
    const Reals h = design_equiripple(31, {0, 0.125, 0.25, 0.5}, {1, 0});
    CHECK(design_equiripple(31, std::array{0, 1000, 2000, 4000}, std::vector{1.0F, 0.0F}, {.rate = 8000}) == h);
    CHECK(design_equiripple<float>(31, {0, 0.125, 0.25, 0.5}, {1, 0}) == std::vector<float>(h.begin(), h.end()));
    CHECK(design_equiripple(3, {0, 0.1, 0.2, 0.5}, {2, 2}) == Reals{0, 2, 0});
}

TEST_CASE("an impossible equiripple design is an error that names the cause", "[equiripple]") {
    const auto says = [](const std::string& cause, std::size_t taps, const Reals& edges, const Reals& gains,
                         const EquirippleOptions& options = {}) {
        return error_of([&] { return design_equiripple(taps, edges, gains, options); }).find(cause) !=
               std::string::npos;
    };
    const Reals edges{0, 0.2, 0.3, 0.5};
    CHECK(says("must not overlap", 31, {0, 0.3, 0.2, 0.5}, {1, 0}));
    CHECK(says("overlap at 0.2", 31, {0, 0.2, 0.2, 0.5}, {1, 0}));
    CHECK(says("edges must rise", 31, {0.2, 0.1}, {1}));
    CHECK(says("the edge is 0.6", 31, {0, 0.6}, {1}));
    CHECK(says("the gain at half the rate is 1", 30, edges, {0, 1}));
    CHECK(says("did not converge", 1001, edges, {1, 0}));
    CHECK(says("too few frequencies", 31, {0, 0, 0.3, 0.3}, {1, 0}));
    CHECK(says("taps is 0", 0, edges, {1, 0}));
    CHECK(says("4 edges, but 1 gains need 2", 31, edges, {1}));
    CHECK(says("gain 1 is nan", 31, edges, {1, std::nan("")}));
    CHECK(says("1 weights, but 2 bands", 31, edges, {1, 0}, {.weights = {1}}));
    CHECK(says("the weight is 0", 31, edges, {1, 0}, {.weights = {1, 0}}));
    CHECK(error_of([&] { return design_equiripple<float>(101, edges, {1, 0}); }).ends_with("design them in double"));
    CHECK_THROWS_AS(design_equiripple(1'000'001, edges, {1, 0}), std::length_error);
}

} // namespace
} // namespace equiripple_test
