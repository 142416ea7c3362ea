#include "measurement.hpp"

#include "../base/report.hpp"

namespace cli {

double measuring_rate(const Source& input) {
    const double rate = input.usable_rate();
    if (rate == 0)
        note("{} states no rate, so frequencies are in cycles per sample; --rate gives them in Hz", input.name());
    return rate;
}

Plot empty_plot(const Source& input, double rate) {
    Plot plot;
    plot.title = input.name().substr(input.name().rfind('/') + 1);
    plot.x_label = rate > 0 ? "frequency (Hz)" : "frequency (cycles/sample)";
    return plot;
}

std::unique_ptr<Sink> open_measurement(const Options& options, const std::vector<std::string>& titles) {
    if (!options.plot.empty() && options.output.path.empty()) return nullptr;
    std::vector<OutputColumn> columns;
    columns.reserve(titles.size());
    for (const std::string& title : titles) columns.push_back({title, columns.size()});
    return open_output(options.output, nullptr, {}, {}, std::move(columns)).sink;
}

} // namespace cli
