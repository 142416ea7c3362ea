#include "axis.hpp"

#include "../report.hpp"
#include "names.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace cli {
namespace {

bool rises_strictly(std::span<const double> values) {
    return std::adjacent_find(values.begin(), values.end(), [](double a, double b) { return !(b > a); }) ==
           values.end();
}

/// Whether the values rise by the same step, to 1%.
bool is_ramp(std::span<const double> values) {
    if (values.size() < 2 || !rises_strictly(values)) return false;
    const double step = values[1] - values[0];
    const auto differs = [&](double a, double b) { return std::abs(b - a - step) > 0.01 * step; };
    return std::adjacent_find(values.begin(), values.end(), differs) == values.end();
}

bool counts_rows(std::span<const double> values) {
    return is_ramp(values) && values[0] == std::floor(values[0]) && values[1] == values[0] + 1;
}

/// The role of a column whose name suggests a time or an index, if its values agree.
Role role_by_name(const Column& column, bool leading) {
    const Naming naming = naming_of(column.title());
    if (naming.axis == Role::signal || naming.certain) return naming.axis;
    const auto& values = column.values;
    if (naming.axis == Role::index)
        return is_ramp(values) && (leading || counts_rows(values)) ? Role::index : Role::signal;
    const bool sorted =
        column.fault.empty() && std::is_sorted(values.begin(), values.end()) && values.back() > values[0];
    return is_ramp(values) || (sorted && leading) ? Role::time : Role::signal;
}

/// The role of a first column whose name says nothing. The fewer the rows, the more exact the rise must be.
Role role_by_values(const Column& column) {
    const auto& values = column.values;
    if (values.size() < 3) return Role::signal;
    if (values.size() < 8 && !column.name.empty() && values[1] == std::floor(values[1])) return Role::signal;
    if (counts_rows(values)) return Role::index;
    return is_ramp(values) || (values.size() >= 16 && rises_strictly(values)) ? Role::time : Role::signal;
}

} // namespace

void find_axes(Table& table, const std::string& name, const TextOptions& options) {
    auto& columns = table.columns;
    if (options.time_column == "none") return;
    const auto count = [&](Role role) {
        return std::count_if(columns.begin(), columns.end(), [&](const Column& column) { return column.role == role; });
    };
    if (!options.time_column.empty()) {
        const std::size_t chosen = find_column(table, options.time_column, "--time-column");
        if (columns[chosen].role != Role::signal && columns[chosen].role != Role::time)
            fail("--time-column: {} holds no times", describe_column(table, chosen));
        for (Column& column : columns)
            if (column.role == Role::time) column.role = Role::text;
        columns[chosen].role = Role::time;
    }
    bool leading = true;
    for (std::size_t c = 0; c < columns.size() && (count(Role::signal) > 1 || !leading); ++c) {
        Column& column = columns[c];
        if (column.role != Role::signal) continue;
        column.role = role_by_name(column, leading && count(Role::time) == 0);
        if (column.role == Role::time && !options.time_column.empty()) column.role = Role::index;
        if (column.role == Role::signal && leading && count(Role::time) == 0) {
            column.role = role_by_values(column);
            if (column.role == Role::index && count(Role::index) > 1) column.role = Role::signal;
            if (column.role != Role::signal)
                note("{}: {} rises steadily, so it is taken as {} and not as a signal{}", name,
                     describe_column(table, c), column.role == Role::time ? "the time" : "an index",
                     options.is_response ? "" : "; --time-column none takes it as one");
        }
        leading &= column.role != Role::signal;
    }
}

} // namespace cli
