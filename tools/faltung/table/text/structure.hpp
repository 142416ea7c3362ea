// Where the rows of a table begin and end, among titles, metadata, headers and totals.
#pragma once

#include "../columns/model.hpp"

#include <span>

namespace cli {

/// How far down metadata may reach beside the rows.
inline constexpr std::size_t metadata_rows = 100;

struct Structure {
    std::size_t first = 0; ///< The rows are the lines from `first` up to `end`.
    std::size_t end = 0;
    std::size_t width = 0;  ///< The usual number of cells in a row.
    std::size_t widest = 0; ///< With the metadata beside the first rows.
};

/// A line that might be a damaged row counts as a row, so that reading it fails and names the cell.
/// Throws Error if no line holds a number, or if there are two tables.
Structure find_structure(std::span<const Line> lines, Separator separator);

/// Whether `cell` is a number, a date or a time.
bool is_value(std::string_view cell);

} // namespace cli
