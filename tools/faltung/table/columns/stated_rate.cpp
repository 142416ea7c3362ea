#include "stated_rate.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "../../base/units.hpp"
#include "../cells/stamp.hpp"
#include "names.hpp"

#include <cmath>

namespace cli {
namespace {

constexpr std::string_view between_cells = ",;\t|";

/// A number in a line, with what follows it.
struct Value {
    std::string_view digits;
    std::optional<Unit> unit;
    bool per_sample = false; ///< The unit is like Sa/s or ms/sample, which needs no key.
    bool foreign = false;    ///< Arithmetic follows, or a word that is no unit.
};

std::size_t find_number(std::string_view text) {
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool in_word = i > 0 && (is_letter(text[i - 1]) || is_digit(text[i - 1]) || text[i - 1] == '_');
        if (!in_word && text[i] != ',' && starts_like_number(text.substr(i))) return i;
    }
    return std::string_view::npos;
}

/// Reads the unit that starts `text`, in the number's cell or the next one, and removes it.
void take_unit(std::string_view& text, Value& value) {
    const std::size_t start = std::min(text.find_first_not_of(" \"'([,;\t|"), text.size());
    const bool same_cell = !contains_any(text.substr(0, start), ",;\t|([");
    std::string_view rest = text.substr(start);
    std::string_view word = rest.substr(0, rest.find_first_of(" \"')]},;\t|"));
    rest.remove_prefix(word.size());
    if (word.ends_with('.')) word.remove_suffix(1);
    const std::string lowered = lower(word);
    value.per_sample = lowered.ends_with("/sample") || lowered.ends_with("/pt");
    value.unit = parse_unit(value.per_sample ? word.substr(0, word.find('/')) : word);
    if (same_cell && is_one_of(word, "k K M G")) value.unit = parse_unit(std::string(word) + "Hz");
    if (lowered == "samples" && (consume(rest, " per second") || consume(rest, " per sec"))) value.unit = Unit{"Hz"};
    if (value.unit) {
        value.per_sample |= value.unit->base == "Hz" && contains(lowered, 's');
        text = rest;
        return;
    }
    const bool next_key = contains_any(word, ":=") || trim(rest).starts_with('=');
    value.foreign =
        same_cell && !word.empty() && !next_key && !is_one_of(lowered, "f u l ul // /* */ # %") && !is_number(word);
}

/// Removes the number that starts `text`, and its unit. A comma ends the number if `commas_separate`, unless a unit
/// shows that it goes on.
Value take_value(std::string_view& text, bool commas_separate) {
    std::size_t length = 1;
    for (; length < text.size(); ++length) {
        const std::string_view rest = text.substr(length);
        const bool exponent = contains("eE", rest[0]) && starts_like_number(rest.substr(1)) && rest[1] != ',';
        const bool sign = contains("+-", rest[0]) && contains("eE", text[length - 1]);
        const bool mark = contains(".,:", rest[0]) && rest.size() > 1 && is_digit(rest[1]);
        if (!is_digit(rest[0]) && !exponent && !sign && !mark) break;
    }
    const std::string_view cell = text.substr(0, text.find_first_of(between_cells, length));
    if (commas_separate && !is_quantity(trim(cell))) length = std::min(length, text.find(','));
    Value value;
    value.digits = text.substr(0, length);
    text.remove_prefix(length);
    take_unit(text, value);
    return value;
}

/// The last cell of `text` that names something. A channel's tag, as in "Interval,CH1:0.001", is passed over.
std::string_view last_label(std::string_view text) {
    while (!text.empty()) {
        const std::size_t start = text.find_last_of(",;\t|{") + 1;
        const std::string_view cell = trim(text.substr(start));
        const bool tag = cell.size() <= 5 && lower(cell).starts_with("ch") && has_digit(cell);
        if (!tag && cell.find_first_not_of(" \"':=/*#%[(") != std::string_view::npos) return cell;
        text = text.substr(0, std::max<std::size_t>(start, 1) - 1);
    }
    return {};
}

/// An interval is printed to a few digits, so 0.002778 s stands for 360 Hz, which is much the rounder of the two.
double rate_of_interval(double seconds) {
    int digits = 1;
    while (digits < 15 && std::abs(rounded(seconds, digits) / seconds - 1) > 1e-14) ++digits;
    for (int fewer = 1; fewer + 2 <= digits && digits >= 4; ++fewer)
        if (const double rate = rounded(1 / seconds, fewer); rounded(1 / rate, digits) == rounded(seconds, digits))
            return rate;
    return rounded(1 / seconds, 15);
}

/// The rate that a key and its value state; 0 Hz if they state none.
Rate rate_of(const RateKey& key, const Value& value, char decimal) {
    Rate rate;
    std::optional<Unit> unit = value.unit ? value.unit : key.unit;
    auto number = parse_number(value.digits, {.decimal = decimal, .thousands = true});
    if (!number) number = parse_number(value.digits, {.decimal = decimal == '.' ? ',' : '.'});
    if (const auto clock = parse_stamp(value.digits); clock && !clock->has_date && !clock->short_clock) {
        number = clock->day_first;
        unit = Unit{"s"};
    }
    if (!number || value.foreign) return rate;
    const double amount = unit ? unit->in_base(*number) : *number;
    if (!(amount > 1e-30 && amount < 1e30)) return rate;
    if (unit ? unit->base == "Hz" && (key.rate || key.sampling || value.per_sample) : key.rate)
        rate.hertz = rounded(amount, 15);
    else if (unit ? unit->base == "s" && (key.interval || key.rate || key.bare || value.per_sample) : key.interval)
        rate.hertz = rate_of_interval(amount);
    rate.assumed = !unit && key.interval && amount >= 1; // That may as well be milliseconds.
    return rate;
}

} // namespace

void StatedRate::scan(std::string_view text, std::size_t line) {
    text = text.substr(0, 4096);
    RateKey key;
    for (bool first = true;; first = false) {
        const std::size_t start = find_number(text);
        if (start == std::string_view::npos) return;
        const std::string_view before = text.substr(0, start);
        text.remove_prefix(start);
        const Value value = take_value(text, separator_ == Separator::comma && trim(before).ends_with(','));
        // Without a label, a value is the next channel's, or else its label follows it.
        if (const std::string_view label = last_label(before); !label.empty())
            key = rate_key(label);
        else if (first && !has_digit(text))
            key = rate_key(text);
        const Rate rate = rate_of(key, value, decimal_);
        // Designers give a rate of 1 or 2 to a filter whose frequencies are relative.
        const bool relative = is_response_ && key.rate && !value.unit && !key.unit && rate.hertz <= 2;
        if (rate.hertz > 0 && !relative) add(rate, line);
        if (rate.hertz == 0) key = {};
    }
}

void StatedRate::add(Rate rate, std::size_t line) {
    if (rate_.conflicting) return;
    if (rate_.hertz == 0 || (rate_.assumed && !rate.assumed)) {
        rate_ = std::move(rate);
    } else if (!rate.assumed && std::abs(rate.hertz / rate_.hertz - 1) > 0.01) {
        rate_.problem = fmt::format("it states a rate of {} Hz, and{} one of {} Hz", rate_.hertz,
                                    line > 0 ? fmt::format(" in line {}", line) : "", rate.hertz);
        rate_.hertz = 0;
        rate_.conflicting = true;
    }
}

} // namespace cli
