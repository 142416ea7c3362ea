// Tables and taps as CSV and as NumPy arrays.
#pragma once

#include "../io/sink.hpp"
#include "../table/table.hpp"

namespace cli {

/// A column of the output: a channel of the result, or a column of the input that is passed through.
struct OutputColumn {
    std::string title;
    std::size_t channel = 0;
    const Column* original = nullptr;
};

/// Writes UTF-8 with decimal points and the shortest digits that read back exactly. There is a
/// header if a column has a title. Text that a spreadsheet would run as a formula gets an apostrophe before it.
std::unique_ptr<Sink> table_writer(const std::string& path, std::vector<OutputColumn> columns, char separator);

/// Writes the columns of numbers as an array of doubles or floats, which is a vector if there is one.
std::unique_ptr<Sink> array_writer(const std::string& path, std::vector<OutputColumn> columns, bool doubles);

} // namespace cli
