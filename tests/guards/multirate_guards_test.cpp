// The kernels of products and of streams that change the rate, on memory that borders an inaccessible page.
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"

#include <faltung/multiply_spectra.hpp>
#include <faltung/resample.hpp>
#include <faltung/upfirdn.hpp>

#include <array>
#include <complex>
#include <cstddef>
#include <vector>

namespace multirate_guards_test {
namespace {

using namespace faltung;
using support::Guard;
using support::GuardedBuffer;
using support::noise;

TEMPLATE_TEST_CASE("products of spectra stay inside their buffers", "[guards]", float, double) {
    using Complex = std::complex<TestType>;
    const Guard guard = GENERATE(Guard::before, Guard::after);
    for (std::size_t n = 1; n <= 42; ++n) {
        const GuardedBuffer a(noise<Complex>(n), guard), b(noise<Complex>(n, 2), guard);
        const GuardedBuffer<Complex> out(n, guard);
        multiply_spectra(a.read_only(), b.read_only(), out.span(), {.conjugate = n % 2 == 0});
        multiply_add_spectra(a.span(), b.span(), out.span(), {.conjugate = n % 2 == 0});
        const auto want = multiply_spectra(a.span(), b.span(), {.conjugate = n % 2 == 0, .scale = 2});
        CHECK(support::relative_error(out.span(), want) < 1e-4);
    }
}

/// All that the stream makes of `x` in one call between guarded buffers.
template <class Stream, class Sample>
std::vector<Sample> guarded_call(Stream stream, const std::vector<Sample>& x, Guard guard) {
    const GuardedBuffer in(x, guard);
    const GuardedBuffer<Sample> out(stream.max_output(x.size()), guard);
    const auto written = out.span().first(stream.process(in.read_only(), out.span()));
    std::vector<Sample> y = stream.flush();
    y.insert(y.begin(), written.begin(), written.end());
    return y;
}

TEMPLATE_TEST_CASE("streaming polyphase filters stay inside their buffers", "[guards]", float, std::complex<float>,
                   double) {
    const Guard guard = GENERATE(Guard::before, Guard::after);
    const support::GuardedHeap heap(guard);
    for (const std::size_t n : {1U, 100U, 1024U, 4099U}) {
        const auto x = noise<TestType>(n);
        for (const auto [taps, up, down] : std::vector<std::array<std::size_t, 3>>{
                 {15, 1, 1}, {31, 1, 2}, {70, 1, 16}, {3, 1, 7}, {37, 4, 1}, {37, 3, 2}, {9, 7, 20}}) {
            CAPTURE(n, taps, up, down);
            const auto h = noise<TestType>(taps, 2);
            const auto want = upfirdn(x, h, up, down);
            auto y = guarded_call(UpfirdnStream<TestType>(h, up, down), x, guard);
            y.resize(want.size());
            CHECK(support::relative_error(y, want) < 1e-4);
        }
        for (const double to : {2.0, 0.5, 0.0937}) {
            const ResampleOptions options{.low_latency = true};
            CHECK((guarded_call(Resampler<TestType>(1, to, options), x, guard) == resample(x, 1, to, options)));
        }
    }
}

} // namespace
} // namespace multirate_guards_test
