#include "axis.hpp"

#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "names.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace cli {
namespace {

bool counts_rows(std::span<const double> values) {
    return is_ramp(values) && values[0] == std::floor(values[0]) && values[1] == values[0] + 1;
}

/// How the values move from row to row.
struct Increments {
    std::size_t rises = 0;
    std::size_t falls = 0;
    std::size_t usual = 0; ///< Rises by the least increment.
    std::size_t wraps = 0; ///< Falls that are that increment modulo a power of two or of ten.
    double least = HUGE_VAL;
    double most = 0;
    bool whole = true;

    explicit Increments(std::span<const double> values) {
        for (std::size_t i = 1; i < values.size(); ++i)
            if (values[i] > values[i - 1]) least = std::min(least, values[i] - values[i - 1]);
        for (std::size_t i = 1; i < values.size(); ++i) {
            const double increment = values[i] - values[i - 1];
            whole &= values[i] == std::floor(values[i]);
            most = std::max(most, increment);
            if (increment > 0) ++rises;
            if (increment == least) ++usual;
            if (!(increment < 0)) continue;
            ++falls;
            const double period = least - increment;
            if (period >= 16 && (period == std::exp2(std::round(std::log2(period))) ||
                                 period == std::pow(10, std::round(std::log10(period)))))
                ++wraps;
        }
    }

    /// It may stall, skip a lost row and start again.
    [[nodiscard]] bool counts() const { return whole && usual >= 4 && usual >= 3 * (rises - usual + falls); }
    [[nodiscard]] bool goes_forward() const { return rises >= 4 && rises >= 8 * falls; }
};

/// Whether the values count by one nearly always, and otherwise start again.
bool counts_on(std::span<const double> values) {
    const Increments increments(values);
    return values.size() >= 16 && increments.whole && increments.least == 1 && increments.falls > 0 &&
           10 * increments.usual > 9 * values.size();
}

/// The role of a column whose name suggests a time or an index, if its values agree.
Role role_by_name(const Column& column, bool leading) {
    const Naming naming = naming_of(column.title());
    if (naming.axis == Role::signal || naming.certain) return naming.axis;
    const auto& values = column.values;
    const Increments increments(values);
    if (naming.axis == Role::index) {
        const bool counter =
            increments.counts() && (naming.likely || (increments.least == 1 && 2 * increments.usual > values.size()));
        return counter || (naming.likely && increments.whole && increments.goes_forward()) ||
                       (is_ramp(values) && (leading || counts_rows(values)))
                   ? Role::index
                   : Role::signal;
    }
    const bool sorted = column.fault.empty() && increments.falls == 0 && increments.rises > 0;
    const bool jittery = column.name != "T" && increments.rises >= 15 && increments.rises + 1 == values.size() &&
                         increments.most < 1.5 * increments.least;
    return is_ramp(values) || jittery || (sorted && leading) || (naming.likely && increments.goes_forward())
               ? Role::time
               : Role::signal;
}

/// The role of a column that is a counter or a clock whatever its name and place: it counts and wraps round like a
/// register, or it goes forward by small increments through this century's seconds since 1970, or their thousandths.
Role role_anywhere(const Column& column) {
    const auto& values = column.values;
    if (values.size() < 8 || !column.fault.empty()) return Role::signal;
    const Increments increments(values);
    if (increments.counts() && increments.least == 1 && increments.wraps > 0 && increments.wraps == increments.falls &&
        10 * increments.usual > 8 * values.size())
        return Role::index;
    double seconds = values[0];
    while (seconds > 1e11) seconds /= 1000;
    const bool clock = seconds > 1.2e9 && seconds < 2.2e9 && increments.falls == 0 && increments.rises > 0 &&
                       values.back() < 1.1 * values[0];
    return clock ? Role::time : Role::signal;
}

/// Whether column `c` gives the next channel its own times, under the name of an earlier time column.
bool repeats_time(std::span<const Column> columns, std::size_t c) {
    const auto stem = [](std::string name) {
        std::erase_if(name, is_digit);
        return name;
    };
    const auto& values = columns[c].values;
    if (c + 1 == columns.size() || columns[c + 1].role != Role::signal || values.size() < 8 || !rises_strictly(values))
        return false;
    return std::any_of(columns.begin(), columns.begin() + static_cast<std::ptrdiff_t>(c), [&](const Column& earlier) {
        if (earlier.role != Role::time || earlier.values.empty()) return false;
        const double span = earlier.values.back() - earlier.values[0];
        const bool same_span = std::abs(values.back() - values[0] - span) <= 0.01 * span;
        return stem(earlier.name) == stem(columns[c].name) && (same_span || !earlier.name.empty());
    });
}

/// The role of a first column whose name says nothing. The fewer the rows, the more exact the rise must be.
Role role_by_values(const Column& column) {
    const auto& values = column.values;
    if (values.size() < 3) return Role::signal;
    if (values.size() < 8 && !column.name.empty() && values[1] == std::floor(values[1])) return Role::signal;
    if (counts_rows(values)) return Role::index;
    if (counts_on(values)) return Role::index;
    return is_ramp(values) || (values.size() >= 16 && rises_strictly(values)) ? Role::time : Role::signal;
}

/// Whether --column names column `c`. That overrules any guess, but not a name like "time" or a unit of time.
bool is_chosen(const Table& table, std::size_t c, const TextOptions& options) {
    const auto names_it = [&](const std::string& wanted) {
        return find_column(table, wanted, options.flag("column")) == c;
    };
    if (std::none_of(options.columns.begin(), options.columns.end(), names_it)) return false;
    const Naming naming = naming_of(table.columns[c].title());
    return !naming.certain && naming.seconds == 0;
}

} // namespace

