#include "encoding.hpp"

#include "report.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <optional>

namespace cli {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t sniffed_bytes = 4096;

/// The name of the UTF-16 or UTF-32 form that `head` is in, or nothing.
std::string wide_encoding(std::string_view head) {
    if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
    // Without a mark: a table is mostly ASCII, whose high bytes are zero.
    head = head.substr(0, sniffed_bytes);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == 0 ? 1U : 0U;
    if (3 * zeros[1] > head.size() && 16 * zeros[0] < zeros[1]) return "UTF-16LE";
    if (3 * zeros[0] > head.size() && 16 * zeros[1] < zeros[0]) return "UTF-16BE";
    return {};
}

/// `bytes` as UTF-8, or nothing if they are not valid. `cut` allows them to end inside a character.
std::optional<std::string> convert(std::string bytes, const std::string& encoding, bool cut = false) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        fail("the encoding {} is unknown; `iconv -l` lists the names for --encoding", excerpt(encoding));
    std::string text;
    std::array<char, 4096> buffer{};
    char* in = bytes.data();
    std::size_t left = bytes.size();
    int error = E2BIG;
    while (error == E2BIG) {
        char* out = buffer.data();
        std::size_t room = buffer.size();
        error = iconv(converter, &in, &left, &out, &room) == static_cast<std::size_t>(-1) ? errno : 0;
        text.append(buffer.data(), out);
    }
    iconv_close(converter);
    if (error == 0 || (cut && error == EINVAL)) return text;
    return std::nullopt;
}

/// The length of the UTF-8 character that starts `text`, or 0 if there is none.
std::size_t character_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) return 1;
    if (lead < 0xC2 || lead > 0xF4) return 0;
    const std::size_t length = 2 + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
    if (text.size() < length) return 0;
    for (std::size_t i = 1; i < length; ++i)
        if ((text[i] & 0xC0) != 0x80) return 0;
    return length;
}

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = character_length(text);
        if (length == 0) return false;
        text.remove_prefix(length);
    }
    return true;
}

/// Drops the padding after the last line. NULs and byte-order marks, which joined files have inside them too,
/// become spaces, so that they never join two numbers.
void tidy(std::string& text) {
    text.erase(text.find_last_not_of("\0\x1A"sv) + 1);
    std::replace(text.begin(), text.end(), '\0', ' ');
    constexpr std::string_view mark = "\uFEFF";
    for (auto at = text.find(mark); at != std::string::npos; at = text.find(mark, at))
        text.replace(at, mark.size(), mark.size(), ' ');
}

} // namespace

std::string as_utf8(std::string_view bytes) {
    std::array<std::string, 256> characters;
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = character_length(bytes);
        text += bytes.substr(0, length);
        if (length == 0) {
            std::string& character = characters[static_cast<unsigned char>(bytes[0])];
            if (character.empty()) character = convert({bytes[0]}, "CP1252").value_or("\uFFFD");
            text += character;
        }
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

std::optional<std::string> as_latin1(std::string_view text) {
    std::string bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto lead = static_cast<unsigned char>(text[i]);
        if (lead >= 0x80 && (lead > 0xC3 || ++i == text.size())) return std::nullopt;
        bytes += lead < 0x80 ? text[i] : static_cast<char>(lead << 6 | (text[i] & 0x3F));
    }
    return bytes;
}

bool looks_like_text(std::string_view head) {
    std::string text(head.substr(0, sniffed_bytes));
    if (const std::string wide = wide_encoding(text); !wide.empty()) {
        const auto converted = convert(text, wide, true);
        if (!converted) return false;
        text = *converted;
    }
    const auto is_control = [](char c) { return (c & 0xE0) == 0 && (c < '\t' || c > '\r') && c != '\x1B'; };
    const auto controls = static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_control));
    return controls <= 1 + text.size() / 50; // Random bytes have five times as many.
}

DecodedText decode(std::string bytes, const std::string& code_page) {
    DecodedText result{.text = {}, .encoding = wide_encoding(bytes)};
    if (result.encoding.empty() && is_utf8(bytes)) {
        result = {.text = std::move(bytes), .encoding = "UTF-8"};
    } else if (result.encoding.empty() && code_page.empty()) {
        result = {.text = as_utf8(bytes), .encoding = "Windows-1252", .guessed = true};
    } else {
        if (result.encoding.empty()) result.encoding = code_page;
        auto text = convert(std::move(bytes), result.encoding);
        if (!text) fail("the text is not valid {}", result.encoding);
        result.text = std::move(*text);
    }
    tidy(result.text);
    return result;
}

} // namespace cli
