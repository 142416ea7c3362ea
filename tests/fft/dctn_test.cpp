#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/dctn.hpp>
#include <faltung/reference.hpp>
#include <faltung/workspace.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

namespace dctn_test {
namespace {

using faltung::ArrayLayout;
using faltung::Norm;
using faltung::detail::Shape;
using faltung::detail::Strided;
using faltung::detail::Strides;
using support::error_of;
using support::noise;
using support::relative_error;
using Floats = std::vector<float>;
using Wides = std::vector<long double>;

/// Replaces each line along an axis of a row-major array by sum(line).
template <class Sum>
void sum_along(Wides& x, const Shape& shape, std::size_t axis, const Sum& sum) {
    const auto stride = static_cast<std::size_t>(faltung::detail::row_major(shape)[axis]);
    Wides line(shape[axis]);
    for (std::size_t start = 0; start < x.size(); ++start) {
        if (start / stride % line.size() != 0) continue;
        for (std::size_t j = 0; j < line.size(); ++j) line[j] = x[start + j * stride];
        line = sum(line);
        for (std::size_t j = 0; j < line.size(); ++j) x[start + j * stride] = line[j];
    }
}

/// Where each element lies in the span, in row-major order.
std::vector<std::size_t> places(const Strided& array) {
    std::vector<std::size_t> all(array.elements, array.origin);
    for (std::size_t i = 0; i < all.size(); ++i)
        for (std::size_t axis = array.shape.size(), rest = i; axis-- > 0; rest /= array.shape[axis])
            all[i] += rest % array.shape[axis] * static_cast<std::size_t>(array.strides[axis]);
    return all;
}

class RandomLayouts {
public:
    std::size_t below(std::size_t limit) { return engine_() % limit; }

    std::vector<std::size_t> order(std::size_t rank) {
        std::vector<std::size_t> axes(rank);
        std::iota(axes.begin(), axes.end(), 0);
        for (std::size_t i = 1; i < rank; ++i) std::swap(axes[i], axes[below(i + 1)]);
        return axes;
    }

    /// Row-major now and then; else the axes nest in any order, with gaps, either way.
    Strides strides(const Shape& shape) {
        if (below(4) == 0) return faltung::detail::row_major(shape);
        Strides all(shape.size());
        std::size_t step = below(4) == 0 ? 2 : 1;
        for (const std::size_t axis : order(shape.size())) {
            all[axis] = static_cast<std::ptrdiff_t>(step) * (below(4) == 0 ? -1 : 1);
            step = step * shape[axis] + below(2) * below(4);
        }
        return all;
    }

