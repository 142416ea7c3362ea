#include "axis.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "../cells/stamp.hpp"
#include "names.hpp"
#include "stated_rate.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace cli {
namespace {

/// How far row `i` lies from the straight line through the first and last times.
double deviation(std::span<const double> times, std::size_t i) {
    const double share = static_cast<double>(i) / static_cast<double>(times.size() - 1);
    return std::abs(times[i] - times.front() - share * (times.back() - times.front()));
}

/// The first row that breaks the even rise of `times`, or 0 if none does. Rounding and jitter are allowed for.
std::size_t first_uneven_row(std::span<const double> times) {
    std::vector<double> intervals;
    for (std::size_t i = 1; i < times.size(); ++i) {
        if (!std::isfinite(times[i] - times[i - 1])) return i;
        intervals.push_back(times[i] - times[i - 1]);
    }
    const auto middle = intervals.begin() + static_cast<std::ptrdiff_t>((intervals.size() - 1) / 2);
    std::nth_element(intervals.begin(), middle, intervals.end());
    const double interval = *middle;
    // Rounding turns intervals of 2.5 into 2 and 3, while a lost row doubles one.
    for (std::size_t i = 1; i < times.size(); ++i)
        if (!(std::abs(times[i] - times[i - 1] - interval) < 0.55 * interval)) return i;
    std::size_t worst = 0;
    for (std::size_t i = 1; i < times.size(); ++i)
        if (deviation(times, i) > deviation(times, worst)) worst = i;
    return deviation(times, worst) > std::max(interval, 0.005 * (times.back() - times.front())) ? worst : 0;
}

/// Times are printed to a few digits, so 360 Hz measures as 360.001. This is the roundest rate that they allow.
double roundest_rate(std::span<const double> times, double unit) {
    const double span = times.back() - times.front();
    const double rate = static_cast<double>(times.size() - 1) / (span * unit);
    double doubt = 1e-12;
    for (std::size_t i = 0; i < times.size(); ++i) doubt = std::max(doubt, 2 * deviation(times, i) / span);
    for (int digits = 1; digits < 13; ++digits)
        for (const double candidate : {rounded(rate, digits), 1 / rounded(1 / rate, digits)})
            if (std::abs(candidate - rate) <= doubt * rate) return rounded(candidate, 15);
    return rate;
}

Rate no_rate(std::string problem, bool uneven = false) {
    Rate rate;
    rate.uneven = uneven;
    rate.problem = std::move(problem);
    return rate;
}

/// Whether times that pass as even stray from their line by more than their last printed digit.
bool has_jitter(std::span<const double> times) {
    const double interval = (times.back() - times.front()) / static_cast<double>(times.size() - 1);
    const auto last = times.last(std::min<std::size_t>(times.size(), 16)); // %g prints the fewest decimals there.
    double digit = std::pow(10, std::ceil(std::log10(interval)));
    const auto is_multiple = [&](double time) { return std::abs(std::remainder(time, digit)) < 0.01 * digit; };
    while (digit > 0.01 * interval && !std::all_of(last.begin(), last.end(), is_multiple)) digit /= 10;
    for (std::size_t i = 0; i < times.size(); ++i)
        if (deviation(times, i) > std::max(1.01 * digit, 0.02 * interval)) return true;
    return false;
}

/// Whether one can interpolate at the times. A simulator may repeat one at a jump, but where many repeat, the clock
/// is too coarse for the rows.
bool go_forward(std::span<const double> times) {
    std::size_t repeats = 0;
    for (std::size_t i = 1; i < times.size(); ++i) {
        if (!(times[i] >= times[i - 1])) return false;
        if (times[i] == times[i - 1]) ++repeats;
    }
    return 3 * repeats < times.size() && std::isfinite(times.back() - times.front());
}

Rate rate_of_times(const Table& table, std::size_t column, std::span<const double> times, double unit) {
    Rate rate;
    if (const std::size_t row = first_uneven_row(times); row != 0) {
        rate =
            no_rate(fmt::format("{} {}, {}: the time goes from {} to {}, so the rows are not evenly spaced",
                                table.lines.empty() ? "row" : "line", table.lines.empty() ? row + 1 : table.lines[row],
                                describe_column(table, column), excerpt(table.columns[column].shown(row - 1)),
                                excerpt(table.columns[column].shown(row))),
                    true);
    } else {
        rate.hertz = roundest_rate(times, unit);
        if (!std::isnormal(rate.hertz)) return no_rate("its times are out of range");
    }
    if (go_forward(times) && (rate.uneven || has_jitter(times)))
        rate.times = {{times.begin(), times.end()}, unit, column};
    return rate;
}

Rate rate_of_numbers(const Table& table, std::size_t c) {
    const Column& column = table.columns[c];
    if (!column.fault.empty()) throw Error(column.fault);
    const Naming naming = naming_of(column.title());
    if (const double named = seconds_in(lower(unit_of(column.name))); named > 0 && named != naming.seconds)
        return no_rate(
            fmt::format("{} has the unit {} below its name", describe_column(table, c), excerpt(column.unit)));
    if (naming.seconds > 0) return rate_of_times(table, c, column.values, naming.seconds);
    if (!naming.unit.empty() && naming.unit != "date")
        return no_rate(fmt::format("the unit of {} is not a known unit of time", describe_column(table, c)));
    // Spreadsheets count days from 1900, and computers count seconds or their thousandths from 1970.
    const double start = column.values[0];
    if (naming.unit == "date" && start < 1e9) {
        if (start > 1e4 && start < 1e5) return rate_of_times(table, c, column.values, 86400);
        return no_rate(fmt::format("the dates in {} are in an unknown form", describe_column(table, c)));
    }
    double unit = 1;
    while (start * unit > 1e11) unit /= 1000;
    Rate rate = rate_of_times(table, c, column.values, unit);
    rate.assumed = true;
    return rate;
}

/// The times of all rows, under both orders of day and month.
struct Readings {
    std::vector<double> day_first;
    std::vector<double> month_first;
    Stamp kinds; ///< Which parts have been added.
};

/// Adds a column of dates or clock times to `readings`, unless they have that part already. Returns the fault
/// of the first cell that is neither, or nothing.
std::string add_stamps(const Table& table, std::size_t c, Readings& readings) {
    const Cells& cells = table.columns[c].cells;
    const Stamp before = readings.kinds;
    for (std::size_t row = 0; row < cells.size(); ++row) {
        const auto stamp = parse_stamp(cells[row]);
        if (!stamp || !stamp->exists())
            return fmt::format("line {}, {}: {} is not a date or time", table.lines[row], describe_column(table, c),
                               excerpt(cells[row]));
        if ((stamp->has_date && before.has_date) || (stamp->has_clock && before.has_clock)) break;
        readings.day_first[row] += stamp->day_first;
        readings.month_first[row] += stamp->month_first;
        readings.kinds.has_date |= stamp->has_date;
        readings.kinds.has_clock |= stamp->has_clock;
        readings.kinds.short_clock |= stamp->short_clock;
    }
    return {};
}

void unwrap_midnight(std::vector<double>& times) {
    double days = 0;
    for (std::size_t i = 1; i < times.size(); ++i) {
        if (times[i] + days < times[i - 1] - 43200) days += 86400;
        times[i] += days;
    }
}

/// Whether two lists of times differ by a constant.
bool are_shifted(std::span<const double> a, std::span<const double> b) {
    return std::ranges::equal(a, b, [&](double x, double y) { return std::abs((x - a[0]) - (y - b[0])) < 1; });
}

Rate rate_of_stamps(const Table& table, std::size_t column, Readings& readings) {
    if (!readings.kinds.has_date) {
        if (readings.kinds.short_clock)
            return no_rate(fmt::format("times like {} may be hours and minutes or minutes and seconds",
                                       excerpt(table.columns[column].cells.back())));
        unwrap_midnight(readings.day_first);
        return rate_of_times(table, column, readings.day_first, 1);
    }
    const Rate day_first = rate_of_times(table, column, readings.day_first, 1);
    const Rate month_first = rate_of_times(table, column, readings.month_first, 1);
    if (day_first.hertz > 0 && month_first.hertz > 0 && std::abs(day_first.hertz / month_first.hertz - 1) > 1e-6)
        return no_rate(
            fmt::format("dates like {} may have the day or the month first", excerpt(table.columns[column].cells[1])));
    if (day_first.hertz == 0 && month_first.hertz == 0 && day_first.times.has_value() != month_first.times.has_value())
        return day_first.times ? day_first : month_first;
    if (day_first.hertz == 0 && month_first.hertz == 0 && day_first.times &&
        !are_shifted(readings.day_first, readings.month_first))
        return no_rate(day_first.problem + ", and the day or the month may come first", true);
    const bool month_fits_longer = first_uneven_row(readings.month_first) > first_uneven_row(readings.day_first);
    return day_first.hertz == 0 && (month_first.hertz > 0 || month_fits_longer) ? month_first : day_first;
}

bool agree(double a, double b) { return std::abs(a / b - 1) < 0.01; }

/// Whether signals follow several time columns, which are not all the same as column `c`.
bool signals_have_other_times(const Table& table, std::size_t c) {
    const auto& columns = table.columns;
    std::vector<const Column*> leading;
    for (std::size_t i = 0; i + 1 < columns.size(); ++i)
        if (columns[i].role == Role::time && columns[i + 1].role == Role::signal) leading.push_back(&columns[i]);
    return leading.size() > 1 && std::any_of(leading.begin(), leading.end(),
                                             [&](const Column* other) { return other->values != columns[c].values; });
}

Rate rate_of_columns(const Table& table, std::size_t rows, bool has_rate) {
    if (rows < 2) return no_rate("it has one row");
    Readings readings{std::vector<double>(rows), std::vector<double>(rows), {}};
    std::vector<Rate> rates;
    std::string first_title;
    std::optional<std::size_t> stamped;
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        const Column& column = table.columns[c];
        if (column.role == Role::index && !column.fault.empty()) throw Error(column.fault);
        if (column.role != Role::time) continue;
        if (!column.values.empty()) {
            rates.push_back(rate_of_numbers(table, c));
            // Instruments give each channel its own times, under one name.
            const Rate& first = rates.front();
            if (rates.size() == 1) first_title = column.title();
            if (column.title() == first_title && first.hertz > 0 && rates.back().hertz > 0 &&
                !agree(first.hertz, rates.back().hertz)) {
                Rate none = no_rate(
                    fmt::format("its time columns give rates of {} Hz and {} Hz", first.hertz, rates.back().hertz));
                none.conflicting = true;
                return none;
            }
        } else {
            if (std::string fault = add_stamps(table, c, readings); !fault.empty())
                return has_rate ? no_rate(std::move(fault), true) : throw Error(fault);
            stamped = c;
        }
    }
    if (stamped) rates.push_back(rate_of_stamps(table, *stamped, readings));
    // Of several time columns, the best gives a rate, or else times to interpolate at, and states its unit.
    const auto merit = [](const Rate& rate) {
        return (rate.hertz > 0 ? 4 : rate.times ? 2 : 0) - static_cast<int>(rate.assumed);
    };
    const auto best =
        std::max_element(rates.begin(), rates.end(), [&](auto& a, auto& b) { return merit(a) < merit(b); });
    if (best == rates.end()) return {};
    if (best->times && signals_have_other_times(table, best->times->column)) {
        best->times.reset();
        best->problem +=
            best->uneven ? ", and the signals have times of their own (--time-column and --column choose a pair)" : "";
    }
    return std::move(*best);
}

