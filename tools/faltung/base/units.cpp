#include "units.hpp"

#include "number.hpp"
#include "strings.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace cli {
namespace {

constexpr std::string_view prefixed_units = "V A W Pa g m N T F J l L bar rad Ohm ohm \u03A9 \u2126 Vpp Vrms VDC VAC";
constexpr std::string_view plain_units =
    "% \u00B0 \u00B0C \u00B0F \u2103 C K deg degC dB dBm dBV dBA dBFS rpm bpm psi mmHg ppm lx Nm m/s m/s2 m/s^2 "
    "m/s\u00B2 rad/s deg/s \u00B0/s v volt volts Volt Volts";

std::optional<Unit> unprefixed(std::string_view text) {
    if (text == "S/s" || is_one_of(lower(text), "hz hertz hercios sps sa/s samples/s samples/sec samples/second"))
        return Unit{"Hz"};
    return is_one_of(text, prefixed_units) ? std::optional(Unit{text}) : std::nullopt;
}

} // namespace

double Unit::in_base(double value) const { return factor < 1 ? value / std::round(1 / factor) : value * factor; }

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

std::optional<Unit> parse_unit(std::string_view text) {
    if (text.empty() || text.size() > 16) return std::nullopt;
    if (const double seconds = seconds_in(lower(text)); seconds > 0) return Unit{"s", seconds};
    if (const auto unit = unprefixed(text)) return unit;
    if (is_one_of(text, plain_units)) return Unit{text};
    if (text == "mhz") return Unit{"Hz", 1e6}; // Who writes "hz" does not mean millihertz.
    constexpr std::array<std::pair<std::string_view, double>, 12> prefixes{{{"p", 1e-12},
                                                                            {"n", 1e-9},
                                                                            {"u", 1e-6},
                                                                            {"\u00B5", 1e-6},
                                                                            {"\u03BC", 1e-6},
                                                                            {"m", 1e-3},
                                                                            {"c", 1e-2},
                                                                            {"h", 1e2},
                                                                            {"k", 1e3},
                                                                            {"K", 1e3},
                                                                            {"M", 1e6},
                                                                            {"G", 1e9}}};
    for (const auto& [prefix, factor] : prefixes)
        if (const auto unit = text.starts_with(prefix) ? unprefixed(text.substr(prefix.size())) : std::nullopt)
            return Unit{unit->base, factor};
    return std::nullopt;
}

std::string_view without_unit(std::string_view title) {
    if (!title.ends_with(')') && !title.ends_with(']')) return title;
    return trim(title.substr(0, title.find_last_of("([")));
}

std::string_view unit_of(std::string_view title) {
    if (without_unit(title) == title || !contains_any(title, "([")) return {};
    title.remove_suffix(1);
    return trim(title.substr(title.find_last_of("([") + 1));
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

Quantity split_unit(std::string_view cell) {
    if (!starts_like_number(cell)) return {cell, {}};
    // The 2 of m/s2 is no part of the number.
    const std::size_t end = cell.substr(0, cell.find('/')).find_last_of("0123456789") + 1;
    std::string_view unit = trim(cell.substr(end));
    if (!consume(unit, "\u00A0")) consume(unit, "\u202F");
    return parse_unit(unit) ? Quantity{cell.substr(0, end), unit} : Quantity{cell, {}};
}

bool is_quantity(std::string_view cell) {
    const Quantity quantity = split_unit(cell);
    return !quantity.unit.empty() && is_number(quantity.number);
}

} // namespace cli
