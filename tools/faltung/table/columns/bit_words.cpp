#include "bit_words.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "names.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>

namespace cli {
namespace {

constexpr std::string_view export_advice =
    "export them as signed decimals, or as a .coe file in radix 16, which states their width";

bool made_of(std::string_view word, std::string_view digits) {
    return word.find_first_not_of(digits) == std::string_view::npos;
}

/// The sum of the squared differences between neighbours, with a zero beyond each end.
double roughness(std::span<const double> values) {
    double sum = 0;
    double before = 0;
    for (const double value : values) sum += std::pow(value - std::exchange(before, value), 2);
    return sum + before * before;
}

/// Whether the values rise to one peak and fall from it, as a window or a decay does.
bool has_one_peak(std::span<const double> values) {
    return std::is_sorted(std::is_sorted_until(values.begin(), values.end()) - 1, values.end(), std::greater());
}

/// The width at which whole numbers are far smoother as two's complement than as they stand; 0 if there is none.
/// Zeros are the same in both readings and are left out, or the gaps between echoes would count as roughness.
int wrapped_width(const std::vector<double>& values, bool is_response) {
    const auto is_word = [](double value) { return value >= 0 && value < 0x1p53 && value == std::floor(value); };
    if (!std::all_of(values.begin(), values.end(), is_word)) return 0;
    std::vector<double> words = values;
    std::erase(words, 0);
    if (words.empty()) return 0;
    const auto [low, high] = std::ranges::minmax(words);
    const auto width = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(high)));
    const double period = std::ldexp(1.0, width);
    const bool usual = width == 16 || width == 24 || width == 32; // Other widths need more evidence.
    if (2 * low >= period || (!usual && (!is_response || width < 8 || words.size() < 8))) return 0;
    const double share = has_one_peak(words) ? 0.01 : usual ? 0.25 : 0.1;
    const double as_written = roughness(words);
    for (double& word : words) word -= 2 * word >= period ? period : 0;
    return roughness(words) < share * as_written ? width : 0;
}

} // namespace

void refuse_words_of_bits(std::span<const Line> lines, const TextOptions& options) {
    if (options.orientation != Orientation::automatic) return;
    std::size_t count = 0;
    std::string_view first;
    bool binary = true, padded = false, lettered = false, said_hex = false, said_binary = false;
    for (const Line& line : lines) {
        std::string_view rest = trim(without_comment(line.text));
        if (is_comment(rest) || (count == 0 && !made_of(rest, "0123456789abcdefABCDEFxX ,;\t"))) {
            if (starts_like_number(rest)) return;
            said_hex |= has_word(lower(line.text), "hex hexadecimal");
            said_binary |= has_word(lower(line.text), "binary");
            continue;
        }
        const bool may_be_names =
            count == 0 && !(options.is_response && !rest.empty() && contains("0123456789fF", rest[0]));
        while (!rest.empty()) {
            std::string_view word = next_word(rest, " ,;\t");
            if (word.empty()) continue;
            const bool prefixed = consume(word, "0x") || consume(word, "0X");
            if (count++ == 0) first = word;
            if (word.size() != first.size() || word.size() < 3 || !made_of(word, "0123456789abcdefABCDEF")) return;
            binary &= made_of(word, "01");
            padded |= word[0] == '0';
            lettered |= prefixed || (!may_be_names && !is_number(word));
        }
    }
    binary &= padded ? first.size() >= 4 : said_binary && first.size() >= 8; // 10000000 alone is a plain number
    if (count > 1 && (binary || lettered || said_hex))
        fail("{} and what follows it look like words of {}, not decimal numbers; {}; {} columns reads digits as "
             "decimals all the same",
             excerpt(first), binary ? "bits" : "hexadecimal digits", export_advice, options.flag("layout"));
}

void check_unsigned_words(const Table& table, const std::string& name, const TextOptions& options) {
    if (options.orientation != Orientation::automatic) return;
    for (const std::size_t c : table.signals) {
        const std::vector<double>& values = table.columns[c].values;
        const int width = wrapped_width(values, options.is_response);
        if (width == 0) continue;
        const double word = *std::max_element(values.begin(), values.end());
        const std::string finding = fmt::format(
            "{} and others look like words of bits, not decimal numbers: in {}-bit two's complement it is {}", word,
            width, word - std::ldexp(1.0, width));
        if (!options.is_response) return warn("{}: {}, but it is taken as it stands", name, finding);
        fail("{}; {}; {} {} reads them as they stand", finding, export_advice, options.flag("layout"),
             table.columns.size() == 1 ? "list" : "columns");
    }
}

} // namespace cli