bool rises_strictly(std::span<const double> values) {
    return std::adjacent_find(values.begin(), values.end(), [](double a, double b) { return !(b > a); }) ==
           values.end();
}

bool is_ramp(std::span<const double> values) {
    if (values.size() < 2 || !rises_strictly(values)) return false;
    const double increment = values[1] - values[0];
    const auto differs = [&](double a, double b) { return std::abs(b - a - increment) > 0.01 * increment; };
    return std::adjacent_find(values.begin(), values.end(), differs) == values.end();
}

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
    const bool has_named_time = std::any_of(columns.begin(), columns.end(), [](const Column& column) {
        const Naming naming = naming_of(column.title());
        return column.role == Role::signal && naming.axis == Role::time && naming.certain;
    });
    bool leading = true;
    for (std::size_t c = 0; c < columns.size() && (count(Role::signal) > 1 || !leading); ++c) {
        Column& column = columns[c];
        if (column.role != Role::signal) continue;
        if (is_chosen(table, c, options)) {
            if (role_by_name(column, leading) != Role::signal || (leading && role_by_values(column) != Role::signal))
                warn("{}: {} rises like a time or an index, but {} takes it as a signal", name,
                     describe_column(table, c), options.flag("column"));
            leading = false;
            continue;
        }
        column.role = role_by_name(column, leading && count(Role::time) == 0);
        if (column.role == Role::signal && leading && naming_of(column.title()).calendar &&
            Increments(column.values).whole)
            column.role = Role::index;
        if (column.role == Role::signal) {
            if (leading && count(Role::time) == 0) column.role = role_by_values(column);
            if (column.role == Role::time && has_named_time && !column.name.empty()) column.role = Role::signal;
            if (column.role == Role::index && count(Role::index) > 1) column.role = Role::signal;
            if (column.role == Role::signal && count(Role::signal) > 1)
                column.role = repeats_time(columns, c) ? Role::time : role_anywhere(column);
            if (column.role == Role::signal && count(Role::signal) > 1 && count(Role::index) == 0 &&
                options.columns.empty() && !options.is_response && column.values.size() >= 16 &&
                counts_rows(column.values))
                column.role = Role::index;
            if (column.role != Role::signal)
                note("{}: {} rises steadily, so it is taken as {} and not as a signal{}", name,
                     describe_column(table, c), column.role == Role::time ? "the time" : "an index",
                     options.is_response ? "" : "; --time-column none takes it as one");
            else if (count(Role::signal) > 1 && options.columns.empty() && column.values.size() >= 16 &&
                     (is_ramp(column.values) || counts_on(column.values)))
                note("{}: {} rises like a counter or a clock, but is taken as a signal; {} chooses the signals", name,
                     describe_column(table, c), options.flag("column"));
        }
        if (column.role == Role::time && !options.time_column.empty()) column.role = Role::index;
        leading &= column.role != Role::signal;
    }
}

} // namespace cli
