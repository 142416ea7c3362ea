#include "model.hpp"

#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "../../base/units.hpp"

namespace cli {

std::string Column::shown(std::size_t row) const {
    return cells.empty() ? fmt::format("{}", values[row]) : std::string(cells[row]);
}

std::string Column::title() const {
    const std::string_view named = unit_of(name);
    const auto a = parse_unit(named);
    const auto b = parse_unit(unit);
    if (unit.empty() || named == unit || (a && b && a->base == b->base && a->factor == b->factor)) return name;
    return name + (name.empty() ? "(" : " (") + unit + ")";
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

} // namespace cli
