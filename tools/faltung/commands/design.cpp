// faltung design --rate HZ --lowpass HZ
#include "../base/report.hpp"
#include "../endpoints/output.hpp"
#include "../plot/curves.hpp"
#include "../signal/band_filter.hpp"
#include "../signal/frequency_response.hpp"

namespace cli {
namespace {

Plot plot_of(const std::vector<double>& taps, const Options& options) {
    const FilterSpec& spec = options.filter;
    const double rate = options.input.rate;
    std::vector<double> gain = frequency_response(taps, 0).gain;
    Plot plot;
    plot.title = fmt::format("{}, {} at {} Hz", describe(spec), counted(taps.size(), "tap"), rate);
    plot.x_label = "frequency (Hz)";
    // On a linear axis a low edge would be lost in the margin.
    plot.logarithmic = options.logarithmic.value_or(spec.cutoffs[0] < rate / 100);
    plot.frequencies = frequency_axis(gain.size(), rate);
    plot.panels = {level_panel("gain (dB)", {{"", "", std::move(gain)}}, spec.attenuation + 40)};
    return plot;
}

} // namespace

void run_design(const Options& options) {
    const std::vector<double> taps = design_filter(options.filter, options.input.rate);
    const Output output = open_output(options.output, nullptr, {}, {1, options.input.rate, taps.size()}, {{}});
    if (!options.plot.empty()) draw(plot_of(taps, options), options.plot);
    write_columns(*output.sink, {taps});
}

} // namespace cli
