#include "support/catch.hpp"
#include "support/signals.hpp"
#include "support/streams.hpp"

#include <faltung/block.hpp>

#include <complex>
#include <cstddef>
#include <random>
#include <string>
#include <vector>

namespace block_test {
namespace {

using faltung::OverlapAdd;
using faltung::OverlapSave;
using support::direct_sum;
using support::error_of;
using support::noise;
using support::relative_error;
using support::streamed;
using support::tolerance;

TEMPLATE_TEST_CASE("overlap-add and overlap-save equal the direct sum however the input is cut", "[stream]", float,
                   double, long double, std::complex<float>, std::complex<double>, std::complex<long double>) {
    std::mt19937 engine(1);
    for (std::size_t trial = 0; trial < 24; ++trial) {
        const std::size_t taps = 1 + engine() % (trial % 2 == 0 ? 400 : 20);
        const std::size_t block = trial % 4 == 3 ? 0 : 1 + engine() % (trial % 3 == 0 ? 30 : 500);
        const std::vector<std::size_t> calls{1 + engine() % 700, engine() % 3, engine() % 100};
        CAPTURE(taps, block, calls);
        const auto h = noise<TestType>(taps, trial);
        const auto x = noise<TestType>(500 + engine() % 700, trial + 100);
        OverlapAdd add(h, {.block = block});
        OverlapSave save(h, {.block = block});
        if (block != 0) CHECK(add.latency() == block);
        const auto want = direct_sum(x, h, add.latency());
        const double limit = tolerance<TestType>(taps + add.latency());
        for (int use = 0; use < 2; ++use) { // flushing resets
            CHECK(relative_error(streamed(add, x, calls), want) < limit);
            CHECK(relative_error(streamed(save, x, calls), want) < limit);
        }
    }
}

TEMPLATE_TEST_CASE("block streams of complex samples take real taps", "[stream]", float, double) {
    using Complex = std::complex<TestType>;
    const auto x = noise<Complex>(2500, 2);
    for (const std::size_t taps : {1U, 16U, 201U})
        for (const std::size_t block : {0U, 7U, 300U, 800U}) {
            CAPTURE(taps, block);
            const auto h = noise<TestType>(taps);
            OverlapAdd<Complex> add(h, {.block = block});
            OverlapSave<Complex> save(h, {.block = block});
            const auto want = direct_sum(x, std::vector<Complex>(h.begin(), h.end()), add.latency());
            CHECK(relative_error(streamed(add, x, {100, 33}), want) < tolerance<Complex>(taps + add.latency()));
            CHECK(relative_error(streamed(save, x, {100, 33}), want) < tolerance<Complex>(taps + add.latency()));
        }
}

TEST_CASE("a block stream says what it chose", "[stream]") {
    const std::vector<float> h(1000, 1);
    CHECK(OverlapAdd(h, {.block = 1024})
              .describe()
              .starts_with("overlap-add, 1000 taps, blocks of 1024 samples, transforms of 2048 samples, "));
    const OverlapSave chosen(h);
    CHECK(chosen.describe().starts_with("overlap-save, 1000 taps, blocks of " + std::to_string(chosen.latency())));
    CHECK(chosen.latency() >= h.size());
}

TEST_CASE("a block stream refuses impossible sizes", "[stream]") {
    CHECK(error_of([] { return OverlapAdd<float>({}); }) ==
          "faltung::OverlapAdd: the response has 0 taps, but needs at least 1");
    const std::vector<float> h{1, 2};
    CHECK(error_of<std::length_error>([&] {
              return OverlapSave(h, {.block = ~std::size_t{0}});
          }).starts_with("faltung::OverlapSave: the block is "));
}

} // namespace
} // namespace block_test
