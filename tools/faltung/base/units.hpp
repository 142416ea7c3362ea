// Units of measurement, alone or after a number.
#pragma once

#include <optional>
#include <string_view>

namespace cli {

/// A multiple of a base unit: "mV" is 0.001 "V", "min" is 60 "s", and "kSa/s" is 1000 "Hz".
struct Unit {
    std::string_view base;
    double factor = 1;

    /// `value` in the base unit. Dividing by 1000 rounds once, where multiplying by 0.001 would round twice.
    [[nodiscard]] double in_base(double value) const;
};

/// Letter case counts where SI makes it count, as in mV and MV.
std::optional<Unit> parse_unit(std::string_view text);

/// The length of a unit of time that is written in lower case; 0 if it is none.
double seconds_in(std::string_view unit);

/// Whether a cell of a header is a unit, such as "mV", "[°C]" or "hh:mm:ss", in any letter case.
bool is_unit(std::string_view cell);

/// `title` without a unit in brackets at its end.
std::string_view without_unit(std::string_view title);

/// That unit, without its brackets; empty if there is none.
std::string_view unit_of(std::string_view title);

struct Quantity {
    std::string_view number;
    std::string_view unit;
};

/// "1.5 mV" as "1.5" and "mV". A cell that ends in no known unit is all `number`.
Quantity split_unit(std::string_view cell);

/// Whether `cell` is a number with a unit.
bool is_quantity(std::string_view cell);

} // namespace cli
