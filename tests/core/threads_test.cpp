#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/direct_sum.hpp"
#include "support/signals.hpp"

#include <faltung/faltung.hpp>

#include <algorithm>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <limits>
#include <new>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

namespace threads_test {
namespace {

using faltung::Boundary;
using faltung::Method;
using faltung::Mode;
using support::noise;
using Bytes = std::vector<unsigned char>;
using Complex = std::complex<float>;

template <class Element>
Bytes bytes_of(const std::vector<Element>& values) {
    Bytes bytes(values.size() * sizeof(Element));
    std::memcpy(bytes.data(), values.data(), bytes.size());
    return bytes;
}

/// A call that takes the most threads it may use.
struct Job {
    template <class Call>
    Job(std::string words, const Call& call)
        : name(std::move(words)), run([call](unsigned threads) { return bytes_of(call(threads)); }) {}

    /// Starting a thread allocates, so a call that starts one allocates more than a call that does not.
    [[nodiscard]] std::size_t allocations(unsigned threads) const {
        return support::allocations_in([&] { run(threads); });
    }

    std::string name;
    std::function<Bytes(unsigned)> run;
};

/// Every kind of work that can be split, on about `n` samples.
std::vector<Job> jobs(std::size_t n) {
    static const auto all_reals = noise<float>(1 << 18);
    static const auto all_points = noise<Complex>(1 << 17);
    const auto x = std::span(all_reals).first(n);
    const auto z = std::span(all_points).first(n / 2);
    const std::vector<std::size_t> image{n / 512, 512};
    std::vector<Job> list;

    for (const Method method : support::all_methods) {
        const std::size_t taps = method == Method::direct ? 70 : 400;
        const std::string name = faltung::detail::name_of(method);
        list.emplace_back("convolve, " + name, [=](unsigned threads) {
            return faltung::convolve(x, x.last(taps), {.method = method, .threads = threads});
        });
        list.emplace_back("complex plan, " + name, [=](unsigned threads) {
            std::vector<Complex> y(z.size());
            faltung::ConvolutionPlan(z.last(taps / 2), z.size(), {Mode::same, method, Boundary::reflect, 0, threads})
                .execute(z, y);
            return y;
        });
        list.emplace_back("real taps, " + name, [=](unsigned threads) {
            return faltung::convolve(z, x.last(taps), {.method = method, .threads = threads});
        });
        list.emplace_back("convolve_nd, " + name, [=](unsigned threads) {
            return faltung::convolve_nd(x, image, x.last(35), {5, 7},
                                        {Mode::full, method, Boundary::mirror, 0, threads})
                .values;
        });
    }
    list.emplace_back("overlap-add, pieces shorter than the filter", [=](unsigned threads) {
        return faltung::convolve(x, x.last(n / 3), {Mode::same, Method::overlap_add, Boundary::zero, n / 2, threads});
    });
    list.emplace_back("a few lags",
                      [=](unsigned threads) { return faltung::correlate_lags(x, x, -100, 100, {.threads = threads}); });
    list.emplace_back("integers", [=](unsigned threads) {
        std::vector<std::int32_t> whole(n);
        std::transform(x.begin(), x.end(), whole.begin(), [](float v) { return static_cast<std::int32_t>(v * 1e6F); });
        return faltung::convolve(whole, std::span(whole).last(300), {.threads = threads});
    });
    list.emplace_back("an image with a NaN", [=](unsigned threads) {
        std::vector<float> gap(x.begin(), x.end());
        gap[n - 700] = std::numeric_limits<float>::quiet_NaN();
        return faltung::convolve_nd(gap, image, x.last(121), {11, 11}, {.threads = threads}).values;
    });

    list.emplace_back("fft", [=](unsigned threads) { return faltung::fft(x, {.threads = threads}); });
    list.emplace_back("ifft, ragged",
                      [=](unsigned threads) { return faltung::ifft(z, n / 1024 * 1029, {.threads = threads}); });
    list.emplace_back("Bluestein",
                      [=](unsigned threads) { return faltung::fft(z, n / 1024 * 509, {.threads = threads}); });
    list.emplace_back("irfft", [=](unsigned threads) { return faltung::irfft(z, 2 * n, {.threads = threads}); });
    list.emplace_back("batch", [=](unsigned threads) {
        std::vector<Complex> out(z.size());
        faltung::FftPlan<float>(256, {.threads = threads}).forward_batch(z, out);
        return out;
    });
    list.emplace_back("real batch", [=](unsigned threads) {
        std::vector<Complex> out(n / 512 * 257);
        faltung::RealFftPlan<float>(512, {.threads = threads}).forward_batch(x, out);
        return out;
    });
    list.emplace_back("fftn", [=](unsigned threads) { return faltung::fftn(x, image, {.threads = threads}); });
    list.emplace_back("ifftn, gathered", [=](unsigned threads) {
        const std::size_t columns = n / 101;
        return faltung::ifftn(x.first(101 * columns), {101, columns}, {.threads = threads});
    });
    list.emplace_back("rfftn and back", [=](unsigned threads) {
        const std::vector<std::size_t> shape{n / 512, 2, 512};
        return faltung::irfftn(faltung::rfftn(std::span(all_reals).first(2 * n), shape, {.threads = threads}), shape,
                               {.threads = threads});
    });
    return list;
}

constexpr std::size_t large = 1 << 17;
constexpr std::size_t small = 1 << 13;

/// While it lives, a thread is worth starting for so little that `large` jobs count as large, yet run quickly.
class EagerThreads {
public:
    EagerThreads() = default;
    EagerThreads(const EagerThreads&) = delete;
    EagerThreads& operator=(const EagerThreads&) = delete;
    ~EagerThreads() { faltung::detail::work_per_thread = usual_; }

private:
    double usual_ = std::exchange(faltung::detail::work_per_thread, 1e3);
};

#if __has_include(<sys/single_threaded.h>)
// This case comes first, since glibc tells only whether the process has ever had a second thread.
TEST_CASE_METHOD(EagerThreads, "one thread, the default, starts no other", "[threads]") {
    CHECK(faltung::FftOptions().threads == 1);
    CHECK(faltung::ConvolveOptions().threads == 1);
    const bool alone = __libc_single_threaded != 0;
    for (const Job& job : jobs(large)) job.run(1);
    CHECK((__libc_single_threaded != 0) == alone);
}
#endif

TEST_CASE_METHOD(EagerThreads, "large jobs use threads, and give the same bits for any number of them", "[threads]") {
    for (const Job& job : jobs(large)) {
        CAPTURE(job.name);
        const Bytes alone = job.run(1);
        const std::size_t allocations_alone = job.allocations(1);
        for (const unsigned threads : {2U, 3U, 7U, 16U}) {
            CAPTURE(threads);
            const support::AllocationCounter counter;
            const bool same = job.run(threads) == alone;
            const std::size_t allocations = counter.count();
            CHECK(same);
            CHECK(allocations > allocations_alone);
        }
    }
}

TEST_CASE("small jobs start no thread, however many are allowed", "[threads]") {
    for (const Job& job : jobs(small)) {
        CAPTURE(job.name);
        job.run(1); // fills the cache
        const std::size_t alone = job.allocations(1);
        const std::size_t with_many = job.allocations(64);
        const std::size_t with_all = job.allocations(0);
        CHECK(with_many == alone);
        CHECK(with_all == alone);
    }
}

TEST_CASE("zero threads means all cores, and no job gets more than it is allowed", "[threads]") {
    CHECK(faltung::detail::threads_for(0, 1e12) == std::max(1U, std::thread::hardware_concurrency()));
    CHECK(faltung::detail::threads_for(3, 1e12) == 3);
}

TEST_CASE("a loop is shared out without gap or overlap", "[threads]") {
    for (const unsigned threads : {1U, 2U, 5U})
        for (const std::size_t count : {1U, 3U, 5U, 101U}) {
            std::vector<int> visits(count);
            std::vector<std::thread::id> visitors(count);
            faltung::detail::parallel_for(threads, count, [&](std::size_t begin, std::size_t end) {
                for (std::size_t i = begin; i < end; ++i) {
                    ++visits[i];
                    visitors[i] = std::this_thread::get_id();
                }
            });
            CHECK(visits == std::vector<int>(count, 1));
            CHECK(visitors[0] == std::this_thread::get_id());
            CHECK(std::set(visitors.begin(), visitors.end()).size() == std::min<std::size_t>(threads, count));
        }
}

TEST_CASE_METHOD(EagerThreads, "threads share N-D plans that use threads themselves", "[threads]") {
    const faltung::RealFftnPlan<float> plan({256, 256}, {.threads = 2});
    const auto x = noise<float>(plan.size());
    std::vector<std::vector<Complex>> spectra(3, std::vector<Complex>(plan.bins()));
    std::vector<std::thread> callers;
    callers.reserve(spectra.size());
    for (auto& spectrum : spectra) callers.emplace_back([&plan, &x, &spectrum] { plan.forward(x, spectrum); });
    for (std::thread& caller : callers) caller.join();
    const bool same = spectra == std::vector(3, faltung::rfftn(x, plan.shape()));
    CHECK(same);
}

#if FALTUNG_EXCEPTIONS
TEST_CASE("a worker's exception reaches the caller once all workers have finished", "[threads]") {
    for (std::size_t thrower = 0; thrower < 4; ++thrower) {
        std::vector<int> finished(4);
        const auto work = [&](std::size_t begin, std::size_t /*end*/) {
            finished[begin] = 1;
            if (begin == thrower) throw std::range_error("share " + std::to_string(begin));
        };
        CHECK(support::error_of<std::range_error>([&] { faltung::detail::parallel_for(4, 4, work); }) ==
              "share " + std::to_string(thrower));
        CHECK(finished == std::vector<int>(4, 1));
    }
}

TEST_CASE_METHOD(EagerThreads, "without memory, a threaded call throws or is right", "[threads]") {
    const auto x = noise<float>(large);
    const auto call = [&] { return faltung::convolve(x, std::span(x).first(400), {.threads = 3}); };
    const auto right = call();
    std::size_t thrown = 0;
    std::size_t wrong = 0;
    for (std::size_t nth = 1, reached = 0; reached + 1 == nth; ++nth) {
        const support::FailingAllocation failing(nth);
        try {
            wrong += call() == right ? 0U : 1U;
        } catch (const std::bad_alloc&) {
            ++thrown;
        }
        reached += failing.happened() ? 1U : 0U;
    }
    CHECK(thrown > 0);
    CHECK(wrong == 0);
    CHECK(call() == right);
}
#endif

} // namespace
} // namespace threads_test
