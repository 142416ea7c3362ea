// Fixed-point taps that are written as the words of a register, and so would lose their signs. --layout overrules both
// checks.
#pragma once

#include "model.hpp"

#include <span>

namespace cli {

/// Throws Error if the lines hold words of binary or hexadecimal digits.
void refuse_words_of_bits(std::span<const Line> lines, const TextOptions& options);

/// Looks for signals in two's complement that are printed without a sign, as 65506 for -30. Throws Error for a
/// response, and warns of any other input.
void check_unsigned_words(const Table& table, const std::string& name, const TextOptions& options);

} // namespace cli
