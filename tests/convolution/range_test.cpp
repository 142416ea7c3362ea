// Ranges of outputs, lags, scalings and boundaries.
#include "support/catch.hpp"
#include "support/direct_sum.hpp"
#include "support/signals.hpp"

#include <faltung/convolve.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <random>
#include <vector>

namespace range_test {
namespace {

using faltung::Boundary;
using faltung::Method;
using faltung::Mode;
using faltung::Scaling;
using support::all_methods;
using support::direct_sum;
using support::error_of;
using support::noise;
using support::relative_error;
using support::Wide;
using Doubles = std::vector<double>;
using Lags = std::vector<std::ptrdiff_t>;

/// Whether each output errs by no more than ε·log₂n times the product of the norms, for inputs of at most 1 a part.
template <class Sample, class Want>
bool close(const std::vector<Sample>& got, const Want& want, std::size_t taps) {
    const auto n = static_cast<long double>(got.size() + taps);
    const long double limit = std::numeric_limits<faltung::detail::RealOf<Sample>>::epsilon() * std::log2(n) *
                              std::sqrt(n * static_cast<long double>(taps));
    return std::equal(got.begin(), got.end(), want.begin(), want.end(),
                      [&](Sample a, Wide<Sample> b) { return std::abs(Wide<Sample>(a) - b) <= limit; });
}

TEMPLATE_TEST_CASE("any range equals that part of the direct sum, for every method and boundary", "[range]", float,
                   double, std::complex<double>) {
    std::mt19937 engine(3);
    const auto draw = [&](unsigned bits) { return std::size_t{1} + engine() % (1U << (1 + engine() % bits)); };
    for (std::size_t round = 0; round < 150; ++round) {
        const auto x = noise<TestType>(draw(11), round);
        const auto h = noise<TestType>(draw(10), round + 1000);
        const auto boundary = static_cast<Boundary>(round % 2 == 0 ? 0 : round / 2 % 5);
        const std::size_t full = x.size() + h.size() - 1;
        const std::size_t first = engine() % full;
        const std::size_t count = std::min(draw(10), full - first);
        const auto want = direct_sum<Wide<TestType>>(x, h, {first, count}, boundary);
        for (const Method method : all_methods) {
            CAPTURE(x.size(), h.size(), first, count, boundary, method);
            CHECK(close(faltung::convolve_range(x, h, first, count, {.method = method, .boundary = boundary}), want,
                        h.size()));
        }
    }
}

TEMPLATE_TEST_CASE("every boundary holds for every method and mode, also past a short signal", "[boundary]", float,
                   std::complex<double>) {
    const auto boundary = GENERATE(Boundary::wrap, Boundary::reflect, Boundary::mirror, Boundary::nearest);
    const std::size_t sizes[][2]{{1, 1}, {1, 40}, {2, 9}, {3, 700}, {37, 300}, {64, 64}, {65, 66}, {1500, 40}};
    for (const auto& size : sizes)
        for (const Mode mode : {Mode::full, Mode::same, Mode::valid}) {
            const auto x = noise<TestType>(size[0]);
            const auto h = noise<TestType>(size[1], 2);
            const auto want = direct_sum<Wide<TestType>>(x, h, support::range_of(x.size(), h.size(), mode),
                                                         mode == Mode::valid ? Boundary::zero : boundary);
            for (const Method method : all_methods) {
                CAPTURE(x.size(), h.size(), mode, boundary, method);
                faltung::ConvolveOptions options{.mode = mode, .method = method, .boundary = boundary};
                CHECK(close(faltung::convolve(x, h, options), want, h.size()));

                if (method == Method::overlap_add || method == Method::overlap_save) options.fft_size = h.size() + 20;
                std::vector<TestType> y(want.size());
                faltung::ConvolutionPlan(h, x.size(), options).execute(x, y);
                CHECK(close(y, want, h.size()));
            }
        }
}

TEST_CASE("boundaries are those of scipy.ndimage", "[boundary]") {
    const Method method = GENERATE(from_range(all_methods));
    const auto with = [&](Boundary boundary) {
        return faltung::convolve(Doubles{1, 2, 3, 4}, Doubles{1, 10, 100}, {Mode::same, method, boundary});
    };
    CHECK(relative_error(with(Boundary::wrap), Doubles{412, 123, 234, 341}) < 1e-15);
    CHECK(relative_error(with(Boundary::reflect), Doubles{112, 123, 234, 344}) < 1e-15);
    CHECK(relative_error(with(Boundary::mirror), Doubles{212, 123, 234, 343}) < 1e-15);
    CHECK(relative_error(with(Boundary::nearest), Doubles{112, 123, 234, 344}) < 1e-15);
}

TEMPLATE_TEST_CASE("few lags of long signals equal the direct sum, on any number of threads", "[range]", float,
                   std::complex<double>) {
    const auto x = noise<TestType>(700001);
    const auto y = noise<TestType>(650000, 2);
    const auto boundary = GENERATE(Boundary::zero, Boundary::wrap);
    const auto r = faltung::correlate_lags(x, y, -150, 150, {.boundary = boundary});
    CHECK(faltung::correlate_lags(x, y, -150, 150, {.boundary = boundary, .threads = 3}) == r);

    std::vector<TestType> h(y.rbegin(), y.rend());
    for (TestType& tap : h) tap = faltung::detail::conjugate(tap);
    std::vector<TestType> got;
    std::vector<Wide<TestType>> want;
    for (const std::size_t i : {0U, 151U, 300U}) {
        got.push_back(r[i]);
        want.push_back(direct_sum<Wide<TestType>>(x, h, {y.size() - 151 + i, 1}, boundary)[0]);
    }
    CHECK(relative_error(got, want) <= 2 * support::tolerance<TestType>(x.size()));
}

TEST_CASE("a range reads only the samples that reach it", "[range]") {
    const Method method = GENERATE(from_range(all_methods));
    Doubles x = noise<double>(9000);
    Doubles h = noise<double>(7000, 2);
    const auto want = direct_sum<long double>(x, h, {500, 100});
    std::fill(x.begin() + 600, x.end(), 1e300); // these would swamp any transform that they entered
    std::fill(h.begin() + 600, h.end(), 1e300);
    CHECK(close(faltung::convolve_range(x, h, 500, 100, {.method = method}), want, 600));
}

TEST_CASE("lags include both ends, and are zero where the inputs do not overlap", "[range]") {
    const Doubles x{1, 2, 3, 4, 5};
    const Doubles y{0, 1, 0.5};
    for (const Method method : all_methods)
        CHECK(relative_error(faltung::correlate_lags(x, y, -2, 4, {.method = method}),
                             Doubles{0.5, 2, 3.5, 5, 6.5, 5, 0}) < 1e-15);
    CHECK(faltung::correlate_lags(x, y, 1, 1) == Doubles{5});
    CHECK(faltung::correlate_lags(x, y, -4, -1) == Doubles{0, 0, 0.5, 2});
    CHECK(faltung::correlate_lags(x, y, 3, 6) == Doubles{5, 0, 0, 0});
    constexpr std::ptrdiff_t most = std::numeric_limits<std::ptrdiff_t>::max();
    CHECK(faltung::correlate_lags(x, y, most - 1, most) == Doubles{0, 0});
    CHECK(faltung::correlate_lags(x, y, -most - 1, -most) == Doubles{0, 0});
    CHECK(faltung::correlate_lags(x, Doubles{}, -1, 1).empty());
    CHECK(faltung::convolve_range(x, y, 7, 0).empty());
}

TEST_CASE("the lag axis labels the correlation in every mode", "[range]") {
    CHECK(faltung::lag_axis(5, 3) == Lags{-2, -1, 0, 1, 2, 3, 4});
    CHECK(faltung::lag_axis(2, 4, Mode::valid) == Lags{-2, -1, 0});
    CHECK(faltung::lag_axis(0, 4).empty());
    for (const Mode mode : {Mode::full, Mode::same, Mode::valid})
        for (std::size_t n = 1; n < 6; ++n)
            for (std::size_t m = 1; m < 6; ++m) {
                const auto x = noise<double>(n);
                const auto y = noise<double>(m, 2);
                const Lags lags = faltung::lag_axis(n, m, mode);
                CHECK(relative_error(faltung::correlate(x, y, {.mode = mode}),
                                     faltung::correlate_lags(x, y, lags.front(), lags.back())) < 1e-15);
            }
}

TEST_CASE("scalings divide by the length, the overlap or the norms", "[range]") {
    const Doubles x{1, 2, 2};
    const std::vector y{3, 4};
    const auto near = [](const Doubles& got, const Doubles& want) { return relative_error(got, want) < 1e-15; };
    CHECK(faltung::correlate(x, y, Scaling::none) == Doubles{4, 11, 14, 6});
    CHECK(near(faltung::correlate(x, y, Scaling::biased), {4 / 3., 11 / 3., 14 / 3., 2}));
    CHECK(near(faltung::correlate(x, y, Scaling::unbiased), {4, 5.5, 7, 6}));
    CHECK(near(faltung::correlate(x, y, Scaling::unbiased, {.boundary = Boundary::wrap}), {5, 5.5, 7, 5}));
    CHECK(near(faltung::correlate(x, y, Scaling::coefficient, {.mode = Mode::valid}), {11 / 15., 14 / 15.}));
    CHECK(near(faltung::correlate_lags(x, y, -2, 0, Scaling::unbiased), {0, 4, 5.5}));
    CHECK(near(faltung::correlate_lags(y, y, 0, 1, Scaling::coefficient), {1, 0.48}));
    CHECK(faltung::correlate(x, Doubles{0}, Scaling::coefficient) == Doubles{0, 0, 0});

    const auto z = noise<std::complex<float>>(5000);
    CHECK(std::abs(faltung::correlate_lags(z, z, 0, 0, Scaling::coefficient)[0] - 1.0F) < 1e-6F);
}

TEST_CASE("bad ranges name the function and the numbers", "[range]") {
    const Doubles x(5, 1);
    constexpr std::ptrdiff_t most = std::numeric_limits<std::ptrdiff_t>::max();
    CHECK(error_of([&] { return faltung::convolve_range(x, x, 7, 3); }) ==
          "faltung::convolve_range: 3 outputs from 7 on are wanted, but the full result has 9");
    CHECK(error_of([&] { return faltung::correlate_lags(x, x, 2, 1); }) ==
          "faltung::correlate_lags: min_lag is 2, but must be at most max_lag, 1");
    CHECK(error_of([&] { return faltung::correlate_lags(x, x, 0, 5, {.boundary = Boundary::wrap}); }) ==
          "faltung::correlate_lags: lags 0 to 5 are wanted, but with a boundary they must lie from -4 to 4");
    CHECK_THROWS_AS(faltung::convolve_range(x, x, 2, std::numeric_limits<std::size_t>::max()), std::invalid_argument);
    CHECK_THROWS_AS(faltung::convolve_range(x, x, 0, 1, {.mode = Mode::same}), std::invalid_argument);
    CHECK_THROWS_AS(faltung::correlate(x, x, static_cast<Scaling>(4)), std::invalid_argument);
    CHECK_THROWS_AS(faltung::correlate_lags(x, x, -most - 1, most), std::length_error);
    CHECK_THROWS_AS(faltung::lag_axis(std::numeric_limits<std::size_t>::max(), 2), std::length_error);
}

} // namespace
} // namespace range_test
