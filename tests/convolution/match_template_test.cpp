#include "array_sums.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/match_template.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <vector>

namespace match_template_test {
namespace {

using array_sums::elements;
using array_sums::Shape;
using faltung::match_template;
using support::error_of;
using support::noise;
using Floats = std::vector<float>;

/// The values less their mean. Equal values give exact zeros.
std::vector<long double> centred(std::vector<long double> values) {
    const long double first = values[0];
    long double sum = 0;
    for (long double& value : values) sum += value -= first;
    for (long double& value : values) value -= sum / static_cast<long double>(values.size());
    return values;
}

/// The largest distance from Pearson's coefficient, by its definition; 9 for a wrong NaN or a value outside [−1, 1].
template <class Real>
double largest_error(const std::vector<Real>& got, const std::vector<Real>& x, const Shape& shape,
                     const std::vector<Real>& pattern, const Shape& pattern_shape) {
    Shape places = shape;
    for (std::size_t axis = 0; axis < shape.size(); ++axis) places[axis] -= pattern_shape[axis] - 1;
    if (got.size() != elements(places)) return 9;
    const auto offset = [&](std::size_t index, const Shape& within) {
        std::size_t at = 0;
        for (std::size_t axis = shape.size(); axis-- > 0; index /= within[axis])
            at += index % within[axis] * elements(shape, axis + 1);
        return at;
    };
    const auto b = centred({pattern.begin(), pattern.end()});
    Shape offsets;
    for (std::size_t k = 0; k < b.size(); ++k) offsets.push_back(offset(k, pattern_shape));
    long double largest = 0;
    for (std::size_t i = 0; i < got.size(); ++i) {
        std::vector<long double> a(b.size());
        for (std::size_t k = 0, at = offset(i, places); k < a.size(); ++k) a[k] = x[at + offsets[k]];
        a = centred(a);
        long double ab = 0, aa = 0, bb = 0;
        for (std::size_t k = 0; k < a.size(); ++k) {
            ab += a[k] * b[k];
            aa += a[k] * a[k];
            bb += b[k] * b[k];
        }
        const long double want = aa == 0 || bb == 0 ? 0 : ab / std::sqrt(aa) / std::sqrt(bb);
        if (std::isnan(want) != std::isnan(got[i]) || std::abs(got[i]) > 1 || (aa == 0 && got[i] != 0)) return 9;
        if (!std::isnan(want)) largest = std::max(largest, std::abs(got[i] - want));
    }
    return static_cast<double>(largest);
}

TEMPLATE_TEST_CASE("match_template is Pearson's coefficient in any number of dimensions", "[match]", float, double,
                   long double) {
    std::mt19937 engine(1);
    for (std::size_t round = 0; round < 60; ++round) {
        const std::size_t rank = 1 + round % 3;
        Shape shape, pattern_shape;
        for (std::size_t axis = 0; axis < rank; ++axis) {
            shape.push_back(1 + engine() % (rank == 1 ? 1500 : rank == 2 ? 30 : 9));
            pattern_shape.push_back(1 + engine() % std::min<std::size_t>(shape.back(), round < 6 ? 1000 : 40));
        }
        CAPTURE(shape, pattern_shape);
        const auto x = noise<TestType>(elements(shape), round);
        const auto pattern = noise<TestType>(elements(pattern_shape), round + 100);
        const auto y = match_template(x, shape, pattern, pattern_shape);
        CHECK(elements(y.shape) == y.values.size());
        // A window of two or three samples may be nearly flat by chance, and then has fewer digits.
        const double limit =
            std::max(4 * support::tolerance<TestType>(1), 1e3 * std::numeric_limits<double>::epsilon());
        CHECK(largest_error(y.values, x, shape, pattern, pattern_shape) <= limit);
    }
}

TEST_CASE("match_template keeps float's digits on an offset, beside a flat stretch and after a burst", "[match]") {
    for (const float burst : {1e4F, 1e30F, std::numeric_limits<float>::infinity(), std::nanf("")}) {
        CAPTURE(burst);
        Floats x = noise<float>(6000);
        for (std::size_t i = 500; i < 600; ++i) x[i] *= burst;
        for (float& value : x) value += 1000;
        std::fill_n(x.begin() + 3000, 1500, 1000.1F);
        x[3700] = std::nextafter(x[3700], 0.0F);
        const Floats pattern(x.begin() + 5000, x.begin() + 5096);
        const Floats line = match_template(x, pattern);
        CHECK(largest_error(line, x, {6000}, pattern, {96}) < 1e-4);
        CHECK(line[5000] == Approx(1).margin(1e-6));
        CHECK(largest_error(match_template(x, {60, 100}, pattern, {8, 12}).values, x, {60, 100}, pattern, {8, 12}) <
              1e-4);
    }
}

TEST_CASE("match_template takes integers and any scale, and gives 0 for a flat pattern", "[match]") {
    using Doubles = std::vector<double>;
    const Doubles want{1, 1, -1, 0};
    CHECK(support::relative_error(match_template(std::vector<std::uint8_t>{1, 2, 200, 7, 7}, std::vector{3, 5}), want) <
          1e-12);
    for (const double scale : {1e305, 1e-310})
        CHECK(support::relative_error(match_template(Doubles{scale, 2 * scale, 9 * scale, 0, 0}, Doubles{0, scale}),
                                      want) < 1e-12);
    CHECK(match_template(Doubles{1, 2, 4, 3}, Doubles{0.1, 0.1, 0.1}) == Doubles{0, 0});
}

TEST_CASE("match_template names the cause of an error", "[match]") {
    const Floats x(6);
    CHECK(error_of([&] { return match_template(x, Floats(7)); }) ==
          "faltung::match_template: the pattern of 7 samples is larger than x, of 6, but must fit within it");
    CHECK(error_of([&] { return match_template(x, {2, 3}, Floats(3), {3, 1}); }) ==
          "faltung::match_template: the pattern of 3 x 1 samples is larger than x, of 2 x 3, but must fit within it");
    CHECK(error_of([&] { return match_template(x, Floats()); }) ==
          "faltung::match_template: the pattern is empty, but needs at least 1 sample");
    CHECK(error_of([&] { return match_template(Floats(), x); }) ==
          "faltung::match_template: x is empty, so the pattern does not fit within it");
    CHECK(error_of([&] { return match_template(x, {2, 3}, x, {6}); }) ==
          "faltung::match_template: x has 2 axes and the pattern has 1, but they must have equally many");
}

} // namespace
} // namespace match_template_test
