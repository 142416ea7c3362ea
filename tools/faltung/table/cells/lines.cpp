#include "lines.hpp"

#include "../../base/limits.hpp"
#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"

#include <array>

namespace cli {
namespace {

/// Removes one line and its end from `text`.
std::string_view take_line(std::string_view& text) {
    std::size_t length = 0;
    while (length < text.size() && text[length] != '\n' && text[length] != '\r') ++length;
    const std::string_view line = text.substr(0, length);
    text.remove_prefix(length);
    if (!consume(text, "\r\n") && !consume(text, "\r\r\n") && !text.empty()) text.remove_prefix(1);
    return line;
}

bool has_odd_quotes(std::string_view line) { return std::count(line.begin(), line.end(), '"') % 2 == 1; }

/// If `line` ends inside a quoted cell that the next line closes, joins the two.
bool join_broken_cell(std::string_view& line, std::string_view& rest) {
    const std::size_t open = line.rfind('"');
    if (open == npos || !has_odd_quotes(line) || is_comment(line)) return false;
    const std::string_view before = trim(line.substr(0, open));
    if (!before.empty() && !contains(",;", before.back()) && line[open - 1] != '\t') return false;
    std::string_view after = rest;
    const std::string_view next = take_line(after);
    const std::size_t close = next.find('"');
    if (!has_odd_quotes(next) || (close + 1 < next.size() && !contains(",;\t ", next[close + 1]))) return false;
    line = std::string_view(&line.front(), &next.back() + 1);
    rest = after;
    return true;
}

/// Whether `text`, which is not empty, starts with a separator.
bool at_separator(std::string_view text, Separator separator) {
    switch (separator) {
    case Separator::tab: return text[0] == '\t';
    case Separator::semicolon: return text[0] == ';';
    case Separator::bar: return text[0] == '|';
    case Separator::comma: return text[0] == ',';
    case Separator::comma_space: return text == "," || text.starts_with(", ");
    case Separator::space: return is_blank(text[0]);
    case Separator::none: break;
    }
    return false;
}

void skip_padding(std::string_view& text, Separator separator) {
    while (!text.empty() && (text[0] == ' ' || (text[0] == '\t' && separator != Separator::tab))) text.remove_prefix(1);
}

/// If `line` starts with a whole cell in quotes, removes it and returns true.
bool take_quoted(std::string_view& line, Separator separator, std::string_view& cell) {
    if (line.empty() || (line[0] != '"' && line[0] != '\'')) return false;
    std::size_t close = line.find(line[0], 1);
    while (close != npos && close + 1 < line.size() && line[close + 1] == line[0])
        close = line.find(line[0], close + 2);
    if (close == npos) return false;
    std::string_view rest = line.substr(close + 1);
    if (separator != Separator::space) skip_padding(rest, separator);
    if (!rest.empty() && !at_separator(rest, separator)) return false;
    cell = line.substr(1, close - 1);
    // A spreadsheet quotes again what was in single quotes.
    if (cell.size() > 2 && cell.starts_with('\'') && cell.ends_with('\'')) cell = cell.substr(1, cell.size() - 2);
    line = rest;
    return true;
}

std::string_view trim_cell(std::string_view cell) {
    constexpr std::string_view no_break_space = "\u00A0";
    cell = trim(cell);
    consume(cell, no_break_space);
    if (cell.ends_with(no_break_space)) cell.remove_suffix(no_break_space.size());
    return cell;
}

} // namespace

std::vector<Line> split_lines(std::string_view text) {
    std::vector<Line> lines;
    for (std::size_t number = 1; !text.empty(); ++number) {
        Line line{take_line(text), number};
        if (line.text.size() > limits::line_bytes)
            fail("line {} is longer than the limit of {} bytes", number, limits::line_bytes);
        if (join_broken_cell(line.text, text)) ++number;
        if (!trim_cell(line.text).empty()) lines.push_back(line);
    }
    return lines;
}

bool is_comment(std::string_view line) {
    line = trim(line);
    if (line.starts_with('#')) return !starts_with_spreadsheet_error(line);
    if (line.starts_with('*') || line.starts_with('!')) return !starts_like_number(trim(line.substr(1)));
    return line.starts_with('%') || line.starts_with("//") || line.starts_with("```");
}

std::string_view without_comment(std::string_view line) {
    if (!starts_like_number(trim(line))) return line;
    for (std::size_t i = 1; i < line.size() && line[i] != '"'; ++i) {
        if (!is_blank(line[i - 1]) || (line[i] != '#' && line[i] != '%' && line[i] != '/')) continue;
        const std::string_view rest = line.substr(i);
        // "12 %" is a percentage, and in "1, #2, 3" the mark belongs to a cell.
        const bool remark = rest.size() > 2 && (rest[1] == ' ' || rest[1] == '/' || is_letter(rest[1]));
        if (remark && is_comment(rest)) return line.substr(0, i);
    }
    return line;
}

std::string_view name_of(Separator separator) {
    constexpr std::array names{"tab", "semicolon", "bar", "comma", "comma and space", "space", "none"};
    return names[static_cast<std::size_t>(separator)];
}

void split_cells(std::string_view line, Separator separator, Cells& cells) {
    cells.clear();
    while (!line.empty()) {
        skip_padding(line, separator);
        std::string_view cell;
        if (!take_quoted(line, separator, cell)) {
            std::size_t length = 0;
            while (length < line.size() && !at_separator(line.substr(length), separator)) ++length;
            cell = line.substr(0, length);
            line.remove_prefix(length);
        }
        cells.push_back(trim_cell(cell));
        if (!line.empty()) line.remove_prefix(1);
    }
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

Cells split_cells(std::string_view line, Separator separator) {
    Cells cells;
    split_cells(line, separator, cells);
    return cells;
}

std::string cell_text(std::string_view cell) {
    std::string text;
    while (!cell.empty()) {
        text += cell[0];
        if (!consume(cell, "\"\"") && !consume(cell, "\r\n")) cell.remove_prefix(1);
    }
    return std::string(trim(printable(text)));
}

} // namespace cli
