// The FFT in natural order beside FFTW and MKL: forward, out of place on aligned arrays, unscaled, on one thread.
#include "support/signals.hpp"
#include "support/table.hpp"
#include "support/transform_race.hpp"
#ifdef FALTUNG_HAVE_FFTW
#include "support/fftw.hpp"
#endif

#include <faltung/faltung.hpp>

#include <array>
#include <complex>
#include <cstddef>
#include <string>
#include <type_traits>
#include <vector>

namespace {

using bench::Buffer;
using bench::Contender;
using faltung::Algorithm;
using faltung::detail::is_complex;
using faltung::detail::RealOf;

// Powers of two from the registers to beyond the cache, then smooth lengths, then primes.
constexpr std::array<std::size_t, 15> sizes{16,      64,  256,  1024,  4096,  16384, 65536, 262144,
                                            1048576, 480, 1000, 44100, 48000, 1009,  10007};
constexpr std::size_t largest_direct = 1024;
constexpr std::size_t largest_radix2 = 65536;

template <class Sample>
using Plan =
    std::conditional_t<is_complex<Sample>, faltung::FftPlan<RealOf<Sample>>, faltung::RealFftPlan<RealOf<Sample>>>;

template <class Sample, class Bin>
Contender forward(const std::string& name, Algorithm algorithm, const Buffer<Sample>& x, Buffer<Bin>& spectrum) {
    const Plan<Sample> plan(x.size(), {.norm = faltung::Norm::none, .algorithm = algorithm});
    return {name,
            [plan, workspace = plan.workspace(), &x, &spectrum]() mutable { plan.forward(x, spectrum, workspace); }};
}

template <class Sample>
void transforms() {
    const std::string precision = bench::precision<RealOf<Sample>>();
    auto table = bench::race_table((is_complex<Sample> ? "complex-" : "real-") + precision,
                                   (is_complex<Sample> ? "Complex FFT, " : "Real FFT, ") + precision, "points");
    for (const std::size_t n : sizes)
        bench::race<Sample, std::complex<RealOf<Sample>>>(table, std::to_string(n), {{n}});
    table.report();
}

/// The direct sum and the radix-2 loop, beside the FFT that a plan chooses.
void textbook() {
    using Complex = std::complex<float>;
    bench::Table table("textbook", "The textbook algorithms, complex float", "points", "ns",
                       {{"FFT", "radix 2"}, {"FFT", "direct DFT"}});
    for (std::size_t n = 16; n <= largest_radix2; n *= 4) {
        const auto x = bench::noise<Complex>(n);
        Buffer<Complex> out(n);
        std::vector<Contender> contenders{forward("FFT", Algorithm::automatic, x, out),
                                          forward("radix 2", Algorithm::radix2, x, out)};
        if (n <= largest_direct) contenders.push_back(forward("direct DFT", Algorithm::direct, x, out));
        table.measure(n, 1, contenders);
    }
    table.report();
}

/// What a real transform costs beside its inverse, and beside the complex one.
template <class Real>
void real_costs() {
    using Complex = std::complex<Real>;
    const std::string precision = bench::precision<Real>();
    bench::Table table("real-costs-" + precision, "Real transforms beside their kin, " + precision, "points", "ns",
                       {{"real inverse", "real"}, {"real", "complex"}});
    for (const std::size_t n : {64U, 1000U, 1024U, 48000U, 65536U, 45U, 105U, 441U, 1009U, 2187U, 11025U, 59049U}) {
        const auto x = bench::noise<Real>(n);
        const auto z = bench::noise<Complex>(n);
        Buffer<Real> back(n);
        Buffer<Complex> out(n);
        Buffer<Complex> bins(n / 2 + 1);
        const Plan<Real> plan(n, {.norm = faltung::Norm::none});
        auto workspace = plan.workspace();
        table.measure(n, 1,
                      {forward("real", Algorithm::automatic, x, bins),
                       {"real inverse", [&] { plan.inverse(bins, back, workspace); }},
                       forward("complex", Algorithm::automatic, z, out)});
    }
    table.report();
}

/// FFTW is timed at its quickest, when wisdom has already settled what FFTW_MEASURE would take seconds to find.
void planning() {
    using Complex = std::complex<float>;
    bench::Table table("planning", "Planning a complex FFT, float", "points", "ns",
                       {{"plan", "FFTW plan"}, {"plan", "transform"}});
    for (const std::size_t n : sizes) {
        const auto x = bench::noise<Complex>(n);
        Buffer<Complex> out(n);
        const auto plan = [n] {
            faltung::release_cache(); // or the plan would only be looked up
            benchmark::DoNotOptimize(faltung::FftPlan<float>(n));
        };
        std::vector<Contender> contenders{{"plan", plan}, forward("transform", Algorithm::automatic, x, out)};
#ifdef FALTUNG_HAVE_FFTW
        Buffer<Complex> in(n);
        const auto plan_peer = [&] { bench::fftw::Plan<Complex, Complex>({n}, in.data(), out.data()); };
        plan_peer();
        contenders.emplace_back("FFTW plan", plan_peer);
#endif
        table.measure(n, 1, contenders);
    }
    table.report();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv,
                      {{"complex-float", transforms<std::complex<float>>},
                       {"complex-double", transforms<std::complex<double>>},
                       {"real-float", transforms<float>},
                       {"real-double", transforms<double>},
                       {"real-costs-float", real_costs<float>},
                       {"real-costs-double", real_costs<double>},
                       {"textbook", textbook},
                       {"planning", planning}});
}
