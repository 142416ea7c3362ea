// Small string tools that ignore the locale.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace cli {

inline constexpr std::size_t npos = std::string_view::npos;

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool contains(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }
inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }
inline bool contains_any(std::string_view text, std::string_view set) {
    return text.find_first_of(set) != std::string_view::npos;
}
inline bool has_digit(std::string_view text) { return std::any_of(text.begin(), text.end(), is_digit); }
inline bool all_digits(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

inline std::string_view trim(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

inline std::string lower(std::string_view text) {
    std::string result(text);
    for (char& c : result)
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    return result;
}

/// Removes `prefix` from `text`, and says whether it was there.
inline bool consume(std::string_view& text, std::string_view prefix) {
    if (!text.starts_with(prefix)) return false;
    text.remove_prefix(prefix.size());
    return true;
}

/// Removes and returns the text up to the next of the `separators`, which is dropped.
inline std::string_view next_word(std::string_view& text, std::string_view separators = " ") {
    const std::string_view word = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    return word;
}

/// Whether `word` is in a list of words that are separated by spaces.
inline bool is_one_of(std::string_view word, std::string_view list) {
    while (!list.empty())
        if (next_word(list) == word) return true;
    return false;
}

} // namespace cli
