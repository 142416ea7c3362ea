// faltung filter IN --lowpass HZ
#include "../base/report.hpp"
#include "../endpoints/output.hpp"
#include "../signal/band_filter.hpp"
#include "../signal/convolver.hpp"

#include <faltung/convolve.hpp>

namespace cli {
namespace {

// Measurements rarely rest at zero, so they are mirrored at their ends, where zeros would make a jump.
void filter_table(const Source& input, const std::vector<double>& taps, const Options& options) {
    const Table& table = *input.table();
    if (taps.size() > table.rows())
        warn("the filter has {} taps but {} has only {}, so its ends affect every row; --taps shortens the filter",
             taps.size(), input.name(), counted(table.rows(), "row"));
    const Output output = open_output(options.output, &input, {}, {input.channels(), 0, table.rows()},
                                      columns_of(input, true, options.input));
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
    const Output output =
        open_output(options.output, &input, input.origin(), job.shape(input), columns_of(input, false, options.input));
    job.run(input, *output.sink, output.precise);
}

} // namespace

void run_filter(const Options& options) {
    if (options.filter.taps % 2 == 0 && options.filter.taps != 0)
        fail("--taps: an even number would delay the signal by half a sample; take {}", options.filter.taps + 1);
    Source input(options.first, options.input);
    const std::vector<double> taps = design_filter(options.filter, input.required_rate());
    check_total_taps(input.channels(), taps.size());
    if (input.table() != nullptr)
        filter_table(input, taps, options);
    else
        filter_audio(input, taps, options);
}

} // namespace cli
