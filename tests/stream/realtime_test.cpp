#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"
#include "support/streams.hpp"

#include <faltung/realtime.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <new>
#include <random>
#include <span>
#include <stdexcept>
#include <thread>
#include <vector>

namespace realtime_test {
namespace {

using faltung::RealtimeConvolver;
using support::error_of;
using support::noise;
using support::one_shot;
using support::part;
using support::partitioned_tolerance;
using support::process_in_calls;
using support::relative_error;
using support::streamed;
using Floats = std::vector<float>;

/// Processes samples [first, end) of `x` in place.
void play(RealtimeConvolver<float>& stream, Floats& x, std::size_t first, std::size_t end, std::size_t call = 64) {
    for (; first < end; first += call) {
        const auto samples = std::span(x).subspan(first, std::min(call, end - first));
        stream.process(samples, samples);
    }
}

/// Makes `y` fade to `to` over `fade` samples from `start` on.
void crossfade(std::vector<double>& y, const std::vector<double>& to, std::size_t start, std::size_t fade) {
    for (std::size_t i = start; i < y.size(); ++i)
        y[i] +=
            (i - start < fade ? static_cast<double>(i - start + 1) / static_cast<double>(fade) : 1) * (to[i] - y[i]);
}

std::vector<double> heard(const Floats& x, const Floats& h) {
    auto y = one_shot(x, h);
    y.resize(x.size());
    return y;
}

TEMPLATE_TEST_CASE("a real-time convolver equals the direct sum however the input is cut", "[realtime]", float, double,
                   long double) {
    std::mt19937 engine(1);
    for (const std::size_t block : {0U, 1U, 7U, 16U, 32U, 48U, 64U, 128U, 256U, 441U, 512U, 100000U}) {
        const std::size_t taps = 1 + engine() % (block % 32 == 0 ? 6000 : 1500);
        const auto h = noise<TestType>(taps, block);
        const auto x = noise<TestType>(600 + engine() % 700, 100);
        const auto want = support::direct_sum(x, h);
        RealtimeConvolver stream(h, {.block = block});
        CAPTURE(block, stream.describe());
        CHECK(stream.latency() == 0);
        for (const auto& calls : {std::vector{block + (block == 0)}, {1 + engine() % 700, engine() % 3, engine() % 99}})
            CHECK(relative_error(streamed(stream, x, calls), want) < partitioned_tolerance<TestType>(taps));
    }
}

TEST_CASE("long responses are right on every level", "[realtime]") {
    for (const std::size_t taps : {16385U, 96000U, 300001U})
        for (const std::size_t block : {48U, 256U}) {
            const auto h = noise<float>(taps);
            const auto x = noise<float>(70000, 2);
            RealtimeConvolver stream(h, {.block = block});
            CAPTURE(stream.describe());
            CHECK(relative_error(streamed(stream, x, {block}), one_shot(x, h)) < partitioned_tolerance<float>(taps));
        }
}

TEST_CASE("a long response takes at most eight times its own memory", "[realtime]") {
    const Floats h(700000);
    for (std::size_t taps = 20481; taps <= h.size(); taps = 2 * taps - 1)
        for (const std::size_t block : {32U, 512U}) {
            faltung::release_cache();
            const std::size_t before = support::live_bytes();
            const RealtimeConvolver<float> stream(part(h, 0, taps), {.block = block});
            const std::size_t bytes = support::live_bytes() - before;
            CAPTURE(stream.describe());
            CHECK(bytes <= 8 * taps * sizeof(float));
        }
}

TEST_CASE("a fade between two gains falls in even steps", "[realtime][swap]") {
    for (const std::size_t call : {1U, 64U, 256U}) {
        RealtimeConvolver stream(Floats{1}, {.block = call});
        Floats y(1024, 1);
        play(stream, y, 0, 256, call);
        stream.set_response(Floats{0.5}, 64);
        play(stream, y, 256, y.size(), call);
        for (std::size_t i = 0; i < y.size(); ++i)
            REQUIRE(y[i] == 1 - static_cast<float>(std::clamp<std::size_t>(i, 255, 319) - 255) / 128);
    }
}

TEST_CASE("a swap to the same response changes nothing", "[realtime][swap]") {
    const auto h = noise<float>(20000);
    RealtimeConvolver stream(h);
    Floats want = noise<float>(40000, 2);
    Floats y = want;
    play(stream, want, 0, want.size());
    stream.reset();
    play(stream, y, 0, 25600);
    stream.set_response(h, 1024);
    play(stream, y, 25600, y.size());
    CHECK(y == want);
}

TEST_CASE("a new response of any length fades in at once, on all the input so far", "[realtime][swap]") {
    std::mt19937 engine(1);
    constexpr std::size_t max_taps = 30000;
    const auto x = noise<float>(150000);
    for (const std::size_t call : {64U, 100U, 512U}) {
        const auto first = noise<float>(100, 2);
        RealtimeConvolver stream(first, {.block = call, .max_taps = max_taps});
        Floats y = x;
        auto want = heard(x, first);
        std::size_t done = 0;
        for (std::size_t swap = 0; swap < 10; ++swap) {
            const auto h = noise<float>(swap % 3 == 0 ? max_taps : 1 + engine() % (max_taps >> swap % 4 * 2), swap + 3);
            const std::size_t fade = swap % 4 == 1 ? 0 : engine() % 3000;
            const std::size_t start =
                (done + 3000 + engine() % 7000) / (swap % 2 * 4095 + 1) * (swap % 2 * 4095 + 1) + 4096;
            play(stream, y, done, start, call);
            stream.set_response(h, fade);
            crossfade(want, heard(x, h), done = start, fade);
        }
        play(stream, y, done, y.size(), call);
        CHECK(relative_error(y, want) < partitioned_tolerance<float>(max_taps));
    }
}

TEST_CASE("a swap during a fade waits for its end, and the newest wins", "[realtime][swap]") {
    const auto x = noise<float>(40000);
    const std::array h{noise<float>(9000, 2), noise<float>(5000, 3), noise<float>(700, 4), noise<float>(8999, 5)};
    RealtimeConvolver stream(h[0]);
    Floats y = x;
    play(stream, y, 0, 10000);
    stream.set_response(h[2], 5); // never heard
    stream.set_response(h[1], 12345);
    play(stream, y, 10000, 10100);
    stream.set_response(h[2], 0); // nor this
    play(stream, y, 10100, 11000);
    stream.set_response(h[3], 777);
    play(stream, y, 11000, y.size());

    auto want = heard(x, h[0]);
    crossfade(want, heard(x, h[1]), 10000, 12345);
    crossfade(want, heard(x, h[3]), 22345, 777);
    CHECK(relative_error(y, want) < partitioned_tolerance<float>(9000));
}

TEST_CASE("reset and flush go over to the newest response", "[realtime][swap]") {
    const auto h = noise<float>(9000);
    const auto x = noise<float>(3000, 2);
    RealtimeConvolver stream(Floats{1}, {.max_taps = 10000});
    Floats y = x;
    play(stream, y, 0, 3000);
    stream.set_response(h, 0);
    const auto want = one_shot(x, h);
    CHECK(relative_error(stream.flush(), part(want, 3000, want.size())) < partitioned_tolerance<float>(9000));

    stream.set_response(noise<float>(10000, 3), 100000);
    play(stream, y, 0, 3000);
    stream.set_response(h, 100000);
    stream.reset();
    CHECK(relative_error(streamed(stream, x, {64}), want) < partitioned_tolerance<float>(9000));
}

TEST_CASE("a swap that fails leaves the running response", "[realtime][swap]") {
    const auto h = noise<float>(5000);
    const auto other = noise<float>(5000, 3);
    RealtimeConvolver stream(h);
    CHECK(error_of([&] { stream.set_response(Floats(5001), 0); }) ==
          "faltung::RealtimeConvolver::set_response: the response has 5001 taps, but max_taps is 5000");
    CHECK(error_of([&] { stream.set_response({}, 0); }) ==
          "faltung::RealtimeConvolver::set_response: the response has 0 taps, but needs at least 1");
    const auto x = noise<float>(300, 2);
    const Floats want = streamed(stream, x, {64});
    std::size_t nth = 1;
    for (;; ++nth) {
        try {
            const support::FailingAllocation failing(nth);
            stream.set_response(other, 0);
            break;
        } catch (const std::bad_alloc&) {
            REQUIRE(streamed(stream, x, {64}) == want);
        }
    }
    CHECK(nth > 1);
    CHECK(relative_error(streamed(stream, x, {64}), one_shot(x, other)) < partitioned_tolerance<float>(5000));
}

TEST_CASE("a real-time convolver refuses impossible sizes", "[realtime]") {
    const Floats h(10);
    CHECK(error_of([] { return RealtimeConvolver<float>({}, {.max_taps = 5}); }) ==
          "faltung::RealtimeConvolver: the response has 0 taps, but needs at least 1");
    CHECK(error_of([&] { return RealtimeConvolver(h, {.max_taps = 9}); }) ==
          "faltung::RealtimeConvolver: the response has 10 taps, but max_taps is 9");
    CHECK(error_of<std::length_error>([&] {
              return RealtimeConvolver(h, {.max_taps = ~std::size_t{0}});
          }).starts_with("faltung::RealtimeConvolver: max_taps is "));
    CHECK(error_of<std::length_error>([&] {
              return RealtimeConvolver(h, {.block = ~std::size_t{0}});
          }).starts_with("faltung::RealtimeConvolver: the block is "));
}

TEST_CASE("responses that have faded out are freed by later swaps", "[realtime][swap]") {
    const auto h = noise<float>(5000);
    RealtimeConvolver stream(h);
    Floats y(64);
    std::array<std::size_t, 20> bytes{};
    for (std::size_t& live : bytes) {
        stream.set_response(h, 64);
        stream.process(y, y);
        live = support::live_bytes();
    }
    CHECK(bytes.back() < bytes[1] + h.size() * sizeof(float)); // less than one response more
}

TEST_CASE("other threads may swap at any moment, and the audio thread never uses the heap", "[realtime][threads]") {
    // The input repeats, and the responses differ only in their gain. So each output must be a known value times a
    // gain between those two, whenever the swaps fall.
    constexpr std::size_t taps = 12000;
    constexpr std::size_t cycle = 1000;
    const auto h = noise<float>(taps);
    Floats doubled = h;
    for (float& tap : doubled) tap *= 2;
    const auto once = noise<float>(cycle, 2);
    Floats x;
    while (x.size() < taps + cycle) x.insert(x.end(), once.begin(), once.end());
    const auto want = heard(x, h);

    RealtimeConvolver stream(h);
    std::atomic<int> swapping{2};
    const auto swap_often = [&](const Floats& response, std::size_t fade) {
        for (int i = 0; i < 40; ++i) {
            stream.set_response(response, fade);
            std::this_thread::yield();
        }
        --swapping;
    };
    std::thread louder(swap_often, doubled, 300);
    std::thread softer(swap_often, h, 0);

    Floats y(cycle);
    const std::vector<std::size_t> calls{64, 1, 135};
    double stray = 0;
    const support::AllocationCounter counter;
    for (std::size_t round = 0; swapping > 0 || round < 40; ++round) {
        if (round % 40 == 0) stream.reset();
        y = once;
        process_in_calls(stream, y, calls);
        for (std::size_t i = 0; i < cycle; ++i) {
            const double plain = want[std::min(round % 40 * cycle, taps) + i];
            const double beyond = std::abs(y[i] - 1.5 * plain) - 0.5 * std::abs(plain);
            if (!(beyond <= stray) && !std::isnan(stray)) stray = beyond;
        }
    }
    const std::size_t heap_calls = counter.count() + counter.frees();
    louder.join();
    softer.join();
    CHECK(heap_calls == 0);
    const double loudest = 2 * std::sqrt(static_cast<double>(taps)) / 3; // RMS
    CHECK(stray < 6 * loudest * partitioned_tolerance<float>(taps));
}

TEST_CASE("it takes a host's pointers and a count", "[realtime]") {
    faltung::RealtimeConvolver<float> reverb(std::vector<float>{1, 2});
    std::vector<float> x{1, 0, 3}, y(3);
    reverb.process(nullptr, nullptr, 0);
    CHECK(support::error_of([&] { reverb.process(x.data(), nullptr, 1); }) ==
          "faltung::RealtimeConvolver::process: the output is a null pointer");
    CHECK_THROWS_AS(reverb.process(x.data(), x.data() + 1, 2), std::invalid_argument);
    reverb.process(x.data(), y.data(), 3);
    reverb.process(x.data(), x.data(), 3);
    CHECK(support::relative_error(y, std::vector{1, 2, 3}) + support::relative_error(x, std::vector{7, 2, 3}) < 1e-6);
}

} // namespace
} // namespace realtime_test
