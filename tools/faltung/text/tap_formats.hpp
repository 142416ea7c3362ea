// The forms in which design programs write taps. Each reader returns nothing if the lines are not in its form.
#pragma once

#include "table.hpp"

#include <span>

namespace cli {

/// An impulse response exported as text by REW (Room EQ Wizard).
std::optional<Table> read_rew(std::span<const Line> lines);

/// A Xilinx coefficient file, in radix 2, 10 or 16.
std::optional<Table> read_coe(std::span<const Line> lines, const std::string& name);

/// A list in brackets, as C, Python, MATLAB and JSON write one: `h = [0.25, 0.5, 0.25];`.
std::optional<Table> read_bracketed(std::span<const Line> lines);

/// One item of a list.
struct Word {
    std::string_view text;
    std::size_t line = 0;
    std::size_t column = 0; ///< Its place among the items of the line, from 1.
};

/// Appends the items of `line`, which commas or spaces separate. Throws Error if two commas have none between them.
void split_list(const Line& line, std::vector<Word>& words);

} // namespace cli
