#include "columns/model.hpp"

#include "../base/encoding.hpp"
#include "../base/number.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "columns/lookalikes.hpp"
#include "columns/names.hpp"
#include "taps/tap_formats.hpp"
#include "text/grid.hpp"

namespace cli {
namespace {

Table read_lines(std::vector<Line> lines, const std::string& name, const TextOptions& options) {
    if (auto table = read_rew(lines)) return std::move(*table);
    if (auto table = read_coe(lines, name)) return std::move(*table);
    refuse_other_text(lines, options);
    for (const auto read : {read_bracketed, read_indexed, read_labelled}) {
        std::vector<Array> arrays = read(lines);
        if (arrays.empty()) continue;
        StatedRate stated(Separator::comma, '.', options);
        for (const Line& line : lines)
            if (!starts_like_number(trim(line.text))) stated.scan(line.text, line.number);
        Table table = table_of_arrays(std::move(arrays), stated, name, options);
        table.form = "list of values";
        return table;
    }
    return read_grid(std::move(lines), name, options);
}

bool has_foreign_text(const Table& table) {
    const auto foreign = [](std::string_view text) {
        return std::any_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; });
    };
    return std::any_of(table.columns.begin(), table.columns.end(), [&](const Column& column) {
        return foreign(column.title()) || std::any_of(column.cells.begin(), column.cells.end(), foreign);
    });
}

} // namespace

std::string Column::shown(std::size_t row) const {
    return cells.empty() ? fmt::format("{}", values[row]) : std::string(cells[row]);
}

void choose_signals(Table& table, const std::string& name, const TextOptions& options) {
    const std::string flag = options.flag("column");
    table.signals.clear();
    for (const std::string& wanted : options.columns) {
        const std::size_t c = find_column(table, wanted, flag);
        if (table.columns[c].values.empty()) fail("{}: {} holds no samples", flag, describe_column(table, c));
        if (table.columns[c].role != Role::signal)
            fail("{}: {} is the time or index{}", flag, describe_column(table, c),
                 options.is_response ? "" : "; --time-column none takes it as a signal");
        if (const auto namesake = std::find_if(table.columns.begin(), table.columns.end(),
                                               [&](const Column& column) { return column.name == wanted; });
            namesake != table.columns.end() && &*namesake != &table.columns[c])
            note("{}: {} {} counts from the left, so it is {}", name, flag, wanted, describe_column(table, c));
        table.signals.push_back(c);
    }
    if (options.columns.empty()) {
        refuse_lookalikes(table, options);
        const auto shorter = [](std::string_view a, std::string_view b) { return a.size() < b.size(); };
        for (std::size_t c = 0; c < table.columns.size(); ++c) {
            const Column& column = table.columns[c];
            if (column.role == Role::signal) table.signals.push_back(c);
            // Nothing but taps belongs in a response, so there a column of words is a column of faults.
            if (column.role == Role::text && options.is_response) throw Error(column.fault);
            if (column.role == Role::text || (column.role == Role::empty && !column.name.empty()))
                note("{}: {} {}, so it is no signal", name, describe_column(table, c),
                     column.role == Role::text
                         ? "holds text such as " +
                               excerpt(*std::max_element(column.cells.begin(), column.cells.end(), shorter))
                         : "is empty");
        }
    }
    if (table.signals.empty()) fail("it has no column of numbers besides the time or index");
    for (const std::size_t c : table.signals)
        if (!table.columns[c].fault.empty()) throw Error(table.columns[c].fault);
}

Table single_column(std::vector<double> values, std::string form) {
    if (values.empty()) fail("it holds no numbers");
    Table table;
    table.columns.emplace_back().values = std::move(values);
    table.signals = {0};
    table.form = std::move(form);
    return table;
}

std::string describe_column(const Table& table, std::size_t column) {
    const std::string& name = table.columns[column].name;
    return fmt::format("column {}{}", column + 1, name.empty() ? "" : " (" + excerpt(name) + ")");
}

std::size_t find_column(const Table& table, const std::string& wanted, std::string_view flag) {
    const std::size_t width = table.columns.size();
    if (all_digits(wanted) && wanted.size() < 9 && std::stoul(wanted) - 1 < width) return std::stoul(wanted) - 1;
    for (const bool exact : {true, false}) {
        std::vector<std::size_t> found;
        for (std::size_t c = 0; c < width; ++c) {
            const Column& column = table.columns[c];
            const auto is = [&](std::string_view name) {
                return exact ? name == wanted : lower(name) == lower(trim(wanted));
            };
            if (!column.name.empty() && (is(column.name) || is(column.title()) || is(without_unit(column.name))))
                found.push_back(c);
        }
        if (found.size() == 1) return found[0];
        if (found.size() > 1)
            fail("{}: columns {} and {} are both named {}; give the number", flag, found[0] + 1, found[1] + 1,
                 excerpt(wanted));
    }
    std::string names;
    for (std::size_t c = 0; c < std::min<std::size_t>(width, 12); ++c)
        if (!table.columns[c].name.empty()) names += (names.empty() ? ": " : ", ") + excerpt(table.columns[c].name);
    fail("{}: there is no column {}; the file has {}{}", flag, excerpt(wanted), counted(width, "column"), names);
}

Table read_table(std::string bytes, const std::string& name, const TextOptions& options) try {
    DecodedText decoded = decode(std::move(bytes), options.encoding);
    const auto text = std::make_shared<const std::string>(std::move(decoded.text));
    std::vector<Line> lines = split_lines(*text);
    if (lines.empty()) fail("it is empty");
    std::erase_if(lines, [&](const Line& line) { return line.number <= options.skip; });

    Table table = read_lines(std::move(lines), name, options);
    table.text = text;
    table.form = decoded.encoding + " text, " + table.form;
    choose_signals(table, name, options);
    if (decoded.guessed && has_foreign_text(table))
        note("{} is not UTF-8, so its words are read as Windows-1252; --encoding names another code page", name);
    return table;
} catch (const Error& error) {
    fail("{}: {}", name, error.what());
}

} // namespace cli
