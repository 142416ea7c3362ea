#include "grid.hpp"

#include "../limits.hpp"
#include "../report.hpp"
#include "axis.hpp"
#include "dialect.hpp"
#include "header.hpp"
#include "layout.hpp"
#include "stamp.hpp"
#include "strings.hpp"

#include <limits>

namespace cli {
namespace {

struct Dialect {
    Separator separator = Separator::none;
    NumberStyle style;
};

/// Removes Excel's first line "sep=;", and returns the separator that it names.
std::optional<Separator> take_declared_separator(std::vector<Line>& lines) {
    std::string_view first = lines.empty() ? "" : lines[0].text;
    while (consume(first, " ") || consume(first, "\"")) {
    }
    if (!consume(first, "sep=") || first.empty()) return std::nullopt;
    const std::size_t index = std::string_view("\t;|,").find(first[0]);
    lines.erase(lines.begin());
    return index == std::string_view::npos ? std::nullopt : std::optional(static_cast<Separator>(index));
}

/// Why `cell` is no sample, and what would help.
std::string explain(std::string_view cell, const Dialect& dialect) {
    if (cell.empty()) return "the cell is empty";
    if (parse_number(cell, {.decimal = dialect.style.decimal, .thousands = true}))
        return fmt::format("{} may have decimals or thousands; --decimal {} reads it as thousands", excerpt(cell),
                           dialect.style.decimal == '.' ? "point" : "comma");
    if (is_number(cell)) return fmt::format("{} has another decimal mark than the rest of the file", excerpt(cell));
    return fmt::format("{} is not a finite number", excerpt(cell));
}

/// Taps on one line.
Table read_row(const Line& row, const Dialect& dialect) {
    std::vector<double> values;
    for (const std::string_view cell : split_cells(row.text, dialect.separator)) {
        const auto value = parse_number(cell, dialect.style);
        if (!value) fail("line {}, column {}: {}", row.number, values.size() + 1, explain(cell, dialect));
        values.push_back(*value);
    }
    return single_column(std::move(values), "one line of values");
}

/// What the cells of one column have turned out to be.
struct Tally {
    std::size_t numbers = 0;
    std::size_t stamps = 0;
    std::size_t words = 0;
    std::size_t placeholders = 0; ///< Like NaN.

    void count_other(std::string_view cell) {
        if (parse_stamp(cell))
            ++stamps;
        else if (is_number(cell) ||
                 (starts_like_number(cell) && std::count_if(cell.begin(), cell.end(), is_letter) <= 3))
            ++numbers; // "1.5 V" too, so that such a column is refused and not left out.
        else if (is_missing(cell))
            placeholders += cell.empty() ? 0U : 1U;
        else
            ++words;
    }

