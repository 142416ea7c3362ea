// faltung correlate A B
#include "../io/output_file.hpp"
#include "../limits.hpp"
#include "../report.hpp"
#include "../signal/response.hpp"
#include "../signal/source.hpp"
#include "../text/number.hpp"

#include <faltung/correlate.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cli {
namespace {

/// The first channel less its mean, which would otherwise favour the lag of greatest overlap.
std::vector<double> load(Source& source) {
    if (source.channels() > 1) note("{}: {} is used; --column chooses another", source.name(), source.label(0));
    source.keep_first_channel();
    std::vector<double> x = std::move(source.read_all(limits::correlated_samples, "samples")[0]);
    const auto [low, high] = std::minmax_element(x.begin(), x.end());
    if (*low == *high) fail("{}: the signal is constant, so it has no delay", source.name());
    const double peak = std::max(-*low, *high); // Dividing by it keeps the sums from overflowing.
    for (double& sample : x) sample /= peak;
    const double mean = std::accumulate(x.begin(), x.end(), 0.0) / static_cast<double>(x.size());
    for (double& sample : x) sample -= mean;
    return x;
}

double energy(const std::vector<double>& x) { return std::inner_product(x.begin(), x.end(), x.begin(), 0.0); }

/// --max-lag in samples: "480", "10ms" or "0.01s".
double parse_max_lag(std::string_view text, double rate) {
    if (text.empty()) return HUGE_VAL;
    const std::size_t unit = text.ends_with("ms") ? 2 : static_cast<std::size_t>(text.ends_with('s'));
    const auto value = parse_number(text.substr(0, text.size() - unit));
    if (!value || *value < 0 || (unit == 0 && *value != std::floor(*value)))
        fail("--max-lag: {} is neither a whole number of samples nor a time like 0.5s or 20ms", excerpt(text));
    if (unit == 0) return *value;
    if (rate == 0) fail("--max-lag: a time needs a sample rate; give --rate");
    return std::round(*value * rate / (unit == 2 ? 1000 : 1));
}

} // namespace

void run_correlate(const Options& options) {
    Source first(options.first, options.input);
    Source second(options.second, options.input);
    const double first_rate = first.usable_rate();
    const double second_rate = second.usable_rate();
    const double rate = first_rate > 0 ? first_rate : second_rate;
    const double max_lag = parse_max_lag(options.max_lag, rate);
    const std::vector<double> a = load(first);
    std::vector<double> b = load(second);
    if (second_rate > 0 && std::abs(second_rate / rate - 1) > 1e-6) {
        note("{} is resampled from {} Hz to {} Hz", second.name(), second_rate, rate);
        b = resampled(b, second_rate, rate, limits::correlated_samples);
    }

    const auto reach = [&](const std::vector<double>& x) {
        return static_cast<std::ptrdiff_t>(std::min(max_lag, static_cast<double>(x.size() - 1)));
    };
    const std::vector<double> r = faltung::correlate_lags(b, a, -reach(a), reach(b));
    const auto peak =
        std::max_element(r.begin(), r.end(), [](double x, double y) { return std::abs(x) < std::abs(y); });
    const std::ptrdiff_t lag = peak - r.begin() - reach(a);
    if (lag != 0 && static_cast<double>(std::abs(lag)) == max_lag)
        warn("the best match is at the edge of --max-lag, so the true delay may be longer");
    if (*peak < 0) note("the correlation is negative: one recording has the opposite polarity");

    const std::string seconds = rate > 0 ? fmt::format(" ({:.9g} s)", static_cast<double>(lag) / rate) : "";
    const double coefficient = *peak / std::sqrt(energy(a) * energy(b));
    OutputFile("-").file().write(fmt::format("delay: {} samples{}\ncorrelation: {:.4f}\n", lag, seconds, coefficient));
}

} // namespace cli
