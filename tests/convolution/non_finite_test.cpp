// NaN, infinity, and finite values near the ends of their range.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/direct_sum.hpp"
#include "support/signals.hpp"

#include <faltung/convolve.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <random>
#include <vector>

namespace non_finite_test {
namespace {

using faltung::Boundary;
using faltung::ConvolutionPlan;
using faltung::Method;
using faltung::Mode;
using faltung::detail::RealOf;
using faltung::detail::reals;
using faltung::detail::reals_per_sample;
using support::all_methods;
using support::direct_sum;
using support::noise;

constexpr float nan_value = std::numeric_limits<float>::quiet_NaN();
constexpr float infinity = std::numeric_limits<float>::infinity();

/// Sums in double: long double is very slow on NaN.
template <class Sample>
using Sum = std::conditional_t<faltung::detail::is_complex<Sample>, std::complex<double>, double>;

/// The parts that are not NaN or ±∞ where they should be, or are finite and further than `limit` from their value.
template <class Sample, class Want>
std::size_t mismatches(const std::vector<Sample>& got, const std::vector<Want>& want, long double limit) {
    if (got.size() != want.size()) return got.size() + 1;
    std::size_t count = 0;
    for (std::size_t i = 0; i < got.size() * reals_per_sample<Sample>; ++i) {
        const auto a = reals(got.data())[i];
        const auto b = reals(want.data())[i];
        const bool right = std::isnan(b) ? std::isnan(a) : std::isinf(b) ? a == b : std::abs(a - b) <= limit;
        count += right ? 0 : 1;
    }
    return count;
}

/// For sums of `taps` products of at most 1 a part.
template <class Sample>
long double limit_for(std::size_t taps) {
    return 4 * static_cast<long double>(taps + 8) *
           std::numeric_limits<faltung::detail::Tested<RealOf<Sample>>>::epsilon();
}

/// The direct sum, with its finite parts summed again in long double, on inputs that have zeros for the bad values.
template <class Sample>
auto precise_sum(std::vector<Sample> x, std::vector<Sample> h, Mode mode, Boundary boundary) {
    const auto range = support::range_of(x.size(), h.size(), mode);
    auto sum = direct_sum<Sum<Sample>>(x, h, range, boundary);
    for (auto* input : {&x, &h})
        for (auto& part : std::span(reals(input->data()), input->size() * reals_per_sample<Sample>))
            if (!std::isfinite(part)) part = 0;
    const auto precise = direct_sum<support::Wide<Sample>>(x, h, range, boundary);
    for (std::size_t i = 0; i < sum.size() * reals_per_sample<Sample>; ++i)
        if (double& part = reals(sum.data())[i]; std::isfinite(part))
            part = static_cast<double>(reals(precise.data())[i]);
    return sum;
}

/// Noise with some values replaced. In half of the cases it is positive, so that infinities need not cancel.
template <class Sample>
std::vector<Sample> damaged(std::size_t size, bool damage, std::mt19937& engine) {
    auto x = noise<Sample>(size, engine());
    const std::span parts(reals(x.data()), size * reals_per_sample<Sample>);
    if (engine() % 2 == 0)
        for (auto& part : parts) part = std::abs(part);
    if (engine() % 4 == 0) parts[engine() % parts.size()] = 0;
    const std::array values{infinity, -infinity, nan_value};
    const std::size_t kinds = 1 + engine() % 3;
    const std::size_t first = engine() % 3;
    for (std::size_t n = damage ? std::size_t{1} << engine() % 4 : 0; n > 0; --n) {
        const std::size_t at = engine() % 8 == 0 ? (engine() % 2) * (parts.size() - 1) : engine() % parts.size();
        parts[at] = values[(first + engine() % kinds) % 3];
    }
    return x;
}

TEMPLATE_TEST_CASE("NaN and infinity reach the outputs that the direct sum gives them to", "[non-finite]", float,
                   double, long double, std::complex<float>, std::complex<double>) {
    std::mt19937 engine(5);
    const bool slow = sizeof(RealOf<TestType>) > sizeof(double);
    const auto draw = [&](unsigned bits) { return std::size_t{1} + engine() % (1U << (3 + engine() % (bits - 2))); };
    for (std::size_t round = 0; round < (slow ? 30 : 120); ++round) {
        const auto x = damaged<TestType>(draw(slow ? 9 : 12), round % 3 != 0, engine);
        const auto h = damaged<TestType>(draw(slow ? 7 : 9), round % 3 != 1, engine);
        const auto mode = static_cast<Mode>(engine() % 3);
        const auto boundary = static_cast<Boundary>(round % 2 == 0 || mode == Mode::valid ? 0 : engine() % 5);
        const auto want = precise_sum(x, h, mode, boundary);
        for (const Method method : all_methods) {
            CAPTURE(round, x.size(), h.size(), mode, boundary, method);
            CHECK(mismatches(faltung::convolve(x, h, {mode, method, boundary}), want, limit_for<TestType>(h.size())) ==
                  0);

            const bool blocks = method == Method::overlap_add || method == Method::overlap_save;
            const ConvolutionPlan plan(h, x.size(), {mode, method, boundary, blocks ? h.size() + 30 : 0});
            auto workspace = plan.workspace();
            std::vector<TestType> y(plan.output_size());
            CHECK(support::allocations_in([&] { plan.execute(x, y, workspace); }) == 0);
            CHECK(mismatches(y, want, limit_for<TestType>(h.size())) == 0);
        }
    }
}

TEST_CASE("one NaN contaminates as many outputs as the filter has taps, wherever it lies", "[non-finite]") {
    const Method method = GENERATE(from_range(all_methods));
    const std::vector<double> h(200, 1);
    for (std::size_t at = 0; at < 1000; at += at < 990 ? 10 : 1) {
        std::vector<double> x(1000, 1);
        x[at] = nan_value;
        std::vector<double> want(1199);
        for (std::size_t i = 0; i < want.size(); ++i)
            want[i] = i >= at && i < at + 200 ? x[at] : static_cast<double>(std::min({i + 1, h.size(), 1199 - i}));
        CHECK(mismatches(faltung::convolve(x, h, {.method = method}), want, 1e-12) == 0);
    }
}

TEST_CASE("ranges, lags and plans that write over their input keep NaN and infinity local", "[non-finite]") {
    auto x = noise<double>(30000);
    auto h = noise<double>(30000, 2);
    x[20] = std::numeric_limits<double>::infinity();
    h[29990] = nan_value;
    CHECK(mismatches(faltung::convolve_range(x, h, 29950, 150), direct_sum<double>(x, h, {29950, 150}), 1e-11) == 0);

    const auto r = faltung::correlate_lags(x, h, -50, 50);
    std::reverse(h.begin(), h.end());
    CHECK(mismatches(r, direct_sum<double>(x, h, {29949, 101}), 1e-11) == 0);

    h = noise<double>(101);
    const auto want = direct_sum<double>(x, h, {50, x.size()});
    ConvolutionPlan(h, x.size(), {.mode = Mode::same, .method = Method::overlap_save}).execute(x, x);
    CHECK(mismatches(x, want, 1e-13) == 0);
}

TEST_CASE("one zero tap is noticed among 150,000 infinite products in float", "[non-finite]") {
    const std::vector<float> x(150000, -infinity);
    std::vector<float> h(150000, 1);
    h[140000] = 0;
    std::vector<float> want(299999, -infinity);
    std::fill_n(want.begin() + 140000, x.size(), nan_value);
    CHECK(mismatches(faltung::convolve(x, h), want, 0) == 0);
}

TEST_CASE("threads change no bit of a repaired result", "[non-finite]") {
    auto x = noise<float>(1500000);
    const auto h = noise<float>(3000, 2);
    for (std::size_t at = 5; at < x.size(); at += 400000) x[at] = nan_value;
    for (const Method method : {Method::overlap_add, Method::overlap_save})
        CHECK(mismatches(faltung::convolve(x, h, {.method = method, .threads = 3}),
                         faltung::convolve(x, h, {.method = method}), 0) == 0);
}

TEMPLATE_TEST_CASE("values near the largest do not overflow inside the transform", "[non-finite]", float, double,
                   long double, std::complex<float>) {
    using Real = RealOf<TestType>;
    constexpr int top = std::numeric_limits<Real>::max_exponent;
    const auto scaled = [](auto values, int exponent) {
        for (auto& part : std::span(reals(values.data()), values.size() * reals_per_sample<TestType>))
            part = std::ldexp(part, exponent);
        return values;
    };
    const auto x = noise<TestType>(600);
    const auto h = noise<TestType>(60, 2);
    const auto want = direct_sum<Sum<TestType>>(x, h, {0, 659});
    const std::array<std::array<int, 2>, 4> exponents{
        {{top - 1, -5}, {-5, top - 1}, {top / 2, top / 2 - 5}, {top - 1, -top / 2}}};
    for (const auto& exponent : exponents)
        for (const Method method : all_methods) {
            CAPTURE(exponent, method);
            const auto y = faltung::convolve(scaled(x, exponent[0]), scaled(h, exponent[1]), {.method = method});
            CHECK(mismatches(scaled(y, -exponent[0] - exponent[1]), want, limit_for<TestType>(60)) == 0);
        }
}

TEST_CASE("an output that truly overflows contaminates no other", "[non-finite]") {
    const Method method = GENERATE(from_range(all_methods));
    for (const float tap : {1.5F, 4.0F, 30.0F, 1e3F, 1e30F}) {
        auto x = noise<float>(3000);
        auto h = noise<float>(300, 2);
        x[1234] = -3e38F;
        h[77] = tap;
        const auto y = faltung::convolve(x, h, {.method = method});
        CAPTURE(method, tap);
        CHECK(y[1234 + 77] == -infinity);
        // Beside a value of 1e68, the rounding errors of a transform are themselves past the range.
        if (tap < 1e4F) CHECK(std::count_if(y.begin(), y.end(), [](float v) { return !std::isfinite(v); }) == 1);
    }
}

TEST_CASE("the direct method is right in every element across 80 decades", "[accuracy]") {
    std::vector<double> x(81);
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = std::pow(10.0, 40 - static_cast<double>(i));
    const auto y = faltung::convolve(x, x, {.method = Method::direct});
    const auto want = direct_sum<long double>(x, x, {0, 161});
    for (std::size_t i = 0; i < y.size(); ++i) CHECK(std::abs(y[i] / want[i] - 1) < 81 * 0x1p-53);
}

} // namespace
} // namespace non_finite_test
