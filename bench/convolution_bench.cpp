// The methods of convolution beside each other, beside FFTW, and beside the processor's peak.
#include "support/peak.hpp"
#include "support/signals.hpp"
#include "support/table.hpp"
#ifdef FALTUNG_HAVE_FFTW
#include "support/fftw.hpp"
#endif

#include <faltung/faltung.hpp>

#include <complex>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace {

using bench::Buffer;
using bench::Contender;
using faltung::Method;

template <class Real>
Contender planned(const std::string& name, Method method, const Buffer<Real>& x, const Buffer<Real>& h,
                  Buffer<Real>& y) {
    const faltung::ConvolutionPlan<Real> plan(h, x.size(), {.method = method});
    return {name, [plan, workspace = plan.workspace(), &x, &y]() mutable { plan.execute(x, y, workspace); }};
}

/// Everything is prepared beforehand, the filter's spectrum too. FFTW runs at each block size, and its best counts.
template <class Real>
void filtering() {
    constexpr std::size_t samples = 1 << 18;
    constexpr std::size_t most_direct_taps = 2048;
    const std::string precision = bench::precision<Real>();
    bench::Table table("filter-" + precision, "Filtering a long signal, " + precision, "taps", "ns a sample",
                       {{"automatic", "FFTW"}});
    const auto x = bench::noise<Real>(samples);
    for (std::size_t taps = 8; taps <= 65536; taps *= 2) {
        const auto h = bench::noise<Real>(taps, 2);
        Buffer<Real> y(samples + taps - 1);
        std::vector<Contender> contenders;
        if (taps <= most_direct_taps) contenders.push_back(planned("direct", Method::direct, x, h, y));
        contenders.push_back(planned("one FFT", Method::fft, x, h, y));
        contenders.push_back(planned("overlap-add", Method::overlap_add, x, h, y));
        contenders.push_back(planned("overlap-save", Method::overlap_save, x, h, y));
        contenders.push_back(planned("automatic", Method::automatic, x, h, y));
#ifdef FALTUNG_HAVE_FFTW
        const auto ours = faltung::convolve(x, h);
        for (const std::size_t size : bench::fftw::block_sizes(taps, y.size())) {
            bench::fftw::Convolver<Real> peer(taps, size);
            peer.set_filter(h);
            peer.convolve(x, y);
            bench::require_agreement("filtering", ours, y);
            contenders.emplace_back("FFTW", [peer, &x, &y]() mutable { peer.convolve(x, y); });
        }
#endif
        table.measure(taps, samples, contenders);
    }
    table.report();
}

/// Complex samples, as a radio delivers them, with real and with complex taps; beside twice as many real samples.
template <class Real>
void iq_samples() {
    using Complex = std::complex<Real>;
    constexpr std::size_t samples = 1 << 18;
    const std::string precision = bench::precision<Real>();
    bench::Table table("iq-" + precision, "Filtering complex samples, " + precision, "taps", "ns a real number",
                       {{"real taps", "real samples"}, {"real taps", "complex taps"}});
    const auto x = bench::noise<Real>(2 * samples);
    const auto z = bench::noise<Complex>(samples);
    for (std::size_t taps = 4; taps <= 16384; taps *= 4) {
        const auto h = bench::noise<Real>(taps, 2);
        Buffer<Real> y(x.size() + taps - 1);
        Buffer<Complex> w(samples + taps - 1);
        const faltung::ConvolutionPlan<Real> on_reals(h, x.size());
        const faltung::ConvolutionPlan<Complex> real_taps(h, samples);
        const faltung::ConvolutionPlan<Complex> complex_taps(bench::noise<Complex>(taps, 2), samples);
        table.measure(taps, 2 * samples,
                      {{"real samples", [&] { on_reals.execute(x, y); }},
                       {"real taps", [&] { real_taps.execute(z, w); }},
                       {"complex taps", [&] { complex_taps.execute(z, w); }}});
    }
    table.report();
}

/// faltung::convolve from two vectors to a new one. FFTW has its plans and buffers beforehand, and the best of one
/// transform and overlap-save.
template <class Real>
void one_shot() {
    const std::string precision = bench::precision<Real>();
    bench::Table table("oneshot-" + precision, "One call of convolve, " + precision, "samples x taps", "us",
                       {{"faltung", "FFTW"}});
    const std::vector<std::pair<std::size_t, std::size_t>> shapes{
        {100, 100},       {1000, 30},     {1000, 1000},       {4096, 4096},      {10'000, 300},
        {10'000, 10'000}, {48'000, 2000}, {100'000, 100'000}, {480'000, 48'000}, {1'000'000, 1000}};
    for (const auto& shape : shapes) {
        const auto x = bench::noise<Real>(shape.first);
        const auto h = bench::noise<Real>(shape.second, 2);
        std::vector<Contender> contenders{{"faltung", [&] { benchmark::DoNotOptimize(faltung::convolve(x, h)); }}};
#ifdef FALTUNG_HAVE_FFTW
        const std::size_t outputs = x.size() + h.size() - 1;
        auto sizes = bench::fftw::block_sizes(h.size(), outputs);
        sizes.push_back(bench::fftw::smooth_size(outputs));
        for (const std::size_t size : sizes) {
            auto convolve = [peer = bench::fftw::Convolver<Real>(h.size(), size), outputs, &x, &h]() mutable {
                std::vector<Real> y(outputs);
                peer.set_filter(h);
                peer.convolve(x, y);
                return y;
            };
            bench::require_agreement("one call", faltung::convolve(x, h), convolve());
            contenders.emplace_back("FFTW", [convolve]() mutable { benchmark::DoNotOptimize(convolve()); });
        }
#endif
        table.measure(std::to_string(x.size()) + " x " + std::to_string(h.size()), 1000, contenders);
    }
    table.report();
}

/// The ratio is the direct method's share of the peak: the time of its multiply-adds alone, over its own time.
void direct_fir() {
    constexpr std::size_t samples = 1 << 14;
    bench::Table table("direct", "Direct FIR beside the multiply-add peak, float", "taps", "ns a sample",
                       {{"direct", "peak"}});
    const auto x = bench::noise<float>(samples);
    for (std::size_t taps = 8; taps <= 512; taps *= 2) {
        const auto h = bench::noise<float>(taps, 2);
        Buffer<float> y(samples + taps - 1);
        table.measure(taps, samples,
                      {planned("direct", Method::direct, x, h, y),
                       {"peak", [=] { bench::multiply_adds(faltung::isa_name(), samples * taps); }}});
    }
    table.report();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv,
                      {{"filter-float", filtering<float>},
                       {"filter-double", filtering<double>},
                       {"iq-float", iq_samples<float>},
                       {"iq-double", iq_samples<double>},
                       {"oneshot-float", one_shot<float>},
                       {"oneshot-double", one_shot<double>},
                       {"direct", direct_fir}});
}
