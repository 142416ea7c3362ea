#include "tap_formats.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"

namespace cli {
namespace {

/// A line as the words that start it and the rest, from its first number on.
struct Labelled {
    std::string_view label;
    std::string_view values;
    bool variable = false; ///< Octave's "# name: h", which names a list whatever the name is.
};

Labelled split_label(std::string_view text) {
    constexpr std::string_view marks = " \t,;:=\"#%/*";
    Labelled line;
    const bool comment = is_comment(text);
    std::size_t start = 0;
    while (start < text.size() && !(text[start] != ',' && starts_like_number(text.substr(start)) &&
                                    (start == 0 || contains(marks, text[start - 1]))))
        ++start;
    if (comment) start = text.size();
    line.values = without_comment(text.substr(start));
    line.label = text.substr(0, text.substr(0, start).find_last_not_of(marks) + 1);
    line.label.remove_prefix(std::min(line.label.find_first_not_of(marks), line.label.size()));
    line.variable = comment && consume(line.label, "name: ");
    return line;
}

bool has_several(std::string_view values) {
    next_word(values, " \t,;");
    return has_digit(values);
}

/// Whether the lines hold named lists, rather than a table or one list below a title.
bool holds_lists(std::span<const Line> lines) {
    std::size_t variables = 0;
    std::size_t rows = 0; // Of several values after any other label.
    bool numerator = false;
    bool inline_taps = false;
    bool bare = false;
    for (const Line& source : lines) {
        if (starts_like_number(trim(source.text))) {
            bare = true;
            continue;
        }
        const Labelled line = split_label(source.text);
        const Part part = part_named(line.label);
        const bool heading = line.values.empty();
        if (line.variable && ++variables > 1) return true;
        if ((part == Part::denominator && numerator && rows == 0 && (heading == bare)) ||
            (part == Part::sections && heading && !bare && !is_comment(source.text)))
            return true;
        const bool header = heading && !is_comment(source.text) && split_cells(line.label, Separator::comma).size() > 2;
        if (header || (part == Part::other && has_several(line.values) && ++rows > 8)) return false;
        numerator |= part == Part::numerator;
        inline_taps |= part == Part::numerator && has_several(line.values) && !bare;
    }
    return inline_taps && rows == 0 && !bare;
}

} // namespace

std::vector<Array> read_labelled(std::span<const Line> lines) {
    if (!holds_lists(lines)) return {};
    std::vector<Array> arrays;
    for (const Line& source : lines) {
        const Labelled line = split_label(source.text);
        const Part part = part_named(line.label);
        const bool starts_list = line.variable || part != Part::other;
        if (starts_list) arrays.push_back({printable(line.label), 1, {}});
        if (part == Part::sections) return {{arrays.back().name, 1, {0}}}; // The name says enough.
        if (line.values.empty() || (!starts_list && !line.label.empty())) continue;
        if (arrays.empty()) fail("line {}: these numbers belong to no list", source.number);
        std::string values(line.values);
        if (contains(values, ';') || contains(values, '\t')) std::replace(values.begin(), values.end(), ';', ' ');
        std::erase(values, '"');
        values.erase(values.find_last_not_of(", \t") + 1);
        if (line.label.empty() && contains(values, ',') && is_number(trim(values)))
            fail("line {}: a list needs decimal points", source.number);
        read_list({values, source.number}, arrays.back().values);
    }
    std::erase_if(arrays, [](const Array& array) { return array.values.empty(); });
    return arrays;
}

} // namespace cli
