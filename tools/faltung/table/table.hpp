// Reads text and arrays into a table. This is the only header of table/ that the rest of the tool includes.
#pragma once

#include "columns/model.hpp"

namespace cli {

/// Reads a table or a list of taps from the bytes of a text file. `name` is for messages.
/// Throws Error, naming the line and column, rather than guess at anything that changes a number.
Table read_table(std::string bytes, const std::string& name, const TextOptions& options);

/// The table that the variables of a binary file make. Throws Error if it is not clear which of them are the signals.
Table read_table(Variables variables, const std::string& name, const TextOptions& options);

} // namespace cli
