#include "array.hpp"

#include "../../base/limits.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "axis.hpp"
#include "lookalikes.hpp"
#include "names.hpp"

namespace cli {
namespace {

bool is_unity(const Array& array) {
    return array.values[0] == 1 &&
           std::all_of(array.values.begin() + 1, array.values.end(), [](double a) { return a == 0; });
}

void drop_denominators(std::vector<Array>& arrays, const TextOptions& options) {
    const auto is = [](Part part) { return [=](const Array& array) { return part_named(array.name) == part; }; };
    const bool judged = options.is_response && options.columns.empty();
    if (const auto sections = std::find_if(arrays.begin(), arrays.end(), is(Part::sections));
        sections != arrays.end() && options.columns.empty())
        refuse_iir(fmt::format("it has the sections {}", excerpt(sections->name)));
    if (std::none_of(arrays.begin(), arrays.end(), is(Part::numerator))) return;
    std::erase_if(arrays, [&](const Array& array) {
        if (!is(Part::denominator)(array)) return false;
        if (judged && !is_unity(array)) refuse_iir(fmt::format("its denominator {} is not 1", excerpt(array.name)));
        return is_unity(array);
    });
}

/// A single number is a setting if it stands beside lists, or is named as the rate.
void drop_settings(std::vector<Array>& arrays, StatedRate& stated, const TextOptions& options) {
    const bool has_lists =
        std::any_of(arrays.begin(), arrays.end(), [](const Array& array) { return array.values.size() > 1; });
    std::erase_if(arrays, [&](const Array& array) {
        if (array.values.size() > 1 || array.name.empty() || !(has_lists || rate_key(array.name).rate)) return false;
        stated.scan(fmt::format("{} = {}", array.name, array.values[0]), 0);
        return part_named(array.name) != Part::numerator &&
               std::count(options.columns.begin(), options.columns.end(), array.name) == 0;
    });
}

void add_columns(Array array, const std::string& name, const TextOptions& options, Table& table) {
    const std::size_t width = array.values.size() / array.rows;
    const bool chosen = options.orientation != Orientation::automatic;
    if (options.orientation == Orientation::list || (!chosen && (array.rows == 1 || width == 1))) {
        table.columns.emplace_back().name = array.name;
        table.columns.back().values = std::move(array.values);
        return;
    }
    // The rows of six that hold an IIR filter are left as they are, to be recognised.
    const bool by_rows = chosen ? options.orientation == Orientation::rows
                                : array.rows < width && !(options.is_response && width == 6 && array.values[3] == 1);
    if (by_rows && !chosen) {
        if (options.is_response && array.rows == 2 && width <= 32 && array.values[0] != 1 && array.values[width] == 1 &&
            array.values[width + 1] != 0)
            refuse_iir("its second row begins with 1 as a denominator does (--kernel-layout rows reads two responses "
                       "all the same)");
        note("{}: each of the {} rows is taken as a signal; {} columns takes the columns", name, array.rows,
             options.flag("layout"));
    }
    const std::size_t count = by_rows ? array.rows : width;
    if (table.columns.size() + count > limits::channels)
        fail("it has over {} signals, which is the limit", limits::channels);
    for (std::size_t c = 0; c < count; ++c) {
        Column& column = table.columns.emplace_back();
        column.name = array.name.empty() || count == 1 ? array.name : fmt::format("{} {}", array.name, c + 1);
        column.values.resize(array.values.size() / count);
        for (std::size_t i = 0; i < column.values.size(); ++i)
            column.values[i] = array.values[by_rows ? c * width + i : i * width + c];
    }
}

[[noreturn]] void ask_for_choice(const Table& table, const TextOptions& options) {
    std::string lists;
    for (std::size_t c = 0; c < std::min<std::size_t>(table.columns.size(), 8); ++c)
        lists += fmt::format("{}{} of {}", c == 0 ? "" : ", ",
                             table.columns[c].name.empty() ? fmt::format("number {}", c + 1)
                                                           : excerpt(table.columns[c].name),
                             counted(table.columns[c].values.size(), "value"));
    fail("it holds {} lists ({}); choose with {}, among lists of one length", table.columns.size(), lists,
         options.flag("column"));
}

/// The length of the lists that are meant. The others are emptied.
std::size_t keep_one_length(Table& table, const TextOptions& options) {
    std::vector<std::size_t> lengths;
    lengths.reserve(options.columns.size());
    for (const std::string& wanted : options.columns)
        lengths.push_back(table.columns[find_column(table, wanted, options.flag("column"))].values.size());
    for (std::size_t c = 0; c < table.columns.size() && options.columns.empty(); ++c)
        lengths.push_back(table.columns[c].values.size());
    if (std::count(lengths.begin(), lengths.end(), lengths[0]) != std::ssize(lengths)) ask_for_choice(table, options);
    for (Column& column : table.columns) {
        if (column.values.size() == lengths[0]) continue;
        column.role = Role::empty;
        column.values = {};
    }
    return lengths[0];
}

} // namespace

Part part_named(std::string_view name) {
    if (name.size() > 40) return Part::other;
    Part part = Part::other;
    bool generic = false;
    for (const std::string& word : words_of(name)) {
        if (is_one_of(word, "a den denom denominator denominators feedback"))
            part = Part::denominator;
        else if (is_one_of(word, "sos biquad biquads"))
            part = Part::sections;
        else if (is_one_of(word, "b h num numerator numerators feedforward"))
            part = Part::numerator;
        else if (is_one_of(word, "taps coefficients coeffs coefs coeff coef kernel"))
            generic = true;
        else if (!is_one_of(word, "filter fir iir matrix"))
            return Part::other;
    }
    if (part == Part::numerator && generic && lower(name).starts_with("num") && !lower(name).starts_with("numer"))
        return Part::other; // num_taps
    return part == Part::other && generic ? Part::numerator : part;
}

bool may_be_signal(const Array& array, double rival) {
    if (part_named(array.name) == Part::numerator) return true;
    const auto& values = array.values;
    if (values.size() == 1 || 16 * static_cast<double>(values.size()) < rival) return false;
    return !rises_strictly(values) || (naming_of(array.name).axis == Role::signal && !is_ramp(values));
}

Table table_of_arrays(std::vector<Array> arrays, StatedRate stated, const std::string& name,
                      const TextOptions& options) {
    drop_denominators(arrays, options);
    drop_settings(arrays, stated, options);
    if (arrays.empty()) fail("it holds a sample rate, but no samples");
    if (arrays.size() > limits::channels) fail("it has over {} lists, which is the limit", limits::channels);
    Table table;
    for (Array& array : arrays) add_columns(std::move(array), name, options, table);
    const std::size_t rows = keep_one_length(table, options);
    // A variable's name is no header, but --column may refer to it.
    if (table.columns.size() == 1 && std::all_of(options.columns.begin(), options.columns.end(), all_digits))
        table.columns[0].name.clear();
    find_axes(table, name, options);
    const auto lists = std::count_if(table.columns.begin(), table.columns.end(),
                                     [](const Column& column) { return column.role == Role::signal; });
    if (options.is_response && options.columns.empty() && arrays.size() > 1 && lists > 1) {
        refuse_lookalikes(table, options);
        ask_for_choice(table, options);
    }
    table.rate = find_rate(table, rows, stated.rate(), name, options);
    if (table.rate.hertz == 0 && rows == 1) table.rate = stated.rate();
    return table;
}

} // namespace cli
