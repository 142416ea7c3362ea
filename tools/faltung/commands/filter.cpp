// faltung filter IN --lowpass HZ
#include "../report.hpp"
#include "../signal/band_filter.hpp"
#include "../signal/convolver.hpp"
#include "../signal/output.hpp"

#include <faltung/convolve.hpp>

#include <algorithm>

namespace cli {
namespace {

/// The signals in their places, between the times and the text.
std::vector<OutputColumn> filtered_columns(const Table& table, bool keep_text) {
    std::vector<OutputColumn> columns;
    for (std::size_t c = 0, channel = 0; c < table.columns.size(); ++c) {
        const Column& column = table.columns[c];
        if (std::count(table.signals.begin(), table.signals.end(), c) > 0) {
            columns.push_back({table.columns[table.signals[channel]].title(), channel});
            ++channel;
        } else if (!column.cells.empty() && (column.role != Role::text || keep_text)) {
            columns.push_back({column.title(), 0, &column});
        }
    }
    return columns;
}

// Measurements rarely rest at zero, so they are mirrored at their ends, where zeros would make a step.
void filter_table(const Source& input, const std::vector<double>& taps, const Options& options) {
    const Table& table = *input.table();
    if (taps.size() > table.rows())
        warn("the filter has {} taps but {} has only {}, so its ends affect every row; --taps shortens the filter",
             taps.size(), input.name(), counted(table.rows(), "row"));
    const Output output = open_output(options.output, input, {input.channels(), 0, table.rows()},
                                      filtered_columns(table, options.input.text.columns.empty()));
    std::vector<std::vector<double>> results;
    results.reserve(table.signals.size());
    for (const std::size_t c : table.signals)
        results.push_back(faltung::convolve(table.columns[c].values, taps,
                                            {.mode = faltung::Mode::same, .boundary = faltung::Boundary::mirror}));
    write_columns(*output.sink, results);
}

void filter_audio(Source& input, const std::vector<double>& taps, const Options& options) {
    const Convolution job{.response = {{taps}, taps.size()},
                          .routes = choose_routes(input.channels(), 1, "the filter"),
                          .mode = Mode::same};
    std::vector<OutputColumn> columns(input.channels());
    for (std::size_t c = 0; c < columns.size(); ++c) columns[c].channel = c;
    const Output output = open_output(options.output, input, job.shape(input), std::move(columns));
    job.run(input, *output.sink, output.precise);
}

} // namespace

void run_filter(const Options& options) {
    if (options.filter.taps % 2 == 0 && options.filter.taps != 0)
        fail("--taps: an even number would delay the signal by half a sample; take {}", options.filter.taps + 1);
    Source input(options.first, options.input);
    const std::vector<double> taps = design_filter(options.filter, input.required_rate());
    if (input.table() != nullptr)
        filter_table(input, taps, options);
    else
        filter_audio(input, taps, options);
}

} // namespace cli
