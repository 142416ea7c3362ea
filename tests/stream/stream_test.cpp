// What all streams of one channel promise.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"
#include "support/streams.hpp"

#include <faltung/block.hpp>
#include <faltung/realtime.hpp>

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace stream_test {
namespace {

using support::error_of;
using support::noise;
using support::one_shot;
using support::part;
using support::partitioned_tolerance;
using support::process_in_calls;
using support::relative_error;
using support::streamed;
using Floats = std::vector<float>;
using Add = faltung::OverlapAdd<float>;
using Save = faltung::OverlapSave<float>;
using Realtime = faltung::RealtimeConvolver<float>;

/// The stream's whole output without its latency.
template <class Stream>
Floats undelayed(Stream& stream, const Floats& x, const std::vector<std::size_t>& calls) {
    const Floats y = streamed(stream, x, calls);
    return {y.begin() + static_cast<std::ptrdiff_t>(stream.latency()), y.end()};
}

/// The block of a block stream, or the last that a partitioned one names.
template <class Stream>
std::size_t largest_block(const Stream& stream) {
    const std::string words = stream.describe();
    return stream.latency() != 0 ? stream.latency() : std::stoul(words.substr(words.rfind(" x ") + 3));
}

TEMPLATE_TEST_CASE("calls of any size, in place, give the one-shot result and allocate nothing", "[stream]", Add, Save,
                   Realtime) {
    const auto h = noise<float>(4800);
    const auto x = noise<float>(30000, 2);
    const std::vector<std::size_t> calls{512, 1024, 48, 1, 0, 63, 8193};
    TestType stream(h);
    CHECK(relative_error(undelayed(stream, x, calls), one_shot(x, h)) < partitioned_tolerance<float>(h.size()));

    Floats y = x;
    const support::AllocationCounter counter;
    process_in_calls(stream, y, calls);
    stream.reset();
    const std::size_t heap_calls = counter.count() + counter.frees();
    CHECK(heap_calls == 0);
}

TEMPLATE_TEST_CASE("an impulse gives the response, at every length near a block's edge", "[stream]", Add, Save,
                   Realtime) {
    for (std::size_t block = 8; block <= 4096; block *= 2)
        for (const std::size_t taps : {block - 1, block, block + 1, 2 * block, 2 * block + 1})
            for (const std::size_t usual : {block, std::size_t{64}}) {
                CAPTURE(usual, taps);
                Floats h(taps);
                std::iota(h.begin(), h.end(), 1.0F);
                TestType stream(h, {.block = usual});
                CHECK(relative_error(undelayed(stream, {1}, {1}), h) < partitioned_tolerance<float>(taps));
            }
}

TEMPLATE_TEST_CASE("reset forgets all input", "[stream]", Add, Save, Realtime) {
    TestType stream(Floats{1, 0.5, 0.25});
    auto x = noise<float>(1001);
    stream.process(x, x);
    stream.reset();
    CHECK(relative_error(undelayed(stream, {1, 2, 3}, {5}), Floats{1, 2.5, 4.25, 2, 0.75}) < 1e-6);

    TestType long_stream(noise<float>(20000), {.block = 256});
    const Floats fresh = streamed(long_stream, x, {100});
    Floats contaminated(23456, std::numeric_limits<float>::quiet_NaN());
    long_stream.process(contaminated, contaminated);
    long_stream.reset();
    CHECK(streamed(long_stream, x, {100}) == fresh);
}

TEMPLATE_TEST_CASE("a NaN or infinity passes out within the response and two of the largest blocks", "[stream]", Add,
                   Save, Realtime) {
    for (const std::size_t taps : {1U, 3U, 130U, 1000U, 4097U, 40001U})
        for (const std::size_t at : {0U, 127U, 5000U, 8191U}) {
            CAPTURE(taps, at);
            const auto h = noise<float>(taps);
            TestType stream(h, {.block = taps < 2000 ? 64U : 1024U});
            const std::size_t clean = at + taps + 2 * largest_block(stream);
            auto x = noise<float>(clean + 3000, 2);
            const auto want = one_shot(x, h);
            x[at] = at % 2 == 0 ? std::numeric_limits<float>::quiet_NaN() : std::numeric_limits<float>::infinity();
            const Floats y = undelayed(stream, x, {at % 2 == 0 ? 64U : 1024U});
            CHECK(!std::isfinite(y[at]));
            CHECK(relative_error(part(y, clean, x.size()), part(want, clean, x.size())) <
                  partitioned_tolerance<float>(taps));
        }
}

TEMPLATE_TEST_CASE("denormal numbers count as zero, and the caller's flags and modes stay", "[stream]", Add, Save,
                   Realtime) {
    Floats h(3000);
    for (std::size_t i = 0; i < h.size(); ++i)
        h[i] = static_cast<float>(std::pow(1e-42, static_cast<double>(i) / 2999));
    const Floats faint(5000, 1e-40F);
    const auto loud = noise<float>(5000);
    const auto want = one_shot(loud, h);
    for (const int flags : {0, FE_DIVBYZERO}) {
        std::feclearexcept(FE_ALL_EXCEPT);
        std::feraiseexcept(flags);
        TestType stream(h, {.block = 64});
        std::feclearexcept(FE_INEXACT); // which planning may raise
        const Floats from_faint = undelayed(stream, faint, {64});
        const Floats from_loud = undelayed(stream, loud, {64});
        const int raised = std::fetestexcept(FE_ALL_EXCEPT);
        CHECK(raised == flags);
        CHECK(relative_error(from_loud, want) < partitioned_tolerance<float>(h.size()));
        if (FALTUNG_X86 || FALTUNG_ARM64) CHECK(from_faint == Floats(from_faint.size()));
        const volatile float denormal = 1e-40F;
        CHECK(denormal / 2 > 0);
    }
}

TEMPLATE_TEST_CASE("faint taps are as accurate as loud ones", "[stream]", Add, Save, Realtime) {
    for (const auto& [tap, sample] : {std::pair{1e-36F, 1.0F}, {1e-40F, 1e30F}, {1e-20F, 1e-15F}}) {
        CAPTURE(tap, sample);
        auto h = noise<float>(3000);
        auto x = noise<float>(8000, 2);
        for (float& value : h) value *= tap;
        for (float& value : x) value *= sample;
        TestType stream(h);
        CHECK(relative_error(undelayed(stream, x, {64, 500}), one_shot(x, h)) < partitioned_tolerance<float>(h.size()));
    }
}

TEMPLATE_TEST_CASE("a stream that was moved from says so, and works again once it is assigned to", "[stream]", Add,
                   Save, Realtime) {
    const Floats h{1, 2};
    Floats x{3};
    TestType stream(h);
    TestType taker = std::move(stream);
    // NOLINTBEGIN(bugprone-use-after-move, clang-analyzer-cplusplus.Move)
    for (const std::string& error :
         {error_of([&] { stream.process(x, x); }), error_of([&] { stream.reset(); }),
          error_of([&] { return stream.flush(); }), error_of([&] { return stream.describe(); })})
        CHECK(error.find("has been moved from") != std::string::npos);
    // NOLINTEND(bugprone-use-after-move, clang-analyzer-cplusplus.Move)
    stream = std::move(taker);
    CHECK(relative_error(undelayed(stream, x, {1}), Floats{3, 6}) < partitioned_tolerance<float>(h.size()));
}

TEMPLATE_TEST_CASE("a stream touches nothing outside its buffers, nor its input", "[stream]", Add, Save, Realtime) {
    const auto h = noise<float>(2501);
    const auto x = noise<float>(1003, 2);
    for (const auto guard : {support::Guard::before, support::Guard::after}) {
        const support::GuardedBuffer<float> taps(h, guard), in(x, guard), out(x.size(), guard);
        TestType stream(taps.read_only(), {.block = 100});
        stream.process(in.read_only(), out.span());
        stream.reset();
        const Floats want = streamed(stream, x, {x.size()});
        CHECK(std::equal(out.span().begin(), out.span().end(), want.begin()));
    }
}

TEMPLATE_TEST_CASE("a bad call is refused and leaves the stream as it was", "[stream]", Add, Save, Realtime) {
    TestType stream(Floats{1, 2});
    Floats x{1, 1, 1, 1};
    const std::span all(x);
    CHECK(error_of([&] {
              stream.process(all, all.first(3));
          }).ends_with("::process: the output has 3 elements, but must have 4"));
    CHECK(error_of([&] {
              stream.process(all.first(3), all.last(3));
          }).ends_with("::process: the input and the output overlap, but must be the same buffer or apart"));
    CHECK(relative_error(undelayed(stream, x, {4}), Floats{1, 3, 3, 3, 2}) < 1e-6);
}

TEMPLATE_TEST_CASE("measured rooms on speech equal the direct sum", "[stream][data]", Add, Save, Realtime) {
    if (!support::have_data()) return;
    Floats x = support::read_audio(support::data_path("speech/xmas_male_48k.wav")).channels[0];
    x.resize(60000);
    for (const std::string name : {"cab_80s_uk_002_44k", "seminar_room_clap_mono_44k",
                                   "st_margarets_church_bformat_4ch_44k", "unterlinden_basement_stereo_48k"}) {
        CAPTURE(name);
        const Floats h = support::read_audio(support::data_path("ir/" + name + ".wav")).channels.back();
        TestType stream(h);
        const Floats y = undelayed(stream, x, {64, 64, 480});
        Floats got;
        std::vector<double> want;
        for (std::size_t i = 0; i < y.size(); i += y.size() / 300) {
            double sum = 0;
            for (std::size_t j = i - std::min(i, h.size() - 1); j <= std::min(i, x.size() - 1); ++j)
                sum += static_cast<double>(x[j]) * h[i - j];
            got.push_back(y[i]);
            want.push_back(sum);
        }
        CHECK(relative_error(got, want) < partitioned_tolerance<float>(h.size()));
    }
}

} // namespace
} // namespace stream_test
