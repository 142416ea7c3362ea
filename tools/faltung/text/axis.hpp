// The columns that say when a row was taken, and the sample rate that they give.
#pragma once

#include "table.hpp"

namespace cli {

/// Gives Role::time or Role::index to the columns of numbers that are no signals.
void find_axes(Table& table, const std::string& name, const TextOptions& options);

/// The rate that the time columns give. Their cells must have been kept.
Rate find_rate(const Table& table);

} // namespace cli
