#include "support/catch.hpp"
#include "support/direct_sum.hpp"
#include "support/layouts.hpp"
#include "support/signals.hpp"

#include <faltung/convolve_nd.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace along_axes_test {
namespace {

using faltung::ArrayLayout;
using faltung::Boundary;
using faltung::convolve_nd;
using faltung::correlate_nd;
using faltung::Mode;
using support::noise;
using support::product_of;
using support::Shape;
using Wide = std::complex<long double>;

struct Case {
    ArrayLayout x;
    Shape h;
    faltung::ConvolveOptions options;
    bool correlates;

    [[nodiscard]] bool is_along(std::size_t axis) const {
        return std::find(x.axes.begin(), x.axes.end(), axis) != x.axes.end();
    }
    [[nodiscard]] support::Range range(std::size_t axis) const {
        if (!is_along(axis) && x.shape[axis] == h[axis]) return {0, h[axis]};
        return support::range_of(x.shape[axis], h[axis], options.mode);
    }
    [[nodiscard]] Shape result() const {
        Shape shape(h.size());
        for (std::size_t axis = 0; axis < h.size(); ++axis) shape[axis] = range(axis).count;
        return shape;
    }

    /// The direct sum of row-major arrays, one axis at a time: after the last, the three indices are flat.
    void add(const Wide* samples, const Wide* taps, Wide* y, std::size_t axis = 0, std::size_t at_x = 0,
             std::size_t at_h = 0, std::size_t at_y = 0) const {
        if (axis == h.size()) {
            y[at_y] += samples[at_x] * (correlates ? std::conj(taps[at_h]) : taps[at_h]);
            return;
        }
        const auto [first, count] = range(axis);
        const std::size_t length = x.shape[axis];
        const auto next = [&](std::size_t j, std::size_t k, std::size_t i) {
            add(samples, taps, y, axis + 1, at_x * length + j, at_h * h[axis] + k, at_y * count + i);
        };
        for (std::size_t i = 0; i < count; ++i) {
            if (!is_along(axis)) next((first + i) % length, (first + i) % h[axis], i);
            for (std::size_t k = 0; k < h[axis] && is_along(axis); ++k)
                if (const auto j =
                        support::folded(static_cast<std::ptrdiff_t>(first + i - k), static_cast<std::ptrdiff_t>(length),
                                        options.mode == Mode::valid ? Boundary::zero : options.boundary);
                    j >= 0)
                    next(static_cast<std::size_t>(j), correlates ? h[axis] - 1 - k : k, i);
        }
    }
};

Case random_case(std::mt19937& engine) {
    const std::size_t rank = 1 + (engine() % 6 + 2) / 3;
    Case c{{Shape(rank), support::random_axes(engine, rank)}, Shape(rank), {}, engine() % 2 == 0};
    c.options.mode = static_cast<Mode>(engine() % 3);
    c.options.method = support::all_methods[engine() % 7 % 5];
    if (engine() % 3 == 0) c.options.boundary = static_cast<Boundary>(engine() % 5);
    const bool h_longer = engine() % 4 == 0;
    for (std::size_t axis = 0; axis < rank; ++axis) {
        std::size_t& length = c.x.shape[axis];
        length = c.h[axis] = 1 + engine() % (c.x.axes.size() == 1 && rank < 3 ? 40 : 7);
        if (c.is_along(axis))
            (h_longer ? length : c.h[axis]) = 1 + engine() % length;
        else if (const std::size_t kind = engine() % 4; kind > 0)
            (kind == 1 ? length : c.h[axis]) = 1;
    }
    c.x.signal_strides = support::random_strides(engine, c.x.shape);
    return c;
}

template <class X, class H>
void check(const Case& c, const std::vector<X>& x, const std::vector<H>& h, double epsilon) {
    CAPTURE(c.x.shape, c.x.axes, c.x.signal_strides, c.h, c.options.mode, c.options.method, c.correlates);
    const auto strided = support::spread(x, support::places_of(c.x.shape, c.x.signal_strides));
    const auto y =
        c.correlates ? correlate_nd(strided, c.x, h, c.h, c.options) : convolve_nd(strided, c.x, h, c.h, c.options);
    REQUIRE(y.shape == c.result());
    std::vector<Wide> want(y.values.size());
    c.add(std::vector<Wide>(x.begin(), x.end()).data(), std::vector<Wide>(h.begin(), h.end()).data(), want.data());
    long double worst = 0;
    for (std::size_t i = 0; i < want.size(); ++i)
        worst = std::max(worst, std::abs(faltung::detail::convert<Wide>(y.values[i]) - want[i]));
    // The values are at most about 1, so the sums and their errors grow as the root of their number.
    CHECK(worst <= 16 * epsilon * std::sqrt(static_cast<double>(h.size())));
}

std::vector<int> integers(std::mt19937& engine, std::size_t count) {
    std::vector<int> values(count);
    for (int& value : values) value = static_cast<int>(engine() % 200001) - 100000;
    return values;
}

TEST_CASE("convolution and correlation along any axes equal the direct sum", "[along]") {
    using Complex = std::complex<float>;
    constexpr double epsilon = std::numeric_limits<float>::epsilon();
    std::mt19937 engine(1);
    for (std::size_t i = 0; i < 250; ++i) {
        const Case c = random_case(engine);
        const std::size_t samples = product_of(c.x.shape);
        const std::size_t taps = product_of(c.h);
        check(c, noise<float>(samples), noise<float>(taps, 2), epsilon);
        if (i % 2 == 0)
            check(c, noise<float>(samples), noise<Complex>(taps, 2), epsilon);
        else
            check(c, integers(engine, samples), integers(engine, taps), 0);
    }
}

TEST_CASE("the results are those of SciPy", "[along]") {
    const std::vector<int> x{1, 2, 3, 4, 5, 6};
    const std::vector<int> h{-2, -1, 2, 0, 0, 2, -1, -2};
    const auto part = [](const std::vector<int>& all, std::ptrdiff_t count) {
        return std::vector(all.begin(), all.begin() + count);
    };
    using Values = std::vector<std::int64_t>;
    CHECK(convolve_nd(x, {.shape = {2, 3}, .axes = {1}}, part(h, 4), {2, 2}, {.mode = Mode::same}).values ==
          Values{-2, -5, -8, 8, 10, 12});
    CHECK(convolve_nd(part(x, 3), {.shape = {1, 3}, .axes = {1}}, h, {4, 2}, {.mode = Mode::same}).values ==
          Values{2, 4, 6});
    CHECK(convolve_nd(part(x, 3), ArrayLayout{{1, 3}}, part(h, 4), {2, 2}, {.mode = Mode::valid}).values ==
          Values{-5, -8, 4, 6});
    CHECK(convolve_nd(part(x, 4), {.shape = {2, 2}, .axes = {1}}, part(h, 6), {2, 3}, {.mode = Mode::valid}).values ==
          Values{-5, 0, 0, 6});
    CHECK(correlate_nd(x, {2, 3}, part(h, 4), {2, 2}, {.mode = Mode::same}).values == Values{0, 2, 4, -1, 4, 3});
    CHECK(correlate_nd(part(x, 4), {2, 2}, h, {2, 4}, {.mode = Mode::valid}).values == Values{-9, 5, 4});
}

TEST_CASE("correlate_nd of a shape conjugates its second array", "[along]") {
    const auto x = noise<float>(35);
    const auto h = noise<std::complex<float>>(6);
    CHECK(correlate_nd(x, {5, 7}, h, {2, 3}).values == correlate_nd(x, ArrayLayout{{5, 7}}, h, {2, 3}).values);
}

TEST_CASE("long columns are filtered apart from each other, on any number of threads", "[along]") {
    const ArrayLayout columns{.shape = {2000, 37}, .axes = {0}};
    auto x = noise<float>(2000 * 37);
    const auto h = noise<float>(300, 2);
    const auto clean = convolve_nd(x, columns, h, {300, 1}).values;
    x[5] = 1e30F;
    x[5 + 37 * 1000] = std::numeric_limits<float>::quiet_NaN();
    const double usual = std::exchange(faltung::detail::work_per_thread, 1);
    const auto y = convolve_nd(x, columns, h, {300, 1}, {.threads = 3}).values;
    faltung::detail::work_per_thread = usual;
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < y.size(); ++i)
        if (i % 37 == 5 ? std::isnan(y[i]) != (i / 37 >= 1000 && i / 37 < 1300) : y[i] != clean[i]) ++wrong;
    CHECK(wrong == 0);
}

