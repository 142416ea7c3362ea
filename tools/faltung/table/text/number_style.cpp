#include "dialect.hpp"

#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "../../base/units.hpp"

namespace cli {
namespace {

/// The cells that speak for one decimal mark.
struct Evidence {
    std::size_t certain = 0; ///< Like 0.5, which the other style cannot read.
    bool thousands = false;  ///< One is like 1,234.5.
    Line doubtful;           ///< The first cell like 1.234, which the other style reads as 1234.
};

} // namespace

NumberStyle find_number_style(std::span<const Line> rows, Separator separator, const TextOptions& options) {
    Evidence point;
    Evidence comma;
    Cells cells;
    for (const Line& row : rows) {
        if (point.certain > 0 && !contains(row.text, separator == Separator::comma ? '"' : ',')) continue;
        split_cells(row.text, separator, cells);
        for (std::string_view cell : cells) {
            if (!contains_any(cell, ".,")) continue;
            cell = split_unit(cell).number;
            const bool by_point = parse_number(cell).has_value();
            if (!by_point && !parse_number(cell, {.decimal = ','})) continue;
            Evidence& evidence = by_point ? point : comma;
            const char other = by_point ? ',' : '.';
            if (!parse_number(cell, {.decimal = other, .thousands = true})) {
                ++evidence.certain;
                evidence.thousands |= contains(cell, other);
            } else if (evidence.doubtful.text.empty()) {
                evidence.doubtful = {cell, row.number};
            }
        }
    }
    // A lone 1,234 among numbers like 0.5 may be a slip of the finger, so it takes more than those to accept it.
    if (point.certain > 0 || comma.certain > 0) {
        const char decimal = comma.certain > point.certain ? ',' : '.';
        return {decimal, options.decimal == decimal || (decimal == ',' ? comma : point).thousands};
    }
    if (options.decimal != 0) return {options.decimal, true};
    const bool point_in_doubt = separator == Separator::semicolon && comma.doubtful.text.empty();
    const Line doubtful = point_in_doubt ? point.doubtful : comma.doubtful;
    if (!doubtful.text.empty())
        fail("line {}: the mark in {} may be for decimals or for thousands; say --decimal point or --decimal comma",
             doubtful.number, excerpt(doubtful.text));
    return {};
}

} // namespace cli
