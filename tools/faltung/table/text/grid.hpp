// Rows of cells, read into columns.
#pragma once

#include "../columns/model.hpp"

namespace cli {

/// Reads delimited text, with its time and index columns recognised. No signals are chosen yet.
Table read_grid(std::vector<Line> lines, const std::string& name, const TextOptions& options);

} // namespace cli
