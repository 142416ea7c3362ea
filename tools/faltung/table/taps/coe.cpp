#include "tap_formats.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"

#include <charconv>
#include <cmath>
#include <cstdint>

namespace cli {
namespace {

constexpr std::string_view radix_keys = "radix memory_initialization_radix";
constexpr std::string_view data_keys = "coefdata memory_initialization_vector";
constexpr int widest = 53; // Bits that a double holds exactly.

/// The statements `key = words;` of a file. What follows a semicolon is a comment, unless it is another statement.
struct Statements {
    std::vector<Word> radix, width, data;
    bool closed = true;

    explicit Statements(std::span<const Line> lines) {
        std::vector<Word> ignored;
        std::vector<Word>* words = &ignored;
        for (const Line& line : lines) {
            std::string_view rest = trim(line.text);
            if (is_comment(rest) || (rest.starts_with(';') && (closed || rest.size() > 1))) continue;
            for (bool first = true; !rest.empty(); first = false) {
                const bool ends = contains(rest, ';');
                std::string_view part = next_word(rest, ";");
                if (contains(part, '=')) {
                    words = list_for(lower(trim(next_word(part, "="))), ignored);
                    if (!words->empty() && words != &ignored) fail("line {} repeats a keyword", line.number);
                } else if (!first) {
                    break;
                } else if (closed) {
                    fail("line {}, column 1: {} is outside any statement", line.number, excerpt(part));
                }
                split_list({part, line.number}, *words);
                closed = ends;
            }
        }
    }

    std::vector<Word>* list_for(const std::string& key, std::vector<Word>& otherwise) {
        if (is_one_of(key, radix_keys)) return &radix;
        if (is_one_of(key, data_keys)) return &data;
        return key == "coefficient_width" ? &width : &otherwise;
    }
};

std::optional<std::uint64_t> parse_unsigned(std::string_view text, int radix) {
    if (radix == 16 && !consume(text, "0x")) consume(text, "0X");
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, radix);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

int setting(const std::vector<Word>& words, std::string_view what) {
    const auto value = parse_unsigned(words[0].text, 10);
    if (words.size() > 1 || !value || *value < 2 || *value > widest)
        fail("line {}: the {} must be one number from 2 to {}", words[0].line, what, widest);
    return static_cast<int>(*value);
}

int find_width(const Statements& file, int radix, const std::string& name) {
    if (!file.width.empty()) return setting(file.width, "coefficient width");
    std::size_t digits = 0;
    for (const Word& word : file.data)
        digits = std::max(digits, word.text.size() - (lower(word.text).starts_with("0x") ? 2 : 0));
    const auto width = static_cast<int>(std::clamp<std::size_t>(digits * (radix == 16 ? 4 : 1), 1, widest));
    warn("{} states no width, so its taps are read as {}-bit two's complement; a line \"Coefficient_Width = N;\" "
         "settles it",
         name, width);
    return width;
}

} // namespace

std::optional<Table> read_coe(std::span<const Line> lines, const std::string& name) {
    const auto head = lines.first(std::min<std::size_t>(lines.size(), 100));
    const auto is_keyword = [](const Line& line) {
        std::string_view text = line.text.substr(0, 100);
        const std::string key = lower(trim(next_word(text, "=")));
        return contains(line.text, '=') && (is_one_of(key, radix_keys) || is_one_of(key, data_keys));
    };
    if (std::none_of(head.begin(), head.end(), is_keyword)) return std::nullopt;

    const Statements file(lines);
    if (file.data.empty()) fail("this .coe file has no CoefData");
    if (file.radix.empty()) fail("this .coe file states no Radix");
    if (!file.closed) warn("{} does not end with a semicolon, so it may be cut short", name);
    const int radix = setting(file.radix, "radix");
    if (radix != 2 && radix != 10 && radix != 16) fail("line {}: the radix must be 2, 10 or 16", file.radix[0].line);
    const int width = radix == 10 ? 0 : find_width(file, radix, name);

    std::vector<double> taps;
    for (const Word& word : file.data) {
        std::optional<double> tap;
        if (radix == 10)
            tap = parse_number(word.text);
        else if (const auto bits = parse_unsigned(word.text, radix); bits && *bits >> width == 0)
            tap = static_cast<double>(*bits) - (*bits >> (width - 1) == 0 ? 0 : std::ldexp(1.0, width));
        if (!tap)
            fail("line {}, column {}: {} is not a {}number in radix {}", word.line, word.column, excerpt(word.text),
                 width == 0 ? "" : fmt::format("{}-bit ", width), radix);
        taps.push_back(*tap);
    }
    return single_column(std::move(taps), fmt::format("Xilinx coefficients in radix {}", radix));
}

} // namespace cli
