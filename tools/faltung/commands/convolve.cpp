// faltung convolve IN KERNEL...
#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../endpoints/output.hpp"
#include "../signal/convolver.hpp"
#include "../signal/shaping.hpp"

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

void remark_on_rate(const Source& source) {
    source.warn_if_uneven();
    if (source.rate().conflicting) warn("{}: {}; neither is used", source.name(), source.rate().problem);
}

/// The response at the rate of `leader`, if both state one.
Response load_response(Source& kernel, const Source& leader) {
    remark_on_rate(kernel);
    if (kernel.table() != nullptr && kernel.channels() > 1)
        note("{} is read as {} responses of {}, one a column", kernel.name(), kernel.channels(),
             counted(kernel.table()->rows(), "tap"));
    Response response;
    response.channels = kernel.read_taps();
    response.taps = response.channels[0].size();
    const Rate& from = kernel.rate();
    const Rate& to = leader.rate();
    if (from.hertz == 0 || to.hertz == 0 || std::abs(from.hertz / to.hertz - 1) < 1e-6) return response;
    if (from.assumed || to.assumed) {
        warn("{} seems to be at {} Hz and {} at {} Hz, but without a unit of time the response is not resampled",
             kernel.name(), from.hertz, leader.name(), to.hertz);
        return response;
    }
    note("{} is resampled from {} Hz to {} Hz, with its gain kept", kernel.name(), from.hertz, to.hertz);
    return resampled(response, from.hertz, to.hertz);
}

/// The channels of all files, at the input's rate, or else at that of the first file that states one.
Response load_responses(std::vector<Source>& kernels, const Source& input, std::size_t routes, Mode mode) {
    const auto rated =
        std::find_if(kernels.begin(), kernels.end(), [](const Source& kernel) { return kernel.rate().hertz > 0; });
    std::vector<Response> responses;
    for (Source& kernel : kernels) {
        responses.push_back(load_response(kernel, input.rate().hertz > 0 || rated == kernels.end() ? input : *rated));
        check_total_taps(routes, responses.back().taps);
    }
    return responses.size() == 1 ? std::move(responses[0]) : joined(responses, mode != Mode::full);
}

/// An Ambisonic response has one input, so it suits a mono signal alone.
void remark_on_ambisonics(const std::vector<Source>& kernels, const Source& input) {
    const auto is_ambisonic = [](const Source& source) {
        return source.channels() > 1 && source.audio() != nullptr && source.audio()->is_ambisonic();
    };
    const auto kernel = std::find_if(kernels.begin(), kernels.end(), is_ambisonic);
    if (kernel != kernels.end() && input.channels() > 1 && !is_ambisonic(input))
        warn("{} is Ambisonic: its channels are components of a sound field, not true stereo or speakers; "
             "--kernel-column 1 takes the omnidirectional one, and --column 1 gives an Ambisonic result",
             kernel->name());
}

void shape_response(Convolution& job, const KernelOptions& options) {
    if (options.trim)
        note("{} of delay trimmed from the response", counted(trim_delay(job.response, options.trim_level), "tap"));
    if (options.measure) normalize(job.response, job.routes, *options.measure);
    if (options.mix != 1)
        mix(job.response, job.routes, options.mix, job.mode == Mode::full ? 0 : (job.response.taps - 1) / 2);
}

/// The input's columns, with one for each of the `labels` where a single signal fans out.
std::vector<OutputColumn> result_columns(const Source& input, const std::vector<std::string>& labels,
                                         std::size_t outputs, const Options& options) {
    std::vector<OutputColumn> columns;
    for (const OutputColumn& column : columns_of(input, options.keep_time, options.input)) {
        if (column.original != nullptr || outputs == input.channels()) columns.push_back(column);
        for (std::size_t c = 0; column.original == nullptr && outputs > input.channels() && c < outputs; ++c)
            columns.push_back({column.title.empty() ? "" : column.title + ' ' + labels[c], c});
    }
    if (options.keep_time && columns.size() == outputs) note("{} has no time column to keep", input.name());
    return columns;
}

} // namespace

void run_convolve(const Options& options) {
    if (options.keep_time && options.mode != Mode::same)
        fail("--keep-time needs --mode same, in which each row has its result");
    Source input(options.first, options.input);
    remark_on_rate(input);
    InputOptions reading = options.kernel.input;
    reading.text.decimal = options.input.text.decimal;
    reading.text.encoding = options.input.text.encoding;
    reading.text.is_response = true;
    reading.text.inputs = input.channels();

    std::vector<Source> kernels;
    std::vector<std::string> labels;
    for (const std::string& path : options.kernel.paths) {
        const Source& kernel = kernels.emplace_back(path, reading);
        for (std::size_t c = 0; c < kernel.channels(); ++c)
            labels.push_back(options.kernel.paths.size() == 1 ? kernel.label(c)
                                                              : fmt::format("channel {}", labels.size() + 1));
    }
    if (labels.size() > limits::channels)
        fail("the responses have {} channels, and the limit is {}", labels.size(), limits::channels);

    Convolution job;
    job.routes = choose_routes(input.channels(), labels.size(),
                               kernels.size() == 1 ? kernels[0].name() : "the set of responses");
    remark_on_ambisonics(kernels, input);
    job.response = load_responses(kernels, input, job.routes.size(), options.mode);
    job.mode = options.mode;
    job.method = options.method;
    shape_response(job, options.kernel);

    Origin origin = input.origin();
    if (job.outputs() > input.channels()) {
        origin.speakers = kernels.size() == 1 ? kernels[0].origin().speakers : 0;
        origin.ambisonic = kernels.size() == 1 && kernels[0].origin().ambisonic;
    }
    const Output output = open_output(options.output, &input, origin, job.shape(input),
                                      result_columns(input, labels, job.outputs(), options));
    job.run(input, *output.sink, output.precise);
}

} // namespace cli
