#include "structure.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "../cells/stamp.hpp"
#include "../columns/names.hpp"

namespace cli {
namespace {

bool any_number(const Cells& cells) {
    return std::any_of(cells.begin(), cells.end(),
                       [](std::string_view cell) { return is_number(cell) || is_quantity(cell); });
}

enum class Kind { value, quantity, word, empty };

Kind kind_of(const Cells& cells, std::size_t c) {
    if (c >= cells.size() || cells[c].empty()) return Kind::empty;
    if (is_value(cells[c])) return Kind::value;
    return is_quantity(cells[c]) ? Kind::quantity : Kind::word;
}

/// What each cell of a row usually is.
using Pattern = std::vector<Kind>;

/// It goes by the last rows of the file.
Pattern find_pattern(std::span<const Line> lines, Separator separator) {
    constexpr std::size_t most_rows = 200;
    std::vector<Cells> rows;
    for (std::size_t i = lines.size(); i-- > 0 && rows.size() < most_rows;) {
        Cells cells = split_cells(lines[i].text, separator);
        if (any_number(cells))
            rows.push_back(std::move(cells));
        else if (!rows.empty())
            break;
    }
    const Cells last = rows.front();
    std::sort(rows.begin(), rows.end(), [](const Cells& a, const Cells& b) { return a.size() < b.size(); });
    Pattern pattern(rows[rows.size() / 2].size());
    for (std::size_t c = 0; c < pattern.size(); ++c) {
        const auto mostly = [&](Kind kind) {
            const auto count =
                std::count_if(rows.begin(), rows.end(), [&](const Cells& row) { return kind_of(row, c) == kind; });
            return 2 * static_cast<std::size_t>(count) >= rows.size();
        };
        pattern[c] = kind_of(last, c) == Kind::empty ? Kind::empty : Kind::word;
        for (const Kind kind : {Kind::quantity, Kind::value})
            if (mostly(kind)) pattern[c] = kind;
    }
    return pattern;
}

bool holds_values(Kind kind) { return kind == Kind::value || kind == Kind::quantity; }

bool is_whole_row(const Cells& cells, const Pattern& pattern) {
    for (std::size_t c = 0; c < pattern.size(); ++c)
        if (holds_values(pattern[c]) && kind_of(cells, c) != pattern[c]) return false;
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
    if (is_value(label) || is_quantity(cells[0]) || is_malformed_number(label)) return false;
    const RateKey key = rate_key(cells[0]);
    if (contains_any(label, ":=") || naming_of(label).axis != Role::signal || key.rate || key.interval) return true;
    return has_word(label, "rate frequency freq fs hz interval period increment length points samples taps count "
                           "channel channels gain scale offset range axis version exported created");
}

/// Whether `cells` are the numbers that pandas gives to columns without names: ",0,1,2".
bool is_numbered_header(const Cells& cells) {
    for (std::size_t c = 1; c < cells.size(); ++c)
        if (cells[c] != std::to_string(c - 1)) return false;
    return cells.size() > 1 && cells[0].empty();
}

/// Whether a line just above the whole rows is a row too, with a fault.
bool is_damaged_row(const Cells& cells, const Pattern& pattern, Separator separator) {
    const auto is_blank_unit = [](std::string_view cell) { return cell.empty() || cell == "-"; };
    if (is_numbered_header(cells) || (cells.size() > 1 && std::all_of(cells.begin(), cells.end(), is_blank_unit)))
        return false;
    std::size_t values = 0;
    std::size_t words = 0;
    for (std::size_t c = 0; c < std::min(cells.size(), pattern.size()); ++c) {
        if (!holds_values(pattern[c])) continue;
        if (is_value(cells[c]) || kind_of(cells, c) == pattern[c])
            ++values;
        else if (!is_malformed_number(cells[c]))
            ++words;
    }
    if (pattern[0] == Kind::empty && kind_of(cells, 0) == Kind::word && (cells.size() == 1 || is_labelled(cells)))
        return false;
    if (words == 0) return cells.size() != 1 || pattern.size() == 1 || !parse_stamp(cells[0]);
    const bool sentence = separator == Separator::space && (cells.size() != pattern.size() || words > values);
    return values > 0 && !sentence && !is_labelled(cells);
}

/// Whether a date alone on its line is a row that has lost its values, and not the title of those below.
bool is_bare_stamp(std::span<const Line> lines, std::size_t i, Separator separator) {
    const Cells cells = split_cells(lines[i].text, separator);
    const Cells below = split_cells(lines[i + 1].text, separator);
    if (cells.size() != 1 || below.empty()) return false;
    const auto stamp = parse_stamp(cells[0]);
    const auto next = parse_stamp(below[0]);
    if (!stamp || !next || stamp->has_date != next->has_date || stamp->has_clock != next->has_clock) return false;
    return i > 0 || contains_any(lines[i].text, ",;|\t");
}

/// The first row. Where the rows begin with a blank cell, settings like "Gain,2,2" fit them too: those are known by
/// their labels, or by a header below them.
std::size_t first_row(std::span<const Line> lines, const Pattern& pattern, Separator separator) {
    const auto cells_of = [&](std::size_t i) { return split_cells(lines[i].text, separator); };
    std::size_t row = lines.size() - 1;
    bool settings = false;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const Cells cells = cells_of(i);
        if (!is_whole_row(cells, pattern)) {
            if (any_number(cells)) continue;
            row = lines.size() - 1;
            settings = false;
        } else if (pattern[0] == Kind::empty && kind_of(cells, 0) == Kind::word) {
            row = std::min(row, i);
            settings |= pattern.size() > 1 && holds_values(pattern[1]) && is_labelled(cells);
        } else {
            if (settings && is_whole_row(cells_of(i - 1), pattern)) return i;
            row = std::min(row, i);
            break;
        }
    }
    while (row > 0 &&
           (is_damaged_row(cells_of(row - 1), pattern, separator) || is_bare_stamp(lines, row - 1, separator)))
        --row;
    return row;
}

/// The usual width, or more where the first rows have labelled metadata to their right.
std::size_t width_with_metadata(std::span<const Line> rows, std::size_t usual, Separator separator) {
    std::size_t width = usual;
    for (const Line& row : rows.first(separator == Separator::space ? 0 : std::min(rows.size(), metadata_rows))) {
        const Cells cells = split_cells(row.text, separator);
        std::size_t c = usual;
        while (c < cells.size() && cells[c].empty()) ++c;
        if (c + 1 < cells.size() && kind_of(cells, c) == Kind::word) width = std::max(width, cells.size());
    }
    return width;
}

bool is_summary(const Cells& cells) {
    return std::any_of(cells.begin(), cells.end(), [](std::string_view cell) {
        return is_one_of(lower(next_word(cell, ":")), "total totals sum summe mean average");
    });
}

/// Whether a last line is a summary of the rows or a closing remark.
bool is_footer(const Cells& cells, const Cells& first, std::size_t width) {
    if (is_summary(cells)) return !is_summary(first);
    return width > 1 && cells.size() == 1 && !is_value(cells[0]) && !is_quantity(cells[0]) &&
           !is_malformed_number(cells[0]);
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

Structure find_structure(std::span<const Line> lines, Separator separator) {
    const auto cells_of = [&](std::size_t i) { return split_cells(lines[i].text, separator); };
    std::size_t last = lines.size();
    while (last > 0 && !any_number(cells_of(last - 1))) --last;
    if (lines.empty()) fail("it holds no numbers");
    if (last == 0) fail("it holds no numbers; line {} reads {}", lines.back().number, excerpt(trim(lines.back().text)));

    const Pattern pattern = find_pattern(lines.first(last), separator);
    Structure structure{.first = 0, .end = lines.size(), .width = pattern.size(), .widest = 0};
    structure.first = first_row(lines.first(last), pattern, separator);
    refuse_second_table(lines, structure.first, separator);

    constexpr std::size_t most_footers = 4;
    std::size_t end = structure.end;
    while (end > structure.first + 1 && is_footer(cells_of(end - 1), cells_of(structure.first), structure.width)) --end;
    if (structure.end - end <= most_footers) structure.end = end;
    structure.widest = width_with_metadata(lines.subspan(structure.first, structure.end - structure.first),
                                           structure.width, separator);
    return structure;
}

} // namespace cli
