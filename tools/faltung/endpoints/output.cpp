#include "output.hpp"

#include "../audio/writer.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "../io/output_file.hpp"
#include "normalize.hpp"

#include <cmath>

namespace cli {
namespace {

bool needs_double(int format) { return encoding_of(format) == SF_FORMAT_DOUBLE || integer_bits(format) > 24; }

/// Empty if the name's ending stands for no format, like those of temporary and numbered files.
std::string type_of(const OutputOptions& options) {
    if (!options.type.empty()) return lower(options.type);
    const std::string extension = extension_of(options.path);
    const bool word =
        std::all_of(extension.begin(), extension.end(), [](char c) { return is_letter(c) || is_digit(c); });
    const bool neutral = !word || all_digits(extension) || (extension.size() > 7 && extension != "safetensors") ||
                         is_one_of(extension, "tmp temp out part new bak log data fir taps coef coeff coeffs");
    return neutral ? "" : extension;
}

} // namespace

OutputKind output_kind(const OutputOptions& options) {
    const std::string type = type_of(options);
    if (type.empty()) return OutputKind::as_input;
    if (is_one_of(type, "csv tsv txt text dat asc")) return OutputKind::table;
    if (type == "npy") return OutputKind::array;
    if (container_for(type) != 0) return OutputKind::audio;
    if (!options.type.empty()) fail("--type: {} cannot be written; take wav, flac, raw, csv or npy", excerpt(type));
    if (is_one_of(type, "svg png")) fail("{}: .{} cannot be written by -o; --plot draws a picture", options.path, type);
    fail("{}: .{} cannot be written; name the output .wav, .flac, .raw, .csv or .npy, or give its format with --type",
         options.path, type);
}

void require_table(const OutputOptions& options, std::string_view what) {
    if (output_kind(options) == OutputKind::audio)
        fail("{}: {} is a table, not audio; name the output .csv", options.path, what);
}

Output open_output(const OutputOptions& options, const Source* source, const Origin& origin, Shape shape,
                   std::vector<OutputColumn> columns) {
    const OutputKind kind = output_kind(options);
    const std::string path = options.path.empty() ? "-" : options.path;
    const int encoding = encoding_of(raw_format(options.format));
    const bool precise = origin.format == 0 || needs_double(origin.format) || (encoding != 0 && needs_double(encoding));
    Output output;
    if (kind == OutputKind::audio || (kind == OutputKind::as_input && origin.format != 0)) {
        if (options.path.empty()) fail("the result is audio, so it needs -o OUT.wav, or -o - for a pipe");
        AudioTarget target{path, type_of(options), encoding, options.dither, origin, shape};
        if (shape.rate == 0 && container_of(target) != SF_FORMAT_RAW) target.shape.rate = source->required_rate();
        output = {audio_writer(target), precise};
    } else if (options.dither) {
        fail("--dither is for audio, but the output is not; name a sound file with -o");
    } else if (kind == OutputKind::array) {
        if (encoding != 0 && integer_bits(encoding) != 0) fail("--format: an array is written as float32 or float64");
        output = {array_writer(path, std::move(columns), encoding != SF_FORMAT_FLOAT), true};
    } else {
        if (encoding != 0) fail("--format is for audio, but the output is a table; name a sound file with -o");
        output.sink = table_writer(path, std::move(columns), type_of(options) == "tsv" ? '\t' : ',');
    }
    if (options.normalize) output.sink = normalizing(std::move(output.sink), shape.channels);
    output.sink->gain = std::pow(10.0, options.gain / 20);
    return output;
}

std::vector<OutputColumn> columns_of(const Source& source, bool with_others, const InputOptions& options) {
    std::vector<OutputColumn> columns;
    const Table* const table = with_others ? source.table() : nullptr;
    for (std::size_t c = 0, channel = 0; c < (table != nullptr ? table->columns.size() : source.channels()); ++c) {
        if (table == nullptr || std::count(table->signals.begin(), table->signals.end(), c) > 0) {
            columns.push_back({source.title(channel), channel});
            ++channel;
            continue;
        }
        const Column& column = table->columns[c];
        const bool text = column.role == Role::text || (column.role == Role::metadata && !column.name.empty());
        if (column.role == Role::time || column.role == Role::index || (text && options.text.columns.empty()))
            columns.push_back({column.title(), 0, &column});
    }
    return columns;
}

} // namespace cli
