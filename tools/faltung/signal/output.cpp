#include "output.hpp"

#include "../audio/writer.hpp"
#include "../io/output_file.hpp"
#include "../report.hpp"
#include "../text/strings.hpp"

#include <cmath>

namespace cli {
namespace {

int encoding_for(SampleFormat format) {
    switch (format) {
    case SampleFormat::pcm16: return SF_FORMAT_PCM_16;
    case SampleFormat::pcm24: return SF_FORMAT_PCM_24;
    case SampleFormat::pcm32: return SF_FORMAT_PCM_32;
    case SampleFormat::float32: return SF_FORMAT_FLOAT;
    case SampleFormat::float64: return SF_FORMAT_DOUBLE;
    case SampleFormat::as_input: break;
    }
    return 0;
}

bool needs_double(int format) { return encoding_of(format) == SF_FORMAT_DOUBLE || integer_bits(format) > 24; }

} // namespace

Output open_output(const OutputOptions& options, const Source& source, const Shape& shape,
                   std::vector<OutputColumn> columns) {
    const std::string extension = extension_of(options.path);
    const int original = source.audio() != nullptr ? source.audio()->info().format : 0;
    const int encoding = encoding_for(options.format);
    if (is_one_of(extension, "m4a aac mp4 wma wv xlsx xls ods npy json svg png"))
        fail("{}: .{} cannot be written; name the output .wav, .flac or .csv", options.path, extension);
    Output output;
    if (container_for(extension) != 0 || (original != 0 && !is_one_of(extension, "csv tsv txt dat"))) {
        if (options.path.empty()) fail("{} is audio, so it needs -o OUT.wav, or -o - for a pipe", source.name());
        output.sink =
            audio_writer({options.path, encoding, original, {shape.channels, source.required_rate(), shape.frames}});
        output.precise = original == 0 || needs_double(original) || needs_double(encoding);
    } else {
        if (encoding != 0) fail("--format is for audio, but the output is a table; name a sound file with -o");
        output.sink = table_writer(options.path.empty() ? "-" : options.path, std::move(columns));
    }
    if (options.normalize) output.sink = normalizing(std::move(output.sink), shape.channels);
    output.sink->gain = std::pow(10.0, options.gain / 20);
    return output;
}

} // namespace cli
