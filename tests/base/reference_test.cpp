// The direct sums judge everything else, so they are checked against values worked out by other means.
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/reference.hpp>

#include <array>
#include <complex>
#include <cstdint>
#include <limits>
#include <numbers>
#include <random>
#include <vector>

namespace reference_test {
namespace {

namespace reference = faltung::reference;
using support::relative_error;
using Complexes = std::vector<std::complex<double>>;
using Reals = std::vector<double>;
using Integers = std::vector<std::int64_t>;

TEST_CASE("the direct DFT has the sign and scale of the definition", "[reference]") {
    CHECK(relative_error(reference::dft(Reals{1, 2, 3, 4}), Complexes{10, {-2, 2}, -2, {-2, -2}}) < 1e-16);
    CHECK(relative_error(reference::idft(Complexes{10, {-2, 2}, -2, {-2, -2}}), Reals{1, 2, 3, 4}) < 1e-16);
    const double height = std::numbers::sqrt3 / 2;
    CHECK(relative_error(reference::dft(std::array{0, 1, 0}), Complexes{1, {-0.5, -height}, {-0.5, height}}) < 2e-16);
}

TEST_CASE("the direct inverse DFT undoes the direct DFT", "[reference]") {
    for (const std::size_t n : {1U, 2U, 17U, 100U}) {
        const auto x = support::noise<std::complex<double>>(n, n);
        CHECK(relative_error(reference::idft(reference::dft(x)), x) < support::tolerance<double>(1));
    }
}

TEST_CASE("the direct convolution multiplies polynomials", "[reference]") {
    CHECK(reference::convolve(Reals{1, 2, 3}, Reals{1, 0.5, 0.25}) == Reals{1, 2.5, 4.25, 2, 0.75});
    CHECK(reference::convolve(Complexes{1, {0, 1}}, Complexes{1, {0, -1}}) == Complexes{1, 0, 1});
    CHECK(reference::convolve(std::array{2.0F}, Complexes{{1, 2}}) == Complexes{{2, 4}});
}

TEST_CASE("the direct circular convolution folds longer inputs and pads shorter ones", "[reference]") {
    CHECK(reference::circular_convolve(Reals{1, 2}, Reals{1, 2, 3, 1}, 2) == Reals{10, 11});
    CHECK(reference::circular_convolve(Reals{1, 2}, Reals{1, 1}, 5) == Reals{1, 3, 2, 0, 0});
    CHECK(support::error_of([] { return reference::circular_convolve(Reals{1}, Reals{1}, 0); }) ==
          "faltung::reference::circular_convolve: the period is 0, but must be at least 1");
}

TEST_CASE("the direct sums obey the convolution theorem", "[reference]") {
    const auto x = support::noise<std::complex<double>>(21, 1);
    const auto h = support::noise<std::complex<double>>(21, 2);
    auto product = reference::dft(x);
    const auto response = reference::dft(h);
    for (std::size_t k = 0; k < product.size(); ++k) product[k] *= response[k];
    CHECK(relative_error(reference::idft(product), reference::circular_convolve(x, h, 21)) <
          support::tolerance<double>(1));
}

TEST_CASE("the direct convolution of integers is exact or refuses", "[reference]") {
    const std::vector<std::int16_t> loud(3, 32767);
    CHECK(reference::convolve(loud, loud) == Integers{1073676289, 2147352578, 3221028867, 2147352578, 1073676289});
    CHECK_THROWS_AS(reference::convolve(Integers{2}, Integers{std::int64_t{1} << 62}), std::overflow_error);
}

TEST_CASE("the direct convolution of integers counts on no floating type", "[reference]") {
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    CHECK(reference::convolve(Integers{314159265}, Integers{314159265}) == Integers{98696043785340225});
    CHECK(reference::convolve(Integers{most, -most - 1}, Integers{1}) == Integers{most, -most - 1});
    CHECK_THROWS_AS(reference::convolve(Integers{-most - 1}, Integers{-1}), std::overflow_error);
    CHECK_THROWS_AS(reference::convolve(Integers{1LL << 32}, Integers{1LL << 32}), std::overflow_error);

    // Products of up to 127 bits that cancel but for a small rest: a·b − (a − 1)·b = b.
    std::mt19937_64 engine(1);
    for (int round = 0; round < 1000; ++round) {
        const auto a = static_cast<std::int64_t>(engine() | 1) / 2;
        const auto b = static_cast<std::int64_t>(engine());
        CHECK(reference::circular_convolve(Integers{a, 1 - a}, Integers{b}, 1) == Integers{b});
    }
}

TEST_CASE("the direct sums of nothing are empty", "[reference]") {
    CHECK(reference::dft(Reals{}).empty());
    CHECK(reference::idft(Complexes{}).empty());
    CHECK(reference::convolve(Reals{}, Reals{1}).empty());
    CHECK(reference::convolve(Reals{}, Reals{}).empty());
    CHECK(reference::circular_convolve(Reals{1}, Reals{}, 4).empty());
}

} // namespace
} // namespace reference_test
