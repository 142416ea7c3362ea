// Two threads beside one. Both cores must be idle: the first row shows what the machine gives to plain arithmetic.
#include "support/peak.hpp"
#include "support/signals.hpp"
#include "support/table.hpp"

#include <faltung/faltung.hpp>

#include <complex>
#include <cstddef>
#include <string>
#include <thread>
#include <vector>

namespace {

using bench::Buffer;
using Complex = std::complex<float>;

/// One row. make(threads) gives the work to be timed.
template <class Make>
void compare(bench::Table& table, const std::string& label, const Make& make) {
    table.measure(label, 1000, {{"1 thread", make(1U)}, {"2 threads", make(2U)}});
}

void filter(bench::Table& table, std::size_t samples, std::size_t taps) {
    const auto x = bench::noise<float>(samples);
    Buffer<float> y(samples + taps - 1);
    compare(table, "filter " + std::to_string(samples) + " x " + std::to_string(taps), [&](unsigned threads) {
        const faltung::ConvolutionPlan plan(bench::noise<float>(taps, 2), samples, {.threads = threads});
        return [&x, &y, plan] { plan.execute(x, y); };
    });
}

void convolve(bench::Table& table, std::size_t samples, std::size_t taps) {
    const auto x = bench::noise<float>(samples);
    const auto h = bench::noise<float>(taps, 2);
    compare(table, "convolve " + std::to_string(samples) + " x " + std::to_string(taps), [&](unsigned threads) {
        return [&x, &h, threads] { benchmark::DoNotOptimize(faltung::convolve(x, h, {.threads = threads})); };
    });
}

void transform(bench::Table& table, std::size_t n, std::size_t count) {
    const auto x = bench::noise<Complex>(n * count);
    Buffer<Complex> y(x.size());
    compare(table, std::to_string(count) + " FFT of " + std::to_string(n), [&](unsigned threads) {
        return [&x, &y, plan = faltung::FftPlan<float>(n, {.threads = threads})] { plan.forward_batch(x, y); };
    });
}

void image(bench::Table& table, std::size_t rows, std::size_t columns) {
    const std::string size = std::to_string(rows) + " x " + std::to_string(columns);
    const auto z = bench::noise<Complex>(rows * columns);
    Buffer<Complex> spectrum(z.size());
    compare(table, "FFT of " + size, [&](unsigned threads) {
        return [&z, &spectrum, plan = faltung::FftnPlan<float>({rows, columns}, {.threads = threads})] {
            plan.forward(z, spectrum);
        };
    });
    const auto x = bench::noise<float>(rows * columns);
    const auto h = bench::noise<float>(31 * 31, 2);
    compare(table, "filter " + size + " by 31 x 31", [&](unsigned threads) {
        return [&, threads] {
            benchmark::DoNotOptimize(faltung::convolve_nd(x, {rows, columns}, h, {31, 31}, {.threads = threads}));
        };
    });
}

void large_jobs() {
    bench::Table table("threads", "Large jobs, float", "job", "us", {{"2 threads", "1 thread"}});
    compare(table, "plain arithmetic", [](unsigned threads) {
        return [threads] {
            const auto share = [threads] { bench::multiply_adds(faltung::isa_name(), 1'000'000'000 / threads); };
            std::thread other = threads == 2 ? std::thread(share) : std::thread();
            share();
            if (other.joinable()) other.join();
        };
    });
    for (const std::size_t taps : {64U, 4096U, 65'536U}) filter(table, 1 << 23, taps);
    filter(table, 1 << 20, 1 << 20);
    convolve(table, 1 << 22, 4096);
    transform(table, 1 << 22, 1);
    transform(table, 1024, 4096);
    image(table, 1080, 1920);
    table.report();
}

/// Around the size at which a second thread is first used, no ratio should be below 1.
void small_jobs() {
    bench::Table table("threads-small", "Small jobs, float", "job", "us", {{"2 threads", "1 thread"}});
    for (std::size_t n = 1 << 17; n <= 1 << 22; n *= 2) filter(table, n, 1000);
    for (std::size_t n = 1 << 17; n <= 1 << 20; n *= 2) filter(table, n, n);
    for (std::size_t n = 1 << 20; n <= 1 << 21; n *= 2) transform(table, n, 1);
    for (const std::size_t prime : {524'287U, 1'048'573U}) transform(table, prime, 1);
    for (std::size_t count = 1024; count <= 4096; count *= 2) transform(table, 1024, count);
    for (const std::size_t side : {256U, 1024U, 1280U, 1600U}) image(table, side, side);
    table.report();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv, {{"threads", large_jobs}, {"threads-small", small_jobs}});
}
