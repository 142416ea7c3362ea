// faltung spectrum IN
#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../io/progress.hpp"
#include "../signal/measurement.hpp"
#include "../signal/taper.hpp"

#include <faltung/spectrum.hpp>

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

constexpr double floor_density = 1e-40; // Stands for zero, which has no logarithm.

/// Welch's power density of each channel, in decibels.
std::vector<Curve> measure(Source& input, const Options& options, double rate, std::vector<double>& frequencies) {
    const std::size_t segment = std::min<std::uint64_t>(
        options.segment != 0 ? options.segment : 4096, std::max<std::uint64_t>(input.frames().value_or(UINT64_MAX), 1));
    if (segment * input.channels() > limits::total_taps)
        fail("--segment: {} channels of {} samples are over the limit of {} in all", input.channels(), segment,
             limits::total_taps);
    const faltung::WelchEstimator<double> empty(
        {.rate = rate, .window = window_of(options.window), .segment = segment});
    std::vector<faltung::WelchEstimator<double>> estimators(input.channels(), empty);
    const std::size_t piece = input.piece_frames(8192);
    Buffers<double> buffers(input.channels(), piece);
    Progress progress(input.frames());
    while (const std::size_t count = input.read(buffers.from(0), piece)) {
        for (std::size_t c = 0; c < estimators.size(); ++c) estimators[c].add({buffers[c], count});
        progress.advance(count);
    }
    std::vector<Curve> curves;
    for (std::size_t c = 0; c < estimators.size(); ++c) {
        auto density = estimators[c].density();
        for (double& value : density.values) {
            if (!std::isfinite(value))
                fail("{}: the power of {} is too large for a double", input.name(), input.label(c));
            value = 10 * std::log10(value > 0 ? value : floor_density);
        }
        frequencies = std::move(density.frequencies);
        curves.push_back({input.label(c), input.place(c), std::move(density.values)});
    }
    return curves;
}

} // namespace

void run_spectrum(const Options& options) {
    require_table(options.output, "a spectrum");
    Source input(options.first, options.input);
    const double rate = measuring_rate(input);
    Plot plot = empty_plot(input, rate);
    std::vector<std::string> titles{plot.x_label};
    for (std::size_t c = 0; c < input.channels(); ++c)
        titles.push_back(input.label(c) + (rate > 0 ? " (dB/Hz)" : " (dB)"));
    const auto sink = open_measurement(options, titles);

    const std::vector<Curve> curves = measure(input, options, rate > 0 ? rate : 1, plot.frequencies);
    plot.logarithmic = options.logarithmic.value_or(input.audio() != nullptr && plot.frequencies.size() > 100);
    plot.panels = {level_panel(rate > 0 ? "power density (dB/Hz)" : "power density (dB)", curves, 160)};
    std::vector<std::vector<double>> columns{plot.frequencies};
    for (const Curve& curve : curves) columns.push_back(curve.values);
    if (!options.plot.empty()) draw(plot, options.plot);
    if (sink) write_columns(*sink, columns);
}

} // namespace cli
