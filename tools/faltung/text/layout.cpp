#include "layout.hpp"

#include "../report.hpp"
#include "names.hpp"
#include "number.hpp"
#include "stamp.hpp"
#include "strings.hpp"

namespace cli {
namespace {

bool any_number(const Cells& cells) { return std::any_of(cells.begin(), cells.end(), is_number); }

/// Which cells of a row hold values, going by the last rows of the file.
std::vector<bool> find_pattern(std::span<const Line> lines, Separator separator) {
    constexpr std::size_t most_rows = 200;
    std::vector<Cells> rows;
    for (std::size_t i = lines.size(); i-- > 0 && rows.size() < most_rows;) {
        Cells cells = split_cells(lines[i].text, separator);
        if (any_number(cells))
            rows.push_back(std::move(cells));
        else if (!rows.empty())
            break;
    }
    std::sort(rows.begin(), rows.end(), [](const Cells& a, const Cells& b) { return a.size() < b.size(); });
    std::vector<bool> pattern(rows[rows.size() / 2].size());
    for (std::size_t c = 0; c < pattern.size(); ++c) {
        const auto holds_value = [&](const Cells& row) { return c < row.size() && is_value(row[c]); };
        pattern[c] = 2 * static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), holds_value)) >= rows.size();
    }
    return pattern;
}

bool is_whole_row(const Cells& cells, const std::vector<bool>& pattern) {
    for (std::size_t c = 0; c < pattern.size(); ++c)
        if (pattern[c] && (c >= cells.size() || !is_value(cells[c]))) return false;
    return any_number(cells);
}

/// Whether `cell` is more like a malformed number (n/a, 0..5, O.5, "about 1.5") than a name (V5, PM2.5, "31 taps").
bool is_malformed_number(std::string_view cell) {
    if (is_missing(cell)) return true;
    if (contains_any(cell, ":=") || parse_stamp(cell)) return false;
    const auto letters = std::count_if(cell.begin(), cell.end(), is_letter);
    if (starts_like_number(cell)) return letters < 3;
    if (contains(cell, "\xEF\xBC") && letters == 0) return true; // Full-width digits.
    if (has_digit(cell) && !contains(cell, ' ')) {
        const bool ascii = std::all_of(cell.begin(), cell.end(), [](char c) { return (c & 0x80) == 0; });
        return (letters == 0 && ascii) || (letters <= 1 && contains_any(cell, ".,"));
    }
    const bool hedged = is_one_of(lower(next_word(cell)), "about approx approx. ca ca. circa ~ < >");
    return (hedged || contains_any(cell, ".,-")) && is_number(cell);
}

/// Whether a row such as `Sample rate, 360` or `time, 1, 2` starts with a label for what follows.
bool is_labelled(const Cells& cells) {
    const std::string label = lower(cells[0]);
    if (is_value(label) || is_malformed_number(label)) return false;
    if (contains_any(label, ":=") || naming_of(label).axis != Role::signal) return true;
    return has_word(label, "rate frequency freq fs hz interval period increment length points samples taps count "
                           "channel channels gain scale offset range version exported created");
}

/// Whether `cells` are the numbers that pandas gives to columns without names: ",0,1,2".
bool is_numbered_header(const Cells& cells) {
    for (std::size_t c = 1; c < cells.size(); ++c)
        if (cells[c] != std::to_string(c - 1)) return false;
    return cells.size() > 1 && cells[0].empty();
}

/// Whether a line just above the whole rows is a row too, with a fault.
bool is_damaged_row(const Cells& cells, const std::vector<bool>& pattern, Separator separator) {
    const auto is_blank_unit = [](std::string_view cell) { return cell.empty() || cell == "-"; };
    if (is_numbered_header(cells) || (cells.size() > 1 && std::all_of(cells.begin(), cells.end(), is_blank_unit)))
        return false;
    std::size_t values = 0;
    std::size_t words = 0;
    for (std::size_t c = 0; c < std::min(cells.size(), pattern.size()); ++c) {
        if (!pattern[c]) continue;
        if (is_value(cells[c]))
            ++values;
        else if (!is_malformed_number(cells[c]))
            ++words;
    }
    if (words == 0) return cells.size() != 1 || pattern.size() == 1 || !parse_stamp(cells[0]);
    const bool sentence = separator == Separator::space && (cells.size() != pattern.size() || words > values);
    return values > 0 && !sentence && !is_labelled(cells);
}

bool is_summary(const Cells& cells) {
    return std::any_of(cells.begin(), cells.end(), [](std::string_view cell) {
        return is_one_of(lower(next_word(cell, ":")), "total totals sum summe mean average");
    });
}

/// Whether a last line is a summary of the rows or a closing remark.
bool is_footer(const Cells& cells, const Cells& first_row, std::size_t width) {
    if (is_summary(cells)) return !is_summary(first_row);
    return width > 1 && cells.size() == 1 && !is_value(cells[0]) && !is_malformed_number(cells[0]);
}

/// Rows of bare numbers above the data are another table, which must not be dropped as if it were metadata.
void refuse_second_table(std::span<const Line> lines, std::size_t first, Separator separator) {
    bool after_row = false;
    for (std::size_t i = 0; i < first; ++i) {
        const Cells cells = split_cells(lines[i].text, separator);
        const bool is_row = any_number(cells) && std::all_of(cells.begin(), cells.end(), is_value);
        if (is_row && after_row)
            fail("line {} begins one table and line {} another; keep one of them, or pass the first with --skip",
                 lines[i - 1].number, lines[first].number);
        after_row = is_row;
    }
}

} // namespace

bool is_value(std::string_view cell) { return is_number(cell) || parse_stamp(cell); }

Layout find_layout(std::span<const Line> lines, Separator separator) {
    const auto cells_of = [&](std::size_t i) { return split_cells(lines[i].text, separator); };
    std::size_t last = lines.size();
    while (last > 0 && !any_number(cells_of(last - 1))) --last;
    if (lines.empty()) fail("it holds no numbers");
    if (last == 0) fail("it holds no numbers; line {} reads {}", lines.back().number, excerpt(trim(lines.back().text)));

    const std::vector<bool> pattern = find_pattern(lines.first(last), separator);
    Layout layout{.first = 0, .end = lines.size(), .width = pattern.size()};
    while (layout.first + 1 < last && !is_whole_row(cells_of(layout.first), pattern)) ++layout.first;
    while (layout.first > 0 && is_damaged_row(cells_of(layout.first - 1), pattern, separator)) --layout.first;

    refuse_second_table(lines, layout.first, separator);

    constexpr std::size_t most_footers = 4;
    std::size_t end = layout.end;
    while (end > layout.first + 1 && is_footer(cells_of(end - 1), cells_of(layout.first), layout.width)) --end;
    if (layout.end - end <= most_footers) layout.end = end;
    return layout;
}

} // namespace cli
