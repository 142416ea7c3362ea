// faltung deconvolve RECORDING SWEEP
#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../endpoints/output.hpp"
#include "../signal/duration.hpp"
#include "../signal/lost_response.hpp"
#include "../signal/response.hpp"

#include <faltung/deconvolve.hpp>

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

/// Warns of the first channel that loses most of its response.
void remark_on_lost_response(const Source& recording, const std::vector<std::vector<double>>& y,
                             const std::vector<std::vector<double>>& x, std::size_t taps, double rate) {
    for (std::size_t c = 0; c < y.size(); ++c) {
        const auto [share, peak] = lost_response(y[c], x[c % x.size()], taps);
        if (share <= 0.5) continue;
        const auto distance = static_cast<std::size_t>(std::abs(peak));
        return warn("{:.0f}% of the response{} lies outside the {} kept; that part peaks {}{} {} time 0, so {}",
                    100 * share, y.size() > 1 ? " in " + recording.label(c) : "", counted(taps, "sample"),
                    counted(distance, "sample"),
                    rate > 0 ? fmt::format(" ({:g} ms)", 1000 * static_cast<double>(distance) / rate) : "",
                    peak < 0 ? "before" : "after",
                    peak < 0 ? "the sweep comes too early in the recording: put silence before the recording"
                             : "give a longer --length");
    }
}

} // namespace

void run_deconvolve(const Options& options) {
    Source recording(options.first, options.input);
    InputOptions reading = options.input;
    reading.text.columns.clear();
    Source sweep(options.second, reading);
    if (sweep.channels() != 1 && sweep.channels() != recording.channels())
        fail("{} has {} channels, but needs 1, or one for each of the recording's {}", sweep.name(), sweep.channels(),
             recording.channels());
    const double sweep_rate = sweep.usable_rate();
    const double rate = recording.usable_rate() > 0 ? recording.usable_rate() : sweep_rate;
    const double wanted = options.length.empty() ? 0 : samples_in("--length", options.length, rate);
    if (!options.length.empty() && !(wanted >= 1 && wanted <= limits::taps))
        fail("--length: {} must be from 1 to {} samples", options.length, limits::taps);
    check_total_taps(recording.channels(), static_cast<std::size_t>(wanted));
    sweep.check_length(limits::held_samples / sweep.channels(), "samples");

    Origin origin = recording.origin();
    // A response may pass full scale, and its tail lies far below the recording's last bit.
    if (origin.format != 0 && encoding_of(origin.format) != SF_FORMAT_DOUBLE)
        origin.format = container_of(origin.format) | SF_FORMAT_FLOAT;
    origin.broadcast.reset();
    const auto y = recording.read_all(limits::held_samples / recording.channels(), "samples");
    auto x = sweep.read_all(limits::held_samples / sweep.channels(), "samples");
    if (sweep_rate > 0 && std::abs(sweep_rate / rate - 1) > 1e-6) {
        note("{} is resampled from {} Hz to {} Hz", sweep.name(), sweep_rate, rate);
        for (auto& channel : x) channel = resampled(channel, sweep_rate, rate, limits::held_samples / x.size());
    }
    for (const auto& channel : x)
        if (std::all_of(channel.begin(), channel.end(), [](double sample) { return sample == 0; }))
            fail("{} is silent, so nothing can be divided by it", sweep.name());
    if (y[0].size() < x[0].size())
        warn("{} is shorter than {}; is it the recording, and is it whole?", recording.name(), sweep.name());
    const std::size_t tail = y[0].size() > x[0].size() ? y[0].size() - x[0].size() + 1 : y[0].size();
    const std::size_t taps = wanted > 0 ? static_cast<std::size_t>(wanted) : std::min(tail, limits::taps);

    const Output output = open_output(options.output, &recording, origin, {y.size(), rate, taps},
                                      columns_of(recording, false, options.input));
    std::vector<std::vector<double>> responses;
    responses.reserve(y.size());
    for (std::size_t c = 0; c < y.size(); ++c)
        responses.push_back(faltung::deconvolve(y[c], x[c % x.size()], taps,
                                                {.regularization = std::pow(10, -std::abs(options.floor) / 10)}));
    remark_on_lost_response(recording, y, x, taps, rate);
    write_columns(*output.sink, responses);
}

} // namespace cli
