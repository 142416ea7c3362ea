// faltung design --rate HZ --lowpass HZ
#include "../audio/writer.hpp"
#include "../io/output_file.hpp"
#include "../io/plot.hpp"
#include "../report.hpp"
#include "../signal/band_filter.hpp"
#include "../signal/table_writer.hpp"

#include <faltung/fft.hpp>

#include <algorithm>
#include <bit>
#include <cmath>

namespace cli {
namespace {

Plot plot_of(std::vector<double> taps, const FilterSpec& spec, double rate) {
    Plot plot;
    plot.title = fmt::format("{}, {} at {} Hz", describe(spec), counted(taps.size(), "tap"), rate);
    plot.x_label = "frequency (Hz)";
    plot.y_label = "gain (dB)";
    plot.logarithmic = spec.cutoffs[0] < rate / 100; // On a linear axis the edge would be lost in the margin.
    plot.depth = spec.attenuation + 40;
    taps.resize(
        std::bit_ceil(std::max<std::size_t>(taps.size(), std::clamp<std::size_t>(16 * taps.size(), 4096, 1 << 22))));
    const auto bins = faltung::rfft(taps);
    Curve& curve = plot.curves.emplace_back();
    // Where bins are denser than pixels, the largest stands for its neighbours.
    for (std::size_t k = 0; k < bins.size();) {
        plot.frequencies.push_back(rate * static_cast<double>(k) / static_cast<double>(taps.size()));
        const std::size_t end = std::min(bins.size(), k + 1 + (plot.logarithmic ? k / 500 : bins.size() / 4000));
        double largest = 1e-20;
        for (; k < end; ++k) largest = std::max(largest, std::abs(bins[k]));
        curve.decibels.push_back(20 * std::log10(largest));
    }
    return plot;
}

} // namespace

void run_design(const Options& options) {
    const std::string& path = options.output.path;
    const double rate = options.input.rate;
    if (extension_of(path) == "coe") fail("{}: .coe can be read but not written; name the output .txt or .wav", path);
    const std::vector<double> taps = design_filter(options.filter, rate);
    const auto sink = container_for(extension_of(path)) != 0 ? audio_writer({path, 0, 0, {1, rate, taps.size()}})
                                                             : table_writer(path.empty() ? "-" : path, {{}});
    if (!options.plot.empty()) draw(plot_of(taps, options.filter, rate), options.plot);
    write_columns(*sink, {taps});
}

} // namespace cli
