#include "columns.hpp"

#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "../cells/stamp.hpp"
#include "../columns/names.hpp"
#include "structure.hpp"

#include <cmath>
#include <limits>

namespace cli {
namespace {

/// Why `cell` is no sample, and what would help.
std::string explain(std::string_view cell, const Dialect& dialect) {
    if (cell.empty()) return "the cell is empty";
    if (parse_number(cell, {.decimal = dialect.style.decimal, .thousands = true}))
        return fmt::format("{} may have decimals or thousands; --decimal {} reads it as thousands", excerpt(cell),
                           dialect.style.decimal == '.' ? "point" : "comma");
    if (is_number(cell)) return fmt::format("{} has another decimal mark than the rest of the file", excerpt(cell));
    return fmt::format("{} is not a finite number", excerpt(cell));
}

/// What the cells of one column have turned out to be.
struct Tally {
    std::size_t numbers = 0;
    std::size_t stamps = 0;
    std::size_t words = 0;
    std::size_t placeholders = 0; ///< Like NaN.
    std::size_t reach = 0;        ///< The rows down to the last cell that is not empty.
    bool alone = false;           ///< Some cell has an empty one to its left.
    Cells units;                  ///< The unit after each number, down to the last that has one.
    Cells bare_units;             ///< The cells, for as long as each is a unit.

    void count_other(std::string_view cell) {
        if (parse_stamp(cell))
            ++stamps;
        else if (is_number(cell) ||
                 (starts_like_number(cell) && std::count_if(cell.begin(), cell.end(), is_letter) <= 3))
            ++numbers; // "1.5 x" too, so that such a column is refused and not left out.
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

/// Gives the column the unit of its cells. Where they are multiples of one, such as mV and V, it gets that one.
void apply_units(const Cells& units, std::size_t c, Table& table) {
    Column& column = table.columns[c];
    const std::string_view first = *std::find_if(units.begin(), units.end(), [](auto unit) { return !unit.empty(); });
    const std::string_view base = parse_unit(first)->base;
    const bool uniform =
        std::all_of(units.begin(), units.end(), [&](auto unit) { return unit == first || unit.empty(); });
    for (std::size_t row = 0; row < column.values.size() && column.fault.empty(); ++row) {
        const std::string_view written = row < units.size() ? units[row] : "";
        if ((uniform && !written.empty()) || (written.empty() && column.values[row] == 0)) continue;
        const auto unit = parse_unit(written);
        if (unit && unit->base == base && std::isfinite(unit->in_base(column.values[row]))) {
            column.values[row] = unit->in_base(column.values[row]);
            continue;
        }
        const auto other = static_cast<std::size_t>(std::find(units.begin(), units.end(), first) - units.begin());
        column.fault = fmt::format("line {}, {}: the number is in {}, but that in line {} is {}", table.lines[other],
                                   describe_column(table, c), first, table.lines[row],
                                   written.empty() ? "without a unit" : "in " + std::string(written));
    }
    column.name = without_unit(column.name);
    column.unit = uniform ? first : base;
}

/// Whether a column of nothing but units matters to the numbers on its left: they are times, or change their range.
bool scales_neighbour(const Cells& units) {
    const Unit first = *parse_unit(units[0]);
    if (std::count(units.begin(), units.end(), units[0]) == std::ssize(units))
        return first.base == "s" && !is_one_of(lower(units[0]), "d h") && units[0] != "S";
    return std::all_of(units.begin(), units.end(), [&](auto unit) { return parse_unit(unit)->base == first.base; });
}

/// Finds the settings that instruments write beside their first rows: labels with values to their right, or a value
/// below its label in the header.
void find_metadata(std::span<const Tally> tallies, Table& table) {
    auto& columns = table.columns;
    const std::size_t rows = table.lines.size();
    const auto is_short = [&](std::size_t c) {
        return tallies[c].reach > 0 && tallies[c].reach < rows && tallies[c].reach <= metadata_rows;
    };
    bool settings_in_first_row = false;
    for (std::size_t c = 0; c < columns.size(); ++c) {
        Column& column = columns[c];
        const bool labelled =
            c > 0 && (columns[c - 1].role == Role::text || columns[c - 1].role == Role::metadata) && is_short(c - 1);
        if (labelled && is_short(c) && !tallies[c].alone) columns[c - 1].role = column.role = Role::metadata;
        if (column.role == Role::empty && is_number(column.unit)) column.name.clear();
        const RateKey key = rate_key(column.title());
        if (column.role != Role::signal || rows < 3 || columns.size() < 2 || !(key.rate || key.interval)) continue;
        const bool constant =
            !key.bare && column.values[0] > 0 &&
            std::count(column.values.begin(), column.values.end(), column.values[0]) == std::ssize(column.values);
        if (tallies[c].reach == 1 || constant) column.role = Role::metadata;
        settings_in_first_row |= tallies[c].reach == 1;
    }
    for (std::size_t c = 0; c < columns.size() && settings_in_first_row; ++c)
        if (tallies[c].reach == 1) columns[c].role = Role::metadata;
}

} // namespace

void read_row(const Line& row, const Dialect& dialect, std::vector<double>& values) {
    const Cells cells = split_cells(row.text, dialect.separator);
    for (std::size_t c = 0; c < cells.size(); ++c) {
        const Quantity quantity = split_unit(cells[c]);
        const auto value =
            parse_number(quantity.unit == split_unit(cells[0]).unit ? quantity.number : "", dialect.style);
        if (!value) fail("line {}, column {}: {}", row.number, c + 1, explain(cells[c], dialect));
        values.push_back(*value);
    }
}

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
            Tally& tally = tallies[c];
            const std::size_t index = table.lines.size();
            if (!cells[c].empty()) tally.reach = index + 1;
            tally.alone |= !cells[c].empty() && (c == 0 || cells[c - 1].empty());
            auto value = parse_number(cells[c], dialect.style);
            if (const Quantity quantity = value ? Quantity{} : split_unit(cells[c]); !quantity.unit.empty()) {
                value = parse_number(quantity.number, dialect.style);
                tally.units.resize(index);
                tally.units.push_back(quantity.unit);
            }
            column.values.push_back(value.value_or(std::numeric_limits<double>::quiet_NaN()));
            if (value) {
                ++tally.numbers;
                continue;
            }
            tally.count_other(cells[c]);
            if (tally.bare_units.size() == index && parse_unit(cells[c])) tally.bare_units.push_back(cells[c]);
            if (column.fault.empty())
                column.fault =
                    fmt::format("line {}, {}: {}{}", row.number, describe_column(table, c), explain(cells[c], dialect),
                                is_missing(cells[c]) && !is_short ? "" : advice());
        }
        table.lines.push_back(row.number);
    }
    for (std::size_t c = 0; c < width; ++c) table.columns[c].role = tallies[c].role();
    find_metadata(tallies, table);
    for (std::size_t c = 0; c < width; ++c) {
        if (table.columns[c].role != Role::signal) {
            table.columns[c].values = {};
        } else if (!tallies[c].units.empty()) {
            apply_units(tallies[c].units, c, table);
        } else if (c + 1 < width && tallies[c + 1].bare_units.size() == rows.size() &&
                   scales_neighbour(tallies[c + 1].bare_units)) {
            apply_units(tallies[c + 1].bare_units, c, table);
            table.columns[c + 1] = {
                .name = {}, .unit = {}, .role = Role::empty, .values = {}, .cells = {}, .fault = {}};
        }
    }
}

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

} // namespace cli
