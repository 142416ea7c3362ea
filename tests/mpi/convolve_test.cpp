#include <faltung/mpi.hpp>

#include "convolution/array_sums.hpp"
#include "ranks.hpp"
#include "small_messages.hpp"

#include <algorithm>
#include <complex>
#include <cstdint>
#include <limits>
#include <random>
#include <span>
#include <vector>

namespace convolve_test {
namespace {

using namespace distributed;
namespace mpi = faltung::mpi;
using faltung::Boundary;

constexpr std::array boundaries{Boundary::zero,   Boundary::wrap,    Boundary::reflect,
                                Boundary::mirror, Boundary::nearest, Boundary::odd};

/// Cuts the axis at random places, the same on all ranks. A third of the cuts fall on an end, and leave empty parts.
mpi::Part random_part(const Group& group, std::size_t n, std::mt19937& engine) {
    Shape cuts{0, n};
    while (cuts.size() <= group.ranks) cuts.push_back(engine() % 3 == 0 ? engine() % 2 * n : engine() % (n + 1));
    std::ranges::sort(cuts);
    return {cuts[group.rank], cuts[group.rank + 1] - cuts[group.rank]};
}

template <class T>
std::vector<T> slabs_of(const std::vector<T>& all, const Shape& shape, mpi::Part part) {
    const std::span own = std::span(all).subspan(part.first * elements(shape, 1), part.count * elements(shape, 1));
    return {own.begin(), own.end()};
}

/// For each boundary and each way to cut, calls check(group, part, options, direct sum of the part).
template <class Sum, class X, class H, class Check>
void for_each_case(const X& x, const Shape& shape, const H& h, const Shape& h_shape, Check check) {
    std::mt19937 engine(static_cast<unsigned>(x.size() + h.size()));
    for (const Boundary boundary : boundaries) {
        const auto want = array_sums::convolved<Sum>(x, shape, h, h_shape, {faltung::Mode::same, {}, boundary});
        on_each_group([&](const Group& group) {
            std::mt19937 cutter(engine());
            for (const bool small : {false, true}) {
                const mpi::Part part = random_part(group, shape[0], cutter);
                CAPTURE(shape, h_shape, boundary, small, part.first, part.count);
                const SmallMessages sizes(small);
                check(group, part, faltung::ConvolveOptions{.boundary = boundary}, slabs_of(want, shape, part));
            }
        });
    }
}

/// Rounding errors are relative to ‖x‖·‖h‖, and a few outputs may be much smaller than that. Odd images grow with
/// each fold.
template <class Sample>
double largest_allowed(const Shape& shape, const Shape& h_shape, Boundary boundary) {
    double growth = 1;
    if (boundary == Boundary::odd)
        for (std::size_t axis = 0; axis < shape.size(); ++axis)
            growth *= 2 + static_cast<double>(h_shape[axis]) / static_cast<double>(shape[axis]);
    const std::size_t taps = elements(h_shape);
    return 2 * growth * std::sqrt(static_cast<double>(taps)) * support::tolerance<Sample>(elements(shape) + taps);
}

} // namespace

TEMPLATE_TEST_CASE("a distributed convolution equals the direct sum, even if the filter spans several parts", "[mpi]",
                   float, std::complex<double>) {
    for (const auto& [n, taps] : {std::pair<std::size_t, std::size_t>{1, 1},
                                  {1, 4},
                                  {2, 9},
                                  {40, 2},
                                  {40, 7},
                                  {30, 31},
                                  {12, 40},
                                  {600, 150}}) {
        const auto x = support::noise<TestType>(n);
        const auto h = support::noise<TestType>(taps, 2);
        const auto check = [&](const Group& group, mpi::Part part, const auto& options, const auto& want) {
            const auto y = mpi::convolve(slabs_of(x, {x.size()}, part), h, group.comm, options);
            CHECK(array_sums::largest_error(y, want) <=
                  largest_allowed<TestType>({x.size()}, {h.size()}, options.boundary));
        };
        for_each_case<support::Wide<TestType>>(x, {n}, h, {taps}, check);
    }
}

TEST_CASE("a distributed convolution of arrays equals the direct sum", "[mpi]") {
    for (const std::vector<Shape>& shapes : std::vector<std::vector<Shape>>{
             {{9}, {4}}, {{20, 7}, {3, 3}}, {{6, 5}, {10, 2}}, {{3, 4}, {1, 6}}, {{11, 4, 5}, {4, 3, 2}}}) {
        const Shape& shape = shapes[0];
        const Shape& h_shape = shapes[1];
        const auto x = support::noise<float>(elements(shape));
        const auto h = support::noise<float>(elements(h_shape), 2);
        const auto check = [&](const Group& group, mpi::Part part, const auto& options, const auto& want) {
            Shape own = shape;
            own[0] = part.count;
            const auto y = mpi::convolve_nd(slabs_of(x, shape, part), own, h, h_shape, group.comm, options);
            CHECK(y.shape == own);
            CHECK(array_sums::largest_error(y.values, want) <=
                  largest_allowed<float>(shape, h_shape, options.boundary));
        };
        for_each_case<long double>(x, shape, h, h_shape, check);
    }
}

TEST_CASE("a distributed convolution of integers is exact", "[mpi]") {
    std::mt19937 engine(1);
    std::vector<std::int64_t> x(25);
    std::vector<std::int64_t> h(18);
    for (auto* values : {&x, &h})
        for (std::int64_t& value : *values) value = static_cast<std::int64_t>(engine() >> 4) - (1 << 27);
    const auto check = [&](const Group& group, mpi::Part part, const auto& options, const auto& want) {
        CHECK(mpi::convolve(slabs_of(x, {x.size()}, part), h, group.comm, options) == want);
    };
    for_each_case<std::int64_t>(x, {x.size()}, h, {h.size()}, check);
}

TEST_CASE("NaN reaches the same outputs on any rank as in the direct sum", "[mpi]") {
    auto x = support::noise<float>(60);
    const auto h = support::noise<float>(21, 2);
    x[25] = std::numeric_limits<float>::quiet_NaN();
    const auto check = [&](const Group& group, mpi::Part part, const auto& options, const auto& want) {
        const auto y = mpi::convolve(slabs_of(x, {x.size()}, part), h, group.comm, options);
        CHECK(array_sums::largest_error(y, want) <= largest_allowed<float>({x.size()}, {h.size()}, options.boundary));
    };
    for_each_case<long double>(x, {x.size()}, h, {h.size()}, check);
}

TEST_CASE("an empty signal or filter gives empty parts", "[mpi]") {
    const std::vector<float> none;
    const std::vector<float> some{1, 2, 3};
    CHECK(mpi::convolve(none, some, world().comm, {.boundary = Boundary::wrap}).empty());
    CHECK(mpi::convolve(some, none, world().comm).empty());
    CHECK(mpi::convolve_nd(none, {2, 0}, some, {3, 1}, world().comm).values.empty());
}

} // namespace convolve_test
