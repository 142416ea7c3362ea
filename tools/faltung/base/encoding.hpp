// From the bytes of a file to UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cli {

struct DecodedText {
    std::string text;     ///< UTF-8, without byte-order marks or NULs.
    std::string encoding; ///< What it was read as.
    bool guessed = false; ///< The file is in a code page that nothing names.
};

/// Whether a file that begins with these bytes is text, in any encoding.
bool looks_like_text(std::string_view head);

/// Keeps what is valid UTF-8 and reads each other byte as Windows-1252, since edited files mix the two.
std::string as_utf8(std::string_view bytes);

/// UTF-8 as Latin-1, or nothing if that lacks one of the characters.
std::optional<std::string> as_latin1(std::string_view text);

/// Decodes UTF-8, UTF-16 and UTF-32 by their own marks, and other text by `code_page`, or else as Windows-1252.
DecodedText decode(std::string bytes, const std::string& code_page);

} // namespace cli
