// Exact results for integers, against sums of 192 bits.
#include "support/catch.hpp"
#include "support/direct_sum.hpp"
#include "support/signals.hpp"
#include "support/wide_integer.hpp"

#include <faltung/convolve.hpp>

#include <algorithm>
#include <array>
#include <cfenv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <random>
#include <stdexcept>
#include <type_traits>
#include <vector>

namespace integer_test {
namespace {

using faltung::Boundary;
using faltung::Method;
using faltung::Mode;
using support::all_methods;
using support::direct_sum;
using support::WideInteger;
using Longs = std::vector<std::int64_t>;
using Unsigneds = std::vector<std::uint64_t>;

constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
constexpr std::int64_t least = std::numeric_limits<std::int64_t>::min();
constexpr std::uint64_t all_ones = std::numeric_limits<std::uint64_t>::max();

/// A result, or nothing for an overflow.
using Outcome = std::optional<Longs>;

Outcome narrowed(const std::vector<WideInteger>& sums) {
    Longs y;
    for (const WideInteger& sum : sums) {
        const auto value = sum.narrowed();
        if (!value) return std::nullopt;
        y.push_back(*value);
    }
    return y;
}

template <class Call>
Outcome outcome_of(Call call) {
    try {
        return call();
    } catch (const std::overflow_error&) {
        return std::nullopt;
    }
}

/// Values of `bits` bits, the sign included: random, constant at either extreme, or alternating between them.
template <class Integer>
std::vector<Integer> pattern(std::size_t size, unsigned bits, std::mt19937_64& engine) {
    const unsigned dropped = 8 * sizeof(Integer) - std::min<unsigned>(bits, 8 * sizeof(Integer));
    const std::array extremes{std::numeric_limits<Integer>::max(), std::numeric_limits<Integer>::min()};
    const std::uint64_t kind = engine() % 5;
    std::vector<Integer> x(size);
    for (std::size_t i = 0; i < size; ++i)
        x[i] = static_cast<Integer>((kind > 2 ? static_cast<Integer>(engine()) : extremes[kind == 2 ? i % 2 : kind]) >>
                                    dropped);
    return x;
}

TEMPLATE_TEST_CASE("integers give the exact result, or overflow exactly when it does not fit", "[integer]", std::int8_t,
                   std::uint16_t, std::int32_t, std::int64_t, std::uint64_t) {
    std::mt19937_64 engine(11);
    const auto draw = [&](unsigned bits) { return std::size_t{1} + engine() % (1U << (3 + engine() % (bits - 2))); };
    std::size_t overflows = 0;
    constexpr std::size_t rounds = 60;
    for (std::size_t round = 0; round < rounds; ++round) {
        // Most products come near the limit, where the hard cases are.
        const auto bits = static_cast<unsigned>(1 + engine() % (8 * sizeof(TestType)));
        const auto total = static_cast<unsigned>(round % 4 == 0 ? 2 + engine() % 127 : 54 + engine() % 12);
        const auto x = pattern<TestType>(draw(9), bits, engine);
        const auto h = pattern<std::int64_t>(draw(8), total - std::min(total - 1, bits), engine);
        const auto mode = static_cast<Mode>(engine() % 3);
        const auto boundary = static_cast<Boundary>(round % 2 == 0 || mode == Mode::valid ? 0 : engine() % 5);
        const Outcome want =
            narrowed(direct_sum<WideInteger>(x, h, support::range_of(x.size(), h.size(), mode), boundary));
        overflows += want ? 0U : 1U;

        const std::size_t n = draw(9);
        const auto linear = direct_sum<WideInteger>(x, h, {0, x.size() + h.size() - 1});
        std::vector<WideInteger> circular(n);
        for (std::size_t i = 0; i < linear.size(); ++i) circular[i % n] += linear[i];
        const std::size_t first = engine() % linear.size();
        const std::size_t count = std::min(draw(4), linear.size() - first);
        const Outcome part = narrowed(direct_sum<WideInteger>(x, h, {first, count}));
        const Longs reversed(h.rbegin(), h.rend());
        const auto lag = static_cast<std::ptrdiff_t>(first + 1 - h.size());

        for (const Method method : all_methods) {
            CAPTURE(round, x.size(), h.size(), bits, total, mode, boundary, method, n, first, count);
            const faltung::ConvolveOptions options{.method = method};
            CHECK(outcome_of([&] { return faltung::convolve(x, h, {mode, method, boundary}); }) == want);
            CHECK(outcome_of([&] { return faltung::correlate(x, reversed, {mode, method, boundary}); }) == want);
            CHECK(outcome_of([&] { return faltung::circular_convolve(x, h, n, options); }) == narrowed(circular));
            CHECK(outcome_of([&] { return faltung::convolve_range(x, h, first, count, options); }) == part);
            CHECK(outcome_of([&] {
                      return faltung::correlate_lags(x, reversed, lag, lag + static_cast<std::ptrdiff_t>(count) - 1,
                                                     options);
                  }) == part);
        }
    }
    CHECK(overflows > 0);
    CHECK(overflows < rounds / 2);
}

TEST_CASE("long constant and alternating extremes are exact", "[integer]") {
    constexpr std::int64_t n = 40000;
    const std::int64_t sign = GENERATE(1, -1);
    // The last needs several limbs.
    const std::int64_t value = GENERATE(-32768, 32767, 0x888888);
    Longs x(n, value);
    for (std::size_t i = 1; i < x.size(); i += 2) x[i] *= sign;
    Longs want(2 * n - 1);
    for (std::int64_t i = 0; i < 2 * n - 1; ++i)
        want[static_cast<std::size_t>(i)] = std::min(i + 1, 2 * n - 1 - i) * (i % 2 == 0 ? 1 : sign) * value * value;
    for (const Method method : {Method::fft, Method::overlap_add, Method::overlap_save})
        CHECK((faltung::convolve(x, x, {.method = method, .fft_size = method == Method::fft ? 0U : 49152U}) == want));
    CHECK(faltung::convolve_range(x, x, n - 100, 201) == Longs(want.begin() + n - 100, want.begin() + n + 101));
}

TEST_CASE("the transforms stay far within the error bound that sizes the limbs", "[integer]") {
    for (const std::size_t n : {16U, 96U, 640U, 4096U, 49152U})
        for (const double sign : {1, -1}) {
            std::vector<double> x(n, 1);
            for (std::size_t i = 1; i < n; i += 2) x[i] = sign;
            double error = 0;
            for (const double y : faltung::convolve(x, x, {.method = Method::fft}))
                error = std::max(error, std::abs(y - std::round(y)));
            CHECK(error <= 0x1p-53 * faltung::detail::error_bound(2 * n, n, n, 1) / 8);
        }
}

TEST_CASE("results at the very ends of the range fit, and their neighbours do not", "[integer]") {
    const faltung::ConvolveOptions options{.method = GENERATE(from_range(all_methods))};
    const auto convolve = [&](const auto& x, const auto& h) {
        return outcome_of([&] { return faltung::convolve(x, h, options); });
    };
    const std::vector<std::int16_t> loud(3, 32767);
    CHECK(convolve(loud, loud) == Longs{1073676289, 2147352578, 3221028867, 2147352578, 1073676289});
    CHECK(convolve(Longs{314159265}, Longs{314159265}) == Longs{98696043785340225});
    CHECK(convolve(Longs{2}, Longs{std::int64_t{1} << 62}) == std::nullopt);
    CHECK(convolve(Longs{-2}, Longs{std::int64_t{1} << 62}) == Longs{least});
    CHECK(convolve(Longs{most, least}, Longs{1, 1}) == Longs{most, -1, least});
    CHECK(convolve(Longs{most, 1}, Longs{1, 1}) == std::nullopt);
    CHECK(convolve(Longs{least, -1}, Longs{1, 1}) == std::nullopt);
    CHECK(convolve(Longs{least}, Longs{-1}) == std::nullopt);
    CHECK(convolve(Longs{least}, Longs{least}) == std::nullopt); // 0 modulo 2^64
    CHECK(convolve(Unsigneds{std::uint64_t{1} << 63}, Longs{-1}) == Longs{least});
    CHECK(convolve(Unsigneds{all_ones}, Unsigneds{all_ones}) == std::nullopt); // 1 modulo 2^64
    CHECK(convolve(Unsigneds{all_ones, all_ones}, Longs{0}) == Longs{0, 0});
    CHECK(outcome_of([&] { return faltung::convolve_range(Longs(16, least), Longs(16, least), 15, 1, options); }) ==
          std::nullopt); // 0 modulo 2^128
}

TEST_CASE("only the outputs that are wanted must fit", "[integer]") {
    const Method method = GENERATE(from_range(all_methods));
    Unsigneds x(300);
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = all_ones - 300 + i;
    CHECK(faltung::convolve(x, Longs{most, -most}, {Mode::valid, method}) == Longs(299, most));
    CHECK(faltung::circular_convolve(x, Longs{most, -most}, 1, {.method = method}) == Longs{0});
    CHECK(support::error_of<std::overflow_error>([&] {
              return faltung::convolve_range(x, Longs{most, -most}, 298, 3, {.method = method});
          }) == "faltung::convolve_range: output 300 of the full result is below -9223372036854775808, so it does not "
                "fit std::int64_t");
}

TEST_CASE("the rounding mode does not change an integer result", "[integer]") {
    std::mt19937_64 engine(2);
    Longs x(500);
    for (std::int64_t& value : x) value = static_cast<std::int64_t>(engine()) >> 38;
    const Outcome want = narrowed(direct_sum<WideInteger>(x, x, {0, 999}));
    CHECK(faltung::convolve(x, x, {.method = Method::fft}) == want);
    for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
        std::fesetround(mode);
        const Longs y = faltung::convolve(x, x, {.method = Method::fft});
        std::fesetround(FE_TONEAREST);
        CHECK(y == want);
    }
}

TEST_CASE("two ranges of any integers give std::int64_t, unless they are scaled", "[integer]") {
    const bool flags[]{true, false, true};
    const std::array<char, 2> letters{'a', 'b'};
    CHECK(faltung::convolve(flags, letters) == Longs{97, 98, 97, 98});
    CHECK(faltung::correlate(letters, flags, {}) == Longs{97, 98, 97, 98});
    CHECK(faltung::convolve(Longs{}, flags).empty());
    STATIC_REQUIRE(
        std::is_same_v<decltype(faltung::correlate(flags, letters, faltung::Scaling::biased)), std::vector<double>>);
}

} // namespace
} // namespace integer_test
