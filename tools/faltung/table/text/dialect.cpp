#include "dialect.hpp"

#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "../../base/units.hpp"
#include "../cells/stamp.hpp"
#include "../columns/names.hpp"

namespace cli {
namespace {

/// The lines that the separator is judged by: the last ones, where no title or metadata can outvote the data.
struct Sample {
    std::vector<Line> rows;
    std::string_view header;      ///< The nearest line above all rows, if it has no number.
    bool header_in_block = false; ///< The line above it has a comma, as in a block of metadata.
    bool header_apart = false;    ///< And a blank line follows it.
};

/// Whether a word of `line` is a number, however the line is split.
bool has_number(std::string_view line) {
    while (!line.empty())
        if (is_number(split_unit(next_word(line, " \t,;|\"'")).number)) return true;
    return false;
}

Sample take_sample(std::span<const Line> lines) {
    constexpr std::size_t most_rows = 500;
    std::size_t end = lines.size();
    while (end > 0 && !has_number(lines[end - 1].text)) --end;
    // Rows that start with a word are metadata or totals, unless the last rows all do.
    const auto worded = [](const Line& line) {
        const std::size_t first = line.text.find_first_not_of(" \t\"';");
        return first != std::string_view::npos && !starts_like_number(line.text.substr(first));
    };
    const auto last = lines.first(end).last(std::min<std::size_t>(end, 3));
    const bool labelled = std::all_of(last.begin(), last.end(), worded);
    Sample sample;
    for (std::size_t i = end; i-- > 0;) {
        if (!labelled && !worded(lines[i]) && sample.rows.size() == most_rows) continue;
        if (has_number(lines[i].text) && (labelled || !worded(lines[i]))) {
            if (sample.rows.size() < most_rows) sample.rows.push_back(lines[i]);
            sample.header = {};
        } else if (sample.header.empty() && lines[i].text.find_first_not_of(" \t,;\"") != std::string_view::npos) {
            sample.header = lines[i].text;
            sample.header_in_block = i > 0 && contains(lines[i - 1].text, ',');
            sample.header_apart =
                sample.header_in_block && i + 1 < lines.size() && lines[i + 1].number > lines[i].number + 1;
        }
    }
    std::reverse(sample.rows.begin(), sample.rows.end());
    return sample;
}

/// How well the rows split at one separator.
struct Fit {
    std::size_t split = 0;   ///< Rows that have the separator.
    std::size_t clean = 0;   ///< Rows with a number, and no run of digits and marks that is neither number nor time.
    std::size_t numbers = 0; ///< Cells.
    std::size_t commas = 0;  ///< Numbers with a comma in them.
};

Fit fit_of(const Sample& sample, Separator separator) {
    Fit fit;
    Cells cells;
    for (const Line& row : sample.rows) {
        split_cells(row.text, separator, cells);
        const std::size_t numbers_before = fit.numbers;
        bool garbled = false;
        for (const std::string_view cell : cells) {
            if (is_number(cell) || is_quantity(cell)) {
                ++fit.numbers;
                if (contains(cell, ',')) ++fit.commas;
            } else if (has_digit(cell) && !parse_stamp(cell)) {
                garbled |= starts_like_number(cell) ||
                           (separator == Separator::space && contains_any(cell, ",;") && has_number(cell)) ||
                           cell.find_first_not_of("0123456789+-.,;:/|eE \t\"'") == std::string_view::npos;
            }
        }
        if (cells != split_cells(row.text, Separator::none)) ++fit.split;
        if (fit.numbers > numbers_before && !garbled) ++fit.clean;
    }
    return fit;
}

/// Whether the first cells count 0, 1, 2, ... for too long to be the whole parts of a signal.
bool starts_with_count(const Sample& sample) {
    double expected = 0;
    for (const Line& row : sample.rows) {
        const auto value = parse_number(split_cells(row.text, Separator::comma).front());
        if (!value || (&row != sample.rows.data() && *value != expected)) return false;
        expected = *value + 1;
    }
    return sample.rows.size() >= 5;
}

/// Whether a row holds something like 1,05 or -0,5, which nobody writes for two integers.
bool shows_decimal_comma(const Line& row) {
    const std::string_view text = trim(row.text);
    const std::size_t comma = text.find(",0");
    return text.starts_with("-0,") ||
           (comma != std::string_view::npos && comma + 2 < text.size() && is_digit(text[comma + 2]));
}

/// Whether what follows the commas has a fixed number of digits that jump about, as decimals do and a signal does not.
bool ends_like_decimals(const Sample& sample) {
    const auto ending = [](const Line& row) { return trim(row.text.substr(row.text.rfind(',') + 1)); };
    double jumps = 0;
    for (std::size_t i = 1; i < sample.rows.size(); ++i) {
        const std::string_view before = ending(sample.rows[i - 1]);
        const std::string_view digits = ending(sample.rows[i]);
        if (!all_digits(before) || !all_digits(digits) || digits.size() != before.size()) return false;
        jumps += std::abs(digits[0] - before[0]);
    }
    return sample.rows.size() >= 8 && jumps > 2.0 * static_cast<double>(sample.rows.size());
}

/// Decides between commas as separators and `rival`, under which the same commas lie within numbers.
Separator settle_commas(const Sample& sample, Separator rival, const TextOptions& options) {
    const Line& example = *std::find_if(sample.rows.begin(), sample.rows.end() - 1, [&](const Line& row) {
        return fit_of({{row}, {}, false, false}, rival).commas > 0;
    });
    const bool has_points = contains(example.text, '.');
    // "U, V" above "0,5" is one name and its unit, and "Unit,mV" is metadata.
    const Cells names = split_cells(sample.header, Separator::comma);
    const bool has_axis = !names.empty() && naming_of(names[0]).axis != Role::signal;
    const bool property = names.size() == 2 && !has_axis &&
                          (has_word(lower(names[0]), "unit units einheit unit\u00E9 unidad unit\u00E0 eenheid") ||
                           (sample.header_apart && is_unit(names[1])));
    const bool tight_header = contains(sample.header, ',') && !contains(sample.header, ", ") && !property;
    const bool decimals = std::any_of(sample.rows.begin(), sample.rows.end(), shows_decimal_comma);
    const bool named = tight_header && names.size() == split_cells(example.text, Separator::comma).size();
    const bool doubted = named && rival == Separator::none && !has_points && !has_axis &&
                         (decimals || sample.header_apart || (sample.header_in_block && ends_like_decimals(sample)));
    if (options.decimal == ',' && !has_points && (!tight_header || doubted)) return rival;
    if ((named && !doubted) || starts_with_count(sample)) return Separator::comma;
    if (decimals && (!named || sample.header_apart) && !(doubted && options.decimal == '.')) return rival;
    if (options.decimal != 0) return options.decimal == '.' ? Separator::comma : rival;
    fail("line {}: the comma in {} may separate cells or lie within a number; say {}", example.number,
         excerpt(trim(example.text)),
         has_points && !options.is_response ? "--separator comma for the first or --separator space for the second"
                                            : "--decimal point for the first or --decimal comma for the second");
}

} // namespace

Separator find_separator(std::span<const Line> lines, const TextOptions& options) {
    if (options.separator) return *options.separator;
    const Sample sample = take_sample(lines);
    const auto most = [&](std::size_t rows) { return 2 * rows > sample.rows.size(); };
    const Fit whole = fit_of(sample, Separator::none);
    const bool indented =
        contains(trim(sample.header), '\t') &&
        std::all_of(sample.rows.begin(), sample.rows.end(), [](const Line& row) { return row.text.starts_with('\t'); });
    if (whole.commas == 0 && most(whole.numbers) && !indented) return Separator::none;
    Separator best = Separator::none;
    Fit best_fit;
    for (const auto separator :
         {Separator::tab, Separator::semicolon, Separator::bar, Separator::comma, Separator::space}) {
        const Fit fit = fit_of(sample, separator);
        const bool suits = most(fit.split) && most(fit.clean);
        if (suits || (2 * fit.split >= sample.rows.size() && fit.numbers > best_fit.numbers)) {
            best = separator;
            best_fit = fit;
        }
        if (suits) break;
    }
    if (best == Separator::space && whole.numbers == sample.rows.size())
        fail("line {}: the space in {} may separate cells or thousands; {}", sample.rows[0].number,
             excerpt(trim(sample.rows[0].text)),
             options.is_response ? "use semicolons between cells" : "say --separator space or --separator none");
    if (best != Separator::comma) return best;
    for (const auto rival : {Separator::none, Separator::space, Separator::comma_space}) {
        const Fit fit = fit_of(sample, rival);
        if (fit.commas > best_fit.commas && fit.clean >= best_fit.clean) return settle_commas(sample, rival, options);
    }
    return best;
}

} // namespace cli