TEST_CASE("an empty array has an empty convolution along any axis", "[along]") {
    CHECK(convolve_nd(std::vector<float>(), {.shape = {0, 3}, .axes = {1}}, noise<float>(2), {1, 2}).values.empty());
}

#if FALTUNG_EXCEPTIONS
TEST_CASE("shapes that do not go together along axes are an error that names them", "[along]") {
    const std::vector<float> x(12);
    const auto error = [&](const ArrayLayout& layout, const Shape& h, Mode mode = Mode::full) {
        return support::error_of(
            [&] { return convolve_nd(x, layout, noise<float>(product_of(h)), h, {.mode = mode}); });
    };
    CHECK(error({{3, 4}, {1}}, {2, 2}) == "faltung::convolve_nd: along axis 0, which is not convolved, x has 3 "
                                          "elements and h has 2, but they must have equally many, or one of them 1");
    CHECK(error({{3, 4}, {1}}, {2}) ==
          "faltung::convolve_nd: x has 2 axes and h has 1, but they must have equally many");
    CHECK(error({{3, 4}, {1, 1}}, {1, 2}) == "faltung::convolve_nd: axis 1 is listed twice");
    CHECK(error({{3, 4}, {1}, {5, 1}}, {1, 2}) ==
          "faltung::convolve_nd: the array x has 12 elements, but its strides reach 14");
    CHECK(error({{3, 4}}, {2, 5}, Mode::valid).find("needs one array to fit") != std::string::npos);
}
#endif

} // namespace
} // namespace along_axes_test
