#include "lookalikes.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "array.hpp"
#include "axis.hpp"
#include "names.hpp"

#include <cmath>
#include <numeric>

namespace cli {
namespace {

bool is_nameless(const Table& table) {
    return std::all_of(table.columns.begin(), table.columns.end(),
                       [](const Column& column) { return column.name.empty(); });
}

/// Measurement programs export levels over frequency in files that look just like their impulse responses.
bool is_frequency_response(const Table& table, bool is_response) {
    const Column& first = table.columns[0];
    if (table.columns.size() < 2) return false;
    std::vector<double> x = first.values;
    if (is_response && x.size() > 2 && x[0] >= 10000 && x.back() > 0 && x.back() <= 100)
        std::reverse(x.begin(), x.end());
    if (x.size() < 2 || !first.fault.empty() || !(x[0] < x.back()) || !std::is_sorted(x.begin(), x.end())) return false;
    const std::string title = lower(first.title());
    const auto states_time = [](const Column& column) {
        return column.role == Role::time && naming_of(column.title()).certain;
    };
    if (naming_of(title).seconds > 0 || std::any_of(table.columns.begin(), table.columns.end(), states_time))
        return false;
    if (has_word(title, "frequency freq frequenz hz")) return true;
    if (!is_response || naming_of(title).axis != Role::signal) return false;
    const Column& second = table.columns[1];
    if (has_word(title, "f khz omega fr\u00E9quence") || has_word(lower(second.title()), "db dbfs spl magnitude mag"))
        return true;
    if (!is_nameless(table) || x[0] < 0 ||
        !std::all_of(second.values.begin(), second.values.end(), [](double level) { return std::abs(level) <= 200; }))
        return false;
    if (!is_ramp(x) || x.size() == 2)
        return x.back() >= 1000 || ((x.size() >= 5 || (x.size() > 2 && x[0] >= 10)) && x.back() >= 100 &&
                                    first.role != Role::index && x.back() > 2.0 * static_cast<double>(x.size()));
    // Evenly spaced values may be times, unless they end at half a usual rate.
    const double spacing = x[1] - x[0];
    const auto ends_at = [&](double half) { return x.back() <= half + 0.01 && x.back() + 1.01 * spacing >= half; };
    return spacing != 1 &&
           std::ranges::any_of(
               std::initializer_list<double>{4000, 8000, 16000, 20000, 22050, 24000, 44100, 48000, 96000}, ends_at);
}

/// Whether b0 b1 b2 a0 a1 a2 is a stable section with feedback, in its usual form with a0 = 1.
bool is_section(const double* c) { return c[3] == 1 && c[4] != 0 && std::abs(c[5]) < 1 && std::abs(c[4]) < 1 + c[5]; }

/// Whether two short lists are b and a of a classical filter: b is symmetric or antisymmetric, a starts with 1, and the
/// gain is 1 at 0 or at half the rate.
bool is_transfer_function(const std::vector<double>& b, const std::vector<double>& a) {
    const auto mirrors = [](double x, double y) { return std::abs(std::abs(x) - std::abs(y)) <= 1e-6 * std::abs(x); };
    if (b.size() < 3 || b.size() > 32 || a[0] != 1 || a[1] == 0 || b[0] == 1 ||
        !std::equal(b.begin(), b.end(), b.rbegin(), mirrors))
        return false;
    return std::ranges::any_of(std::initializer_list<double>{1, -1}, [&](double z) {
        const auto at = [z](const std::vector<double>& c) {
            return std::accumulate(c.begin(), c.end(), 0.0, [z](double sum, double term) { return sum * z + term; });
        };
        return at(a) != 0 && std::abs(at(b) / at(a) - 1) < 1e-3;
    });
}

/// `flat` has the `columns` row after row.
void refuse_recursion(std::span<const Column> columns, std::span<const double> flat, const TextOptions& options) {
    const std::string escape = fmt::format(" ({} columns reads them as taps all the same)", options.flag("layout"));
    bool sections = columns.size() == 6;
    for (std::size_t i = 0; sections && i < flat.size(); i += 6) sections = is_section(&flat[i]);
    if (sections) refuse_iir("its rows are like second-order sections" + escape);
    if (flat.size() == 6 && is_section(flat.data()) && flat[0] != 0 && std::abs(flat[0]) == std::abs(flat[2]))
        refuse_iir(fmt::format("its numbers are like a second-order section ({} list reads them as taps all the same)",
                               options.flag("layout")));
    if (columns.size() == 2 && part_named(columns[0].name) == Part::numerator &&
        part_named(columns[1].name) == Part::denominator && flat[1] == 1)
        refuse_iir("its columns are named as numerator and denominator" + escape);
    if (columns.size() == 2 && is_transfer_function(columns[0].values, columns[1].values))
        refuse_iir("its columns are like a numerator and a denominator" + escape);
}

/// Some recorders put the number of samples or the time of the start above each column, with no label.
void refuse_unlabelled_setting(const Table& table) {
    bool count = true;
    bool start = true;
    bool any = false;
    for (const Column& column : table.columns) {
        if (column.role != Role::signal) continue;
        const auto& values = column.values;
        if (values.size() < 16 || !column.fault.empty()) return;
        const auto [low, high] = std::minmax_element(values.begin() + 1, values.end());
        const bool apart = *low < *high && std::abs(values[0] - values[1]) > *high - *low;
        count &= apart && values[0] == static_cast<double>(values.size() - 1);
        start &= values[0] > 1.2e9 && values[0] < 2.2e9 && *low < *high && *low > -1e6 && *high < 1e6;
        any = true;
    }
    if (any && (count || start))
        fail("line {} looks like {}; pass the lines above the samples with --skip, or say --layout columns to take it "
             "as one",
             table.lines[0], count ? "the count of the samples below it" : "the Unix time at which the samples start");
}

/// Whether the rows of a grid may be the lines of one list. A designed filter is symmetric or smooth in that reading.
bool may_be_wrapped(std::span<const double> flat, std::size_t width, std::size_t inputs) {
    const std::size_t rows = flat.size() / width;
    const auto mirrored = [&](double sign) {
        return std::equal(flat.begin(), flat.end(), flat.rbegin(),
                          [=](double a, double b) { return std::abs(a - sign * b) <= 1e-9 * std::abs(a); });
    };
    double along = 0, around = 0, down = 0; // The squared differences within rows, between them, and within columns.
    std::size_t changes = 0;
    for (std::size_t i = 1; i < flat.size(); ++i) {
        (i % width == 0 ? around : along) += std::pow(flat[i] - flat[i - 1], 2);
        if (i >= width) down += std::pow(flat[i] - flat[i - width], 2) / static_cast<double>(width);
        if (i % width != 0 && flat[i] != flat[i - 1] && flat[i] != 0 && flat[i - 1] != 0) ++changes;
    }
    if ((mirrored(1) || mirrored(-1)) && changes >= (width == 2 ? 4U : 2U)) return true;
    if (width == 2) return false;
    const bool smooth = rows > 2 && 3 * around < down && 3 * along < down * static_cast<double>(width - 1);
    const bool fits = inputs == width || (inputs == 2 && width == 4);
    return smooth || (!fits && (rows < width || width > 4));
}

} // namespace

void refuse_iir(std::string_view evidence) {
    fail("{}, so this looks like an IIR filter and is no FIR filter; give the samples of its impulse response",
         evidence);
}

void refuse_other_text(std::span<const Line> lines, const TextOptions& options) {
    for (const Line& line : lines.first(std::min<std::size_t>(lines.size(), 30))) {
        const std::string text = lower(trim(line.text.substr(0, 200)));
        if (text.ends_with('*') && is_number(trim(text.substr(0, text.size() - 1))))
            fail("line {} is a factor that MATLAB prints above rounded values; save the values themselves",
                 line.number);
        if (!options.is_response) continue;
        if (text.starts_with("graphiceq:"))
            fail("line {} lists gains over frequency, so this looks like a frequency response and not taps",
                 line.number);
        if (text.starts_with("filter") && has_word(text, "on off") && has_word(text, "fc"))
            refuse_iir(fmt::format("line {} sets a band of a parametric equaliser", line.number));
    }
}

void refuse_lookalikes(const Table& table, const TextOptions& options) {
    const bool judged = options.is_response && options.orientation == Orientation::automatic;
    if (options.orientation == Orientation::automatic && options.time_column.empty() &&
        is_frequency_response(table, judged)) {
        const std::string finding =
            fmt::format("{} holds frequencies, so this looks like a frequency response and not samples in time",
                        describe_column(table, 0));
        // Taps are given with a rate as a matter of course, so there --rate says nothing about the column.
        if (!options.has_rate || options.is_response)
            fail("{}; {} columns reads it all the same", finding, options.flag("layout"));
        warn("{}", finding);
    }
    const auto& columns = table.columns;
    const std::size_t rows = columns[0].values.size();
    const auto is_taps = [&](const Column& column) {
        return column.role == Role::signal && column.fault.empty() && column.values.size() == rows;
    };
    if (!options.is_response && is_nameless(table) && !table.lines.empty() && columns.size() > 8 * table.lines.size() &&
        options.orientation == Orientation::automatic)
        note("each of the {} columns is taken as a signal; --layout rows takes each line as one", columns.size());
    if (!options.is_response && !table.lines.empty() && options.orientation == Orientation::automatic)
        refuse_unlabelled_setting(table);
    if (!judged || !std::all_of(columns.begin(), columns.end(), is_taps)) return;

    std::vector<double> flat;
    for (std::size_t row = 0; row < rows; ++row)
        for (const Column& column : columns) flat.push_back(column.values[row]);
    refuse_recursion(columns, flat, options);
    if (table.lines.empty()) return; // The rest befalls only text that is laid out as a table.
    if (columns.size() > 1 && rows > 1 && is_nameless(table) && may_be_wrapped(flat, columns.size(), options.inputs))
        fail("its {} lines of {} numbers may be one list of {} taps, or a response in each column or each line; say "
             "--kernel-layout list, columns or rows",
             rows, columns.size(), flat.size());
    const auto is_fraction = [](double tap) { return std::abs(tap) < 1; };
    if (columns.size() == 1 && rows > 3 && flat[0] == static_cast<double>(rows - 1) &&
        std::all_of(flat.begin() + 1, flat.end(), is_fraction) && flat[1] != 0)
        fail("line {} looks like the count of the taps below it; put # before it, or say --kernel-layout list to take "
             "it as a tap",
             table.lines[0]);
}

} // namespace cli
