#include "array_sums.hpp"
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/direct_sum.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"

#include <faltung/convolve.hpp>
#include <faltung/convolve_nd.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <utility>
#include <vector>

namespace convolve_nd_test {
namespace {

using array_sums::elements;
using array_sums::largest_error;
using faltung::Boundary;
using faltung::convolve_nd;
using faltung::ConvolveOptions;
using faltung::Method;
using faltung::Mode;
using support::all_methods;
using support::noise;
using Shape = std::vector<std::size_t>;

struct Case {
    Shape x, h;
    ConvolveOptions options;

    [[nodiscard]] support::Range range(std::size_t axis) const {
        return support::range_of(x[axis], h[axis], options.mode);
    }
    [[nodiscard]] Shape result() const {
        Shape shape;
        for (std::size_t axis = 0; axis < x.size(); ++axis) shape.push_back(range(axis).count);
        return shape;
    }
};

/// The direct sum, one axis at a time: at the last axis the three indices are flat.
template <class Sum, class X, class H>
void add_products(const Case& c, const X& x, const H& h, std::vector<Sum>& y, std::size_t axis = 0,
                  std::size_t at_x = 0, std::size_t at_h = 0, std::size_t at_y = 0) {
    if (axis == c.x.size()) {
        y[at_y] += support::product(Sum(x[at_x]), Sum(h[at_h]));
        return;
    }
    const support::Range range = c.range(axis);
    const Boundary boundary = c.options.mode == Mode::valid ? Boundary::zero : c.options.boundary;
    for (std::size_t i = 0; i < range.count; ++i)
        for (std::size_t k = 0; k < c.h[axis]; ++k)
            if (const auto j = support::folded(static_cast<std::ptrdiff_t>(range.first + i - k),
                                               static_cast<std::ptrdiff_t>(c.x[axis]), boundary);
                j >= 0)
                add_products(c, x, h, y, axis + 1, at_x * c.x[axis] + static_cast<std::size_t>(j), at_h * c.h[axis] + k,
                             at_y * range.count + i);
}

template <class Sum, class X, class H>
std::vector<Sum> direct_sum(const Case& c, const X& x, const H& h) {
    std::vector<Sum> y(elements(c.result()));
    add_products(c, x, h, y);
    return y;
}

/// Small arrays of 1 to 4 axes, with every mode and boundary. Either may be the larger, and lengths of 1 are common.
Case random_case(std::mt19937& engine) {
    const std::size_t rank = engine() % 2 == 0 ? 2 : 1 + engine() % 4;
    const std::size_t longest = rank <= 2 ? 36 : rank == 3 ? 9 : 5;
    Case c{{}, {}, {.mode = static_cast<Mode>(engine() % 3), .boundary = static_cast<Boundary>(engine() % 7 % 5)}};
    for (std::size_t axis = 0; axis < rank; ++axis) {
        c.x.push_back(1 + engine() % longest);
        c.h.push_back(engine() % 4 == 0 ? 1 : 1 + engine() % (longest / 5 + 2));
        if (c.options.mode == Mode::valid && c.h[axis] > c.x[axis]) std::swap(c.x[axis], c.h[axis]);
    }
    if (engine() % 5 == 0 && c.options.boundary == Boundary::zero) std::swap(c.x, c.h);
    return c;
}

/// Calls check(options) for every method, and for the overlap methods with tiles that barely hold the filter.
template <class Check>
void for_each_method(const Case& c, const Check& check) {
    CAPTURE(c.x, c.h, c.options.mode, c.options.boundary);
    ConvolveOptions options = c.options;
    for (const std::size_t fft_size : {std::size_t{0}, 3 * elements(c.h) + 16})
        for (const Method method : all_methods) {
            if (fft_size != 0 && (method == Method::direct || method == Method::fft)) continue;
            CAPTURE(method, fft_size);
            options.method = method;
            options.fft_size = fft_size;
            check(options);
        }
}

/// For samples of magnitude up to 1. An output is about √taps, and the worst of many errs by 4 times the mean.
template <class Sample>
double error_limit(const Case& c) {
    return 4 * std::sqrt(static_cast<double>(elements(c.h))) *
           support::tolerance<Sample>(elements(c.x) + elements(c.h));
}

template <class Sample>
void check_case(const Case& c, const std::vector<Sample>& x, const std::vector<Sample>& h) {
    const auto want = direct_sum<support::Wide<Sample>>(c, x, h);
    const support::GuardedBuffer<Sample> signal(x, x.size() % 2 == 0 ? support::Guard::before : support::Guard::after);
    for_each_method(c, [&](const ConvolveOptions& options) {
        const auto y = convolve_nd(signal.read_only(), c.x, h, c.h, options);
        REQUIRE(y.shape == c.result());
        REQUIRE(largest_error(y.values, want) <= error_limit<Sample>(c));
    });
}

TEST_CASE("convolve_nd of a small image is the sum worked by hand", "[nd]") {
    const std::vector x{1, 2, 3, 4, 5, 6};
    const std::vector h{1, 10, 100, 1000};
    const auto [values, shape] = convolve_nd(x, {2, 3}, h, {2, 2});
    CHECK(shape == Shape{3, 4});
    CHECK(values == std::vector<std::int64_t>{1, 12, 23, 30, 104, 1245, 2356, 3060, 400, 4500, 5600, 6000});
    CHECK(convolve_nd(x, {2, 3}, h, {2, 2}, {.mode = Mode::valid}).values == std::vector<std::int64_t>{1245, 2356});
    CHECK(convolve_nd(x, {2, 3}, std::vector{0.5F}, {1, 1}).values == std::vector{0.5F, 1.F, 1.5F, 2.F, 2.5F, 3.F});
    CHECK(convolve_nd(x, {1, 6}, h, {1, 4}).values == faltung::convolve(x, h));
}

TEMPLATE_TEST_CASE("convolve_nd equals the direct sum for every method, mode and boundary", "[nd]", float, double,
                   long double, std::complex<float>) {
    std::mt19937 engine(sizeof(TestType) + faltung::detail::is_complex<TestType>);
    for (std::size_t i = 0; i < 100; ++i) {
        const Case c = random_case(engine);
        check_case(c, noise<TestType>(elements(c.x), i), noise<TestType>(elements(c.h), i + 1000));
    }
}

TEST_CASE("convolve_nd is right across many tiles, with channels, and for more taps than one run", "[nd]") {
    for (const Case& c :
         {Case{{150, 330}, {3, 4}, {.mode = Mode::same, .boundary = Boundary::reflect}},
          Case{{70, 130, 3}, {3, 3, 1}, {.boundary = Boundary::mirror}}, Case{{12, 40, 50}, {4, 1, 1}, {}},
          Case{{9000, 2}, {7, 1}, {.mode = Mode::same}}, Case{{40, 44}, {25, 27}, {.mode = Mode::valid}},
          Case{{40, 1}, {1, 50}, {}}, Case{{3, 4}, {11, 17}, {.boundary = Boundary::wrap}}})
        check_case(c, noise<float>(elements(c.x)), noise<float>(elements(c.h), 2));
}

TEMPLATE_TEST_CASE("NaN and infinity reach only the outputs that they reach in the direct sum", "[nd]", float,
                   std::complex<float>) {
    constexpr float infinity = std::numeric_limits<float>::infinity();
    const std::vector special{std::numeric_limits<float>::quiet_NaN(), infinity, -infinity, infinity, 0.F};
    std::mt19937 engine(7);
    for (std::size_t i = 0; i < 60; ++i) {
        const Case c = random_case(engine);
        auto x = noise<TestType>(elements(c.x), i);
        auto h = noise<TestType>(elements(c.h), i + 1000);
        for (std::size_t count = 1 + engine() % 4; count > 0; --count) {
            auto& contaminated = engine() % 5 == 0 ? h : x;
            const std::size_t part = engine() % (contaminated.size() * faltung::detail::reals_per_sample<TestType>);
            faltung::detail::reals(contaminated.data())[part] = special[engine() % special.size()];
        }
        check_case(c, x, h);
    }
}

/// Large enough for the circular convolution to win: smooth, odd and prime lengths; filters as large as the array,
/// smaller and larger; and axes of one tap or one sample in every place.
std::vector<Case> periodic_cases() {
    const Shape shapes[][2]{{{32, 32}, {32, 32}},       {{21, 35}, {21, 35}},         {{37, 19}, {36, 20}},
                            {{24, 30}, {17, 29}},       {{12, 20}, {31, 45}},         {{3, 2}, {40, 37}},
                            {{8, 9, 10}, {8, 9, 10}},   {{4, 5, 3, 6}, {4, 6, 3, 5}}, {{16, 24, 3}, {16, 24, 1}},
                            {{3, 20, 16}, {1, 20, 16}}, {{12, 3, 14}, {13, 1, 14}},   {{96, 20}, {96, 1}},
                            {{16, 1, 18}, {16, 3, 18}}, {{20, 18, 1}, {20, 18, 2}}};
    std::vector<Case> cases;
    for (const auto& [x, h] : shapes)
        for (const Mode mode : {Mode::same, Mode::full})
            if (mode == Mode::same || elements(h) <= 800)
                cases.push_back({x, h, {.mode = mode, .boundary = Boundary::wrap}});
    return cases;
}

TEMPLATE_TEST_CASE("a filter about as large as a periodic array gives the direct sum", "[nd]", float, double,
                   std::complex<float>) {
    for (const Case& c : periodic_cases()) {
        CAPTURE(c.x, c.h, c.options.mode);
        const auto x = noise<TestType>(elements(c.x));
        const auto h = noise<TestType>(elements(c.h), 2);
        const auto want = direct_sum<support::Wide<TestType>>(c, x, h);
        CHECK(largest_error(convolve_nd(x, c.x, h, c.h, c.options).values, want) <= error_limit<TestType>(c));

        // Which method wins depends on the instruction set, so the circular one is also run by itself.
        faltung::detail::NdProblem problem(c.x, c.h, c.options.mode, Boundary::wrap);
        problem.simplify(0);
        std::vector<TestType> y(want.size(), TestType(7));
        CHECK(faltung::detail::CircularConvolver<TestType>(problem).run(x.data(), h, y.data(), 1));
        CHECK(largest_error(y, want) <= error_limit<TestType>(c));
    }
}

TEMPLATE_TEST_CASE("NaN and infinity in a periodic array reach what they do in the direct sum", "[nd]", float,
                   std::complex<float>) {
    constexpr float infinity = std::numeric_limits<float>::infinity();
    std::mt19937 engine(5);
    for (const Case& c : periodic_cases()) {
        if (c.options.mode == Mode::full) continue;
        CAPTURE(c.x, c.h);
        auto x = noise<TestType>(elements(c.x));
        auto h = noise<TestType>(elements(c.h), 2);
        auto& contaminated = engine() % 4 == 0 ? h : x;
        const std::size_t part = engine() % (contaminated.size() * faltung::detail::reals_per_sample<TestType>);
        faltung::detail::reals(contaminated.data())[part] = engine() % 3 == 0 ? std::nanf("") : infinity;
        // In double, since long double is very slow on NaN.
        using Sum = faltung::detail::WithParts<TestType, double>;
        const auto want = direct_sum<Sum>(c, x, h);
        CHECK(largest_error(convolve_nd(x, c.x, h, c.h, c.options).values, {want.begin(), want.end()}) <=
              error_limit<TestType>(c));
    }
}

TEST_CASE("a periodic array may be huge in value, and its filter faint", "[nd]") {
    const Case c{{24, 24}, {24, 24}, {.mode = Mode::same, .boundary = Boundary::wrap}};
    for (const auto& [x_level, h_level] : {std::pair{1e38F, 1e-3F}, std::pair{1e10F, 1e-37F}}) {
        auto x = noise<float>(elements(c.x));
        auto h = noise<float>(elements(c.h), 2);
        for (float& sample : x) sample *= x_level;
        for (float& tap : h) tap *= h_level;
        CHECK(largest_error(convolve_nd(x, c.x, h, c.h, c.options).values, direct_sum<long double>(c, x, h)) <=
              double{x_level} * h_level * error_limit<float>(c));
    }
}

TEMPLATE_TEST_CASE("denormal taps keep their digits in one dimension and in two", "[nd]", float, long double) {
    const TestType tap = 3 * std::numeric_limits<TestType>::denorm_min();
    const std::vector<TestType> x(300, 0x1p60F);
    const std::vector<TestType> h(300, tap);
    const ConvolveOptions options{.mode = Mode::valid, .method = Method::fft};
    for (const TestType sum :
         {faltung::convolve(x, h, options)[0], convolve_nd(x, {15, 20}, h, {15, 20}, options).values[0]})
        CHECK(std::abs(sum / (300 * x[0] * tap) - 1) <= support::tolerance<TestType>(600));
}

TEST_CASE("a filter of very many periods is folded without losing digits", "[nd]") {
    const ConvolveOptions options{.mode = Mode::same, .boundary = Boundary::wrap};
    const std::vector<float> x(16, 1);
    const std::vector<float> h(600 * 600, 0.1F);
    const std::vector<long double> want(16, 600 * 600 * static_cast<long double>(0.1F));
    const double limit = 36000 * support::tolerance<float>(h.size());
    CHECK(largest_error(convolve_nd(x, {4, 4}, h, {600, 600}, options).values, want) <= limit);
    CHECK(largest_error(faltung::convolve(x, h, options), want) <= limit);
}

TEST_CASE("periodic signals of one axis give the direct sum, also with infinities", "[nd]") {
    const std::size_t sizes[][2]{{1200, 1200}, {1024, 2500}, {101, 950}, {640, 300}};
    for (const auto& [length, taps] : sizes)
        for (const Mode mode : {Mode::same, Mode::full})
            for (const float middle : {0.5F, std::numeric_limits<float>::infinity()}) {
                const Case c{{length}, {taps}, {.mode = mode, .boundary = Boundary::wrap}};
                CAPTURE(c.x, c.h, mode, middle);
                auto x = noise<float>(c.x[0]);
                const auto h = noise<float>(c.h[0], 2);
                x[x.size() / 2] = middle;
                const auto sums = support::direct_sum<double>(x, h, c.range(0), Boundary::wrap);
                const std::vector<long double> want(sums.begin(), sums.end());
                CHECK(largest_error(convolve_nd(x, c.x, h, c.h, c.options).values, want) <= error_limit<float>(c));
                CHECK(largest_error(faltung::convolve(x, h, c.options), want) <= error_limit<float>(c));
            }
}

TEST_CASE("correlate_nd finds the shift of a periodic image, in memory for two spectra", "[nd]") {
    const auto image = noise<float>(128 * 96);
    auto shifted = image;
    std::rotate(shifted.begin(), shifted.end() - 5 * 96, shifted.end());
    faltung::release_cache();
    const support::AllocationCounter counter;
    const auto r =
        faltung::correlate_nd(shifted, {128, 96}, image, {128, 96}, {.mode = Mode::same, .boundary = Boundary::wrap});
    CHECK(counter.bytes() <= 6 * image.size() * sizeof(float)); // a padded tile alone would take 4 of those
    CHECK(std::max_element(r.values.begin(), r.values.end()) - r.values.begin() == (64 + 5) * 96 + 48);
}

TEST_CASE("a NaN stays local under a filter of more taps than float can count at once", "[nd]") {
    std::vector<float> x(300 * 300, 1);
    x[299 * 300] = std::numeric_limits<float>::quiet_NaN();
    const auto y = convolve_nd(x, {300, 300}, std::vector<float>(270 * 270, 1), {270, 270}, {.mode = Mode::valid});
    std::vector<long double> want(31 * 31, 270 * 270);
    want[30 * 31] = std::numeric_limits<long double>::quiet_NaN();
    CHECK(largest_error(y.values, want) <= 270 * 270 * support::tolerance<float>(x.size()));
}

TEST_CASE("values near the largest float do not overflow the transforms", "[nd]") {
    const Case c{{30, 40}, {5, 5}, {}};
    const std::vector<float> x(elements(c.x), 1e38F);
    const std::vector<float> h(elements(c.h), 0.04F);
    const auto want = direct_sum<long double>(c, x, h);
    for_each_method(c, [&](const ConvolveOptions& options) {
        CHECK(largest_error(convolve_nd(x, c.x, h, c.h, options).values, want) <= 1e38 * error_limit<float>(c));
    });
}

TEST_CASE("convolve_nd of integers is exact", "[nd]") {
    std::mt19937 engine(11);
    std::mt19937_64 bits(12);
    for (std::size_t i = 0; i < 60; ++i) {
        const Case c = random_case(engine);
        const auto x_bits = 1 + engine() % 50; // with up to 2^11 products, the sums reach 2^62
        std::vector<std::int64_t> x(elements(c.x));
        std::vector<std::int64_t> h(elements(c.h));
        for (auto& value : x) value = static_cast<std::int64_t>(bits()) >> (63 - x_bits);
        for (auto& value : h) value = static_cast<std::int64_t>(bits()) >> (63 - (51 - x_bits));
        const auto want = direct_sum<std::int64_t>(c, x, h);
        for_each_method(
            c, [&](const ConvolveOptions& options) { REQUIRE(convolve_nd(x, c.x, h, c.h, options).values == want); });
    }
    const auto white = convolve_nd(std::vector<std::uint8_t>(200 * 200, 255), {200, 200},
                                   std::vector<std::int32_t>(64 * 64, INT32_MAX), {64, 64}, {.mode = Mode::valid});
    CHECK(white.values == std::vector<std::int64_t>(137 * 137, std::int64_t{255} * 64 * 64 * INT32_MAX));
}

TEST_CASE("convolve_nd needs at most three times the padded data", "[nd]") {
    const auto x = noise<float>(512 * 512);
    for (const std::size_t side : {5U, 31U, 127U, 512U}) {
        CAPTURE(side);
        const auto h = noise<float>(side * side);
        faltung::release_cache();
        const support::AllocationCounter counter; // every allocation counts, though some reuse freed memory
        const auto y = convolve_nd(x, {512, 512}, h, {side, side});
        const std::size_t padded = y.values.size() * sizeof(float);
        const std::size_t extra = counter.bytes() - padded;
        CHECK(extra <= 3 * padded);
    }
}

TEST_CASE("convolve_nd of an empty array is empty", "[nd]") {
    const auto y = convolve_nd(std::vector<float>(), {0, 5}, std::vector<float>(4), {2, 2});
    CHECK(y.values.empty());
    CHECK(y.shape == Shape{0, 0});
}

#if FALTUNG_EXCEPTIONS
using support::error_of;

TEST_CASE("only an integer output that is wanted can overflow", "[nd]") {
    const std::int64_t big = std::int64_t{1} << 62;
    const std::vector<std::int64_t> x{big, 0, 0, 0, 0, 0};
    const std::vector h{2, 0, 0, 1};
    for (const Method method : all_methods) {
        CHECK(error_of<std::overflow_error>([&] {
                  return convolve_nd(x, {2, 3}, h, {2, 2}, {.method = method});
              }).starts_with("faltung::convolve_nd: output 0 is above"));
        CHECK(convolve_nd(x, {2, 3}, h, {2, 2}, {.mode = Mode::valid, .method = method}).values ==
              std::vector<std::int64_t>{big, 0});
    }
}

TEST_CASE("convolve_nd names what is wrong with its shapes and options", "[nd]") {
    const std::vector<float> x(12);
    const auto error = [&](const Shape& x_shape, const Shape& h_shape, const ConvolveOptions& options = {}) {
        return error_of([&] { return convolve_nd(x, x_shape, x, h_shape, options); });
    };
    CHECK(error({3, 4}, {3, 3}) == "faltung::convolve_nd: the array h has 12 elements, but the shape 3 x 3 needs 9");
    CHECK(error({12}, {3, 4}) == "faltung::convolve_nd: x has 1 axes and h has 2, but they must have equally many");
    CHECK(
        error({4, 3}, {3, 4}, {.mode = Mode::valid}) ==
        "faltung::convolve_nd: the valid mode needs one array to fit within the other, but x is 4 x 3 and h is 3 x 4");
    CHECK(error({3, 4}, {3, 4}, {.fft_size = 11}) ==
          "faltung::convolve_nd: fft_size is 11, but must be at least 12, the size of the filter");
    CHECK(error({3, 4}, {3, 4}, {.method = Method::fft, .fft_size = 34}) ==
          "faltung::convolve_nd: fft_size is 34, but must be at least 35 for one transform of everything");
    CHECK_THROWS_AS(convolve_nd(x, {SIZE_MAX / 4 + 4, 4}, x, {3, 4}), std::length_error);
}
#endif

} // namespace
} // namespace convolve_nd_test
