#include "mat_header.hpp"

#include "../base/strings.hpp"
#include "../io/bytes.hpp"

#include <array>

namespace cli {

MatVersion mat_version(std::string_view head) {
    const std::string_view mark = head.substr(std::min<std::size_t>(head.size(), 126), 2);
    const std::uint64_t version = mark == "IM" || mark == "MI" ? integer_at(head, 124, 2, mark == "MI") : 0;
    if (version == 0x100) return MatVersion::five;
    if (version == 0x200) return MatVersion::hdf5;
    return mat4_variable(head) ? MatVersion::four : MatVersion::none;
}

// Five integers come before the name: the type, rows, columns, whether it is complex, and the name's length.
// The type's decimal digits are the byte order, a zero, the kind of number and the kind of matrix.
std::optional<Mat4Variable> mat4_variable(std::string_view bytes) {
    constexpr std::size_t name_at = 20;
    constexpr std::array bytes_of_number{8, 4, 4, 2, 2, 1};
    const bool big_endian = integer_at(bytes, 0, 4, true) / 1000 == 1;
    const auto field = [&](std::size_t i) { return integer_at(bytes, 4 * i, 4, big_endian); };
    const std::uint64_t type = field(0) - (big_endian ? 1000 : 0);
    if (type / 10 >= bytes_of_number.size() || type % 10 > 2 || field(3) > 1 || field(4) < 2 ||
        name_at + field(4) > bytes.size())
        return std::nullopt;
    const std::string_view padded = bytes.substr(name_at, field(4));
    const std::string_view name = padded.substr(0, padded.find('\0'));
    if (name.empty() || name == padded ||
        std::any_of(name.begin(), name.end(), [](char c) { return c < ' ' || c > '~'; }))
        return std::nullopt;
    const double values = static_cast<double>(field(1)) * static_cast<double>(field(2) * (1 + field(3)));
    return Mat4Variable{name, field(1), field(2), field(3) == 1,
                        static_cast<double>(name_at + padded.size()) + values * bytes_of_number[type / 10]};
}

std::optional<Mat4Variable> mat4_wavedata(std::string_view head, std::optional<std::uint64_t> size) {
    constexpr std::size_t rate_bytes = 20 + sizeof "samplerate" + sizeof(double);
    const auto rate = mat4_variable(head);
    if (!rate || rate->name != "samplerate" || rate->bytes != rate_bytes) return std::nullopt;
    const auto data = mat4_variable(head.substr(std::min(rate_bytes, head.size())));
    if (!data || data->name != "wavedata" || data->is_complex) return std::nullopt;
    return static_cast<double>(size.value_or(0)) > rate_bytes + data->bytes ? std::nullopt : data;
}

} // namespace cli
