// faltung convolve IN KERNEL
#include "../limits.hpp"
#include "../report.hpp"
#include "../signal/convolver.hpp"
#include "../signal/output.hpp"

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

/// The response at the rate of the input, if both state one.
Response load_response(Source& kernel, const Source& input) {
    Response response;
    response.channels = kernel.read_all(std::min(limits::taps, limits::total_taps / kernel.channels()), "taps");
    response.taps = response.channels[0].size();
    const Rate& from = kernel.rate();
    const Rate& to = input.rate();
    if (from.hertz == 0 || to.hertz == 0 || std::abs(from.hertz / to.hertz - 1) < 1e-6) return response;
    if (from.assumed || to.assumed) {
        warn("{} seems to be at {} Hz and {} at {} Hz, but without a unit of time the response is not resampled",
             kernel.name(), from.hertz, input.name(), to.hertz);
        return response;
    }
    note("{} is resampled from {} Hz to {} Hz, with its gain kept", kernel.name(), from.hertz, to.hertz);
    return resampled(response, from.hertz, to.hertz);
}

} // namespace

void run_convolve(const Options& options) {
    Source input(options.first, options.input);
    InputOptions kernel_options;
    kernel_options.text.decimal = options.input.text.decimal;
    kernel_options.text.encoding = options.input.text.encoding;
    kernel_options.text.is_response = true;
    Source kernel(options.second, kernel_options);
    for (const Source* source : {&input, &kernel})
        if (source->rate().uneven)
            warn("{}: {}; the rows are taken as evenly spaced", source->name(), source->rate().problem);
    if (kernel.table() != nullptr && kernel.channels() > 1)
        note("{} is read as {} responses of {}, one a column", kernel.name(), kernel.channels(),
             counted(kernel.table()->rows(), "tap"));

    Convolution job;
    job.routes = choose_routes(input.channels(), kernel.channels(), kernel.name());
    job.response = load_response(kernel, input);
    job.mode = options.mode;
    job.method = options.method;

    std::vector<OutputColumn> columns;
    for (std::size_t c = 0; c < job.outputs(); ++c) {
        std::string title = input.title(c % input.channels());
        if (job.outputs() > input.channels() && !title.empty()) title += ' ' + kernel.label(c);
        columns.push_back({title, c});
    }
    const Output output = open_output(options.output, input, job.shape(input), std::move(columns));
    job.run(input, *output.sink, output.precise);
}

} // namespace cli
