#include "table.hpp"

#include "../base/encoding.hpp"
#include "../base/number.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "columns/bit_words.hpp"
#include "columns/lookalikes.hpp"
#include "taps/tap_formats.hpp"
#include "text/grid.hpp"

namespace cli {
namespace {

Table read_lines(std::vector<Line> lines, const std::string& name, const TextOptions& options) {
    if (auto table = read_rew(lines)) return std::move(*table);
    if (auto table = read_coe(lines, name)) return std::move(*table);
    refuse_words_of_bits(lines, options);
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

/// Fills `table.signals`. Throws Error if one of them has a fault, or if they are plainly no samples.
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
    check_unsigned_words(table, name, options);
}

} // namespace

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

Table read_table(Variables variables, const std::string& name, const TextOptions& options) {
    const std::vector<Array>& arrays = variables.arrays;
    const auto is_signal = [&](const Array& array) { return may_be_signal(array, variables.longest_unread); };
    if (variables.unread.empty()) {
        if (arrays.empty()) fail("it holds no vector or matrix of real numbers");
    } else if (arrays.empty() || (options.columns.empty() && std::none_of(arrays.begin(), arrays.end(), is_signal))) {
        fail("it holds no signal of real numbers: {}{}", variables.unread,
             arrays.empty() ? "" : fmt::format("; {} takes a setting or an axis as one", options.flag("column")));
    } else {
        note("{}: only vectors and matrices of real numbers are read, and {}", name, variables.unread);
    }
    Table table =
        table_of_arrays(std::move(variables.arrays), StatedRate(Separator::none, '.', options), name, options);
    choose_signals(table, name, options);
    return table;
}

} // namespace cli
