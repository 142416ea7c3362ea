// upfirdn and its stream against the direct sum.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"
#include "support/stack.hpp"

#include <faltung/upfirdn.hpp>

#include <algorithm>
#include <array>
#include <cmath>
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
    const auto long_z = noise<std::complex<double>>(900, 3);
    const auto long_x = noise<double>(800, 4);
    CHECK(relative_error(upfirdn(long_z, long_x, 2, 3), direct_upfirdn(long_z, long_x, 2, 3)) < limit);
    CHECK(relative_error(upfirdn(long_x, long_z, 4, 2), direct_upfirdn(long_x, long_z, 4, 2)) < limit);
    CHECK(relative_error(upfirdn(z, x, 5, 5), direct_upfirdn(z, x, 5, 5)) < limit);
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

/// All that the stream makes of `x` in calls whose sizes go round `calls`. Each must write all that is due.
template <class Sample>
std::vector<Sample> streamed(UpfirdnStream<Sample>& stream, const std::vector<Sample>& x, std::size_t up,
                             std::size_t down, const std::vector<std::size_t>& calls) {
    std::vector<Sample> y(stream.max_output(x.size()) + 1, Sample{99});
    std::size_t written = 0;
    bool on_time = true;
    const support::AllocationCounter counter;
    for (std::size_t done = 0, call = 0; done < x.size(); ++call) {
        const auto in = std::span(x).subspan(done, std::min(calls[call % calls.size()], x.size() - done));
        written += stream.process(in, std::span(y).subspan(written, stream.max_output(in.size())));
        done += in.size();
        on_time = on_time && written == (std::uint64_t{done} * up + down - 1) / down;
    }
    const std::size_t allocations = counter.count();
    CHECK((allocations == 0 && on_time));
    y.resize(written);
    for (const Sample value : stream.flush()) y.push_back(value);
    return y;
}

template <class Sample, class Tap>
void check_streams() {
    using Case = std::array<std::size_t, 4>; // samples, taps, up, down
    for (const auto [size, taps, up, down] :
         {Case{1, 1, 1, 1},       Case{5000, 15, 1, 1},       Case{700, 600, 1, 1},
          Case{5000, 31, 1, 2},   Case{5000, 100, 1, 3},      Case{3000, 70, 1, 4},
          Case{9000, 700, 1, 16}, Case{9000, 1023, 1, 64},    Case{9000, 3, 1, 100},
          Case{3, 50, 1, 2},      Case{3000, 37, 4, 1},       Case{300, 2, 5, 1},
          Case{9000, 61, 3, 2},   Case{6000, 45, 2, 7},       Case{3000, 90, 6, 4},
          Case{900, 20, 3, 3},    Case{12000, 800, 160, 147}, Case{500, 9, 7, 50},
          Case{2, 5, 5000, 1},    Case{50, 9, 2, 100000},     Case{60, 40, max_fft_size, max_fft_size - 1}}) {
        CAPTURE(size, taps, up, down);
        const auto x = noise<Sample>(size);
        const auto h = noise<Tap>(taps, 2);
        auto want = direct_upfirdn(x, h, up, down);
        want.resize(std::max(want.size(), (size * up + down - 1) / down)); // zeros, if the taps are fewer than `up`
        // A lane's running sum has up to 512 terms, and errs by ε·√512/2.
        const double limit = support::tolerance<Sample>(taps) +
                             12 * static_cast<double>(std::numeric_limits<detail::RealOf<Sample>>::epsilon());
        UpfirdnStream<Sample> stream(h, up, down);
        for (const std::vector<std::size_t>& calls : {std::vector<std::size_t>{size}, {1}, {0, 37, 2500, 3, 300}})
            CHECK(relative_error(streamed(stream, x, up, down, calls), want) < limit);
        CHECK(stream.flush().empty());
    }
}

TEMPLATE_TEST_CASE("the stream equals the direct sum however the input is cut, with no latency and no allocation",
                   "[upfirdn]", float, double, long double) {
    check_streams<TestType, TestType>();
    check_streams<std::complex<TestType>, TestType>();
    check_streams<std::complex<TestType>, std::complex<TestType>>();
}

TEST_CASE("in the stream, NaN and infinity reach only the outputs that the direct sum gives them to", "[upfirdn]") {
    for (const auto [up, down] : {std::array<std::size_t, 2>{1, 1}, {1, 4}, {3, 1}, {3, 2}, {2, 25}})
        for (const bool in_taps : {false, true}) {
            CAPTURE(up, down, in_taps);
            Reals x = noise<double>(1500), h = noise<double>(21, 2);
            (in_taps ? h[16] : x[701]) = std::numeric_limits<double>::infinity();
            x[1000] = std::numeric_limits<double>::quiet_NaN();
            const auto want = direct_upfirdn(x, h, up, down);
            const auto same = [](double got, long double right) {
                return std::isnan(right) ? std::isnan(got) : got == right || std::abs(got - right) < 1e-14;
            };
            UpfirdnStream stream(h, up, down);
            for (const std::size_t call : {1500U, 7U}) {
                const Reals y = streamed(stream, x, up, down, {call});
                CHECK(std::equal(y.begin(), y.end(), want.begin(), want.end(), same));
            }
        }
}

TEST_CASE("a reset stream has forgotten its input, and a refused call takes none", "[upfirdn]") {
    UpfirdnStream<double> stream(std::array{1, 10, 100}, 1, 2);
    Reals x{1, 2, 3}, y(2);
    CHECK(stream.process(x, y) == 2);
    stream.reset();
    CHECK(error_of([&] { return stream.process(x, std::span(y).first(1)); }) ==
          "faltung::UpfirdnStream::process: the output has 1 elements, but 3 inputs need room for 2");
    CHECK(error_of([&] { return stream.process(x, x); }).ends_with("overlap, but must be apart"));
    CHECK_THROWS_AS(stream.max_output(std::numeric_limits<std::size_t>::max()), std::length_error);
    CHECK(error_of([] { return UpfirdnStream<double>(Reals{}); }).ends_with("0 taps, but needs at least 1"));
    CHECK(error_of([&] { return UpfirdnStream<double>({x.data(), 2}, 1, 0); }).ends_with("must be at least 1"));

    UpfirdnStream<double> other = std::move(stream);
    // NOLINTNEXTLINE(bugprone-use-after-move)
    CHECK(error_of([&] { return stream.process(x, y); }).find("moved from") != std::string::npos);
    CHECK((other.process(x, y) == 2 && y == Reals{1, 123} && other.flush() == Reals{300}));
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
