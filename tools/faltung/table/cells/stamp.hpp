// Dates and times of day.
#pragma once

#include <cmath>
#include <optional>
#include <string_view>

namespace cli {

/// A date, a clock time or both, in seconds. 01/02/2024 has two readings; NaN marks one that is impossible.
struct Stamp {
    double day_first = 0;
    double month_first = 0;
    bool has_date = false;
    bool has_clock = false;
    bool short_clock = false; ///< Like 12:30, which was read as hours and minutes but may be minutes and seconds.

    /// False for 31 February or 10:60:00. They are stamps all the same, so that their rows are refused and not skipped.
    [[nodiscard]] bool exists() const { return !std::isnan(day_first) || !std::isnan(month_first); }
};

/// Reads 2024-01-31, 31.01.2024, 1/31/24, 31 Jan 2024, 0:59.997, 1:05:00 PM, 2024-01-31T13:05:00+01:00 and the like.
std::optional<Stamp> parse_stamp(std::string_view cell);

} // namespace cli
