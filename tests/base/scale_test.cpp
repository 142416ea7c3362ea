// Long sums, and values near the ends of a type's range.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/direct_sum.hpp"
#include "support/signals.hpp"

#include <faltung/convolve.hpp>
#include <faltung/convolve_nd.hpp>
#include <faltung/dtft.hpp>
#include <faltung/fft.hpp>
#include <faltung/frequencies.hpp>
#include <faltung/matrix.hpp>
#include <faltung/reference.hpp>
#include <faltung/sequence.hpp>

#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <vector>

namespace scale_test {
namespace {

using faltung::Scaling;
using support::all_methods;
using support::noise;
using support::relative_error;
using Floats = std::vector<float>;

template <class Sample>
std::vector<Sample> times(std::vector<Sample> x, faltung::detail::RealOf<Sample> factor) {
    for (Sample& value : x) value *= factor;
    return x;
}

TEMPLATE_TEST_CASE("no sum loses digits in step with its length", "[scale]", float, double) {
    using Reals = std::vector<TestType>;
    const double few_ulps = 4 * std::numeric_limits<TestType>::epsilon();
    const Reals x(1'000'000, TestType(0.1));
    const Reals one{1};
    for (const std::size_t period : {1U, 16U, 625U}) {
        const Reals right(period, x[0] * static_cast<TestType>(x.size() / period)); // NOLINT(*-integer-division)
        for (const auto method : all_methods) {
            CHECK(relative_error(faltung::circular_convolve(x, one, period, {.method = method}), right) < few_ulps);
            CHECK(relative_error(faltung::circular_convolve(one, x, period, {.method = method}), right) < few_ulps);
        }
        CHECK(relative_error(faltung::time_alias(x, period), right) < few_ulps);
        CHECK(relative_error(faltung::reference::circular_convolve(x, one, period), right) < few_ulps);
    }
    CHECK(relative_error(faltung::dtft(x, Reals{0}), Reals{x[0] * 1'000'000}) < few_ulps);
    // The norm of x is 1000·x[0], and the product at lag 0 is x[0].
    CHECK(relative_error(faltung::correlate_lags(x, one, 0, 0, Scaling::coefficient), std::array{0.001L}) < few_ulps);
}

TEST_CASE("the outputs that an infinite tap does not reach keep their digits", "[scale]") {
    const Floats x(100'000, 0.1F);
    Floats h(x.size(), 1);
    h.back() = std::numeric_limits<float>::infinity();
    const Floats y = faltung::convolve_range(x, h, x.size() - 2, 2, {.method = faltung::Method::direct});
    CHECK(std::abs(y[0] / 9999.9F - 1) < 4 * std::numeric_limits<float>::epsilon());
    CHECK(y[1] == h.back());
}

TEST_CASE("folding sums every sample once, for any length and period", "[scale]") {
    for (const std::size_t period : {1U, 3U, 512U, 700U})
        for (const std::size_t rows : {1U, 2U, 3U, 16U, 17U, 33U, 70U}) {
            std::vector<double> x(rows * period - period / 2);
            std::vector<double> right(period);
            for (std::size_t i = 0; i < x.size(); ++i) right[i % period] += x[i] = static_cast<double>(i * i % 1009);
            CHECK(faltung::time_alias(x, period) == right);
        }
}

TEMPLATE_TEST_CASE("the correlation coefficient is the same at every scale", "[scale]", float, double,
                   std::complex<float>) {
    using Real = faltung::detail::RealOf<TestType>;
    using Limits = std::numeric_limits<Real>;
    std::vector<Real> scales{1, Real(1e20), Real(1e-22), Real(1e-23), Limits::max() / 4, Limits::denorm_min()};
    if constexpr (sizeof(Real) == sizeof(double)) scales.insert(scales.end(), {1e-170, 1e170});
    const std::vector<TestType> ramp{1, 2, 3};
    const std::array right{3.0L / 14, 8.0L / 14, 1.0L, 8.0L / 14, 3.0L / 14};
    for (const Real scale : scales)
        for (const auto method : all_methods) {
            CAPTURE(scale, method);
            const auto x = times(ramp, scale);
            CHECK(faltung::correlate_lags(x, x, 0, 0, Scaling::coefficient, {.method = method})[0] == TestType(1));
            for (const Real other : scales)
                CHECK(
                    relative_error(faltung::correlate(x, times(ramp, other), Scaling::coefficient, {.method = method}),
                                   right) < support::tolerance<Real>(5));
        }
}

TEMPLATE_TEST_CASE("the correlation coefficient is never above 1", "[scale]", float, std::complex<float>) {
    for (std::size_t n = 1; n < 200; ++n) {
        const auto x = noise<TestType>(n, n);
        auto y = x;
        for (TestType& value : y) value *= x[0];
        const float peak = std::abs(faltung::correlate(x, y, Scaling::coefficient)[n - 1]);
        CHECK(peak <= 1);
        CHECK(peak > 1 - 2 * support::tolerance<float>(n));
    }
}

TEST_CASE("an averaged correlation is finite although its sums are not", "[scale]") {
    const Floats x(1000, 1e19F);
    for (const auto method : all_methods) {
        const auto mean = faltung::correlate_lags(x, x, -1, 1, Scaling::unbiased, {.method = method});
        CHECK(relative_error(mean, Floats(3, 1e38F)) < 1e-5);
    }
    const Floats uneven{1e-15F, 1.5e19F, 1.5e19F, 1e-15F};
    const auto r = faltung::correlate(uneven, uneven, Scaling::biased, {.method = faltung::Method::direct});
    CHECK(r[0] == 1e-15F * 1e-15F / 4);
    CHECK(r[3] == 1.5e19F * 1.5e19F / 2);
}

TEST_CASE("a circulant system is solved at every scale", "[scale]") {
    for (const float scale : {0x1p-140F, 0x1p-70F, 0x1p70F, 0x1p123F}) {
        const faltung::Circulant<float> matrix(times(Floats{4, 2, 1}, scale));
        CHECK(relative_error(matrix.solve(times(Floats{12, 13, 17}, scale)), Floats{1, 2, 3}) < 1e-6);
    }
}

TEST_CASE("very small taps cost a convolution no accuracy", "[scale]") {
    const auto x = times(noise<float>(100 * 100, 1), 0x1p100F);
    const auto h = noise<float>(20 * 20, 2);
    const auto faint = times(h, 0x1p-122F);
    const auto right = [&](const Floats& y) { return times(y, 0x1p-122F); };
    const auto exact = times(faint, 0x1p122F); // the smallest were rounded
    for (const auto method : all_methods) {
        CAPTURE(method);
        CHECK(relative_error(faltung::convolve_nd(x, {100, 100}, faint, {20, 20}, {.method = method}).values,
                             right(faltung::convolve_nd(x, {100, 100}, exact, {20, 20}, {.method = method}).values)) <
              support::tolerance<float>(x.size()));
        CHECK(relative_error(faltung::convolve(x, faint, {.method = method}),
                             right(faltung::convolve(x, exact, {.method = method}))) <
              support::tolerance<float>(x.size()));
    }
}

TEST_CASE("taps that reach no output of convolve_nd cost nothing", "[scale]") {
    constexpr std::size_t length = 20001;
    const auto x = noise<float>(length * 3, 1);
    const auto h = noise<float>(3 * length, 2);
    Floats middle;
    for (std::size_t row = 0; row < 3; ++row)
        for (std::size_t k = length / 2 - 2; k <= length / 2 + 2; ++k) middle.push_back(h[row * length + k]);
    for (const auto method : all_methods) {
        const faltung::ConvolveOptions options{.mode = faltung::Mode::same, .method = method};
        faltung::release_cache();
        const support::AllocationCounter counter;
        const Floats y = faltung::convolve_nd(x, {length, 3}, h, {3, length}, options).values;
        const std::size_t bytes = counter.bytes();
        CHECK(y == faltung::convolve_nd(x, {length, 3}, middle, {3, 5}, options).values);
        CHECK(bytes < 20 * x.size() * sizeof(float));
    }
}

TEST_CASE("the frequency of the middle bin is exactly half the rate", "[scale]") {
    for (std::size_t n = 2; n < 100; n += 2)
        for (const double rate : {0.1, 44100 / 1.001, 1 / 3.0})
            CHECK(faltung::fft_frequencies(n, rate)[n / 2] == -rate / 2);
}

TEST_CASE("a convolution matrix holds a NaN first tap", "[scale]") {
    const double nan = std::nan("");
    const auto matrix = faltung::convolution_matrix(std::array{nan, 2.0}, 2).dense();
    CHECK((std::isnan(matrix(0, 0)) && std::isnan(matrix(1, 1))));
    CHECK((matrix(0, 1) == 0 && matrix(1, 0) == 2 && matrix(2, 0) == 0 && matrix(2, 1) == 2));
    CHECK(faltung::convolution_matrix(std::array{std::complex(1.0, nan)}, 1).dense()(0, 0).real() == 1);
    CHECK_THROWS_AS(faltung::Toeplitz<double>({nan}, {1}), std::invalid_argument);
}

} // namespace
} // namespace scale_test
