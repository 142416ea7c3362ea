#include "tap_formats.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"

namespace cli {

void split_list(const Line& line, std::vector<Word>& words) {
    std::size_t column = 1;
    for (std::string_view rest = trim(line.text); !rest.empty();) {
        std::string_view cell = trim(next_word(rest, ","));
        if (cell.empty() && column > 1) fail("line {}, column {}: the cell is empty", line.number, column);
        for (; !cell.empty(); cell = trim(cell)) words.push_back({next_word(cell, " \t"), line.number, column++});
    }
}

double tap_of(const Word& word) {
    std::string_view text = word.text;
    if (const std::string prefix = lower(text.substr(0, 2)); prefix == "0x" || prefix == "0b")
        fail("line {}: {} looks like a word of bits, whose sign and scale are not stated; export the taps as decimals",
             word.line, excerpt(text));
    if (text.ends_with('f') || text.ends_with('F')) text.remove_suffix(1);
    const auto tap = parse_number(text);
    if (!tap) fail("line {}, column {}: {} is not a finite number", word.line, word.column, excerpt(word.text));
    return *tap;
}

void read_list(const Line& line, std::vector<double>& values) {
    // In "0,5 0,25" the commas are not what separates the taps.
    const Cells spaced = split_cells(line.text, Separator::space);
    const auto has_decimal_comma = [](std::string_view cell) {
        if (cell.ends_with(',')) cell.remove_suffix(1);
        return contains(cell, ',') && is_number(cell);
    };
    if (spaced.size() > 1 && std::any_of(spaced.begin(), spaced.end(), has_decimal_comma))
        fail("line {}: a list needs decimal points, and one kind of separator", line.number);
    std::vector<Word> words;
    split_list(line, words);
    for (const Word& word : words) values.push_back(tap_of(word));
}

} // namespace cli
