// faltung spectrogram IN
#include "../base/report.hpp"
#include "../io/progress.hpp"
#include "../plot/heat_map.hpp"
#include "../signal/measurement.hpp"
#include "../signal/taper.hpp"

#include <faltung/stft.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace cli {
namespace {

constexpr double floor_power = 1e-40; // Stands for zero, which has no logarithm.

/// Calls `take` with the bins of each frame, as `faltung::stft` of the whole input less `offset` would give them.
template <class Take>
void for_each_frame(Source& input, double offset, const faltung::StftOptions& options, const Take& take) {
    const std::size_t hop = options.hop;
    const std::size_t margin = (options.segment / 2 + hop) / hop; // The frames that reach past an end of a block.
    const std::size_t batch = std::max(65536 / std::max(hop, options.segment / 16), 4 * margin);
    std::vector<double> block(margin * hop);
    Progress progress(input.frames());
    for (bool ended = false; !ended;) {
        const std::size_t held = block.size();
        block.resize((batch + 2 * margin) * hop);
        double* const rest = block.data() + held;
        const std::size_t count = input.read(Planes<double>(&rest, 1), block.size() - held);
        ended = held + count < block.size();
        block.resize(held + count);
        for (std::size_t i = held; i < block.size(); ++i) block[i] -= offset;
        const auto spectra = faltung::stft(block, options);
        for (std::size_t f = margin; f < (ended ? spectra.frames : margin + batch); ++f)
            take(std::span(spectra.values).subspan(f * spectra.bins, spectra.bins));
        if (!ended) block.erase(block.begin(), block.begin() + static_cast<std::ptrdiff_t>(batch * hop));
        progress.advance(count);
    }
}

/// A table's mean, which would otherwise outshine all else.
double offset_of(const Source& input) {
    if (input.table() == nullptr) return 0;
    const auto& values = input.table()->columns[input.table()->signals[0]].values;
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

} // namespace

void run_spectrogram(const Options& options) {
    require_table(options.output, "a spectrogram");
    Source input(options.first, options.input);
    input.keep_first_channel();
    const double stated = measuring_rate(input);
    const double rate = stated > 0 ? stated : 1;
    const std::size_t segment =
        options.segment != 0
            ? options.segment
            : std::bit_floor(std::clamp<std::uint64_t>(input.frames().value_or(UINT64_MAX) / 8, 16, 1024));
    const std::size_t hop = options.hop != 0 ? options.hop : std::max<std::size_t>(segment / 4, 1);
    if (hop > segment || segment > 64 * hop)
        fail("--hop: {} must be from a 64th of the segment, {}, to all of it", hop, segment);
    const faltung::StftOptions framing{.segment = segment, .hop = hop, .window = window_of(options.window)};
    const std::size_t bins = segment / 2 + 1;
    const double spacing = rate / static_cast<double>(segment);
    const double interval = static_cast<double>(hop) / rate;

    std::vector<std::string> titles{stated > 0 ? "time (s)" : "time (samples)"};
    for (std::size_t k = 0; k < bins; ++k)
        titles.push_back(
            fmt::format("{} {} (dB)", spacing * static_cast<double>(k), stated > 0 ? "Hz" : "cycles/sample"));
    const auto sink = open_measurement(options, titles);
    HeatMap map(bins, spacing, interval, options.logarithmic.value_or(false));

    const std::vector<double> window = framing.window.periodic<double>(segment);
    const double window_sum = std::accumulate(window.begin(), window.end(), 0.0);
    std::vector<double> power(bins);
    Buffers<double> row(bins + 1, 1);
    std::size_t frame = 0;
    for_each_frame(input, offset_of(input), framing, [&](auto spectrum) {
        for (std::size_t k = 0; k < bins; ++k) {
            power[k] = std::norm(spectrum[k] * ((k == 0 || 2 * k == segment ? 1 : 2) / window_sum));
            if (!std::isfinite(power[k])) fail("{}: its power is too large for a double", input.name());
        }
        if (!options.plot.empty()) map.add(power);
        if (!sink) return;
        *row[0] = static_cast<double>(frame++ * hop) / rate;
        for (std::size_t k = 0; k < bins; ++k) *row[k + 1] = 10 * std::log10(std::max(power[k], floor_power));
        sink->write(Planes<const double>(row.from(0)), 1);
    });
    const Plot labels = empty_plot(input, stated);
    if (!options.plot.empty()) map.draw(options.plot, labels.title, titles[0], labels.x_label);
    if (sink) sink->finish();
}

} // namespace cli