    [[nodiscard]] Role role() const {
        if (stamps > numbers && stamps >= words) return Role::time;
        if (words > numbers) return Role::text;
        return numbers + placeholders > 0 ? Role::signal : Role::empty;
    }
};

void read_columns(std::span<const Line> rows, const Dialect& dialect, const TextOptions& options, Table& table) {
    const std::size_t width = table.columns.size();
    std::vector<Tally> tallies(width);
    table.lines.reserve(rows.size());
    Cells cells;
    for (const Line& row : rows) {
        split_cells(row.text, dialect.separator, cells);
        const auto advice = [&] { // Near the top, the line may be no row at all.
            if (table.lines.size() > 2 || &row == &rows.back()) return std::string();
            return options.is_response ? std::string("; if the line is not data, put # before it")
                                       : fmt::format("; if the data begin below, say --skip {}", row.number);
        };
        // Between spaces an empty cell leaves no trace, and its neighbours would slip into the wrong columns.
        if (cells.size() > width || (cells.size() < width && dialect.separator == Separator::space))
            fail("line {}, column {}: the row has {}, but the table has {}{}", row.number,
                 std::min(cells.size(), width) + 1, counted(cells.size(), "cell"), counted(width, "column"), advice());
        const bool is_short = cells.size() < width;
        cells.resize(width);
        for (std::size_t c = 0; c < width; ++c) {
            Column& column = table.columns[c];
            const auto value = parse_number(cells[c], dialect.style);
            column.values.push_back(value.value_or(std::numeric_limits<double>::quiet_NaN()));
            if (value) {
                ++tallies[c].numbers;
                continue;
            }
            tallies[c].count_other(cells[c]);
            if (column.fault.empty())
                column.fault =
                    fmt::format("line {}, {}: {}{}", row.number, describe_column(table, c), explain(cells[c], dialect),
                                is_missing(cells[c]) && !is_short ? "" : advice());
        }
        table.lines.push_back(row.number);
    }
    for (std::size_t c = 0; c < width; ++c) {
        table.columns[c].role = tallies[c].role();
        if (table.columns[c].role != Role::signal) table.columns[c].values = {};
    }
}

/// Keeps the cells of the columns that are passed through as they are written.
void keep_cells(std::span<const Line> rows, Separator separator, Table& table) {
    const auto kept = [](const Column& column) { return column.role != Role::signal && column.role != Role::empty; };
    if (std::none_of(table.columns.begin(), table.columns.end(), kept)) return;
    Cells cells;
    for (const Line& row : rows) {
        split_cells(row.text, separator, cells);
        cells.resize(table.columns.size());
        for (std::size_t c = 0; c < cells.size(); ++c)
            if (kept(table.columns[c])) table.columns[c].cells.push_back(cells[c]);
    }
}

} // namespace

Table read_grid(std::vector<Line> lines, const std::string& name, const TextOptions& options) {
    const auto declared = take_declared_separator(lines);
    std::vector<Line> content;
    content.reserve(lines.size());
    for (const Line& line : lines)
        if (!is_comment(line.text)) content.push_back({without_comment(line.text), line.number});

    Dialect dialect;
    dialect.separator = declared && !options.separator ? *declared : find_separator(content, options);
    const auto is_void = [&](const Line& line) {
        const std::string_view text = trim(line.text);
        if (dialect.separator != Separator::semicolon && text.starts_with(';'))
            return !starts_like_number(text.substr(1));
        const bool bare = text.find_first_not_of(contains(text, "--|") ? "|-: " : ",;| \t\"") == std::string_view::npos;
        return bare && text != "\"\""; // Which is how a single column shows an empty cell.
    };
    std::erase_if(content, is_void);
    const Layout layout = find_layout(content, dialect.separator);
    const auto rows = std::span<const Line>(content).subspan(layout.first, layout.end - layout.first);
    dialect.style = find_number_style(rows, dialect.separator, options);
    for (const Line& footer : std::span(content).subspan(layout.end))
        note("{}: line {} ({}) is not taken as data", name, footer.number, excerpt(footer.text));

    std::erase_if(lines, [&](const Line& line) { return line.number >= rows[0].number || is_void(line); });
    Table table;
    table.columns = read_header(lines, dialect.separator, rows.size() > 1 ? layout.width : 1);
    if (rows.size() == 1 && table.columns.size() != layout.width) return read_row(rows[0], dialect);
    remark_on_header(content, layout.first, dialect.separator, table.columns, name);

    const std::size_t width = std::max(layout.width, table.columns.size());
    if (width > limits::channels) fail("it has {} columns, and the limit is {}", width, limits::channels);
    table.columns.resize(width);
    table.decimal = dialect.style.decimal;
    table.form = fmt::format("separator {}, decimal {}, data from line {}", name_of(dialect.separator),
                             table.decimal == '.' ? "point" : "comma", rows[0].number);
    read_columns(rows, dialect, options, table);
    find_axes(table, name, options);
    keep_cells(rows, dialect.separator, table);
    table.rate = find_rate(table);
    return table;
}

} // namespace cli
