// The names and units of the columns.
#pragma once

#include "table.hpp"

#include <span>

namespace cli {

/// One column for each name in the lines `above` the rows, comments included; none if no line names the columns.
/// Throws Error if the header has fewer names than a row has cells, as when numbers were split at their commas.
std::vector<Column> read_header(std::span<const Line> above, Separator separator, std::size_t width);

} // namespace cli
