#include "header.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "../columns/names.hpp"
#include "structure.hpp"

namespace cli {
namespace {

using Names = std::vector<std::string>;

/// Splits a header whose separator is the space, though names like "Time (s)" may have spaces in them.
Names split_spaced_names(std::string_view line, std::size_t width) {
    const Cells words = split_cells(line, Separator::space);
    for (const bool join_all : {false, true}) {
        Names names;
        for (std::size_t i = 0; i < words.size(); ++i) {
            const bool adjacent = i > 0 && words[i - 1].data() + words[i - 1].size() + 1 == words[i].data();
            if (words.size() > width && adjacent && (join_all || without_unit(words[i]).empty()))
                names.back() += ' ' + cell_text(words[i]);
            else
                names.push_back(cell_text(words[i]));
        }
        if (names.size() == width) return names;
    }
    return {};
}

Names split_names(std::string_view line, Separator separator, std::size_t width) {
    if (separator == Separator::space) return split_spaced_names(line, width);
    Names names;
    for (const std::string_view cell : split_cells(line, separator)) names.push_back(cell_text(cell));
    return names;
}

/// Whether a line is like `Gain:, 2`, a label and its values.
bool is_metadata(const Names& names) {
    if (names.empty() || names[0].ends_with(':') || names[0].ends_with('=')) return true;
    if (names.size() == 1) return contains(names[0], ": ") || contains(names[0], '=') || is_value(names[0]);
    if (const RateKey key = rate_key(names[0]); (key.rate || key.interval) && starts_like_number(names[1])) return true;
    return is_value(names[1]) && !names[0].empty() && naming_of(names[0]).axis == Role::signal;
}

/// Whether a line is like `x,1,2`, in which an instrument numbers its channels.
bool numbers_channels(const Names& names) {
    if (names.size() < 2 || contains_any(names[0], ":=")) return false;
    for (std::size_t c = 1; c < names.size(); ++c)
        if (is_value(names[c]) && (!all_digits(names[c]) || names[c].size() > 2 || names[c] == names[c - 1]))
            return false;
    return true;
}

/// Whether `row` gives the units of the `names` above it, rather than names below a row of groups.
bool holds_units(const Names& row, const Names& names) {
    const auto filled = std::count_if(row.begin(), row.end(), [](const std::string& cell) { return !cell.empty(); });
    const auto repeats = [](const Names& cells) {
        return std::adjacent_find(cells.begin(), cells.end()) != cells.end();
    };
    if (naming_of(row[0]).certain) return false;
    if (2 * std::count_if(row.begin(), row.end(), is_unit) >= filled) return true;
    return (repeats(row) || row.size() < names.size()) && !repeats(names);
}

std::vector<Column> make_columns(const Names& names, const Names& units) {
    std::vector<Column> columns(names.size());
    for (std::size_t c = 0; c < names.size(); ++c) {
        columns[c].name = names[c];
        if (c >= units.size() || units[c].empty() || units[c] == "-") continue;
        const bool bracketed = without_unit(units[c]).empty();
        columns[c].unit = bracketed ? units[c].substr(1, units[c].size() - 2) : units[c];
    }
    return columns;
}

/// Whether the first row is "0,1,2" above rows of fractions, as pandas heads columns that have no names.
bool may_be_numbered_header(std::span<const Line> rows, Separator separator) {
    if (rows.size() < 2) return false;
    const Cells first = split_cells(rows[0].text, separator);
    for (std::size_t c = 0; c < first.size(); ++c)
        if (first[c] != std::to_string(c)) return false;
    const Cells second = split_cells(rows[1].text, separator);
    return first.size() > 1 && std::all_of(second.begin(), second.end(), [](auto cell) { return contains(cell, '.'); });
}

} // namespace

std::vector<Column> read_header(std::span<const Line> above, Separator separator, std::size_t width) {
    std::vector<Names> rows; // The nearest first.
    std::size_t nearest_line = 0;
    for (std::size_t i = above.size(); i-- > 0 && rows.size() < 3;) {
        if (is_comment(above[i].text)) continue;
        Names names = split_names(above[i].text, separator, width);
        if (is_metadata(names) && rows.empty()) continue;
        if (is_metadata(names) &&
            !(names.size() == width && numbers_channels(names) && std::all_of(rows[0].begin(), rows[0].end(), is_unit)))
            break;
        if (rows.empty()) nearest_line = above[i].number;
        rows.push_back(std::move(names));
    }
    // Loggers put a third row below names and units, which says how each value was taken.
    if (rows.size() == 3 && rows[2].size() == width && naming_of(rows[2][0]).certain &&
        naming_of(rows[0][0]).axis == Role::signal && holds_units(rows[1], rows[2]))
        return make_columns(rows[2], rows[1]);
    if (rows.size() >= 2 && rows[1].size() >= width && holds_units(rows[0], rows[1]))
        return make_columns(rows[1], rows[0]);
    if (!rows.empty() && rows[0].size() >= width) return make_columns(rows[0], {});
    if (!rows.empty() && rows[0].size() > 1 && separator == Separator::comma)
        fail("line {} names {} columns, but the rows have {} cells; numbers with commas in them need quotes, and a "
             "title needs a # before it",
             nearest_line, rows[0].size(), width);
    if (!rows.empty() && rows[0].size() > 1) return make_columns(rows[0], {});

    // NumPy and gnuplot put the header in a comment.
    if (above.empty() || width == 1 || !is_comment(above.back().text)) return {};
    std::string_view comment = trim(above.back().text);
    if (comment.size() > 1 && !contains(",;\t", comment[1])) comment.remove_prefix(comment.starts_with("//") ? 2 : 1);
    const Names names = split_names(comment, separator, width);
    return names.size() == width && !is_metadata(names) ? make_columns(names, {}) : std::vector<Column>{};
}

void remark_on_header(std::span<const Line> lines, std::size_t first, Separator separator,
                      const std::vector<Column>& columns, const std::string& name) {
    if (first == 0 && may_be_numbered_header(lines, separator))
        warn("{}: line {} is taken as data; remove it if it numbers the columns", name, lines[0].number);
    if (first < 2 || columns.empty() || !columns.back().unit.empty()) return;
    const Names above = split_names(lines[first - 2].text, separator, columns.size());
    if (above.size() == columns.size() && !is_metadata(above))
        note("{}: line {} ({}) is taken as part of the header", name, lines[first - 1].number,
             excerpt(lines[first - 1].text));
}

} // namespace cli
