// Resampling beside soxr, upfirdn beside its textbook steps, and stft beside its bare transforms. All in float.
#include "support/signals.hpp"
#include "support/table.hpp"

#include <faltung/convolve.hpp>
#include <faltung/fft_plan.hpp>
#include <faltung/resample.hpp>
#include <faltung/stft.hpp>
#include <faltung/upfirdn.hpp>

#ifdef FALTUNG_HAVE_SOXR
#include <soxr.h>
#endif

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include <array>
#include <complex>
#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

namespace {

using bench::Contender;
using faltung::detail::text;

/// Ten seconds. Both sides design their filters and allocate their result in the call.
void resampling() {
    bench::Table table("resample", "Resampling ten seconds", "rates", "ms", {{"faltung", "soxr"}});
    const std::array<std::pair<double, double>, 8> rates{{{44100, 48000},
                                                          {48000, 44100},
                                                          {48000, 16000},
                                                          {48000, 96000},
                                                          {96000, 44100},
                                                          {8000, 44100},
                                                          {48000, 1000},
                                                          {48000, 48000.7}}};
    for (const auto& pair : rates) {
        const double from = pair.first;
        const double to = pair.second;
        const auto x = bench::noise<float>(static_cast<std::size_t>(10 * from));
        std::vector<Contender> contenders{
            {"faltung", [&] { benchmark::DoNotOptimize(faltung::resample(x, from, to)); }}};
#ifdef FALTUNG_HAVE_SOXR
        contenders.emplace_back("soxr", [&] {
            std::vector<float> y(static_cast<std::size_t>(10 * to) + 1);
            std::size_t done = 0;
            const soxr_error_t error = soxr_oneshot(from, to, 1, x.data(), x.size(), nullptr, y.data(), y.size(), &done,
                                                    nullptr, nullptr, nullptr);
            if (error != nullptr) throw std::runtime_error(error);
        });
#endif
        table.measure(text({from, " to ", to}), 1'000'000, contenders);
    }
    table.report();
}

std::vector<float> stuff_convolve_and_drop(const bench::Buffer<float>& x, const bench::Buffer<float>& h, std::size_t up,
                                           std::size_t down) {
    std::vector<float> stuffed((x.size() - 1) * up + 1);
    for (std::size_t i = 0; i < x.size(); ++i) stuffed[i * up] = x[i];
    const std::vector<float> all = faltung::convolve(stuffed, h);
    std::vector<float> kept((all.size() - 1) / down + 1);
    for (std::size_t j = 0; j < kept.size(); ++j) kept[j] = all[j * down];
    return kept;
}

void polyphase() {
    bench::Table table("upfirdn", "upfirdn of 30,000 samples", "up/down, taps", "us", {{"upfirdn", "by convolve"}});
    const auto x = bench::noise<float>(30'000);
    const std::array<std::array<std::size_t, 3>, 9> cases{{{1, 1, 31},
                                                           {2, 1, 41},
                                                           {1, 2, 41},
                                                           {3, 2, 61},
                                                           {1, 8, 161},
                                                           {160, 147, 3201},
                                                           {3, 2, 281},
                                                           {3, 2, 601},
                                                           {1, 4, 2001}}};
    for (const auto& job : cases) {
        const auto h = bench::noise<float>(job[2], 2);
        const auto ours = [&] { return faltung::upfirdn(x, h, job[0], job[1]); };
        const auto textbook = [&] { return stuff_convolve_and_drop(x, h, job[0], job[1]); };
        bench::require_agreement("upfirdn", ours(), textbook());
        table.measure(text({job[0], "/", job[1], ", ", job[2]}), 1000,
                      {{"upfirdn", [&] { benchmark::DoNotOptimize(ours()); }},
                       {"by convolve", [&] { benchmark::DoNotOptimize(textbook()); }}});
    }
    table.report();
}

/// The bare transforms have their plan, their frames and the memory for their result beforehand.
void short_time() {
    bench::Table table("stft", "stft of 480,000 samples", "segment", "ms", {{"stft", "bare batch"}});
    const auto x = bench::noise<float>(480'000);
    for (const std::size_t segment : {64U, 128U, 256U, 400U, 1024U, 4096U}) {
        const faltung::RealFftPlan<float> plan(segment);
        auto workspace = plan.workspace();
        const auto spectra = faltung::stft(x, {.segment = segment});
        const auto frames = bench::noise<float>(spectra.frames * segment);
        bench::Buffer<std::complex<float>> bins(spectra.values.size());
        table.measure(
            segment, 1'000'000,
            {{"stft", [&] { benchmark::DoNotOptimize(faltung::stft(x, {.segment = segment})); }},
             {"bare batch", [&] { plan.forward_batch(frames, bins, workspace); }},
             {"istft", [&] { benchmark::DoNotOptimize(faltung::istft(spectra, x.size(), {.segment = segment})); }}});
    }
    table.report();
}

} // namespace

int main(int argc, char** argv) {
#ifdef __GLIBC__
    // Freed memory stays mapped. Otherwise page faults would swamp whoever allocates most.
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
    return bench::run(argc, argv, {{"resample", resampling}, {"upfirdn", polyphase}, {"stft", short_time}});
}
