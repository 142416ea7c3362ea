// The columns that say when a row was taken, and the sample rate that they give.
#pragma once

#include "model.hpp"

#include <span>

namespace cli {

/// Gives Role::time or Role::index to the columns of numbers that are no signals.
void find_axes(Table& table, const std::string& name, const TextOptions& options);

/// The rate that the time columns of `rows` rows give, or the `stated` one where they agree with it or give none.
/// The cells of dates and clock times must have been kept.
Rate find_rate(const Table& table, std::size_t rows, const Rate& stated, const std::string& name,
               const TextOptions& options);

/// Whether there are two values or more, and they rise by the same increment, to 1%.
bool is_ramp(std::span<const double> values);

bool rises_strictly(std::span<const double> values);

} // namespace cli
