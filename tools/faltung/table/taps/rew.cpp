#include "tap_formats.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"

namespace cli {
namespace {

/// REW writes the decimal mark of its user's language, and no thousands.
double number_in(std::string_view text, const Line& line) {
    const auto value = parse_number(trim(text), {.decimal = contains(text, ',') ? ',' : '.'});
    if (!value) fail("line {}, column 1: {} is not a finite number", line.number, excerpt(trim(text)));
    return *value;
}

} // namespace

std::optional<Table> read_rew(std::span<const Line> lines) {
    const auto head = lines.first(std::min<std::size_t>(lines.size(), 100));
    const auto says = [&](std::string_view words) {
        return std::find_if(head.begin(), head.end(), [&](const Line& line) { return contains(line.text, words); });
    };
    const auto start = says("* Data start");
    if (start == head.end() && says("* Impulse Response data saved by REW") == head.end()) return std::nullopt;
    if (start == head.end()) fail("this REW export has no line \"* Data start\"");

    std::vector<double> taps;
    for (const Line& line : lines.subspan(static_cast<std::size_t>(start - head.begin()) + 1))
        if (!is_comment(line.text)) taps.push_back(number_in(line.text, line));
    const auto stated = [](const Line& line) { return number_in(line.text.substr(0, line.text.find("//")), line); };
    if (const auto length = says("// Response length");
        length < start && stated(*length) != static_cast<double>(taps.size()))
        fail("line {} announces {} samples, but {} follow", length->number, stated(*length), taps.size());

    Table table = single_column(std::move(taps), "REW impulse response");
    StatedRate rate(Separator::none, '.', {});
    for (const Line& line : std::span(head.begin(), start))
        if (!is_comment(line.text)) rate.scan(line.text, line.number);
    table.rate = rate.rate();
    return table;
}

} // namespace cli
