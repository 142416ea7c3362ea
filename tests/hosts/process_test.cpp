// Small stacks, fork, a system with no thread to give, and objects that have been moved from.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/direct_sum.hpp"
#include "support/signals.hpp"
#include "support/stack.hpp"

#include <faltung/faltung.hpp>

#include <algorithm>
#include <atomic>
#include <complex>
#include <cstddef>
#include <deque>
#include <limits>
#include <string>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

using support::noise;
using Floats = std::vector<float>;
using Complexes = std::vector<std::complex<float>>;

/// The call plans afresh, since planning takes stack too.
template <class Call>
void check_stack(const char* name, const Call& call) {
    faltung::release_cache();
    const std::size_t taken = support::stack_taken_by([&] { static_cast<void>(call()); });
    CAPTURE(name);
    if (support::stack_is_measurable) CHECK(taken <= support::stack_bound);
}

/// Whether the call returns true in a child process, within some seconds.
template <class Call>
bool holds_in_a_child(const Call& call) {
    const pid_t child = fork();
    if (child == 0) {
        alarm(20);
        _exit(call() ? 0 : 1);
    }
    int status = -1;
    return waitpid(child, &status, 0) == child && status == 0;
}

template <class Object>
Object moved_from(Object object) {
    [[maybe_unused]] const Object heir = std::move(object);
    return object; // NOLINT(bugprone-use-after-move): moving it again must carry that state along
}

/// The call either works or names the cause.
template <class Call>
void check_survives(const Call& call) {
    const std::string message = support::error_of(call);
    CAPTURE(message);
    CHECK((message == "no error" || message.find("moved from") != std::string::npos));
}

template <class Stream>
void check_moved_stream(const Floats& h) {
    Stream stream = moved_from(Stream(h));
    Floats data{1, 0};
    CHECK(support::error_of([&] { stream.process(data, data); }).find("moved from") != std::string::npos);
    check_survives([&] { return stream.flush(); });
    check_survives([&] { return stream.latency(); });
    check_survives([&] { return stream.describe(); });
    check_survives([&] { stream.reset(); });
    stream = Stream(h);
    stream.process(data, data);
    CHECK(stream.flush().size() == stream.latency() + h.size() - 1);
}

} // namespace

TEST_CASE("transforms keep to the stack bound", "[hosts]") {
    const Floats x = noise<float>(1 << 18);
    for (const std::size_t n : {77U, 512U, 1009U, 2018U, 4096U, 10007U, 20014U, 44100U, 3U * 65537, 1U << 18}) {
        CAPTURE(n);
        check_stack("fft", [&] { return faltung::ifft(faltung::fft(x, n)); });
        check_stack("rfft", [&] { return faltung::irfft(faltung::rfft(x, n), n); });
        check_stack("a plan with a workspace", [&] {
            const faltung::RealFftPlan<float> plan(n);
            auto workspace = plan.workspace();
            Complexes bins(plan.bins());
            plan.forward({x.data(), n}, bins, workspace);
        });
    }
    using Shape = std::vector<std::size_t>;
    for (const Shape& shape : {Shape{64, 64}, Shape{101, 202}, Shape{3, 1009}, Shape{1009, 3}, Shape{7, 8, 30}}) {
        const std::span part(x.data(), faltung::FftnPlan<float>(shape).size());
        check_stack("fftn", [&] { return faltung::fftn(part, shape); });
        check_stack("rfftn", [&] { return faltung::irfftn(faltung::rfftn(part, shape), shape); });
    }
}

