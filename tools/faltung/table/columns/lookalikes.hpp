// Files that are full of numbers, and yet are no samples. Each function throws Error, saying what the file looks like.
#pragma once

#include "model.hpp"

#include <span>

namespace cli {

/// An equaliser's settings, and values that MATLAB printed below a common factor.
void refuse_other_text(std::span<const Line> lines, const TextOptions& options);

/// A frequency response. Of a response also an IIR filter, one list over several lines, and a count above the taps.
void refuse_lookalikes(const Table& table, const TextOptions& options);

/// Throws the Error for an IIR filter; `evidence` is what shows it to be one.
[[noreturn]] void refuse_iir(std::string_view evidence);

} // namespace cli