/// Uneven times keep the `stated` rate. Times without a unit get the decimal prefix that agrees with it, if one does.
Rate with_stated_rate(Rate timed, const Rate& stated) {
    if (timed.times && timed.assumed) {
        Times& times = *timed.times;
        const double intervals = static_cast<double>(times.values.size() - 1);
        const double unit = intervals / stated.hertz / (times.values.back() - times.values.front());
        times.unit = std::pow(1000, std::round(std::log10(unit) / 3));
        if (!(unit > times.unit / 2 && unit < times.unit * 2)) timed.times.reset();
    }
    timed.hertz = stated.hertz;
    timed.assumed = stated.assumed;
    return timed;
}

} // namespace

Rate find_rate(const Table& table, std::size_t rows, const Rate& stated, const std::string& name,
               const TextOptions& options) {
    Rate timed = rate_of_columns(table, rows, options.has_rate);
    if (stated.hertz == 0 || timed.conflicting) return stated.conflicting && timed.hertz == 0 ? stated : timed;
    if (timed.uneven) return with_stated_rate(std::move(timed), stated);
    if (timed.hertz == 0) return stated;
    if (stated.assumed) return timed;
    if (agree(timed.hertz, stated.hertz)) return stated;
    // Times without a unit may count samples, minutes, or a decimal part of a second.
    const double decade = std::pow(10, std::round(std::log10(stated.hertz / timed.hertz)));
    if (timed.assumed &&
        (timed.hertz == 1 || agree(timed.hertz * decade, stated.hertz) || agree(timed.hertz, 60 * stated.hertz)))
        return stated;
    // Oscilloscopes save fewer rows than they have sampled.
    note("{} states a rate of {} Hz, but its times give {} Hz, which is taken", name, stated.hertz, timed.hertz);
    return timed;
}

} // namespace cli
