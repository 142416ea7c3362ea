// What radios and live effects call: decimators and products of spectra beside VOLK, prompt resampling, and
// equiripple design. All samples are float.
#include "support/signals.hpp"
#include "support/table.hpp"

#include <faltung/fir_design.hpp>
#include <faltung/multiply_spectra.hpp>
#include <faltung/resample.hpp>
#include <faltung/upfirdn.hpp>

#ifdef FALTUNG_HAVE_VOLK
#include <volk/volk.h>
#endif

#include <algorithm>
#include <array>
#include <complex>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace {

using bench::Contender;
using faltung::detail::text;
using Complex = std::complex<float>;

/// Streams all of `x` from the start, in calls of one size.
template <class Stream, class Sample>
void in_calls(Stream& stream, std::span<const Sample> x, std::size_t call, std::span<Sample> y) {
    stream.reset();
    for (std::size_t done = 0; done < x.size(); done += call)
        y = y.subspan(stream.process(x.subspan(done, std::min(call, x.size() - done)), y));
}

/// VOLK makes each output with one dot product.
void decimators() {
    bench::Table table("decimate", "Decimating IQ samples in calls of 4096", "taps, factor", "ns an input",
                       {{"faltung", "VOLK"}});
    const auto x = bench::noise<Complex>(65'536);
    const std::array<std::pair<std::size_t, std::size_t>, 8> cases{
        {{15, 1}, {63, 1}, {31, 2}, {63, 4}, {127, 8}, {199, 10}, {255, 16}, {1023, 64}}};
    for (const auto& job : cases) {
        const std::size_t taps = job.first, down = job.second;
        const auto h = bench::noise<float>(taps, 2);
        faltung::UpfirdnStream<Complex> stream(h, 1, down);
        bench::Buffer<Complex> ours(stream.max_output(x.size()) + 1);
        const auto filter = [&] { in_calls(stream, std::span(x), 4096, std::span(ours)); };
        std::vector<Contender> contenders{{"faltung", filter}};
#ifdef FALTUNG_HAVE_VOLK
        const bench::Buffer<float> reversed(h.rbegin(), h.rend());
        bench::Buffer<Complex> padded(taps - 1), theirs(ours.size());
        padded.insert(padded.end(), x.begin(), x.end());
        const auto dot_products = [&] {
            for (std::size_t j = 0; j * down < x.size(); ++j)
                volk_32fc_32f_dot_prod_32fc_u(&theirs[j], &padded[j * down], reversed.data(),
                                              static_cast<unsigned>(taps));
        };
        filter();
        dot_products();
        bench::require_agreement("decimate", ours, theirs);
        contenders.emplace_back("VOLK", dot_products);
#endif
        table.measure(text({taps, ", ", down}), x.size(), contenders);
    }
    table.report();
}

void products() {
    bench::Table table("products", "Multiplying spectra", "bins", "ns a bin",
                       {{"faltung", "plain loop"}, {"faltung", "VOLK"}});
    for (const std::size_t bins : {65U, 513U, 4097U, 65'537U}) {
        const auto a = bench::noise<Complex>(bins), b = bench::noise<Complex>(bins, 2);
        bench::Buffer<Complex> out(bins);
        std::vector<Contender> contenders{{"faltung", [&] { faltung::multiply_spectra(a, b, out); }},
                                          {"plain loop", [&] {
                                               for (std::size_t k = 0; k < bins; ++k) out[k] = a[k] * b[k];
                                           }}};
#ifdef FALTUNG_HAVE_VOLK
        contenders.emplace_back(
            "VOLK", [&] { volk_32fc_x2_multiply_32fc(out.data(), a.data(), b.data(), static_cast<unsigned>(bins)); });
#endif
        table.measure(bins, bins, contenders);
    }
    table.report();
}

void prompt_resampling() {
    bench::Table table("low-latency", "Resampler in calls of 64", "rates", "ns an input", {{"blocks", "low latency"}});
    const auto x = bench::noise<float>(65'536);
    const std::array<std::pair<double, double>, 5> rates{
        {{48000, 96000}, {96000, 48000}, {44100, 48000}, {48000, 44100}, {48000, 1000}}};
    for (const auto& [from, to] : rates) {
        faltung::Resampler<float> blocks(from, to), prompt(from, to, {.low_latency = true});
        bench::Buffer<float> y(blocks.max_output(x.size()) + 1);
        table.measure(text({from, " to ", to}), x.size(),
                      {{"blocks", [&] { in_calls(blocks, std::span(x), 64, std::span(y)); }},
                       {"low latency", [&] { in_calls(prompt, std::span(x), 64, std::span(y)); }}});
    }
    table.report();
}

void equiripple() {
    bench::Table table("equiripple", "An equiripple low-pass of about 85 dB", "taps", "ms", {});
    for (const std::size_t taps : {139U, 1001U, 3500U}) {
        const std::array bands{0.0, 0.1, 0.1 + 5 / static_cast<double>(taps), 0.5};
        const auto design = [&] { benchmark::DoNotOptimize(faltung::design_equiripple(taps, bands, {1, 0})); };
        table.measure(taps, 1'000'000, {{"faltung", design}});
    }
    table.report();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv,
                      {{"decimate", decimators},
                       {"products", products},
                       {"low-latency", prompt_resampling},
                       {"equiripple", equiripple}});
}