    ArrayLayout next() {
        constexpr std::array<std::size_t, 10> lengths{2, 4, 8, 9, 16, 5, 17, 35, 66, 131};
        Shape shape(1 + below(3));
        for (std::size_t& length : shape) length = lengths[below(shape.size() == 3 ? 6 : 10)];
        auto axes = order(shape.size());
        axes.resize(1 + below(shape.size()));
        if (below(4) == 0) shape.push_back(1);
        return {shape, axes, strides(shape), strides(shape)};
    }

private:
    std::mt19937 engine_{1};
};

TEMPLATE_TEST_CASE("any layout equals the direct sums along its axes", "[dct]", float, double) {
    RandomLayouts random;
    for (int round = 0; round < 96; ++round) {
        const ArrayLayout layout = random.next();
        const bool sine = round % 2 != 0;
        const bool inverse = round / 2 % 2 != 0;
        const int type = round / 4 % 4 + 1;
        const auto norm = static_cast<Norm>(random.below(4));
        const Strided array("", "", layout.shape, inverse ? layout.spectrum_strides : layout.signal_strides);
        const auto x = noise<TestType>(array.reach);
        Wides want;
        for (const std::size_t place : places(array)) want.push_back(x[place]);
        for (const std::size_t axis : layout.axes)
            sum_along(want, layout.shape, axis, [&](const Wides& line) {
                using namespace faltung::reference;
                return (sine ? (inverse ? idst<Wides> : dst<Wides>) : (inverse ? idct<Wides> : dct<Wides>))(line, type,
                                                                                                            norm);
            });
        const auto got =
            sine ? (inverse ? faltung::idstn(x, layout, type, {norm}) : faltung::dstn(x, layout, type, {norm}))
                 : (inverse ? faltung::idctn(x, layout, type, {norm}) : faltung::dctn(x, layout, type, {norm}));
        CAPTURE(round, layout.shape, layout.axes, array.strides);
        CHECK(relative_error(got, want) <= support::tolerance<TestType>(got.size()));
    }
}

TEST_CASE("small arrays that share the cache each get their own plan", "[dct]") {
    for (int round = 0; round < 2; ++round)
        for (const Shape& shape : {Shape{24}, {1, 24}, {4, 6}, {6, 4}, {2, 3, 4}, {4, 3, 2, 1}, {127}, {1, 1}})
            for (const Norm norm : {Norm::backward, Norm::ortho, Norm::forward})
                for (const int type : {2, 3, 4}) {
                    CAPTURE(shape, norm, type);
                    ArrayLayout uncached{shape, Shape(shape.size())};
                    std::iota(uncached.axes.begin(), uncached.axes.end(), 0);
                    const Floats x = noise<float>(Strided("", "", shape, {}).elements);
                    const faltung::FftOptions options{.norm = norm};
                    CHECK(faltung::dctn(x, shape, type, options) == faltung::dctn(x, uncached, type, options));
                    CHECK(faltung::idctn(x, shape, type, options) == faltung::idctn(x, uncached, type, options));
                    CHECK(faltung::dstn(x, shape, type, options) == faltung::dstn(x, uncached, type, options));
                }
}

TEST_CASE("each axis may have its own kind, any strides, and nothing is written between them", "[dct]") {
    using namespace faltung::detail;
    RandomLayouts random;
    for (int round = 0; round < 60; ++round) {
        const ArrayLayout layout = random.next();
        const bool in_place = round % 3 == 0;
        const Strided from("", "", layout.shape, layout.signal_strides);
        const Strided to("", "", layout.shape, in_place ? layout.signal_strides : layout.spectrum_strides);
        const Floats x = noise<float>(from.reach);
        Wides want;
        for (const std::size_t place : places(from)) want.push_back(x[place]);
        std::vector<R2rAlong> along;
        for (const std::size_t axis : layout.axes) {
            const R2rProblem problem{static_cast<R2rKind>(random.below(8)), layout.shape[axis]};
            along.push_back({axis, problem});
            sum_along(want, layout.shape, axis, [&](const Wides& line) {
                using namespace faltung::reference;
                return problem.is_sine() ? dst(line, problem.type()) : dct(line, problem.type());
            });
        }

        const auto plan = plan_r2r_array(layout.shape, along, from.strides, to.strides, 1.0F);
        Buffer<float> work(plan.work_reals());
        const Floats before = in_place ? x : noise<float>(to.reach, 2);
        Floats y = before;
        const float* in = (in_place ? y.data() : x.data()) + from.origin;
        CHECK(support::allocations_in(
                  [&] { plan.run(address_of(in), address_of(y.data() + to.origin), work.data(), 1); }) == 0);
        Floats got;
        for (const std::size_t place : places(to)) got.push_back(std::exchange(y[place], before[place]));
        CAPTURE(round, layout.shape, layout.axes, from.strides, to.strides);
        CHECK(relative_error(got, want) <= support::tolerance<float>(got.size()));
        CHECK(y == before);
    }
}

TEMPLATE_TEST_CASE("short columns equal the direct sums at every width", "[dct]", float, double) {
    for (std::size_t n = 2; n <= 9; ++n)
        for (const std::size_t width : {4U, 6U, 8U, 12U, 16U, 1040U}) {
            const Shape shape{2, n, width};
            const int type = static_cast<int>(n + width / 4) % 4 + 1;
            const auto x = noise<TestType>(2 * n * width);
            Wides want = support::widened(x);
            sum_along(want, shape, 1,
                      [&](const Wides& line) { return faltung::reference::dct(line, type, Norm::ortho); });
            CAPTURE(n, width);
            CHECK(relative_error(faltung::dctn(x, ArrayLayout{shape, {1}}, type, {Norm::ortho}), want) <=
                  support::tolerance<TestType>(n));
        }
}

TEST_CASE("a large array comes back, and threads change no bit", "[dct]") {
    const Shape shape = GENERATE(Shape{1100, 1030}, Shape{20000, 8, 8});
    const auto x = noise<float>(faltung::detail::checked_elements("", shape));
    const auto y = faltung::dctn(x, shape);
    CHECK(faltung::dctn(x, shape, 2, {.threads = 3}) == y);
    CHECK(relative_error(faltung::idctn(y, shape), x) <= support::tolerance<float>(x.size()));
}

TEST_CASE("shapes and layouts are written in braces, and bad ones are refused by name", "[dct]") {
    const Floats x{1, 2, 3, 4, 5, 6};
    CHECK(faltung::dstn(x, {2, 3}, {.norm = Norm::ortho}) == faltung::dstn(x, {.shape = {2, 3}}, 2, {Norm::ortho}));
    CHECK(faltung::dctn(x, {.shape = {3}, .signal_strides = {2}}) == faltung::dctn(Floats{1, 3, 5}, {3}));
    CHECK(faltung::dctn(Floats(), {0, 3}).empty());
    CHECK(error_of([&] { return faltung::dctn(x, {2, 4}); }) ==
          "faltung::dctn: the input has 6 elements, but must have 8");
    CHECK(error_of([&] { return faltung::idctn(x, {6, 1}, 1); }) ==
          "faltung::idctn: the length is 1, but a DCT of type 1 needs at least 2");
    CHECK(error_of([&] { return faltung::dstn(x, {.shape = {2, 3}, .axes = {1, 1}}); }) ==
          "faltung::dstn: axis 1 is listed twice");
    CHECK(error_of([&] { return faltung::dctn(x, {.shape = {2, 3}, .signal_strides = {4, 1}}); }) ==
          "faltung::dctn: the input has 6 elements, but its strides reach 7");
}

} // namespace
} // namespace dctn_test
