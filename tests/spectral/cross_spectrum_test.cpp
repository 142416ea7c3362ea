#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/cross_spectrum.hpp>

#include <cmath>
#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace cross_spectrum_test {
namespace {

using namespace faltung;
using support::noise;
using support::relative_error;
using Doubles = std::vector<double>;
using Complexes = std::vector<std::complex<double>>;

TEST_CASE("csd and coherence have the values of SciPy 1.10", "[csd]") {
    Doubles x(40), y(40);
    for (std::size_t j = 0; j < 40; ++j) x[j] = static_cast<double>(j * j % 11) - 5;
    for (std::size_t j = 0; j < 40; ++j) y[j] = static_cast<double>(j * 7 % 13) - 6 + x[(j + 39) % 40];
    const std::span shorter(y.data(), 29);
    constexpr double printed = 1e-11;

    const auto plain = csd(x, y, {.rate = 10, .segment = 8});
    CHECK(plain.frequencies == Doubles{0, 1.25, 2.5, 3.75, 5});
    CHECK(relative_error(plain.values, Complexes{{0.461540771128, 0},
                                                 {1.21062670266, -2.87900579699},
                                                 {0.633383170249, -2.23117424167},
                                                 {-0.50548427315, -0.107667882088},
                                                 {-0.525429660017, 0}}) < printed);
    const WelchOptions others{.segment = 6,
                              .overlap = 2,
                              .fft_size = 7,
                              .detrend = Detrend::linear,
                              .average = Average::median,
                              .scaling = SpectrumScaling::power};
    CHECK(relative_error(csd(x, shorter, others).values, Complexes{{0.28890747358, 0},
                                                                   {0.696297242356, -0.7104993261},
                                                                   {0.251209876723, -0.398545944402},
                                                                   {-0.0535629653109, 0.0860224495619}}) < printed);
    CHECK(relative_error(coherence(x, y, {.segment = 8}).values, Doubles{0.410755547938, 0.750305410226, 0.725217229938,
                                                                         0.1253851324, 0.345223405922}) < printed);
    CHECK(relative_error(coherence(shorter, x, {.segment = 8}).values,
                         Doubles{0.151849807966, 0.427692434995, 0.363878465601, 0.0207205306608, 0.123584529538}) <
          printed);
}

TEMPLATE_TEST_CASE("a signal's csd with itself is its density, and its coherence 1 at any scale", "[csd]", float,
                   std::complex<double>) {
    for (const std::size_t length : {100U, 1000U}) {
        const auto x = noise<TestType>(length);
        const auto cross = csd(x, x);
        CHECK(cross.frequencies == welch(x).frequencies);
        CHECK(relative_error(cross.values, welch(x).values) < support::tolerance<TestType>(length));
        auto loud = x;
        for (TestType& value : loud) value *= 0x1p120F;
        for (const auto value : coherence(x, loud).values) CHECK((value <= 1 && value > 0.99999));
    }
}

TEST_CASE("csd and coherence take empty and silent signals, and name the cause of an error", "[csd]") {
    const Doubles x = noise<double>(10);
    CHECK(csd(x, Doubles()).values.empty());
    CHECK(coherence(Doubles(), x).values.empty());
    CHECK(csd(Doubles{2}, std::vector{3}, {.detrend = Detrend::none}).values == Complexes{6});
    CHECK(std::isnan(coherence(x, Doubles(10)).values[1]));
    CHECK(support::error_of([&] { return coherence(x, x, {.segment = 4, .overlap = 4}); }) ==
          "faltung::coherence: the overlap is 4, but must be below the segment, 4");
}

} // namespace
} // namespace cross_spectrum_test
