// The forms in which design programs write taps. Each reader returns nothing if the lines are not in its form.
#pragma once

#include "../columns/array.hpp"

#include <span>

namespace cli {

/// An impulse response exported as text by REW (Room EQ Wizard).
std::optional<Table> read_rew(std::span<const Line> lines);

/// A Xilinx coefficient file, in radix 2, 10 or 16.
std::optional<Table> read_coe(std::span<const Line> lines, const std::string& name);

/// Lists in brackets, as C, Python, MATLAB and JSON write them: `b = [0.25, 0.5, 0.25]; a = [1];`.
std::vector<Array> read_bracketed(std::span<const Line> lines);

/// An assignment for each tap: `b0 = 0.25,` or `h[1] = 0.5;`.
std::vector<Array> read_indexed(std::span<const Line> lines);

/// Lists after their names: `taps,0.25,0.5,0.25`, or the lines below `Numerator:` and `Denominator:`.
std::vector<Array> read_labelled(std::span<const Line> lines);

/// One item of a list.
struct Word {
    std::string_view text;
    std::size_t line = 0;
    std::size_t column = 0; ///< Its place among the items of the line, from 1.
};

/// Appends the items of `line`, which commas or spaces separate. Throws Error if two commas have none between them.
void split_list(const Line& line, std::vector<Word>& words);

/// The number that `word` is, with or without C's suffix f. Throws Error if it is none.
double tap_of(const Word& word);

/// Appends the numbers of `line` to `values`. Throws Error at an item that is none, and at decimal commas.
void read_list(const Line& line, std::vector<double>& values);

} // namespace cli
