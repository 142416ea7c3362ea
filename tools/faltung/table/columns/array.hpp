// The table that named lists and matrices make.
#pragma once

#include "stated_rate.hpp"

namespace cli {

/// The part of a filter that a name such as "b", "Denominator" or "sos" stands for.
enum class Part { other, numerator, denominator, sections };
Part part_named(std::string_view name);

/// Whether `array` may be the signal of a file that also has an unreadable variable of `rival` values. Unless it is
/// named as taps, it is not if it is a single number, far shorter than the rival, or rises like an axis.
bool may_be_signal(const Array& array, double rival);

/// A column for each list, and for each line of a matrix along its longer side. A single number that is named as the
/// rate joins what is `stated`, and a denominator of 1 is left out. No signals are chosen yet.
/// Throws Error if a response has feedback, or if it is not clear which of the lists is meant.
Table table_of_arrays(std::vector<Array> arrays, StatedRate stated, const std::string& name,
                      const TextOptions& options);

} // namespace cli
