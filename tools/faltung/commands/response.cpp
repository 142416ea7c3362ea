// faltung response TAPS
#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../signal/frequency_response.hpp"
#include "../signal/measurement.hpp"

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

constexpr double gain_depth = 140; // Decibels of gain to show.

/// A panel whose range leaves out the extremes, over this `share` of its width each.
Panel panel_of(std::string label, std::vector<Curve> curves, double share, bool logarithmic) {
    std::vector<double> values;
    for (const Curve& curve : curves)
        for (std::size_t k = 0; k < curve.values.size(); k += 1 + (logarithmic ? k / 50 : 0))
            values.push_back(curve.values[k]);
    std::sort(values.begin(), values.end());
    const auto outside = static_cast<std::size_t>(share * static_cast<double>(values.size()));
    const double low = values[outside];
    const double high = values[values.size() - 1 - outside];
    const double margin = std::max((share + 0.01) * 5 * (high - low), 1.0);
    return {std::move(label), std::move(curves), low - margin, high + margin};
}

} // namespace

void run_response(const Options& options) {
    require_table(options.output, "a frequency response");
    InputOptions reading = options.input;
    reading.text.is_response = true;
    Source input(options.first, reading);
    const double rate = measuring_rate(input);
    const auto channels = input.read_taps();
    const std::size_t points = options.points != 0 ? options.points : points_for(channels[0].size());
    if ((points - 1) * channels.size() > limits::total_taps)
        fail("--points: {} channels of {} points are over the limit of {} in all", channels.size(), points,
             limits::total_taps);

    Plot plot = empty_plot(input, rate);
    std::vector<std::string> titles{plot.x_label};
    std::vector<std::vector<double>> columns(1);
    std::vector<Curve> gains, phases, delays;
    for (std::size_t c = 0; c < channels.size(); ++c) {
        const FrequencyResponse response = frequency_response(channels[c], points);
        const std::string name = channels.size() > 1 ? input.label(c) : "";
        const auto add = [&](std::vector<Curve>& curves, const char* title, const std::vector<double>& values) {
            titles.push_back(name.empty() ? title : name + ' ' + title);
            columns.push_back(values);
            if (!options.plot.empty()) curves.push_back({name, input.place(c), values});
        };
        add(gains, "gain (dB)", response.gain);
        add(phases, "phase (degrees)", response.phase);
        add(delays, "group delay (samples)", response.delay);
    }
    plot.frequencies = columns[0] = frequency_axis(columns[1].size(), rate > 0 ? rate : 1);

    const auto sink = open_measurement(options, titles);
    if (!options.plot.empty()) {
        plot.logarithmic = options.logarithmic.value_or(rate > 0 && channels[0].size() > 1000);
        // Beside each zero the group delay has a spike, which would flatten all else.
        plot.panels = {level_panel("gain (dB)", std::move(gains), gain_depth),
                       panel_of("phase (degrees)", std::move(phases), 0, plot.logarithmic),
                       panel_of("group delay (samples)", std::move(delays), 0.02, plot.logarithmic)};
        draw(plot, options.plot);
    }
    if (sink) write_columns(*sink, columns);
}

} // namespace cli
