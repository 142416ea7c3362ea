#include "stamp.hpp"

#include "../../base/number.hpp"
#include "../../base/strings.hpp"

#include <array>
#include <chrono>
#include <cmath>
#include <limits>
#include <vector>

namespace cli {
namespace {

constexpr double impossible = std::numeric_limits<double>::quiet_NaN();

/// Seconds from 1970 to the given day in the Gregorian calendar; NaN if there is no such day.
double seconds_of(int year, int month, int day) {
    if (year < 100) year += year < 70 ? 2000 : 1900;
    const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
    return date.ok() ? 86400.0 * static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count())
                     : impossible;
}

int month_number(std::string_view word) {
    std::string_view names = "january february march april may june july august september october november december";
    for (int month = 1; month <= 12; ++month)
        if (next_word(names).starts_with(word) && word.size() >= 3) return month;
    return 0;
}

/// Adds the date in the lower-case `text` to `stamp`.
bool add_date(std::string_view text, Stamp& stamp) {
    const bool dotted = contains(text, '.');
    const bool slashed = contains_any(text, "-/");
    const bool numeric = is_digit(text[0]) && !contains_any(text, ", ") &&
                         (dotted ? !slashed && std::count(text.begin(), text.end(), '.') == 2 : slashed);
    std::vector<int> fields;
    std::size_t year_at = npos;
    int month = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view word = next_word(rest, " -/.,");
        if (word.empty() || is_one_of(word, "mon tue wed thu fri sat sun")) continue;
        if (all_digits(word) && (word.size() <= 2 || (word.size() == 4 && year_at == npos))) {
            if (word.size() == 4) year_at = fields.size();
            fields.push_back(std::stoi(std::string(word)));
        } else if (month == 0 && month_number(word) != 0) {
            month = month_number(word);
        } else {
            return false;
        }
    }
    std::array<double, 2> readings{};
    if (month != 0) {
        if (fields.size() != 2) return false;
        readings.fill(year_at == 0 ? seconds_of(fields[0], month, fields[1]) : seconds_of(fields[1], month, fields[0]));
    } else if (numeric && year_at == 0 && (fields.size() == 3 || fields.size() == 2)) {
        readings.fill(seconds_of(fields[0], fields[1], fields.size() == 3 ? fields[2] : 1));
    } else if (numeric && fields.size() == 3 && year_at != 1 && is_digit(text[text.size() - 2])) {
        readings[0] = seconds_of(fields[2], fields[1], fields[0]);
        readings[1] = dotted ? readings[0] : seconds_of(fields[2], fields[0], fields[1]);
    } else {
        return false;
    }
    stamp.day_first += readings[0];
    stamp.month_first += readings[1];
    stamp.has_date = true;
    if (month != 0 || stamp.exists()) return true;
    // 31.02.24 is a faulty date, but 45.67.89 is more likely a code.
    const auto [low, high] = std::minmax(fields[0], fields[1]);
    return fields.size() == 3 && (year_at != npos || (low >= 1 && low <= 12 && high <= 31));
}

/// Removes a leading "z", "utc" or "+01:00" from `text`, and returns that zone's offset in seconds.
double take_zone(std::string_view& text) {
    if (consume(text, "z") || consume(text, "utc") || consume(text, "gmt")) text = trim(text);
    if (!text.starts_with('+') && !text.starts_with('-')) return 0;
    std::string digits(text.substr(1));
    std::erase(digits, ':');
    if (!all_digits(digits) || (digits.size() != 2 && digits.size() != 4)) return 0;
    digits.resize(4, '0');
    const int minutes = 60 * std::stoi(digits.substr(0, 2)) + std::stoi(digits.substr(2));
    const double sign = text[0] == '-' ? -1 : 1;
    text = {};
    return sign * 60 * minutes;
}

/// Removes the clock time that starts `text`, and sets `stamp` to it.
bool take_clock(std::string_view& text, bool with_date, Stamp& stamp) {
    std::string_view clock = text.substr(0, text.find_first_not_of("0123456789:.,"));
    text = trim(text.substr(clock.size()));
    const auto colons = std::count(clock.begin(), clock.end(), ':');
    stamp.short_clock = colons == 1 && !contains_any(clock, ".,");
    if (colons > 2 || clock.ends_with(':')) return false;
    double seconds = 0;
    for (bool first = true; !clock.empty(); first = false) {
        const std::string_view field = next_word(clock, ":");
        const auto value = parse_number(field, {.decimal = contains(field, ',') ? ',' : '.'});
        if (!value || (!clock.empty() && !all_digits(field)) || (!first && *value >= 61)) return false;
        const bool minutes = !first && (!clock.empty() || stamp.short_clock);
        seconds = minutes && *value >= 60 ? impossible : 60 * seconds + *value;
    }
    if (stamp.short_clock) seconds *= 60;
    if (const bool afternoon = consume(text, "pm"); afternoon || consume(text, "am")) {
        // Some programs write 13:05 PM, which is clear, unlike 13:05 AM.
        seconds =
            seconds >= (afternoon ? 24 : 13) * 3600 ? impossible : std::fmod(seconds, 43200) + (afternoon ? 43200 : 0);
        stamp.short_clock = false;
        text = trim(text);
    }
    if (with_date && seconds > 86401) seconds = impossible; // Without a date it may be a duration.
    stamp.day_first = stamp.month_first = seconds - take_zone(text);
    stamp.has_clock = true;
    return true;
}

} // namespace

std::optional<Stamp> parse_stamp(std::string_view cell) {
    if (cell.size() < 4 || cell.size() > 48 || !has_digit(cell)) return std::nullopt;
    if (cell.starts_with('[') && cell.ends_with(']')) cell = cell.substr(1, cell.size() - 2);
    const std::string lowered = lower(cell);
    std::string date = lowered;
    Stamp stamp;
    if (const std::size_t colon = lowered.find(':'); colon != npos) {
        std::size_t start = colon;
        while (start > 0 && is_digit(lowered[start - 1])) --start;
        std::string_view after = std::string_view(lowered).substr(start);
        if (!take_clock(after, start > 0, stamp)) return std::nullopt;
        std::string_view before = trim(std::string_view(lowered).substr(0, start));
        if (before.ends_with('t') || before.ends_with(',') || before.ends_with('_')) before.remove_suffix(1);
        if (before.empty() && after.empty()) return stamp;
        date = trim(std::string(before) + ' ' + std::string(after));
    }
    if (date.size() < 6 || !add_date(date, stamp)) return std::nullopt;
    return stamp;
}

} // namespace cli
