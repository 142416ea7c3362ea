// From the cells of the rows to columns of numbers, times, text and metadata.
#pragma once

#include "dialect.hpp"

namespace cli {

/// Appends the numbers of one line to `values`. Throws Error at a cell that is none.
void read_row(const Line& row, const Dialect& dialect, std::vector<double>& values);

/// Fills the columns of `table`, which has as many as a row may have. A bad cell becomes its column's fault.
void read_columns(std::span<const Line> rows, const Dialect& dialect, const TextOptions& options, Table& table);

/// Keeps the cells of the columns that are passed through as they are written.
void keep_cells(std::span<const Line> rows, Separator separator, Table& table);

} // namespace cli
