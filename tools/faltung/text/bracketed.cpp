#include "tap_formats.hpp"

#include "../report.hpp"
#include "number.hpp"
#include "strings.hpp"

namespace cli {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// The lines between the opening bracket and the closing one that ends the file; none if there is no such pair.
std::vector<Line> lines_in_brackets(std::span<const Line> lines) {
    while (!lines.empty() && is_comment(lines.back().text)) lines = lines.first(lines.size() - 1);
    if (lines.empty()) return {};
    const std::string_view last = without_comment(lines.back().text);
    const std::size_t close = last.find_last_not_of(" \t;)'");
    if (close == npos || !contains("]}", last[close])) return {};

    std::vector<Line> inside;
    for (const Line& line : lines) {
        if (is_comment(line.text)) continue;
        std::string_view text = &line == &lines.back() ? last.substr(0, close) : without_comment(line.text);
        if (inside.empty()) {
            if (starts_like_number(trim(text))) return {};
            const std::size_t open = text.rfind(last[close] == ']' ? '[' : '{');
            if (open == npos) continue;
            const std::string_view before = trim(text.substr(0, open));
            if (!before.empty() && !contains("=([{", before.back())) return {};
            text.remove_prefix(open + 1);
        }
        inside.push_back({text, line.number});
    }
    return inside;
}

} // namespace

void split_list(const Line& line, std::vector<Word>& words) {
    std::size_t column = 1;
    for (std::string_view rest = trim(line.text); !rest.empty();) {
        std::string_view cell = trim(next_word(rest, ","));
        if (cell.empty() && column > 1) fail("line {}, column {}: the cell is empty", line.number, column);
        for (; !cell.empty(); cell = trim(cell)) words.push_back({next_word(cell, " \t"), line.number, column++});
    }
}

std::optional<Table> read_bracketed(std::span<const Line> lines) {
    const std::vector<Line> inside = lines_in_brackets(lines);
    if (inside.empty()) return std::nullopt;
    std::vector<Word> words;
    for (const Line& line : inside) {
        split_list(line, words);
        // In "[0,5 0,25]" the commas are not what separates the taps.
        const Cells spaced = split_cells(line.text, Separator::space);
        const auto has_decimal_comma = [](std::string_view cell) { return contains(cell, ',') && is_number(cell); };
        if (spaced.size() > 1 && std::any_of(spaced.begin(), spaced.end(), has_decimal_comma))
            fail("line {}: a list in brackets needs decimal points, and one kind of separator", line.number);
    }
    std::vector<double> taps;
    for (const Word& word : words) {
        std::string_view text = word.text;
        if (text.ends_with('f') || text.ends_with('F')) text.remove_suffix(1);
        const auto tap = parse_number(text);
        if (!tap) fail("line {}, column {}: {} is not a finite number", word.line, word.column, excerpt(word.text));
        taps.push_back(*tap);
    }
    return single_column(std::move(taps), "list in brackets");
}

} // namespace cli
