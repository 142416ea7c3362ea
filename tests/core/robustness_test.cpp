// Buffers against inaccessible pages, and allocations that fail.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"

#include <faltung/faltung.hpp>

#include <algorithm>
#include <complex>
#include <cstddef>
#include <new>
#include <vector>

namespace robustness_test {
namespace {

using faltung::Method;
using faltung::Mode;
using support::Guard;
using support::GuardedBuffer;
using support::noise;
using Complexes = std::vector<std::complex<float>>;

template <class T>
bool same(std::span<T> guarded, const std::vector<T>& ordinary) {
    return support::relative_error(guarded, ordinary) <= support::tolerance<T>(ordinary.size());
}

template <class Stream, class Sample>
void stream_between_guards(const std::vector<Sample>& h, Guard guard) {
    const GuardedBuffer<Sample> taps(h, guard);
    Stream guarded(taps.read_only());
    Stream ordinary(h);
    for (const std::size_t size : {1U, 63U, 0U, 64U, 1000U, 17U, 8193U}) {
        CAPTURE(h.size(), size);
        auto x = noise<Sample>(size, size);
        const GuardedBuffer<Sample> in(x, guard);
        const GuardedBuffer<Sample> out(size, guard);
        guarded.process(in.read_only(), out.span());
        ordinary.process(x, x);
        CHECK(same(out.span(), x));
    }
}

/// Makes each of the allocations in `call` fail in turn. Nothing may leak, and the next call must be right.
template <class Call>
void fail_each_allocation(Call call) {
    const auto right = call();
    bool reached = true;
    std::size_t nth = 0;
    while (reached) {
        faltung::release_cache();
        const std::size_t before = support::live_bytes();
        bool is_right = true;
        try {
            const support::FailingAllocation failing(++nth);
            is_right = call() == right; // a call may also do without what it could not get
            reached = failing.happened();
        } catch (const std::bad_alloc&) {
            is_right = call() == right;
        }
        faltung::release_cache();
        const std::size_t after = support::live_bytes();
        CAPTURE(nth);
        REQUIRE(is_right);
        REQUIRE(after == before);
    }
    CHECK(nth > 1);
}

TEMPLATE_TEST_CASE("transforms stay inside their buffers and do not write their input", "[guard]", float, double) {
    using Complex = std::complex<TestType>;
    const Guard guard = GENERATE(Guard::before, Guard::after);
    std::vector<std::size_t> sizes{256, 480, 512, 1000, 1009, 1024, 1155, 4096, 44100, 131072};
    for (std::size_t n = 1; n <= 130; ++n) sizes.push_back(n);
    for (const std::size_t n : sizes) {
        CAPTURE(n);
        const auto x = noise<Complex>(n);
        const GuardedBuffer<Complex> in(x, guard);
        const GuardedBuffer<Complex> out(n, guard);
        const faltung::FftPlan<TestType> plan(n);
        plan.forward(in.read_only(), out.span());
        CHECK(same(out.span(), faltung::fft(x)));
        plan.inverse(out.span(), out.span());
        CHECK(same(out.span(), x));

        const auto real = noise<TestType>(n);
        const GuardedBuffer<TestType> samples(real, guard);
        const GuardedBuffer<Complex> bins(n / 2 + 1, guard);
        const GuardedBuffer<TestType> back(n, guard);
        const faltung::RealFftPlan<TestType> real_plan(n);
        real_plan.forward(samples.read_only(), bins.span());
        real_plan.inverse(bins.read_only(), back.span());
        CHECK(same(back.span(), real));
    }
}

TEMPLATE_TEST_CASE("convolution stays inside its buffers", "[guard]", float, double, std::complex<float>) {
    const Guard guard = GENERATE(Guard::before, Guard::after);
    const Method method = GENERATE(Method::direct, Method::fft, Method::overlap_add, Method::overlap_save);
    for (const std::size_t n : {1U, 15U, 16U, 17U, 129U, 1024U, 5001U})
        for (const std::size_t taps : {1U, 2U, 17U, 64U, 257U})
            for (const Mode mode : {Mode::full, Mode::same, Mode::valid}) {
                CAPTURE(method, n, taps, mode);
                const faltung::ConvolveOptions options{.mode = mode, .method = method};
                const auto x = noise<TestType>(n, 1);
                const auto h = noise<TestType>(taps, 2);
                const GuardedBuffer<TestType> signal(x, guard);
                const GuardedBuffer<TestType> filter(h, guard);
                auto y = faltung::convolve(signal.read_only(), filter.read_only(), options);
                CHECK(y == faltung::convolve(x, h, options));

                const faltung::ConvolutionPlan<TestType> plan(filter.read_only(), n, options);
                const GuardedBuffer<TestType> out(plan.output_size(), guard);
                plan.execute(signal.read_only(), out.span());
                plan.execute(x, y);
                CHECK(same(out.span(), y));
            }
}

TEST_CASE("streams stay inside their buffers", "[guard]") {
    const Guard guard = GENERATE(Guard::before, Guard::after);
    for (const std::size_t taps : {1U, 65U, 3000U}) {
        stream_between_guards<faltung::OverlapAdd<float>>(noise<float>(taps), guard);
        stream_between_guards<faltung::OverlapSave<double>>(noise<double>(taps), guard);
        stream_between_guards<faltung::RealtimeConvolver<float>>(noise<float>(taps), guard);
    }
}

TEST_CASE("a transform that runs out of memory leaks nothing and works next time", "[allocation]") {
    for (const std::size_t n : {64U, 1000U, 1009U, 4096U}) {
        CAPTURE(n);
        const auto x = noise<float>(n);
        fail_each_allocation([&] { return faltung::fft(x); });
        fail_each_allocation([&] { return faltung::irfft(faltung::rfft(x), n); });

        const faltung::RealFftPlan<float> plan(n);
        fail_each_allocation([&] {
            Complexes bins(n / 2 + 1);
            plan.forward(x, bins);
            return bins;
        });
    }
}

TEST_CASE("work on several threads that runs out of memory leaks nothing and works next time", "[allocation]") {
    const auto x = noise<float>(1 << 20, 1);
    const auto h = noise<float>(100, 2);
    fail_each_allocation([&] { return faltung::convolve(x, h, {.threads = 3}); });
    fail_each_allocation([&] { return faltung::rfftn(x, {1024, 1024}, {.threads = 3}); });
}

TEST_CASE("a convolution that runs out of memory leaks nothing and works next time", "[allocation]") {
    const auto x = noise<float>(3000, 1);
    const auto h = noise<float>(200, 2);
    for (const Method method : {Method::direct, Method::fft, Method::overlap_add, Method::overlap_save}) {
        CAPTURE(method);
        fail_each_allocation([&] { return faltung::convolve(x, h, {.method = method}); });

        const faltung::ConvolutionPlan<float> plan(h, x.size(), {.method = method});
        fail_each_allocation([&] {
            std::vector<float> y(plan.output_size());
            plan.execute(x, y);
            return y;
        });
    }
    fail_each_allocation([&] { return faltung::correlate(x, h); });
    fail_each_allocation([&] { return faltung::circular_convolve(x, h, 1009); });
    fail_each_allocation([&] { return faltung::convolve_nd(x, {50, 60}, h, {10, 20}).values; });

    const std::vector<int> integers(2000, 10'000'019);
    fail_each_allocation([&] { return faltung::convolve(integers, integers); });
}

TEMPLATE_TEST_CASE("a stream that runs out of memory leaks nothing and loses no samples", "[allocation]",
                   faltung::OverlapAdd<float>, faltung::OverlapSave<float>, faltung::RealtimeConvolver<float>) {
    const auto x = noise<float>(1000, 1);
    const auto h = noise<float>(700, 2);
    std::vector<float> y(x.size());
    fail_each_allocation([&] {
        TestType stream(h);
        stream.process(x, y);
        return stream.flush();
    });

    // After a failed flush, the second one must still return the tail.
    TestType stream(h);
    bool flushed = true;
    fail_each_allocation([&] {
        if (flushed) stream.process(x, y);
        flushed = false;
        auto tail = stream.flush();
        flushed = true;
        return tail;
    });
}

TEST_CASE("a swap of the response that runs out of memory leaves the old response playing", "[allocation]") {
    const auto h = noise<float>(3000, 1);
    const auto other = noise<float>(3000, 2);
    for (std::size_t nth = 1;; ++nth) {
        faltung::RealtimeConvolver<float> stream(h);
        try {
            const support::FailingAllocation failing(nth);
            stream.set_response(other, 0);
            break;
        } catch (const std::bad_alloc&) {
            std::vector<float> y(h.size());
            y[0] = 1;
            stream.process(y, y);
            CHECK(same(std::span(y), h));
        }
    }
}

} // namespace
} // namespace robustness_test
