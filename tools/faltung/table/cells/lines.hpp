// From text to lines, and from a line to cells.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

struct Line {
    std::string_view text;
    std::size_t number = 0; ///< From 1, as an editor counts.
};

/// The lines that are not blank, whatever ends them. A line break inside a quoted cell does not end its line.
std::vector<Line> split_lines(std::string_view text);

/// Whether `line` starts with #, %, // or another mark of a comment.
bool is_comment(std::string_view line);

/// `line` without a comment that follows its numbers.
std::string_view without_comment(std::string_view line);

enum class Separator { tab, semicolon, bar, comma, comma_space, space, none };

std::string_view name_of(Separator separator);

/// Cells without their padding and quotes. Empty cells at the end of the line are left out.
using Cells = std::vector<std::string_view>;
void split_cells(std::string_view line, Separator separator, Cells& cells);
Cells split_cells(std::string_view line, Separator separator);

/// The text that a cell stands for: "" is one quote, and control characters are spaces.
std::string cell_text(std::string_view cell);

} // namespace cli
