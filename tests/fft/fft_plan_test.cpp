#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"

#include <faltung/dct_plan.hpp>
#include <faltung/fft.hpp>
#include <faltung/fftn_plan.hpp>

#include <algorithm>
#include <array>
#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <thread>
#include <vector>

namespace fft_plan_test {
namespace {

using faltung::FftPlan;
using faltung::RealFftPlan;
using support::error_of;
using support::noise;
using Complex = std::complex<float>;
using Complexes = std::vector<Complex>;

/// One length for each algorithm, and for each kind of ragged edge.
constexpr std::array<std::size_t, 12> lengths{1, 7, 16, 30, 64, 243, 1000, 1009, 2401, 4096, 44100, 131072};

TEST_CASE("alignment changes no result, and nothing outside the buffers is touched", "[fft]") {
    const std::size_t n = GENERATE(from_range(lengths));
    const FftPlan<float> plan(n);
    const RealFftPlan<float> real_plan(n);
    const auto x = noise<Complex>(n);
    const auto reals = noise<float>(n);
    const auto want = faltung::fft(x);
    const auto want_bins = faltung::rfft(reals);
    for (const auto guard : {support::Guard::before, support::Guard::after}) {
        const support::GuardedBuffer<Complex> in(x, guard), out(n, guard), bins(n / 2 + 1, guard);
        const support::GuardedBuffer<float> real_in(reals, guard), real_out(n, guard);
        plan.forward(in.read_only(), out.span());
        CHECK(std::ranges::equal(out.span(), want));
        real_plan.forward(real_in.read_only(), bins.span());
        CHECK(std::ranges::equal(bins.span(), want_bins));
        real_plan.inverse(bins.read_only(), real_out.span());
        CHECK(support::relative_error(real_out.span(), reals) <= support::tolerance<float>(n));
    }
    for (std::size_t offset = 1; offset < 8; ++offset) { // input and output overlap, a few elements apart
        Complexes memory(n + 16);
        std::ranges::copy(x, std::span(memory).subspan(offset).begin());
        plan.forward(std::span(memory).subspan(offset, n), std::span(memory).subspan(8 - offset, n));
        CHECK(std::ranges::equal(std::span(memory).subspan(8 - offset, n), want));
    }
}

TEST_CASE("with a workspace nothing allocates, whatever it held before", "[fft]") {
    const std::size_t n = GENERATE(from_range(lengths));
    const FftPlan<float> plan(n);
    const RealFftPlan<float> real_plan(n);
    auto workspace = plan.workspace();
    auto real_workspace = real_plan.workspace();
    Complexes junk(n, std::numeric_limits<float>::quiet_NaN());
    plan.forward(junk, junk, workspace);
    auto x = noise<Complex>(n);
    const auto want = faltung::fft(x);
    std::vector<float> reals(n);
    faltung::release_cache();
    CHECK(support::allocations_in([&] {
              plan.forward(x, x, workspace);
              real_plan.inverse(std::span(x).first(n / 2 + 1), reals, real_workspace);
              real_plan.forward(reals, std::span(junk).first(n / 2 + 1), real_workspace);
          }) == 0);
    CHECK(x == want);
}

/// Whether call(workspace) takes no memory from the heap, which is where a loan comes from once the cache is empty.
template <class Plan, class Call>
bool borrows_nothing(const Plan& plan, const Call& call) {
    auto workspace = plan.workspace();
    faltung::release_cache();
    return support::allocations_in([&] { call(plan, workspace); }) == 0;
}

TEST_CASE("no call of any plan borrows memory when it has the plan's workspace", "[fft]") {
    const std::size_t n = GENERATE(8192U, 8575U, 7681U, 8191U); // each too long for the stack and the static blocks
    const auto shapes = {faltung::ArrayLayout{{3, n}}, faltung::ArrayLayout{.shape = {n, 3}, .axes = {0}}};
    Complexes z(3 * n);
    std::vector<float> re(3 * n), im(3 * n);
    const auto one = [n](auto& values) { return std::span(values).first(n); };
    CHECK(borrows_nothing(FftPlan<float>(n), [&](const auto& plan, auto& workspace) {
        plan.inverse(one(z), one(z), workspace);
        plan.forward_batch(z, z, workspace);
        plan.forward(one(re), one(im), one(re), one(im), workspace);
    }));
    CHECK(borrows_nothing(RealFftPlan<float>(n), [&](const auto& plan, auto& workspace) {
        plan.forward_batch(re, std::span(z).first(3 * plan.bins()), workspace);
        plan.inverse_batch(std::span(z).first(3 * plan.bins()), re, workspace);
    }));
    for (int type = 1; type <= 4; ++type)
        CHECK(borrows_nothing(faltung::DctPlan<float>(n, type), [&](const auto& plan, auto& workspace) {
            plan.forward(one(re), one(re), workspace);
            plan.inverse_batch(re, im, workspace);
        }));
    for (const faltung::ArrayLayout& layout : shapes) {
        CHECK(borrows_nothing(faltung::FftnPlan<float>(layout), [&](const auto& plan, auto& workspace) {
            plan.forward(z, z, workspace);
            plan.inverse(re, im, re, im, workspace);
        }));
        CHECK(borrows_nothing(faltung::RealFftnPlan<float>(layout), [&](const auto& plan, auto& workspace) {
            plan.forward(re, std::span(z).first(plan.bins()), workspace);
            plan.inverse(std::span(z).first(plan.bins()), re, workspace);
        }));
    }
}

TEMPLATE_TEST_CASE("a plan and its workspace take at most three times the data", "[fft]", float, double) {
    const std::size_t n =
        GENERATE(1000U, 1024U, 1029U, 1134U, 1701U, 2250U, 4096U, 4802U, 6250U, 44100U, 48000U, 1048576U);
    faltung::release_cache();
    const std::size_t before = support::live_bytes();
    const FftPlan<TestType> plan(n);
    const std::size_t bytes = support::live_bytes() - before + plan.workspace().bytes();
    CAPTURE(plan.describe());
    CHECK(bytes <= 3 * n * sizeof(std::complex<TestType>));
}

TEST_CASE("a batch equals its transforms one by one, on any number of threads", "[fft]") {
    const auto [n, count] =
        GENERATE(table<std::size_t, std::size_t>({{15, 3}, {1000, 400}, {1009, 0}, {65537, 3}, {1 << 19, 1}}));
    const unsigned threads = GENERATE(1U, 3U);
    const auto x = noise<Complex>(n * count);
    const auto reals = noise<float>(n * count);
    const std::size_t bins = n / 2 + 1;
    Complexes want(x.size()), want_bins(bins * count);
    for (std::size_t i = 0; i < count; ++i) {
        FftPlan<float>(n).forward(std::span(x).subspan(i * n, n), std::span(want).subspan(i * n, n));
        RealFftPlan<float>(n).forward(std::span(reals).subspan(i * n, n), std::span(want_bins).subspan(i * bins, bins));
    }
    const FftPlan<float> plan(n, {.threads = threads});
    Complexes got = x;
    plan.forward_batch(got, got);
    CHECK(got == want);
    plan.inverse_batch(got, got);
    CHECK(support::relative_error(got, x) <= support::tolerance<float>(n));

    const RealFftPlan<float> real_plan(n, {.threads = threads});
    got.resize(want_bins.size());
    real_plan.forward_batch(reals, got);
    CHECK(got == want_bins);
    std::vector<float> back(reals.size());
    real_plan.inverse_batch(got, back);
    CHECK(support::relative_error(back, reals) <= support::tolerance<float>(n));
}

TEST_CASE("threads may create, share and destroy plans", "[fft]") {
    const std::size_t n = GENERATE(64U, 1000U, 1009U, 4096U);
    const auto x = noise<Complex>(n);
    const auto want = faltung::fft(x);
    const FftPlan<float> shared(n);
    std::array<int, 4> right{};
    std::vector<std::thread> threads;
    threads.reserve(right.size());
    for (int& count : right)
        threads.emplace_back([&, tally = &count] {
            for (int round = 0; round < 50; ++round) {
                Complexes out = x;
                (round % 2 == 0 ? shared : FftPlan<float>(n)).forward(out, out);
                *tally += out == want ? 1 : 0;
                if (round % 5 == 0) faltung::release_cache();
            }
        });
    for (std::thread& thread : threads) thread.join();
    CHECK(right == std::array{50, 50, 50, 50});
}

TEST_CASE("what long transforms do for the second-level cache changes no bit", "[fft]") {
    namespace detail = faltung::detail;
    constexpr std::size_t small_cache = 512 << 10;
    constexpr std::size_t large_cache = 1 << 20;
    for (const std::size_t n : {3U << 14, 5U << 16, 3U << 18}) {
        CAPTURE(n);
        REQUIRE_FALSE(detail::Locality::of(n * sizeof(Complex), small_cache).tiled);
        REQUIRE(detail::Locality::of(n * sizeof(Complex), large_cache).tiled);
        const Complexes x = noise<Complex>(n, 1);
        Complexes planned(n);
        FftPlan<float>(n).forward(x, planned);
        const auto shape = detail::choose_complex<float>(n, detail::active_isa()).shape;
        for (const std::size_t cache : {small_cache, large_cache})
            for (const unsigned threads : {1U, 2U}) {
                Complexes y(n + 1); // one point in, it is aligned to no vector
                detail::MixedRadix<float>(shape, cache)
                    .run(detail::reals(x.data()), detail::reals(y.data() + 1), {false, 1}, nullptr, threads);
                CHECK(std::equal(planned.begin(), planned.end(), y.begin() + 1));
            }
    }
}

TEST_CASE("the cache stays within its bound and can be released", "[fft]") {
    faltung::release_cache();
    const std::size_t before = support::live_bytes();
    std::size_t most = 0;
    for (std::size_t i = 0; i < 200; ++i) {
        static_cast<void>(faltung::fft(std::array{1.0}, 30001 + 2 * i));
        most = std::max(most, support::live_bytes() - before);
    }
    const std::size_t held = faltung::cached_bytes();
    faltung::release_cache();
    const std::size_t after = support::live_bytes();
    CHECK(held > faltung::cache_limit / 2);
    CHECK(most <= faltung::cache_limit);
    CHECK(after == before);
}

TEST_CASE("bad lengths are refused by name, before anything is allocated or written", "[fft]") {
    CHECK(error_of([] { return FftPlan<float>(0); }) == "faltung::FftPlan: the length is 0, but must be at least 1");
    CHECK(error_of([] { return faltung::rfft(std::vector<float>(12), {.algorithm = faltung::Algorithm::radix2}); }) ==
          "faltung::rfft: the length is 12, but radix2 needs a power of two, such as 16");
    CHECK(error_of<std::length_error>([] { return RealFftPlan<float>((std::size_t{1} << 61) + 1); }) ==
          "faltung::RealFftPlan: a transform of 2305843009213693953 points is past the limit of 2147483648");
    CHECK_THROWS_AS(faltung::fft(Complexes(2), faltung::max_fft_size + 1), std::length_error);

    const Complexes x(8, 1);
    Complexes out(7, 5);
    CHECK(error_of([&] { FftPlan<float>(8).inverse(x, out); }) ==
          "faltung::FftPlan::inverse: the output has 7 elements, but must have 8");
    CHECK(error_of([&] { FftPlan<float>(7).forward_batch(x, out); }) ==
          "faltung::FftPlan::forward_batch: the input has 8 elements, but must have a multiple of 7");
    CHECK(error_of([&] { RealFftPlan<float>(8).forward(std::vector<float>(8), out); }) ==
          "faltung::RealFftPlan::forward: the output has 7 elements, but must have 5");
    CHECK(out == Complexes(7, 5));
}

} // namespace
} // namespace fft_plan_test