TEST_CASE("convolutions keep to the stack bound", "[hosts]") {
    Floats x = noise<float>(40'000);
    x[100] = std::numeric_limits<float>::infinity(); // repairs go deepest, and so do inputs that must be converted
    const std::vector<short> h(900, 3);
    const Floats taps = noise<float>(900);
    for (const auto method : support::all_methods) {
        CAPTURE(method);
        const faltung::ConvolveOptions options{.method = method, .boundary = faltung::Boundary::reflect};
        check_stack("correlate", [&] { return faltung::correlate(x, h, faltung::Scaling::biased, options); });
        check_stack("integers", [&] { return faltung::convolve(h, h, options); });
        check_stack("convolve_nd", [&] { return faltung::convolve_nd(x, {200, 200}, h, {30, 30}, options); });
        check_stack("ConvolutionPlan", [&] {
            Floats y(x.size() + taps.size() - 1);
            faltung::ConvolutionPlan(taps, x.size(), options).execute(x, y);
        });
    }
    check_stack("correlate_lags", [&] { return faltung::correlate_lags(x, x, -20, 20); });
    check_stack("circular_convolve", [&] { return faltung::circular_convolve(x, h, 1000); });
    check_stack("an error",
                [&] { return support::error_of([&] { return faltung::convolve_range(x, h, 1 << 20, 1); }); });
}

TEST_CASE("streams and the toolbox keep to the stack bound", "[hosts]") {
    Floats x = noise<float>(20'014);
    const Floats h = x;
    check_stack("OverlapSave", [&] { return faltung::OverlapSave(h).flush(); });
    check_stack("OverlapAdd", [&] { return faltung::OverlapAdd(h).flush(); });
    check_stack("RealtimeConvolver", [&] {
        faltung::RealtimeConvolver stream(h);
        stream.process(x, x);
        stream.set_response(h, 100);
        return stream.flush();
    });
    check_stack("MatrixConvolver", [&] { return faltung::MatrixConvolver<float>(1, 1, {{0, 0, h}}).flush(); });
    check_stack("welch", [&] { return faltung::welch(x, {.segment = 2018}); });
    check_stack("analytic_signal", [&] { return faltung::analytic_signal(x); });
    check_stack("deconvolve", [&] { return faltung::deconvolve(x, h, 100); });
    check_stack("minimum_phase", [&] { return faltung::minimum_phase(std::span(h).first(101)); });
    check_stack("Circulant::solve", [&] { return faltung::Circulant(h).solve(x); });
}

TEST_CASE("scratch too large for the stack needs no allocation, and is never lent twice", "[hosts]") {
    using Scratch = faltung::detail::Scratch<float>;
    faltung::release_cache();
    const std::size_t allocations = support::allocations_in([] { const Scratch lent(5000); });
    CHECK(allocations == 0);

    std::deque<Scratch> loans; // more than the pool has
    for (float mark = 0; mark < 20; ++mark) std::fill_n(loans.emplace_back(5000).data(), 5000, mark);
    float mark = 0;
    for (Scratch& loan : loans) CHECK(std::count(loan.data(), loan.data() + 5000, mark++) == 5000);
}

TEST_CASE("a child of fork can transform, whatever other threads were doing", "[hosts]") {
    if (!support::stack_is_measurable) return; // the sanitizers' own allocators do not survive this
    const Floats ones(64, 1);
    std::atomic<bool> stop = false;
    std::thread other([&] {
        while (!stop) static_cast<void>(faltung::cached_bytes()); // holds the cache's lock much of the time
    });
    int children = 0;
    while (children < 50 && holds_in_a_child([&] { return faltung::fft(ones)[0] == 64.0F; })) ++children;
    stop = true;
    other.join();
    CHECK(children == 50);
}

#if defined(__GLIBC__)
TEST_CASE("where no thread can start, the work runs on the caller's", "[hosts]") {
    if (!support::stack_is_measurable) return;
    const Floats x = noise<float>(1 << 21, 1);
    const Floats h = noise<float>(1000, 2);
    const Floats y = faltung::convolve(x, h);
    const Complexes bins = faltung::rfft(x);
    CHECK(holds_in_a_child([&] {
        pthread_attr_t impossible;
        pthread_attr_init(&impossible);
        pthread_attr_setstacksize(&impossible, std::numeric_limits<std::size_t>::max() / 4096 * 4000);
        pthread_setattr_default_np(&impossible);
        return support::error_of<std::system_error>([] { std::thread([] {}).join(); }) != "no error" &&
               faltung::convolve(x, h, {.threads = 3}) == y && faltung::rfft(x, {.threads = 3}) == bins;
    }));
}
#endif

TEST_CASE("a plan that has been moved from still works", "[hosts]") {
    const Floats x{1, 2, 3, 4};
    const Complexes z(x.begin(), x.end());
    Complexes out(4);
    moved_from(faltung::FftPlan<float>(4)).forward(z, out);
    CHECK(out == faltung::fft(z));
    moved_from(faltung::FftnPlan<float>({2, 2})).forward(z, out);
    CHECK(out == faltung::fftn(z, {2, 2}));
    moved_from(faltung::RealFftnPlan<float>({2, 2})).forward(x, out);
    CHECK(out == faltung::rfftn(x, {2, 2}));
    out.resize(3);
    moved_from(faltung::RealFftPlan<float>(4)).forward(x, out);
    CHECK(out == faltung::rfft(x));
    Floats y(7);
    moved_from(faltung::ConvolutionPlan(x, 4)).execute(x, y);
    CHECK(y == Floats{1, 4, 10, 20, 25, 24, 16});
}

TEST_CASE("a stream or matrix that has been moved from says so", "[hosts]") {
    const Floats h{1, 2, 3};
    check_moved_stream<faltung::OverlapAdd<float>>(h);
    check_moved_stream<faltung::OverlapSave<float>>(h);
    check_moved_stream<faltung::RealtimeConvolver<float>>(h);
    check_survives([&] { moved_from(faltung::RealtimeConvolver(h)).set_response(h, 0); });

    Floats data(300);
    auto routes = moved_from(faltung::MatrixConvolver<float>(1, 1, {{0, 0, h}}));
    check_survives([&] { routes.process({data}, {data}); });
    check_survives([&] { return routes.flush(); });
    check_survives([&] { return routes.describe(); });
    check_survives([&] { routes.reset(); });
    auto estimator = moved_from(faltung::WelchEstimator<float>());
    check_survives([&] { estimator.add(data); });
    check_survives([&] { return estimator.density(); });

    CHECK(support::error_of([&] { return moved_from(faltung::Circulant(h)).solve(h); }) ==
          "faltung::Circulant::solve: the object has been moved from, and must be assigned to before it is used");
    CHECK(support::error_of([&] { return moved_from(faltung::Toeplitz(h, h)).dense(); }) ==
          "faltung::Toeplitz::dense: the object has been moved from, and must be assigned to before it is used");
}
