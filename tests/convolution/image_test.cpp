// Sweeps, ConvolutionNdPlan, convolve_separable, Boundary::odd, and banks of filters.
#include "array_sums.hpp"
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/convolution_nd_plan.hpp>
#include <faltung/convolve.hpp>
#include <faltung/convolve_nd.hpp>
#include <faltung/convolve_separable.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace image_test {
namespace {

using array_sums::convolved;
using array_sums::elements;
using array_sums::Shape;
using faltung::Boundary;
using faltung::ConvolutionNdPlan;
using faltung::convolve_nd;
using faltung::convolve_separable;
using faltung::ConvolveOptions;
using faltung::Method;
using faltung::Mode;
using support::error_of;
using support::noise;
using support::Wide;
using Floats = std::vector<float>;
using Doubles = std::vector<double>;

constexpr float nan = std::numeric_limits<float>::quiet_NaN();
constexpr float infinity = std::numeric_limits<float>::infinity();

struct Case {
    Shape x, h;
    ConvolveOptions options;
};

/// Images, half of them with channels or in a stack; some narrower than a vector, and some than their filter.
Case random_case(std::mt19937& engine) {
    Case c{{1 + engine() % 12, 1 + engine() % (engine() % 3 == 0 ? 8 : 150)},
           {1 + engine() % 7, 1 + engine() % 7},
           {.mode = static_cast<Mode>(engine() % 3), .boundary = static_cast<Boundary>(engine() % 6)}};
    if (engine() % 2 == 0) {
        const std::ptrdiff_t axis = engine() % 2 == 0 ? 0 : 2;
        c.x.insert(c.x.begin() + axis, 1 + engine() % 3);
        c.h.insert(c.h.begin() + axis, engine() % 3 == 0 ? 2 : 1);
    }
    for (std::size_t axis = 0; axis < c.x.size() && c.options.mode == Mode::valid; ++axis)
        c.x[axis] = std::max(c.x[axis], c.h[axis]);
    return c;
}

/// The largest error, in units of what rounding allows for inputs up to 1. Infinite if a NaN or infinity is misplaced.
template <class Sample>
double error_in(const Case& c, const std::vector<Sample>& got, const std::vector<Wide<Sample>>& want) {
    // The worst of many outputs errs by 4 times the mean. Each turn of an odd boundary adds twice an end.
    double unit =
        4 * std::sqrt(static_cast<double>(elements(c.h))) * support::tolerance<Sample>(elements(c.x) + elements(c.h));
    for (std::size_t axis = 0; axis < c.x.size() && c.options.boundary == Boundary::odd; ++axis)
        if (c.h[axis] > 1) unit *= 2 + 2 * static_cast<double>(c.h[axis]) / static_cast<double>(c.x[axis]);
    return array_sums::largest_error(got, want) / unit;
}

TEMPLATE_TEST_CASE("ConvolutionNdPlan equals the direct sum, and with a workspace does not allocate", "[image]", float,
                   double, long double, std::complex<float>) {
    std::mt19937 engine(1);
    for (std::size_t round = 0; round < 150; ++round) {
        Case c = random_case(engine);
        c.options.method = round % 2 == 0 ? Method::direct : support::all_methods.at(round % 5);
        CAPTURE(c.x, c.h, c.options.mode, c.options.boundary, c.options.method);
        auto x = noise<TestType>(elements(c.x), round);
        if (round % 7 == 0) x[engine() % x.size()] = nan;
        const auto h = noise<TestType>(elements(c.h), round + 1);
        const auto want = convolved<Wide<TestType>>(x, c.x, h, c.h, c.options);
        const ConvolutionNdPlan plan(h, c.h, c.x, c.options);
        auto workspace = plan.workspace();
        std::vector<TestType> y(elements(plan.output_shape()), nan);
        const std::size_t allocations = support::allocations_in([&] { plan.execute(x, y, workspace); });
        CHECK(allocations == 0);
        CHECK(error_in(c, y, want) <= 1);
        CHECK(error_in(c, convolve_nd(x, c.x, h, c.h, c.options).values, want) <= 1);
    }
}

TEST_CASE("ConvolutionNdPlan works in place, and names the cause of an error", "[image]") {
    const Floats h = noise<float>(9);
    Floats x = noise<float>(2000, 2);
    const auto want = convolve_nd(x, {10, 200}, h, {3, 3}, {.mode = Mode::same});
    const ConvolutionNdPlan<float> plan(h, {3, 3}, {10, 200}, {.mode = Mode::same});
    CHECK_THAT(plan.describe(), Catch::Matchers::StartsWith("10 x 200 samples, "));
    auto workspace = plan.workspace();
    CHECK(error_of([&] { plan.execute(x, x, workspace); }) ==
          "faltung::ConvolutionNdPlan::execute: the input and the output overlap, which needs the call without a "
          "workspace");
    plan.execute(x, x);
    CHECK(x == want.values);
    CHECK(error_of([&] { plan.execute(h, x); }) ==
          "faltung::ConvolutionNdPlan::execute: the input has 9 elements, but must have 2000");
    CHECK(error_of([&] { return ConvolutionNdPlan<float>(h, {3, 3}, {0, 5}); }) ==
          "faltung::ConvolutionNdPlan: x is 0 x 5 and h is 3 x 3, but neither may be empty");
    CHECK(error_of([&] { return ConvolutionNdPlan<float>(h, {9}, {5, 5}); }) ==
          "faltung::ConvolutionNdPlan: x has 2 axes and h has 1, but they must have equally many");
}

template <class Tap>
std::vector<Wide<Tap>> outer_product(const std::vector<std::vector<Tap>>& filters) {
    std::vector<Wide<Tap>> all{1};
    for (const std::vector<Tap>& filter : filters) {
        if (filter.empty()) continue;
        std::vector<Wide<Tap>> more;
        for (const Wide<Tap>& before : all)
            for (const Tap& tap : filter) more.push_back(before * Wide<Tap>(tap));
        all = more;
    }
    return all;
}

template <class Sample, class Tap>
void check_separable() {
    std::mt19937 engine(2);
    for (std::size_t round = 0; round < 150; ++round) {
        Case c = random_case(engine);
        if (round % 5 == 0) c.options.method = Method::overlap_save;
        CAPTURE(c.x, c.h, c.options.mode, c.options.boundary, c.options.method);
        auto x = noise<Sample>(elements(c.x), round);
        if (round % 7 == 0 && !faltung::detail::is_complex<Sample>) x[engine() % x.size()] = nan;
        std::vector<std::vector<Tap>> filters;
        for (const std::size_t taps : c.h) filters.push_back(noise<Tap>(taps == 1 ? round % 2 : taps, engine()));
        const auto want = convolved<Wide<Sample>>(x, c.x, outer_product(filters), c.h, c.options);
        const auto got = convolve_separable(x, c.x, filters, c.options);
        CHECK(elements(got.shape) == want.size());
        CHECK(error_in(c, got.values, want) <= 1);
    }
}

TEST_CASE("convolve_separable equals the direct sum with the outer product", "[image]") {
    check_separable<float, float>();
    check_separable<double, double>();
    check_separable<long double, long double>();
    check_separable<std::complex<float>, float>();
    check_separable<std::complex<float>, std::complex<float>>();
}

TEST_CASE("convolve_separable takes braces and integers, and names the cause of an error", "[image]") {
    const std::vector<std::uint8_t> x{1, 2, 3, 4, 5, 6};
    const std::vector<int> taps{1, 1};
    const auto exact = convolve_separable(x, {2, 3}, {taps, {}});
    CHECK(exact.shape == Shape{3, 3});
    CHECK(exact.values == std::vector<std::int64_t>{1, 2, 3, 5, 7, 9, 4, 5, 6});
    CHECK(convolve_separable(x, {2, 3}, {{}, {0.5, 0.5}}, {.mode = Mode::valid}).values == Doubles{1.5, 2.5, 4.5, 5.5});
    CHECK(convolve_separable(Floats{}, {0, 3}, {taps, taps}).values.empty());
    CHECK(error_of([&] { return convolve_separable(x, {2, 3}, {taps}); }) ==
          "faltung::convolve_separable: x has 2 axes and there are 1 filters, but each axis needs one, which may be "
          "empty");
    CHECK(error_of([&] { return convolve_separable(x, {2, 2}, {taps, taps}); }) ==
          "faltung::convolve_separable: the array x has 6 elements, but the shape 2 x 2 needs 4");
}

TEST_CASE("an infinite tap does not meet the zeros around an image", "[image]") {
    const Floats x(600, 1);
    const Floats h{infinity, 1};
    const Floats y = convolve_separable(x, {3, 200}, {h, Floats{1, 1}}).values;
    CHECK(y.front() == infinity);
    CHECK(y.back() == 1);
    CHECK(convolve_nd(x, {3, 200}, Floats{infinity, 1, 1, 1}, {2, 2}).values.back() == 1);
}

TEST_CASE("convolve_separable needs no second image", "[image]") {
    const Floats x = noise<float>(std::size_t{400} * 500);
    const std::vector<Floats> filters{noise<float>(9), noise<float>(31)};
    faltung::release_cache();
    const support::AllocationCounter counter;
    const auto y = convolve_separable(x, {400, 500}, filters, {.mode = Mode::same, .boundary = Boundary::odd});
    const std::size_t bytes = counter.bytes();
    CHECK(bytes < y.values.size() * sizeof(float) * 5 / 4);
}

TEST_CASE("wide images are swept in strips, with the same bits on any number of threads", "[image]") {
    for (const Boundary boundary : {Boundary::zero, Boundary::wrap, Boundary::odd}) {
        Case c{{7, 3000, 3}, {3, 4, 1}, {.boundary = boundary}};
        const Floats x = noise<float>(elements(c.x));
        const std::vector<Floats> filters{noise<float>(3, 2), noise<float>(4, 3), {}};
        const auto wide = outer_product(filters);
        const Floats h(wide.begin(), wide.end());
        const auto want = convolved<long double>(x, c.x, wide, c.h, c.options);
        const Floats dense = convolve_nd(x, c.x, h, c.h, c.options).values;
        const Floats separate = convolve_separable(x, c.x, filters, c.options).values;
        CHECK(error_in(c, dense, want) <= 1);
        CHECK(error_in(c, separate, want) <= 1);
        c.options.threads = 3;
        const double usual = std::exchange(faltung::detail::work_per_thread, 1);
        CHECK((convolve_nd(x, c.x, h, c.h, c.options).values == dense));
        CHECK((convolve_separable(x, c.x, filters, c.options).values == separate));
        faltung::detail::work_per_thread = usual;
    }
}

TEST_CASE("Boundary::odd continues a signal as numpy.pad does, and keeps a line straight", "[odd]") {
    const Doubles delay{0, 0, 0, 0, 0, 0, 0, 0, 1};
    CHECK(faltung::convolve(Doubles{1, 2, 5}, delay, {.method = Method::direct, .boundary = Boundary::odd}) ==
          Doubles{-15, -14, -11, -8, -7, -6, -3, 0, 1, 2, 5});
    CHECK(faltung::convolve({0, 3, 6, 9}, {1, 1, 1, 1, 1}, {.mode = Mode::same, .boundary = Boundary::odd}) ==
          std::vector<std::int64_t>{0, 15, 30, 45});
    CHECK(error_of([&] { return faltung::convolve(delay, delay, {.boundary = static_cast<Boundary>(6)}); }) ==
          "faltung::convolve: the boundary is 6, but must be from 0 to 5");
}

TEMPLATE_TEST_CASE("Boundary::odd equals the direct sum by every method, for filters of any length", "[odd]", float,
                   std::complex<float>) {
    std::mt19937 engine(3);
    for (std::size_t round = 0; round < 200; ++round) {
        const Case c{{1 + engine() % (round % 3 == 0 ? 600 : 9)},
                     {1 + engine() % 70},
                     {static_cast<Mode>(engine() % 2), support::all_methods.at(round % 5), Boundary::odd}};
        CAPTURE(c.x, c.h, c.options.mode, c.options.method);
        auto x = noise<TestType>(c.x[0], round);
        if (round % 4 == 0) x[engine() % x.size()] = nan;
        if (round % 4 == 1 && x.size() > 2) x[1] = infinity;
        const auto h = noise<TestType>(c.h[0], round + 1);
        const auto want = convolved<Wide<TestType>>(x, c.x, h, c.h, c.options);
        CHECK(error_in(c, faltung::convolve(x, h, c.options), want) <= 1);
        std::vector<TestType> y(want.size());
        faltung::ConvolutionPlan<TestType>(h, x.size(), c.options).execute(x, y);
        CHECK(error_in(c, y, want) <= 1);
    }
}

TEST_CASE("Boundary::odd is exact for integers, and reports what its turns make overflow", "[odd]") {
    std::mt19937 engine(4);
    for (std::size_t round = 0; round < 100; ++round) {
        Case c = random_case(engine);
        if (round % 2 == 0) c = {{2 + engine() % 4}, {1 + engine() % 300}, {}};
        c.options.boundary = Boundary::odd;
        c.options.method = support::all_methods.at(round % 5);
        CAPTURE(c.x, c.h, c.options.mode, c.options.method);
        std::vector<std::int64_t> x(elements(c.x));
        std::vector<std::int64_t> h(elements(c.h));
        for (std::int64_t& value : x) value = static_cast<std::int64_t>(engine() >> 6) - (1 << 25);
        for (std::int64_t& value : h) value = static_cast<std::int64_t>(engine() >> 14);
        CHECK(convolve_nd(x, c.x, h, c.h, c.options).values == convolved<std::int64_t>(x, c.x, h, c.h, c.options));
    }
    std::vector<int> delay(64);
    delay.back() = 1;
    const std::vector<std::int64_t> steep{0, std::int64_t{1} << 50};
    CHECK(faltung::convolve(steep, delay, {.boundary = Boundary::odd})[0] == -63 * steep[1]);
    delay.back() = 1 << 4;
    delay.insert(delay.begin(), 1000, 0);
    CHECK_THROWS_AS(faltung::convolve(std::vector<std::int64_t>{0, (std::int64_t{1} << 49) - 1}, delay,
                                      {.boundary = Boundary::odd}),
                    std::overflow_error);
}

TEMPLATE_TEST_CASE("a bank of filters on shared signals equals one convolution for each pair", "[bank]", float,
                   std::complex<float>) {
    constexpr std::size_t signals = 2, filters = 5, length = 2500, taps = 150;
    for (std::size_t round = 0; round < 12; ++round) {
        const Case c{{length},
                     {taps},
                     {static_cast<Mode>(round / 4), round % 2 == 0 ? Method::overlap_save : Method::fft,
                      static_cast<Boundary>(round % 6)}};
        CAPTURE(round);
        Floats x = noise<float>(signals * length, round);
        auto h = noise<TestType>(filters * taps, round + 1);
        if (round % 3 == 0) x[length + 700] = nan;
        const faltung::ArrayLayout layout{{signals, filters, length}, {2}, {length, 0, 1}};
        const auto got = convolve_nd(x, layout, h, {1, filters, taps}, c.options);
        for (std::size_t line = 0; line < signals * filters; ++line) {
            const auto want =
                convolved<Wide<TestType>>(std::span(x).subspan(line / filters * length, length), c.x,
                                          std::span(h).subspan(line % filters * taps, taps), c.h, c.options);
            const TestType* y = got.values.data() + line * want.size();
            CHECK(error_in<TestType>(c, {y, y + want.size()}, want) <= 1);
        }
    }
}

} // namespace
} // namespace image_test
