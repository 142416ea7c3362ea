// faltung resample IN --to HZ
#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../endpoints/output.hpp"
#include "../io/progress.hpp"
#include "../signal/response.hpp"

#include <faltung/resample.hpp>

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

template <class Real>
void resample_audio(Source& input, double from, double to, const faltung::ResampleOptions& quality, Sink& sink) {
    const std::size_t channels = input.channels();
    const auto piece = static_cast<std::size_t>(std::ceil(16384 * std::min(from / to, 1.0)));
    std::vector<faltung::Resampler<Real>> resamplers;
    resamplers.reserve(channels);
    for (std::size_t c = 0; c < channels; ++c) resamplers.emplace_back(from, to, quality);
    const std::size_t room = resamplers[0].max_output(piece);
    Buffers<Real> in(channels, piece);
    Buffers<Real> out(channels, room);
    Progress progress(input.frames());
    while (const std::size_t count = input.read(in.from(0), piece)) {
        std::size_t written = 0;
        for (std::size_t c = 0; c < channels; ++c) written = resamplers[c].process({in[c], count}, {out[c], room});
        sink.write(Planes<const Real>(out.from(0)), written);
        progress.advance(count);
    }
    std::vector<std::vector<Real>> rest;
    rest.reserve(channels);
    for (auto& resampler : resamplers) rest.push_back(resampler.flush());
    write_columns(sink, rest);
}

// Measurements rarely rest at zero, so the line through the ends is taken out meanwhile, and the ends make no jump.
std::vector<double> resample_column(std::vector<double> x, double from, double to,
                                    const faltung::ResampleOptions& quality) {
    const double start = x[0];
    const double slope = x.size() > 1 ? (x.back() - start) / static_cast<double>(x.size() - 1) : 0;
    for (std::size_t i = 0; i < x.size(); ++i) x[i] -= start + slope * static_cast<double>(i);
    std::vector<double> y = faltung::resample(x, from, to, quality);
    for (std::size_t j = 0; j < y.size(); ++j) y[j] += start + slope * (static_cast<double>(j) * from / to);
    return y;
}

/// The new times: in the unit of the table's column and from its start, or else in seconds from 0.
Column new_times(const Table& table, double from, double to, std::size_t count) {
    Column times;
    times.name = "time (s)";
    double start = 0;
    double second = 1;
    const auto old = std::find_if(table.columns.begin(), table.columns.end(), [](const Column& column) {
        return column.role == Role::time && column.values.size() > 1;
    });
    if (old != table.columns.end()) {
        const double measured = (old->values.back() - old->values[0]) / static_cast<double>(table.rows() - 1) * from;
        if (const double decade = std::pow(10, std::round(std::log10(measured)));
            std::abs(measured / decade - 1) < 0.01) {
            times.name = old->title();
            start = old->values[0];
            second = decade;
        }
    }
    for (std::size_t j = 0; j < count; ++j) times.values.push_back(start + static_cast<double>(j) * second / to);
    return times;
}

} // namespace

void run_resample(const Options& options) {
    Source input(options.first, options.input);
    const double from = input.required_rate();
    const double to = options.resample.rate;
    const faltung::ResampleOptions quality{.attenuation = options.resample.attenuation,
                                           .passband = options.resample.passband};
    const Table* const table = input.table();
    Shape shape{input.channels(), to, std::nullopt};
    const std::size_t count = resampled_size(input.frames().value_or(0), from, to,
                                             table != nullptr ? limits::array_values / input.channels() : SIZE_MAX);
    if (input.frames()) shape.frames = count;

    std::vector<OutputColumn> columns = columns_of(input, false, options.input);
    Column times;
    if (table != nullptr && table->columns.size() > table->signals.size()) {
        times = new_times(*table, from, to, count + 1); // One to spare, lest the library round the length otherwise.
        for (std::size_t c = 0; c < columns.size() && !times.name.empty(); ++c) columns[c].title = input.label(c);
        columns.insert(columns.begin(), {times.name, 0, &times});
        const auto is_lost = [](const Column& column) {
            return column.role == Role::index || column.role == Role::text ||
                   (column.role == Role::time && column.values.empty());
        };
        if (std::any_of(table->columns.begin(), table->columns.end(), is_lost))
            note("the new rows have times of their own, so the indices, dates and text of {} are left out",
                 input.name());
    }
    Origin origin = input.origin();
    origin.broadcast.reset(); // Its time of day is counted in samples.
    const Output output = open_output(options.output, &input, origin, shape, std::move(columns));
    if (table != nullptr) {
        std::vector<std::vector<double>> results;
        results.reserve(table->signals.size());
        for (const std::size_t c : table->signals)
            results.push_back(resample_column(table->columns[c].values, from, to, quality));
        write_columns(*output.sink, results);
    } else if (output.precise || quality.attenuation > 130) {
        resample_audio<double>(input, from, to, quality, *output.sink);
    } else {
        resample_audio<float>(input, from, to, quality, *output.sink);
    }
}

} // namespace cli
