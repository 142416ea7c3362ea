// faltung spectrum IN
#include "../io/output_file.hpp"
#include "../io/plot.hpp"
#include "../io/progress.hpp"
#include "../limits.hpp"
#include "../report.hpp"
#include "../signal/source.hpp"
#include "../signal/table_writer.hpp"
#include "../text/strings.hpp"

#include <faltung/spectrum.hpp>

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

constexpr double floor_density = 1e-40; // Stands for zero, which has no logarithm.

faltung::Window window_of(Taper taper) {
    switch (taper) {
    case Taper::hamming: return faltung::Window::hamming();
    case Taper::blackman: return faltung::Window::blackman();
    case Taper::rectangular: return faltung::Window::rectangular();
    case Taper::hann: break;
    }
    return faltung::Window::hann();
}

/// Welch's power density of each channel, in decibels.
Plot measure(Source& input, const Options& options, double rate) {
    const std::size_t segment =
        std::min<std::uint64_t>(options.segment, std::max<std::uint64_t>(input.frames().value_or(UINT64_MAX), 1));
    if (segment * input.channels() > limits::total_taps)
        fail("--segment: {} channels of {} samples are over the limit of {} in all", input.channels(), segment,
             limits::total_taps);
    const faltung::WelchEstimator<double> empty(
        {.rate = rate, .window = window_of(options.window), .segment = segment});
    std::vector<faltung::WelchEstimator<double>> estimators(input.channels(), empty);
    constexpr std::size_t piece = 8192;
    Buffers<double> buffers(input.channels(), piece);
    Progress progress(input.frames());
    while (const std::size_t count = input.read(buffers.from(0), piece)) {
        for (std::size_t c = 0; c < estimators.size(); ++c) estimators[c].add({buffers[c], count});
        progress.advance(count);
    }
    Plot plot;
    for (std::size_t c = 0; c < estimators.size(); ++c) {
        auto density = estimators[c].density();
        for (double& value : density.values) {
            if (!std::isfinite(value))
                fail("{}: the power of {} is too large for a double", input.name(), input.label(c));
            value = 10 * std::log10(value > 0 ? value : floor_density);
        }
        plot.frequencies = std::move(density.frequencies);
        plot.curves.push_back({input.label(c), std::move(density.values)});
    }
    return plot;
}

} // namespace

void run_spectrum(const Options& options) {
    const std::string& path = options.output.path;
    if (is_one_of(extension_of(path), "svg png")) fail("-o writes a table; --plot {} draws a picture", path);
    if (container_for(extension_of(path)) != 0)
        fail("{}: a spectrum is a table, not audio; name the output .csv", path);
    Source input(options.first, options.input);
    const double rate = input.usable_rate();
    if (rate == 0)
        note("{} has no time column, so frequencies are in cycles per sample; --rate gives them in Hz", input.name());
    Plot plot = measure(input, options, rate > 0 ? rate : 1);
    plot.title = input.name().substr(input.name().rfind('/') + 1);
    plot.x_label = rate > 0 ? "frequency (Hz)" : "frequency (cycles/sample)";
    plot.y_label = rate > 0 ? "power density (dB/Hz)" : "power density (dB)";
    plot.logarithmic = input.audio() != nullptr && plot.frequencies.size() > 100;

    std::vector<OutputColumn> titles{{plot.x_label}};
    std::vector<std::vector<double>> columns{plot.frequencies};
    for (const Curve& curve : plot.curves) {
        titles.push_back({curve.name + (rate > 0 ? " (dB/Hz)" : " (dB)"), columns.size()});
        columns.push_back(curve.decibels);
    }
    const bool wants_table = options.plot.empty() || !path.empty();
    const auto sink = wants_table ? table_writer(path.empty() ? "-" : path, std::move(titles)) : nullptr;
    if (!options.plot.empty()) draw(plot, options.plot);
    if (sink) write_columns(*sink, columns);
}

} // namespace cli
