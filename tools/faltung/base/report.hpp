// Errors and notes for the user.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

/// A failure that the user can act on. `main` prints its message as one line.
struct Error : std::runtime_error {
    using std::runtime_error::runtime_error;
};

template <class... Args>
[[noreturn]] void fail(fmt::format_string<const Args&...> format, const Args&... args) {
    throw Error(fmt::format(format, args...));
}

/// Throws "<action> <name>: <what errno says>".
[[noreturn]] void fail_system(std::string_view action, std::string_view name);

/// Remarks wait until the command has succeeded, so that a failure is a single line.
void add_remark(std::string remark);
std::vector<std::string> take_remarks();

template <class... Args>
void note(fmt::format_string<const Args&...> format, const Args&... args) {
    add_remark("note: " + fmt::format(format, args...));
}

template <class... Args>
void warn(fmt::format_string<const Args&...> format, const Args&... args) {
    add_remark("warning: " + fmt::format(format, args...));
}

/// `text` with a space for each control character, so that it cannot break a line or steer a terminal.
std::string printable(std::string_view text);

/// The start of `text` in quotes, for a message.
std::string excerpt(std::string_view text);

/// "1 row", "2 rows".
std::string counted(std::size_t count, std::string_view noun);

} // namespace cli
