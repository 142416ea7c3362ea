// A plug-in that includes the headers. It also compiles against release 1.0.
#include "plugin.hpp"

#include <faltung/faltung.hpp>

#include <cmath>
#include <complex>
#include <cstddef>
#include <memory>
#include <vector>

/// A class of the program's own, which its libraries hand to each other. It must draw no warning about visibility.
struct [[gnu::visibility("default")]] Plans {
    std::vector<float> ones = std::vector<float>(1009, 1);
    faltung::FftOptions options{.threads = 2};
    faltung::RealFftPlan<float> transform{ones.size(), options};
    faltung::Workspace workspace = transform.workspace();
    faltung::ConvolutionPlan<float> filter{ones, ones.size()};
    faltung::RealtimeConvolver<float> stream{ones};
};

namespace {

bool is_about(float value, std::size_t count) { return std::abs(value / static_cast<float>(count) - 1) < 1e-4F; }

bool works(std::size_t size) {
    const std::vector<float> ones(size, 1);
    return is_about(faltung::fft(ones)[0].real(), size) &&
           is_about(faltung::convolve(ones, ones, {.threads = 2})[size - 1], size);
}

bool use_and_delete(void* erased) {
    const std::unique_ptr<Plans> plans(static_cast<Plans*>(erased));
    const std::size_t size = plans->ones.size();
    std::vector<std::complex<float>> bins(plans->transform.bins());
    std::vector<float> filtered(plans->filter.output_size());
    plans->transform.forward(plans->ones, bins);
    plans->filter.execute(plans->ones, filtered);
    plans->stream.process(plans->ones, plans->ones);
    return is_about(bins[0].real(), size) && is_about(filtered[size - 1], size) && is_about(plans->ones.back(), size);
}

/// Plans are made while the plug-in loads, and live until it is unloaded.
const faltung::FftPlan<float> lasting(3000);

#if defined(FALTUNG_RELEASE)
constexpr bool isolated = true;
#else
constexpr bool isolated = false;
#endif

} // namespace

extern "C" [[gnu::visibility("default")]] PluginInterface plugin_interface() {
    return {isolated, works, [] { return faltung::cached_bytes(); }, []() -> void* { return new Plans; },
            use_and_delete};
}
