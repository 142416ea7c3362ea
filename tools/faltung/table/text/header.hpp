// The names and units of the columns.
#pragma once

#include "../columns/model.hpp"

#include <span>

namespace cli {

/// One column for each name in the lines `above` the rows, comments included; none if no line names the columns.
/// Throws Error if the header has fewer names than a row has cells, as when numbers were split at their commas.
std::vector<Column> read_header(std::span<const Line> above, Separator separator, std::size_t width);

/// Points out a header that could be a row, or a row that could be a header. The rows start at `lines[first]`.
void remark_on_header(std::span<const Line> lines, std::size_t first, Separator separator,
                      const std::vector<Column>& columns, const std::string& name);

} // namespace cli
