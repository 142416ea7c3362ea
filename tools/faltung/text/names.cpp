#include "names.hpp"

#include "strings.hpp"

namespace cli {
namespace {

constexpr std::string_view between_words = " _-/.,:()[]";

double seconds_in(std::string_view unit) {
    if (is_one_of(unit, "s sec secs second seconds sek sekunden")) return 1;
    if (is_one_of(unit, "ms msec millis millisecond milliseconds")) return 1e-3;
    if (is_one_of(unit, "us \u00B5s \u03BCs usec micros microsecond microseconds")) return 1e-6;
    if (is_one_of(unit, "ns nsec nanos nanosecond nanoseconds")) return 1e-9;
    if (is_one_of(unit, "ps picosecond picoseconds")) return 1e-12;
    if (is_one_of(unit, "min mins minute minutes")) return 60;
    if (is_one_of(unit, "h hr hrs hour hours")) return 3600;
    if (is_one_of(unit, "d day days")) return 86400;
    if (is_one_of(unit, "yr year years")) return 365.25 * 86400;
    return 0;
}

/// "TimeMs" as "time ms".
std::string lower_words(std::string_view name) {
    std::string words;
    for (std::size_t i = 0; i < name.size(); ++i) {
        if (i > 1 && name[i] >= 'A' && name[i] <= 'Z' && name[i - 1] >= 'a' && name[i - 1] <= 'z') words += ' ';
        words += name[i];
    }
    return lower(words);
}

} // namespace

bool has_word(std::string_view text, std::string_view list) {
    while (!text.empty())
        if (is_one_of(next_word(text, between_words), list)) return true;
    return false;
}

std::string_view without_unit(std::string_view title) {
    if (!title.ends_with(')') && !title.ends_with(']')) return title;
    return trim(title.substr(0, title.find_last_of("([")));
}

Naming naming_of(std::string_view title) {
    const std::string_view bare = without_unit(title);
    const std::string name = lower_words(bare);
    Naming naming;
    if (const std::string_view rest = trim(title.substr(std::min(title.size(), title.find_last_of("(["))));
        bare != title)
        naming.unit = lower(trim(rest.substr(1, rest.size() - 2)));
    const std::string_view last_word = std::string_view(name).substr(name.find_last_of(between_words) + 1);
    const std::string_view first_word = std::string_view(name).substr(0, name.find_first_of(between_words));
    naming.seconds = seconds_in(naming.unit.empty() ? last_word : naming.unit);

    constexpr std::string_view times = "time timestamp datetime date elapsed zeit datum temps tiempo tempo tijd czas";
    constexpr std::string_view counts = "index idx sample samples sequence seq frame row n i k # no nr id tap unnamed";
    if (is_one_of(naming.unit, "sample samples sequence") ||
        (has_word(name, counts) && !has_word(name, times) && naming.seconds == 0)) {
        naming.axis = Role::index;
        naming.certain = is_one_of(name, "index idx");
    } else if (has_word(name, times) || naming.seconds > 0 || first_word == "t") {
        naming.axis = Role::time;
        naming.certain = is_one_of(name, times) || name == "elapsed time" ||
                         (is_one_of(first_word, times) && seconds_in(last_word) > 0);
    }
    if (naming.unit.empty() && is_one_of(name, "date datum")) naming.unit = "date";
    return naming;
}

bool is_unit(std::string_view cell) {
    if (!cell.empty() && without_unit(cell).empty()) return true;
    const std::string unit = lower(cell);
    return seconds_in(unit) > 0 || contains(unit, "mm:ss") || contains(unit, "yy") || contains(unit, "\u00B0") ||
           is_one_of(unit,
                     "v mv uv \u00B5v \u03BCv kv volt volts a ma ua \u00B5a na ampere w mw kw hz khz db dbm pa hpa "
                     "kpa bar mbar mmhg psi g kg mg m cm mm m/s m/s2 m/s^2 m/s\u00B2 n nm k c deg degc rad rad/s "
                     "rpm bpm ohm % - counts adu a.u. unit units sequence");
}

} // namespace cli
