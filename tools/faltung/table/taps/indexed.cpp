#include "tap_formats.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"

#include <map>

namespace cli {
namespace {

struct Element {
    std::string name;
    std::size_t index = 0;
};

/// Reads "b12", "h[12]" and "H( 12)".
std::optional<Element> element_of(std::string_view text) {
    text = trim(text);
    if (text.ends_with(']') || text.ends_with(')')) text = trim(text.substr(0, text.size() - 1));
    const std::string_view digits = text.substr(text.find_last_not_of("0123456789") + 1);
    text.remove_suffix(digits.size());
    text = text.substr(0, text.find_last_not_of(" [(_") + 1);
    const bool word = !text.empty() && is_letter(text[0]) && !contains_any(text, " \t");
    if (!word || digits.empty() || digits.size() > 8) return std::nullopt;
    return Element{printable(text), std::stoul(std::string(digits))};
}

bool assigns_element(const Line& line) {
    std::string_view text = line.text;
    return contains(text, '=') && element_of(next_word(text, "="));
}

/// The values of one name. An index comes again in each section of a cascade.
using Elements = std::multimap<std::size_t, double>;

/// Reads `b0 = 0.25`, or `H(1) = 0.25 = H(3)` as Parks and McClellan's program prints a symmetric filter.
void assign(std::string_view statement, const Line& line, std::map<std::string, Elements>& lists) {
    if (starts_like_number(statement))
        fail("line {}: {} is assigned to nothing; a list needs decimal points", line.number, excerpt(statement));
    const auto element = contains(statement, '=') ? element_of(next_word(statement, "=")) : std::nullopt;
    if (!element) return;
    const double value = tap_of({trim(next_word(statement, "=")), line.number, 2});
    lists[element->name].emplace(element->index, value);
    statement = trim(statement);
    if (statement.empty()) return;
    const bool opposite = consume(statement, "-");
    const auto twin = element_of(statement);
    if (!twin) fail("line {}: {} is no element of a list", line.number, excerpt(statement));
    if (twin->index != element->index) lists[twin->name].emplace(twin->index, opposite ? -value : value);
}

Array array_of(const std::string& name, const Elements& elements) {
    Array array{name, 1, {}};
    const bool feedback = part_named(name) == Part::denominator;
    if (feedback && elements.begin()->first == 1 && elements.begin()->second != 1)
        array.values.push_back(1); // a0 goes without saying.
    std::size_t expected = std::min<std::size_t>(elements.begin()->first, 1);
    for (const auto& [index, value] : elements) {
        if (index + 1 == expected)
            fail("{} has element {} twice, so the file holds several filters or the sections of an IIR filter",
                 excerpt(name), index);
        if (index != expected++) fail("{} has no element {}", excerpt(name), expected - 1);
        array.values.push_back(value);
    }
    return array;
}

} // namespace

std::vector<Array> read_indexed(std::span<const Line> lines) {
    std::vector<Line> code;
    std::size_t assignments = 0;
    for (const Line& line : lines) {
        const std::string_view text = trim(line.text);
        if (is_comment(text) || text.starts_with(';')) continue;
        if (starts_like_number(text) || code.size() > 2 * assignments + 100) return {};
        code.push_back({text.substr(0, std::min({text.find("//"), text.find(" #"), text.find(" %"), text.find("/*")})),
                        line.number});
        if (assigns_element(code.back())) ++assignments;
    }
    if (assignments == 0 || 3 * assignments < code.size()) return {};
    std::map<std::string, Elements> lists;
    for (const Line& line : code)
        for (std::string_view rest = contains(line.text, '=') ? line.text : ""; !rest.empty();)
            assign(trim(next_word(rest, ",;")), line, lists);
    std::vector<Array> arrays;
    arrays.reserve(lists.size());
    for (const auto& [name, elements] : lists) arrays.push_back(array_of(name, elements));
    return arrays;
}

} // namespace cli
