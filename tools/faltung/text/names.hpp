// What the name of a column says about it.
#pragma once

#include "table.hpp"

namespace cli {

struct Naming {
    Role axis = Role::signal; ///< Role::time or Role::index, if the name is one for such a column.
    bool certain = false;     ///< "time" is; "t" may be a temperature.
    double seconds = 0;       ///< The length of the unit, if a unit of time is stated.
    std::string unit;         ///< What follows the name in brackets.
};

/// Reads names like "Time (ms)", "t_us", "Elapsed time" and "Sample #".
Naming naming_of(std::string_view title);

/// Whether `cell` is a unit, such as "mV", "[°C]" or "hh:mm:ss".
bool is_unit(std::string_view cell);

/// `title` without a unit in brackets at its end.
std::string_view without_unit(std::string_view title);

/// Whether the lower-case `text` has a word from `list`.
bool has_word(std::string_view text, std::string_view list);

} // namespace cli
