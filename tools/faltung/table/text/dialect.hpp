// Which character separates the cells of a table, and which marks its decimals.
#pragma once

#include "../../base/number.hpp"
#include "../columns/model.hpp"

#include <span>

namespace cli {

struct Dialect {
    Separator separator = Separator::none;
    NumberStyle style;
};

/// Throws Error if commas may be separators or decimal marks, and neither the file nor `options` says which.
Separator find_separator(std::span<const Line> lines, const TextOptions& options);

/// Throws Error if a mark may be for decimals or for thousands, and neither the file nor `options` says which.
NumberStyle find_number_style(std::span<const Line> rows, Separator separator, const TextOptions& options);

} // namespace cli
