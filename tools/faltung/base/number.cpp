#include "number.hpp"

#include "strings.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <cstdlib>

namespace cli {
namespace {

/// Moves the leading digits of `text` to `plain`, and counts them.
std::size_t move_digits(std::string_view& text, std::string& plain) {
    std::size_t count = 0;
    while (count < text.size() && is_digit(text[count])) ++count;
    plain += text.substr(0, count);
    text.remove_prefix(count);
    return count;
}

void move_sign(std::string_view& text, std::string& plain) {
    if (consume(text, "-") || consume(text, "\u2212") || consume(text, "\u2013"))
        plain += '-';
    else
        consume(text, "+");
}

/// Moves the groups of three digits that follow the first group. False if they are malformed or could be decimals.
bool move_thousands(std::string_view& text, std::string& plain, NumberStyle style) {
    const std::string_view other_mark = style.decimal == '.' ? "," : ".";
    for (const std::string_view mark :
         std::initializer_list<std::string_view>{other_mark, " ", "\u00A0", "\u202F", "\u2009", "'", "\u2019"}) {
        std::size_t groups = 0;
        for (; consume(text, mark); ++groups)
            if (move_digits(text, plain) != 3) return false;
        if (groups == 0) continue;
        if (mark == " ") return text.starts_with(style.decimal); // "100 200" is two numbers.
        return mark != other_mark || style.thousands || groups > 1 || text.starts_with(style.decimal);
    }
    return true;
}

/// The number that is all of `text`, in the form that C reads.
std::optional<double> parse_plain([[maybe_unused]] std::string_view text) {
#ifdef __cpp_lib_to_chars
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc() && end == text.data() + text.size() && std::isfinite(value)) return value;
#endif
    return std::nullopt;
}

} // namespace

std::optional<double> parse_number(std::string_view cell, NumberStyle style) {
    if (style.decimal == '.')
        if (const auto value = parse_plain(cell)) return value; // Nearly every cell, and quicker than the rest.

    std::string plain;
    move_sign(cell, plain);
    const bool leading_zero = cell.starts_with('0');
    std::size_t digits = move_digits(cell, plain);
    if (digits >= 1 && digits <= 3 && !leading_zero && !move_thousands(cell, plain, style)) return std::nullopt;
    if (consume(cell, {&style.decimal, 1})) {
        plain += '.';
        const std::size_t decimals = move_digits(cell, plain);
        if (decimals == 0 && style.decimal == ',') return std::nullopt; // That comma is a separator.
        digits += decimals;
    }
    if (digits == 0) return std::nullopt;
    if (consume(cell, "e") || consume(cell, "E") || (contains_any(cell, "+-") && consume(cell, "D"))) {
        plain += 'e';
        move_sign(cell, plain);
        if (move_digits(cell, plain) == 0) return std::nullopt;
    }
    if (!cell.empty()) return std::nullopt;
    const double value = std::strtod(plain.c_str(), nullptr); // The program never leaves the C locale.
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

double rounded(double value, int digits) { return std::strtod(fmt::format("{:.{}g}", value, digits).c_str(), nullptr); }

bool is_number(std::string_view cell) { return parse_number(cell) || parse_number(cell, {.decimal = ','}); }

bool starts_with_spreadsheet_error(std::string_view text) {
    if (!consume(text, "#")) return false;
    const std::string_view word = next_word(text, " \t,;|");
    const bool shouted = word.size() > 2 && word[0] >= 'A' && word[0] <= 'Z' && word[1] >= 'A' && word[1] <= 'Z';
    return is_one_of(word, "N/A NV N/D") || (shouted && (word.ends_with('!') || word.ends_with('?')));
}

bool is_missing(std::string_view cell) {
    if (starts_with_spreadsheet_error(cell)) return true;
    if (!consume(cell, "-")) consume(cell, "+");
    if (cell.empty()) return true;
    return cell.size() <= 9 && cell != "nA" && // Nanoamperes.
           is_one_of(lower(cell), "nan nan(ind) inf infinity \u221E na n/a n.a. null none missing - -- ? .");
}

bool starts_like_number(std::string_view text) {
    std::string sign;
    move_sign(text, sign);
    if (!consume(text, ".")) consume(text, ",");
    return !text.empty() && is_digit(text[0]);
}

} // namespace cli
