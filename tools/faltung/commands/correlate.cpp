// faltung correlate A B
#include "../base/report.hpp"
#include "../io/output_file.hpp"
#include "../signal/correlator.hpp"
#include "../signal/duration.hpp"

#include <cmath>

namespace cli {
namespace {

/// Of two --column flags, the first is for A and the second for B.
Source open_signal(const std::string& path, InputOptions options, std::size_t place) {
    auto& columns = options.text.columns;
    if (columns.size() > 2) fail("--column: give one for both signals, or one for A and one for B");
    if (columns.size() == 2) columns = {columns[place]};
    Source source(path, options);
    source.keep_first_channel();
    return source;
}

} // namespace

void run_correlate(const Options& options) {
    Source first = open_signal(options.first, options.input, 0);
    Source second = open_signal(options.second, options.input, 1);
    const double first_rate = first.usable_rate();
    const double second_rate = second.usable_rate();
    const double rate = first_rate > 0 ? first_rate : second_rate;
    const double max_lag = options.max_lag.empty() ? HUGE_VAL : samples_in("--max-lag", options.max_lag, rate);
    const bool resampling = second_rate > 0 && std::abs(second_rate / rate - 1) > 1e-6;
    if (resampling) note("{} is resampled from {} Hz to {} Hz", second.name(), second_rate, rate);

    const auto [lag, coefficient] = best_match(first, second, resampling ? second_rate : rate, rate, max_lag);
    if (lag != 0 && static_cast<double>(std::abs(lag)) == max_lag)
        warn("the best match is at the edge of --max-lag, so the true delay may be longer");
    if (coefficient < 0) note("the correlation is negative: one recording has the opposite polarity");
    const std::string seconds = rate > 0 ? fmt::format(" ({:.9g} s)", static_cast<double>(lag) / rate) : "";
    OutputFile("-").file().write(fmt::format("delay: {} samples{}\ncorrelation: {:.4f}\n", lag, seconds, coefficient));
}

} // namespace cli
