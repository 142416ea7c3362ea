// Integers as the headers of binary files hold them.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace cli {

/// Gives up to so many of a file's first bytes, which stay valid until the next call.
using Peek = std::function<std::string_view(std::size_t)>;

/// The unsigned integer of `size` bytes at `offset`; 0 if `bytes` end before it does.
inline std::uint64_t integer_at(std::string_view bytes, std::size_t offset, std::size_t size, bool big_endian = false) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size && offset + size <= bytes.size(); ++i)
        value = value << 8 | static_cast<unsigned char>(bytes[offset + (big_endian ? i : size - 1 - i)]);
    return value;
}

inline std::string bytes_of(std::uint64_t value, std::size_t size, bool big_endian = false) {
    std::string bytes(size, 0);
    for (std::size_t i = 0; i < size; ++i, value >>= 8)
        bytes[big_endian ? size - 1 - i : i] = static_cast<char>(value & 0xFF);
    return bytes;
}

} // namespace cli
