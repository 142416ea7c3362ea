#include "values.hpp"

#include "../audio/format.hpp"
#include "../base/number.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "../base/units.hpp"

#include <cmath>

namespace cli {
namespace {

/// The number in `text`, which `suffix` may follow in any letter case.
double number_before(std::string_view suffix, std::string_view flag, std::string_view text) {
    const auto value =
        parse_number(trim(text.substr(0, text.size() - (lower(text).ends_with(suffix) ? suffix.size() : 0))));
    if (!value) fail("{}: {} is not a number like 12 or 0.5", flag, excerpt(text));
    return *value;
}

double within(double value, double low, double high, std::string_view flag, std::string_view text) {
    if (value < low || value > high) fail("{}: {} must be from {} to {}", flag, text, low, high);
    return value;
}

} // namespace

double parse_hertz(std::string_view flag, std::string_view text) {
    if (text.ends_with('m')) fail("{}: {} may be milli or mega; write M or mHz", flag, excerpt(text));
    const std::string spelt = std::string(text) + (!text.empty() && contains("kKMG", text.back()) ? "Hz" : "");
    const Quantity quantity = split_unit(spelt);
    const auto unit = parse_unit(quantity.unit);
    // As an exponent the prefix adds no rounding, so 44.1k is 44100.
    const auto scaled = unit && unit->base == "Hz"
                            ? parse_number(fmt::format("{}e{}", quantity.number, std::lround(std::log10(unit->factor))))
                            : std::nullopt;
    const double hertz = scaled ? *scaled : number_before("hz", flag, text);
    if (hertz <= 0) fail("{}: {} must be above 0", flag, text);
    return within(hertz, 1e-30, 1e30, flag, text);
}

double parse_decibels(std::string_view flag, std::string_view text, double low, double high) {
    return within(number_before("db", flag, text), low, high, flag, text);
}

std::size_t parse_count(std::string_view flag, std::string_view text, std::size_t low, std::size_t high) {
    const auto value = parse_number(trim(text));
    if (!value || *value != std::floor(*value)) fail("{}: {} is not a whole number", flag, excerpt(text));
    return static_cast<std::size_t>(within(*value, static_cast<double>(low), static_cast<double>(high), flag, text));
}

double parse_share(std::string_view flag, std::string_view text, double low, double high) {
    const double number = number_before("%", flag, text);
    const double share = text.ends_with('%') ? rounded(number / 100, 15) : number; // 99.9 / 100 is above 0.999.
    if (share < low || share > high)
        fail("{}: {} must be from {} to {}, or from {:g}% to {:g}%", flag, text, low, high, 100 * low, 100 * high);
    return share;
}

void check_raw_format(std::string_view flag, std::string_view text) {
    if (text == "S24LE" || text == "S24_LE")
        fail("{}: {} has 4 bytes for ALSA and CamillaDSP, but 3 for ffmpeg; say s24le for 3, and convert 4 to s32le",
             flag, text);
    if (raw_format(text) == 0)
        fail("{}: {} is none of s8, u8, s16le, s24le, s32le, f32le, f64le and their twins in be", flag, excerpt(text));
}

} // namespace cli
