#include "report.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

namespace cli {
namespace {

std::vector<std::string>& remarks() {
    static std::vector<std::string> waiting;
    return waiting;
}

} // namespace

void fail_system(std::string_view action, std::string_view name) {
    fail("{} {}: {}", action, name, std::generic_category().message(errno));
}

void add_remark(std::string remark) { remarks().push_back(std::move(remark)); }

std::vector<std::string> take_remarks() { return std::exchange(remarks(), {}); }

std::string printable(std::string_view text) {
    std::string result;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        if (byte >= 0x80 && byte < 0xA0 && result.ends_with('\xC2')) // U+0080 to U+009F are controls too.
            result.back() = ' ';
        else
            result += byte < 0x20 || byte == 0x7F ? ' ' : c;
    }
    return result;
}

std::string excerpt(std::string_view text) {
    std::size_t length = 40;
    if (text.size() <= length) return fmt::format("\"{}\"", printable(text));
    while (length > 0 && (text[length] & 0xC0) == 0x80) --length; // Cut between characters.
    return fmt::format("\"{}...\"", printable(text.substr(0, length)));
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

} // namespace cli
