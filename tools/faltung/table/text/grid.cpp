#include "grid.hpp"

#include "../../base/limits.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "../columns/array.hpp"
#include "../columns/axis.hpp"
#include "columns.hpp"
#include "dialect.hpp"
#include "header.hpp"
#include "structure.hpp"

namespace cli {
namespace {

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

/// Points out the first line among the rows that is passed over, and yet may be a row or begin another list.
void remark_on_gaps(std::span<const Line> lines, std::span<const Line> rows, const Dialect& dialect, std::size_t width,
                    const std::string& name) {
    std::size_t above = 0;
    for (const Line& line : lines) {
        if (above == rows.size()) return;
        if (line.number == rows[above].number) {
            ++above;
            continue;
        }
        if (above == 0) continue;
        const bool like_row =
            width > 1 && (split_cells(line.text, dialect.separator).size() == width || !is_comment(line.text));
        const bool halves = above > 1 && 2 * above == rows.size();
        if (like_row || halves)
            return note("{}: line {} ({}) is passed over, and the rows go on below it", name, line.number,
                        excerpt(line.text));
    }
}

/// The rows as they stand, for any reading but by columns.
std::vector<Array> read_rows(std::span<const Line> rows, const Dialect& dialect, const TextOptions& options) {
    Array array;
    for (const Line& row : rows) {
        const std::size_t before = array.values.size();
        read_row(row, dialect, array.values);
        if (options.orientation == Orientation::rows && array.rows * (array.values.size() - before) != before)
            fail("line {} has {}, but the lines above have {}", row.number,
                 counted(array.values.size() - before, "value"), before / array.rows);
        ++array.rows;
    }
    if (options.orientation != Orientation::rows) array.rows = 1;
    return {std::move(array)};
}

/// Looks through the lines above the rows, in which a value may follow its label or stand below it.
void scan_above(std::span<const Line> above, Separator separator, StatedRate& stated) {
    Cells labels;
    for (const Line& line : above) {
        stated.scan(line.text, line.number);
        Cells cells = split_cells(line.text, separator);
        for (std::size_t c = 0; c < std::min(labels.size(), cells.size()); ++c)
            if (starts_like_number(cells[c])) stated.scan(fmt::format("{}: {}", labels[c], cells[c]), line.number);
        labels = separator == Separator::space || std::any_of(cells.begin(), cells.end(), starts_like_number)
                     ? Cells{}
                     : std::move(cells);
    }
}

/// Looks through the cells beside the first rows that are no samples.
void scan_beside(const Table& table, StatedRate& stated) {
    for (std::size_t row = 0; row < std::min(table.lines.size(), metadata_rows); ++row) {
        std::string text;
        for (const Column& column : table.columns) {
            if (column.role != Role::metadata || column.cells[row].empty()) continue;
            if (row == 0 && !column.name.empty())
                stated.scan(fmt::format("{}: {}", column.title(), column.cells[0]), table.lines[0]);
            text.append(column.cells[row]).append("\t");
        }
        stated.scan(text, table.lines[row]);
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
    const Structure structure = find_structure(content, dialect.separator);
    const auto rows = std::span<const Line>(content).subspan(structure.first, structure.end - structure.first);
    dialect.style = find_number_style(rows, dialect.separator, options);
    for (const Line& footer : std::span(content).subspan(structure.end))
        note("{}: line {} ({}) is not taken as data", name, footer.number, excerpt(footer.text));

    remark_on_gaps(lines, rows, dialect, structure.width, name);
    std::erase_if(lines, [&](const Line& line) { return line.number >= rows[0].number; });
    StatedRate stated(dialect.separator, dialect.style.decimal, options);
    scan_above(lines, dialect.separator, stated);
    std::erase_if(lines, is_void);
    for (const Line& footer : std::span(content).subspan(structure.end)) stated.scan(footer.text, footer.number);

    Table table;
    const bool by_rows = options.orientation == Orientation::rows || options.orientation == Orientation::list;
    if (!by_rows) table.columns = read_header(lines, dialect.separator, rows.size() > 1 ? structure.width : 1);
    if (by_rows ||
        (rows.size() == 1 && table.columns.size() != structure.width && options.orientation != Orientation::columns)) {
        table = table_of_arrays(read_rows(rows, dialect, options), stated, name, options);
        table.form = rows.size() == 1 ? "one line of values" : "lines of values";
        return table;
    }
    remark_on_header(content, structure.first, dialect.separator, table.columns, name);
    if (const std::size_t last = split_cells(rows.back().text, dialect.separator).size();
        options.is_response && table.columns.empty() && last < structure.width && structure.width > 2)
        fail("line {}, column {}: the row has {}, but the table has {}; if the lines are one list, say --kernel-layout "
             "list",
             rows.back().number, last + 1, counted(last, "cell"), counted(structure.width, "column"));

    const std::size_t width = std::max(structure.widest, table.columns.size());
    if (width > limits::channels)
        fail("it has {} columns, and the limit is {}; if each line is a signal, say {} rows", width, limits::channels,
             options.flag("layout"));
    table.columns.resize(width);
    table.form = fmt::format("separator {}, decimal {}, data from line {}", name_of(dialect.separator),
                             dialect.style.decimal == '.' ? "point" : "comma", rows[0].number);
    read_columns(rows, dialect, options, table);
    find_axes(table, name, options);
    keep_cells(rows, dialect.separator, table);
    scan_beside(table, stated);
    table.rate = find_rate(table, rows.size(), stated.rate(), name, options);
    return table;
}

} // namespace cli
