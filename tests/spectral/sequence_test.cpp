// The DTFT, the circular operations and the cost model. textbook_test.cpp checks the textbook's own results.
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/cost_model.hpp>
#include <faltung/dtft.hpp>
#include <faltung/reference.hpp>
#include <faltung/sequence.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <limits>
#include <vector>

namespace sequence_test {
namespace {

using namespace faltung;
using support::error_of;
using support::relative_error;
using support::tolerance;

using Reals = std::vector<double>;
using Complexes = std::vector<std::complex<double>>;
using Integers = std::vector<std::int64_t>;

TEMPLATE_TEST_CASE("the DTFT at k/n is the DFT of the signal folded modulo n", "[dtft]", float, std::complex<double>,
                   long double) {
    using Real = detail::RealOf<TestType>;
    std::vector<Real> bins(32);
    for (std::size_t k = 0; k < bins.size(); ++k) bins[k] = static_cast<Real>(k) / 32;
    for (const std::size_t length : {1U, 2U, 15U, 16U, 17U, 500U}) {
        const auto x = support::noise<TestType>(length, length);
        const auto want = reference::dft(time_alias(support::widened(x), 32));
        CHECK(relative_error(dtft(x, bins), want) < tolerance<TestType>(std::max(length, bins.size())));
    }
}

TEST_CASE("the DTFT and its interpolation from the DFT equal the direct sum at any frequency", "[dtft]") {
    const auto x = support::noise<std::complex<double>>(21);
    const Reals frequencies = {0, 0.1234, -0.3, 0.5, 1.0 / 21, 1.7, -2.25, 1e-9};
    std::vector<std::complex<long double>> want(frequencies.size());
    for (std::size_t k = 0; k < want.size(); ++k)
        for (std::size_t j = 0; j < x.size(); ++j)
            want[k] += std::complex<long double>(x[j]) *
                       std::polar(1.0L, -2 * std::acos(-1.0L) * frequencies[k] * static_cast<long double>(j));
    CHECK(relative_error(dtft(x, frequencies), want) < tolerance<double>(21));
    CHECK(relative_error(dtft_from_dft(reference::dft(x), frequencies), want) < tolerance<double>(21));
}

TEST_CASE("the DTFT's phase stays exact far along a signal, and at huge frequencies", "[dtft]") {
    // The frequency is a 40-bit fraction, so that the phase of the last sample is known exactly.
    constexpr std::uint64_t numerator = 0x9e3779b97f;
    constexpr std::uint64_t last = 99999;
    Reals x(last + 1);
    x.back() = 1;
    const long double turns = static_cast<long double>(numerator * last % (std::uint64_t{1} << 40U)) * 0x1p-40L;
    const std::vector want = {std::polar(1.0L, -2 * std::acos(-1.0L) * turns)};
    CHECK(relative_error(dtft(x, Reals{numerator * 0x1p-40}), want) < tolerance<double>(1));
    CHECK(dtft(Integers{1, 2, 3}, Reals{1e308, 0.25}) == Complexes{6, {-2, -2}});
}

TEST_CASE("the DTFT of nothing is empty, and its frequencies must be finite", "[dtft]") {
    CHECK(dtft(Reals{}, Reals{0.1}).empty());
    CHECK(dtft(Reals{1}, Reals{}).empty());
    CHECK(dtft_from_dft(Complexes{}, Reals{0.1}).empty());
    CHECK(error_of([] { return dtft(Reals{1}, Reals{0, std::numeric_limits<double>::infinity()}); }) ==
          "faltung::dtft: frequency 1 is inf, but must be finite");
}

TEST_CASE("time aliasing folds a longer signal and pads a shorter one", "[sequence]") {
    CHECK(time_alias(Reals{1, 2, 3, 4, 5}, 2) == Reals{9, 6});
    CHECK(time_alias(Reals{1, 2}, 4) == Reals{1, 2, 0, 0});
    CHECK(time_alias(Reals{}, 4).empty());
    CHECK(error_of([] { return time_alias(Reals{1}, 0); }) ==
          "faltung::time_alias: the period is 0, but must be at least 1");
}

TEST_CASE("time aliasing of integers is exact, or an error", "[sequence]") {
    constexpr auto most = std::numeric_limits<std::int64_t>::max();
    constexpr auto least = std::numeric_limits<std::int64_t>::min();
    CHECK(time_alias(std::vector<std::int16_t>{32767, -32768, 32767, -32768}, 2) == Integers{65534, -65536});
    CHECK(time_alias(Integers{most, least, most, least, -most, most, 0, 1}, 2) == Integers{most, least});
    CHECK_THROWS_AS(time_alias(Integers{most, 1}, 1), std::overflow_error);
    CHECK_THROWS_AS(time_alias(Integers{least, -1}, 1), std::overflow_error);
    CHECK_THROWS_AS(time_alias(std::vector<std::uint64_t>{std::uint64_t{1} << 63U}, 1), std::overflow_error);
}

TEST_CASE("shifts and reversal count modulo the length", "[sequence]") {
    const Integers x = {1, 2, 3, 4, 5};
    for (const std::ptrdiff_t shift : {2, 7, -3, -13}) CHECK(circular_shift(x, shift) == Integers{4, 5, 1, 2, 3});
    CHECK(circular_shift(x, 0) == x);
    CHECK(circular_shift(Integers{1, 2}, std::numeric_limits<std::ptrdiff_t>::min()) == Integers{1, 2});
    CHECK(circular_reverse(x) == Integers{1, 5, 4, 3, 2});
    CHECK(circular_shift(Reals{}, 3).empty());
    CHECK(circular_reverse(Reals{}).empty());
}

TEST_CASE("a sequence splits into conjugate-symmetric and antisymmetric parts", "[sequence]") {
    const Complexes z = {{1, 2}, {3, 4}, {5, 8}};
    CHECK(conjugate_symmetric_part(z) == Complexes{1, {4, -2}, {4, 2}});
    CHECK(conjugate_antisymmetric_part(z) == Complexes{{0, 2}, {-1, 6}, {1, 6}});
    CHECK(conjugate_symmetric_part(Integers{1, 2, 3, 5}) == Reals{1, 3.5, 3, 3.5});
    CHECK(conjugate_antisymmetric_part(Integers{1, 2, 3, 5}) == Reals{0, -1.5, 0, 1.5});
    CHECK(conjugate_symmetric_part(Reals{}).empty());
}

TEST_CASE("the cheapest FFT size is the best of all powers of two", "[cost]") {
    CHECK(overlap_save_cost(10, 64) == Approx(64.0 / 55 * 7));
    CHECK(overlap_save_cost(8, 8) == 32);
    constexpr std::size_t limit = std::numeric_limits<std::size_t>::max() / 256;
    std::vector<std::size_t> lengths = {limit};
    for (std::size_t taps = 1; taps < 100000; taps += 1 + taps / 8) lengths.push_back(taps);
    for (const std::size_t taps : lengths) {
        std::size_t best = 0;
        for (std::size_t n = 1; n != 0; n *= 2)
            if (n >= taps && (best == 0 || overlap_save_cost(taps, n) < overlap_save_cost(taps, best))) best = n;
        CHECK(cheapest_fft_size(taps) == best);
    }
    CHECK(error_of([] { return overlap_save_cost(10, 8); }) ==
          "faltung::overlap_save_cost: fft_size is 8, but must be at least the 10 taps");
    CHECK_THROWS_AS(overlap_save_cost(0, 8), std::invalid_argument);
    CHECK_THROWS_AS(cheapest_fft_size(0), std::invalid_argument);
    CHECK_THROWS_AS(cheapest_fft_size(limit + 1), std::length_error);
}

} // namespace
} // namespace sequence_test
