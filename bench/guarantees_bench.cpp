// What the guarantees of convolution cost: exact integers, local NaN, and ranges of lags.
#include "support/signals.hpp"
#include "support/table.hpp"

#include <faltung/convolve.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <string>
#include <vector>

namespace {

using bench::Buffer;

struct Shape {
    std::size_t samples, taps;

    [[nodiscard]] std::string label() const { return std::to_string(samples) + " x " + std::to_string(taps); }
};

constexpr Shape shapes[]{{30, 30},           {1000, 1000},    {4000, 8},         {100'000, 100},
                         {100'000, 100'000}, {1'000'000, 16}, {1'000'000, 1000}, {1'000'000, 1'000'000}};

template <class Integer>
std::vector<Integer> random_integers(std::size_t n, int bits, unsigned seed) {
    std::mt19937_64 engine(seed);
    std::vector<Integer> x(n);
    for (Integer& value : x) value = static_cast<Integer>(static_cast<std::int64_t>(engine()) >> (64 - bits));
    return x;
}

void integers() {
    bench::Table table("integers", "Exact integers beside doubles", "samples x taps", "us",
                       {{"double", "16 bits"}, {"double", "24 bits"}});
    for (const Shape& shape : shapes) {
        const auto x = random_integers<std::int16_t>(shape.samples, 16, 1);
        const auto h = random_integers<std::int16_t>(shape.taps, 16, 2);
        const auto x_wide = random_integers<std::int32_t>(shape.samples, 24, 1);
        const auto h_wide = random_integers<std::int32_t>(shape.taps, 24, 2);
        const std::vector<double> x_real(x.begin(), x.end());
        const std::vector<double> h_real(h.begin(), h.end());
        const auto exact = faltung::convolve(x, h);
        bench::require_agreement("integers", faltung::convolve(x_real, h_real),
                                 faltung::detail::promoted<double>(exact));
        table.measure(shape.label(), 1000,
                      {{"double", [&] { benchmark::DoNotOptimize(faltung::convolve(x_real, h_real)); }},
                       {"16 bits", [&] { benchmark::DoNotOptimize(faltung::convolve(x, h)); }},
                       {"24 bits", [&] { benchmark::DoNotOptimize(faltung::convolve(x_wide, h_wide)); }}});
    }
    table.report();
}

/// The probe is timed alone, since it is smaller than the noise between two timings of the whole.
void probe() {
    namespace detail = faltung::detail;
    bench::Table table("probe", "What finite data pays for the NaN check, float", "samples x taps", "ns",
                       {{"check", "plan"}});
    for (const Shape& shape : shapes) {
        const auto x = bench::noise<float>(shape.samples);
        const auto h = bench::noise<float>(shape.taps, 2);
        const faltung::ConvolutionPlan plan(h, x.size());
        const detail::Convolver<float> convolver(
            "probe", detail::Problem::of(x.size(), h.size(), faltung::Mode::full, faltung::Boundary::zero), {},
            detail::Use::repeated);
        auto workspace = plan.workspace();
        Buffer<float> y(plan.output_size());
        table.measure(shape.label(), 1,
                      {{"plan", [&] { plan.execute(x, y, workspace); }},
                       {"check", [&] { benchmark::DoNotOptimize(convolver.needs_repair(y.data())); }}});
    }
    table.report();
}

void gaps() {
    bench::Table table("gaps", "A million floats with gaps", "taps", "ms",
                       {{"finite", "1% NaN"}, {"finite", "1% inf"}});
    const auto x = bench::noise<float>(1'000'000);
    const auto with = [&](float value, std::size_t count) {
        std::mt19937 engine(3);
        auto damaged = x;
        for (std::size_t i = 0; i < count; ++i) damaged[engine() % x.size()] = value;
        return damaged;
    };
    const auto one = with(std::numeric_limits<float>::quiet_NaN(), 1);
    const auto nans = with(std::numeric_limits<float>::quiet_NaN(), x.size() / 100);
    const auto infinities = with(std::numeric_limits<float>::infinity(), x.size() / 100);
    for (const std::size_t taps : {200U, 2000U, 20'000U, 200'000U}) {
        const auto h = bench::noise<float>(taps, 2);
        table.measure(taps, 1'000'000,
                      {{"finite", [&] { benchmark::DoNotOptimize(faltung::convolve(x, h)); }},
                       {"one NaN", [&] { benchmark::DoNotOptimize(faltung::convolve(one, h)); }},
                       {"1% NaN", [&] { benchmark::DoNotOptimize(faltung::convolve(nans, h)); }},
                       {"1% inf", [&] { benchmark::DoNotOptimize(faltung::convolve(infinities, h)); }}});
    }
    table.report();
}

template <class Real>
void lags() {
    const std::string precision = bench::precision<Real>();
    bench::Table table("lags-" + precision, "Lags of two signals of a million samples, " + precision, "lags", "ms",
                       {{"correlate_lags", "correlate"}});
    const auto x = bench::noise<Real>(1'000'000);
    const auto y = bench::noise<Real>(1'000'000, 2);
    const auto all = faltung::correlate(x, y);
    for (const std::ptrdiff_t reach : {0, 10, 100, 1000, 10'000, 100'000}) {
        const auto middle = all.begin() + std::ssize(y) - 1;
        bench::require_agreement("lags", faltung::correlate_lags(x, y, -reach, reach),
                                 std::vector<Real>(middle - reach, middle + reach + 1));
        table.measure(
            std::to_string(2 * reach + 1), 1'000'000,
            {{"correlate_lags", [&] { benchmark::DoNotOptimize(faltung::correlate_lags(x, y, -reach, reach)); }},
             {"correlate", [&] { benchmark::DoNotOptimize(faltung::correlate(x, y)); }}});
    }
    table.report();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv,
                      {{"integers", integers},
                       {"probe", probe},
                       {"gaps", gaps},
                       {"lags-float", lags<float>},
                       {"lags-double", lags<double>}});
}
