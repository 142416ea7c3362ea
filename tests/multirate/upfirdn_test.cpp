// upfirdn against its direct sum.
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"
#include "support/stack.hpp"

#include <faltung/upfirdn.hpp>

#include <array>
#include <complex>
#include <limits>
#include <span>
#include <vector>

namespace upfirdn_test {
namespace {

using namespace faltung;
using support::error_of;
using support::noise;
using support::relative_error;

using Reals = std::vector<double>;

template <class X, class H>
auto direct_upfirdn(const std::vector<X>& x, const std::vector<H>& h, std::size_t up, std::size_t down) {
    using Wide = support::Wide<decltype(X{} * H{})>;
    std::vector<Wide> y(((x.size() - 1) * up + h.size() - 1) / down + 1);
    for (std::size_t i = 0; i < x.size(); ++i)
        for (std::size_t k = (down - i * up % down) % down; k < h.size(); k += down)
            y[(i * up + k) / down] += Wide(x[i]) * Wide(h[k]);
    return y;
}

TEMPLATE_TEST_CASE("upfirdn equals its direct sum", "[upfirdn]", float, double, long double) {
    const std::array<std::array<std::size_t, 4>, 22> cases{
        {// samples, taps, up, down
         {1, 1, 1, 1},          {5000, 61, 3, 2},    {2500, 2, 5, 1},   {9000, 300, 1, 8}, {20000, 3201, 160, 147},
         {3, 700, 2, 7},        {900, 800, 1, 20},   {1, 5, 3, 2},      {50, 1, 4, 1},     {37, 2, 5, 3},
         {100, 7, 1, 30},       {61, 40, 3, 2},      {99, 45, 2, 3},    {80, 90, 6, 4},    {300, 63, 1, 1},
         {200, 3201, 160, 147}, {3, 20, 1000, 999},  {5, 9, 2, 100000}, {300, 200, 1, 1},  {400, 901, 3, 2},
         {700, 1000, 2, 7},     {5000, 9000, 1, 211}}};
    for (const auto [size, taps, up, down] : cases) {
        CAPTURE(size, taps, up, down);
        const auto x = noise<TestType>(size);
        const auto h = noise<TestType>(taps, 2);
        const support::GuardedBuffer guarded(x, support::Guard::after);
        // A lane's running sum has up to 64 terms, and errs by ε·√64/2.
        const double limit = support::tolerance<TestType>(taps) + 4 * double{std::numeric_limits<TestType>::epsilon()};
        CHECK(relative_error(upfirdn(guarded.read_only(), h, up, down), direct_upfirdn(x, h, up, down)) < limit);
    }
}

TEST_CASE("upfirdn takes complex samples, complex taps and integers", "[upfirdn]") {
    const auto z = noise<std::complex<double>>(70);
    const auto x = noise<double>(21, 2);
    const double limit = support::tolerance<double>(70);
    CHECK(relative_error(upfirdn(z, x, 3, 2), direct_upfirdn(z, x, 3, 2)) < limit);
    CHECK(relative_error(upfirdn(x, z, 4, 6), direct_upfirdn(x, z, 4, 6)) < limit);
    CHECK(relative_error(upfirdn(z, z, 2, 5), direct_upfirdn(z, z, 2, 5)) < limit);
    CHECK(upfirdn(std::array{1, 2, 3}, std::array{1, 1}, 2) == Reals{1, 1, 2, 2, 3, 3});
    CHECK(upfirdn(Reals{}, x, 2, 3).empty());
}

TEST_CASE("in upfirdn, infinity reaches only the outputs that the direct sum gives it to", "[upfirdn]") {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    CHECK(upfirdn(Reals{1, infinity, 2, 3}, Reals{1, 2, 3}, 2) ==
          Reals{1, 2, infinity, infinity, infinity, 4, 9, 6, 9});
    CHECK(upfirdn(Reals{1, 2}, Reals{1, 1, infinity}, 2) == Reals{1, 1, infinity, 2, infinity});
    const Reals y = upfirdn(Reals(500, 1), Reals{1, 1, infinity}, 2);
    CHECK((y[0] == 1 && y[1] == 1 && y[2] == infinity && y[999] == 1));
}

TEST_CASE("upfirdn takes little stack", "[upfirdn]") {
    if (!support::stack_is_measurable) return;
    const Reals x = noise<double>(5000);
    for (const std::size_t taps : {30U, 3000U})
        CHECK(support::stack_taken_by([&] { return upfirdn(x, std::span(x).first(taps), 3, 2); }) <
              support::stack_bound);
}

TEST_CASE("an impossible factor is an error that names the cause", "[upfirdn]") {
    const Reals x(3);
    CHECK(error_of([&] { return upfirdn(x, x, 0, 1); }) ==
          "faltung::upfirdn: the up factor is 0, but must be at least 1");
    CHECK_THROWS_AS(upfirdn(x, x, 1, max_fft_size + 1), std::length_error);
}

} // namespace
} // namespace upfirdn_test
