// The sink that -o, --format, --gain and --normalize ask for.
#pragma once

#include "source.hpp"
#include "table_writer.hpp"

namespace cli {

struct Output {
    std::unique_ptr<Sink> sink;
    bool precise = true; ///< The input or output has more digits than a float.
};

/// The output is of the input's kind, audio or table, unless its extension says otherwise. `columns` are a table's.
Output open_output(const OutputOptions& options, const Source& source, const Shape& shape,
                   std::vector<OutputColumn> columns);

} // namespace cli
