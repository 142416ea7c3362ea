// faltung resample IN --to HZ
#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../endpoints/output.hpp"
#include "../io/progress.hpp"
#include "../signal/response.hpp"
#include "../signal/table_resampling.hpp"

#include <faltung/resample.hpp>

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

/// Resamples a stream, whose first `piece` frames are in `in` already.
template <class Real>
void resample_stream(Source& input, Buffers<Real>& in, std::size_t piece,
                     std::vector<faltung::Resampler<Real>> resamplers, Sink& sink) {
    const std::size_t room = resamplers[0].max_output(piece);
    Buffers<Real> out(resamplers.size(), room);
    Progress progress(input.frames());
    for (std::size_t count = piece; count > 0; count = input.read(in.from(0), piece)) {
        std::size_t written = 0;
        for (std::size_t c = 0; c < resamplers.size(); ++c)
            written = resamplers[c].process({in[c], count}, {out[c], room});
        sink.write(Planes<const Real>(out.from(0)), written);
        progress.advance(count);
    }
    std::vector<std::vector<Real>> rest;
    rest.reserve(resamplers.size());
    for (auto& resampler : resamplers) rest.push_back(resampler.flush());
    write_columns(sink, rest);
}

template <class Real>
void resample_audio(Source& input, double from, double to, const faltung::ResampleOptions& quality, Sink& sink) {
    const auto piece =
        static_cast<std::size_t>(std::ceil(static_cast<double>(input.piece_frames(16384)) * std::min(from / to, 1.0)));
    Buffers<Real> in(input.channels(), piece);
    const std::size_t count = input.read(in.from(0), piece);
    std::vector<faltung::Resampler<Real>> resamplers;
    std::vector<std::vector<Real>> whole; // An input of one piece needs no resampler for each channel.
    for (std::size_t c = 0; c < input.channels(); ++c) {
        if (count < piece)
            whole.push_back(faltung::resample(std::span<const Real>(in[c], count), from, to, quality));
        else
            resamplers.emplace_back(from, to, quality);
    }
    if (count < piece) return write_columns(sink, whole);
    resample_stream(input, in, piece, std::move(resamplers), sink);
}

/// A time column, and the seconds in its unit.
struct TimeAxis {
    const Column* column = nullptr; ///< Null if the table has none whose numbers agree with its rate.
    double unit = 1;
};

TimeAxis find_time_axis(const Table& table, double rate) {
    for (const Column& column : table.columns) {
        if (column.role != Role::time || column.values.size() < 2) continue;
        const double measured =
            static_cast<double>(table.rows() - 1) / rate / (column.values.back() - column.values[0]);
        for (const double unit :
             {std::pow(10, std::round(std::log10(measured))), 60.0, 3600.0, 86400.0, 365.25 * 86400})
            if (std::abs(measured / unit - 1) < 0.01) return {&column, unit};
    }
    return {};
}

/// The new times: in the unit of the table's column and from its start, or else in seconds from 0.
Column new_times(const TimeAxis& axis, double to, std::size_t count) {
    Column times;
    times.name = axis.column != nullptr ? axis.column->title() : "time (s)";
    const double start = axis.column != nullptr ? axis.column->values[0] : 0;
    const double in_a_second = std::round(1 / axis.unit); // Multiplying by 1000 is exact, unlike dividing by 0.001.
    for (std::size_t j = 0; j < count; ++j) {
        const auto row = static_cast<double>(j);
        times.values.push_back(start + (axis.unit < 1 ? row * in_a_second / to : row / to / axis.unit));
    }
    return times;
}

/// Writes the resampled signals of a table, after new times if it had any columns but those.
void write_table(const Source& input, const TimeAxis& axis, const std::vector<std::vector<double>>& signals,
                 const Options& options) {
    const Table& table = *input.table();
    const double to = options.resample.rate;
    std::vector<OutputColumn> columns = columns_of(input, false, options.input);
    Column times;
    if (table.columns.size() > table.signals.size()) {
        times = new_times(axis, to, signals[0].size());
        for (std::size_t c = 0; c < columns.size() && !times.name.empty(); ++c) columns[c].title = input.label(c);
        columns.insert(columns.begin(), {times.name, 0, &times});
        const auto is_lost = [&](const Column& column) {
            return column.role == Role::index || column.role == Role::text ||
                   (column.role == Role::time && (column.values.empty() || axis.column == nullptr));
        };
        if (std::any_of(table.columns.begin(), table.columns.end(), is_lost))
            note("the new rows have times of their own{}, so the indices, dates and text of {} are left out",
                 axis.column == nullptr ? ", in seconds from the first" : "", input.name());
    }
    const Shape shape{signals.size(), to, signals[0].size()};
    write_columns(*open_output(options.output, &input, {}, shape, std::move(columns)).sink, signals);
}

void resample_even_table(const Source& input, const faltung::ResampleOptions& quality, const Options& options) {
    const Table& table = *input.table();
    const double from = input.required_rate();
    resampled_size(table.rows(), from, options.resample.rate, limits::array_values / input.channels());
    std::vector<std::vector<double>> signals;
    signals.reserve(table.signals.size());
    for (const std::size_t c : table.signals)
        signals.push_back(resample_column(table.columns[c].values, from, options.resample.rate, quality));
    write_table(input, find_time_axis(table, from), signals, options);
}

void resample_uneven_table(const Source& input, const faltung::ResampleOptions& quality, const Options& options) {
    const Table& table = *input.table();
    const Times& times = *input.uneven_times();
    const UnevenResampler resample(times, options.resample.rate, limits::array_values / input.channels());
    note("the rows of {} are not evenly spaced, so they are interpolated at their times (--rate takes them as even); "
         "the longest gap is {:.3g} s{}",
         input.name(), resample.longest_gap(),
         input.rate().assumed ? fmt::format(" (the times state no unit, and are taken in units of {} s)", times.unit)
                              : "");
    std::vector<std::vector<double>> signals;
    signals.reserve(table.signals.size());
    for (const std::size_t c : table.signals) signals.push_back(resample(table.columns[c].values, quality));
    const Column& column = table.columns[times.column];
    write_table(input, column.values.empty() ? TimeAxis{} : TimeAxis{&column, times.unit}, signals, options);
}

} // namespace

void run_resample(const Options& options) {
    Source input(options.first, options.input);
    const faltung::ResampleOptions quality{.attenuation = options.resample.attenuation,
                                           .passband = options.resample.passband};
    if (input.uneven_times() != nullptr) return resample_uneven_table(input, quality, options);
    if (input.table() != nullptr) return resample_even_table(input, quality, options);

    const double from = input.required_rate();
    const double to = options.resample.rate;
    Shape shape{input.channels(), to, std::nullopt};
    const std::size_t count = resampled_size(input.frames().value_or(0), from, to, SIZE_MAX);
    if (input.frames()) shape.frames = count;
    Origin origin = input.origin();
    origin.broadcast.reset(); // Its time of day is counted in samples.
    const Output output = open_output(options.output, &input, origin, shape, columns_of(input, false, options.input));
    if (output.precise || quality.attenuation > 130)
        resample_audio<double>(input, from, to, quality, *output.sink);
    else
        resample_audio<float>(input, from, to, quality, *output.sink);
}

} // namespace cli
