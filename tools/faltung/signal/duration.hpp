// Lengths on the command line.
#pragma once

#include "../base/number.hpp"
#include "../base/report.hpp"
#include "../base/units.hpp"

#include <cmath>

namespace cli {

/// The samples in "480", "10ms" or "0.01s". `rate` is 0 if it is not known.
inline double samples_in(std::string_view flag, std::string_view text, double rate) {
    const Quantity quantity = split_unit(text);
    const auto value = parse_number(quantity.number);
    const auto unit = parse_unit(quantity.unit);
    if (!value || *value < 0 || (unit ? unit->base != "s" : *value != std::floor(*value)))
        fail("{}: {} is neither a whole number of samples nor a time like 0.5s or 20ms", flag, excerpt(text));
    if (unit && rate == 0) fail("{}: a time needs a sample rate; give --rate", flag);
    return unit ? std::round(unit->in_base(*value * rate)) : *value;
}

} // namespace cli
