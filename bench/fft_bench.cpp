// The FFT in natural order beside FFTW_MEASURE: out of place, unscaled, on one thread.
#include "support/signals.hpp"
#include "support/table.hpp"
#ifdef FALTUNG_HAVE_FFTW
#include "support/fftw.hpp"
#endif

#include <faltung/faltung.hpp>

#include <array>
#include <bit>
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
    using Bin = std::complex<RealOf<Sample>>;
    const std::string precision = bench::precision<RealOf<Sample>>();
    bench::Table table((is_complex<Sample> ? "complex-" : "real-") + precision,
                       (is_complex<Sample> ? "Complex FFT, " : "Real FFT, ") + precision, "points", "ns",
                       {{"forward", "FFTW"}, {"inverse", "FFTW inverse"}});
    for (const std::size_t n : sizes) {
        const std::size_t bins = is_complex<Sample> ? n : n / 2 + 1;
        const auto x = bench::noise<Sample>(n);
        Buffer<Sample> back(n);
        Buffer<Bin> spectrum(bins);
        Buffer<Bin> out(bins);
        const Plan<Sample> plan(n, {.norm = faltung::Norm::none});
        auto workspace = plan.workspace();
        plan.forward(x, spectrum, workspace);

        std::vector<Contender> contenders{forward("forward", Algorithm::automatic, x, out),
                                          {"inverse", [&] { plan.inverse(spectrum, back, workspace); }}};
#ifdef FALTUNG_HAVE_FFTW
        const bench::fftw::Plan<Sample, Bin> peer({n}, back.data(), out.data(), false);
        const bench::fftw::Plan<Bin, Sample> peer_inverse({n}, out.data(), back.data(), true);
        peer(x.data(), out.data());
        bench::require_agreement("the FFT of " + std::to_string(n), spectrum, out);
        // FFTW's real inverse may destroy its input. Zeros stay zeros, so it is spared the cost of a copy.
        Buffer<Bin> peer_spectrum = is_complex<Sample> ? spectrum : Buffer<Bin>(bins);
        contenders.emplace_back("FFTW", [&] { peer(x.data(), out.data()); });
        contenders.emplace_back("FFTW inverse", [&] { peer_inverse(peer_spectrum.data(), back.data()); });
#endif
        if (std::has_single_bit(n) && n <= largest_radix2)
            contenders.push_back(forward("radix 2", Algorithm::radix2, x, out));
        if (n <= largest_direct) contenders.push_back(forward("direct DFT", Algorithm::direct, x, out));
        table.measure(n, 1, contenders);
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
                       {"planning", planning}});
}
