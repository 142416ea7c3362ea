// Numbers as people and programs write them.
#pragma once

#include <optional>
#include <string_view>

namespace cli {

/// How the numbers of a file are written.
struct NumberStyle {
    char decimal = '.';
    bool thousands = false; ///< The other of point and comma separates thousands, even in 1,234 or 1.234.
};

/// The finite number that is all of `cell`. Takes a typographic minus, a Fortran D exponent and groups of thousands.
std::optional<double> parse_number(std::string_view cell, NumberStyle style = {});

/// `value` to so many significant digits.
double rounded(double value, int digits);

/// Whether `cell` is a number with either decimal mark.
bool is_number(std::string_view cell);

/// Whether `cell` stands for a value that is not there: nothing, NaN, n/a, #DIV/0! and the like.
bool is_missing(std::string_view cell);

/// Whether `text` starts with a spreadsheet's error, such as #N/A, which is no comment.
bool starts_with_spreadsheet_error(std::string_view text);

/// Whether `text` starts with a digit, perhaps after a sign and a decimal mark.
bool starts_like_number(std::string_view text);

} // namespace cli
