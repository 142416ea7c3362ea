// The sink that -o, --type, --format, --gain, --normalize and --dither ask for.
#pragma once

#include "source.hpp"
#include "table_writer.hpp"

namespace cli {

enum class OutputKind { as_input, audio, table, array };

/// What --type says, or else the extension. Throws Error if that names a format which is not written.
OutputKind output_kind(const OutputOptions& options);

struct Output {
    std::unique_ptr<Sink> sink;
    bool precise = true; ///< The input or output has more digits than a float.
};

/// The output is of the input's kind, audio or table, unless it names another. `columns` are a table's or an array's.
/// A `shape` without a rate gets that of the `source`, if the output needs one.
Output open_output(const OutputOptions& options, const Source* source, const Origin& origin, Shape shape,
                   std::vector<OutputColumn> columns);

/// For a result that is no signal. Throws Error if the output is named as audio or a picture, calling the result
/// `what`.
void require_table(const OutputOptions& options, std::string_view what);

/// The columns of `source`: its signals, which become the result's channels, and if `with_others` in their places
/// among its times, its indices, and the text that --column has not left out.
std::vector<OutputColumn> columns_of(const Source& source, bool with_others, const InputOptions& options);

} // namespace cli
