// Tables and taps as CSV.
#pragma once

#include "../text/table.hpp"
#include "sink.hpp"

namespace cli {

/// A column of the output: a channel of the result, or a column of the input that is passed through.
struct OutputColumn {
    std::string title;
    std::size_t channel = 0;
    const Column* original = nullptr;
};

/// Writes UTF-8 with commas (tabs for .tsv), decimal points and the shortest digits that read back exactly. There is a
/// header if a column has a title. Text that a spreadsheet would run as a formula gets an apostrophe before it.
std::unique_ptr<Sink> table_writer(const std::string& path, std::vector<OutputColumn> columns);

/// Writes whole columns of equal length.
void write_columns(Sink& sink, const std::vector<std::vector<double>>& columns);

} // namespace cli
