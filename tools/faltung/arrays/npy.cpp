#include "npy.hpp"

#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"

#include <bit>
#include <cmath>

namespace cli {
namespace {

constexpr std::size_t longest_header = std::size_t{1} << 16;

struct Header {
    char kind = 0; ///< f, i, u or b.
    std::size_t bytes = 0;
    bool big_endian = false;
    bool by_columns = false;
    std::vector<std::uint64_t> shape; ///< Without the sides of length 1.
};

/// What follows `key` in the header's Python dictionary.
std::string_view entry(std::string_view text, std::string_view key) {
    const std::size_t colon = text.find(':', std::min(text.find(key), text.size()));
    if (colon == std::string_view::npos) fail("its NumPy header has no {}", key);
    return trim(text.substr(colon + 1));
}

Header parse_header(std::string_view text) {
    Header header;
    std::string_view type = entry(text, "descr");
    if (!consume(type, "'") && !consume(type, "\"")) fail("it holds a NumPy array of records; save one field of it");
    type = next_word(type, "'\"");
    if (type.size() < 3 || !contains("<>|=", type[0]) ||
        !is_one_of(type.substr(1), "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8 b1"))
        fail("it holds a NumPy array of type {}, and only real numbers of up to 64 bits are read", excerpt(type));
    header.kind = type[1];
    header.bytes = static_cast<std::size_t>(type[2] - '0');
    header.big_endian = type[0] == '>';
    header.by_columns = entry(text, "fortran_order").starts_with("True");
    std::string_view shape = entry(text, "shape");
    if (!consume(shape, "(") || !contains(shape, ')')) fail("its NumPy header has no shape");
    for (shape = trim(next_word(shape, ")")); !shape.empty();) {
        std::string_view side = trim(next_word(shape, ","));
        if (side.ends_with('L')) side.remove_suffix(1); // Python 2 wrote it.
        if (!all_digits(side) || side.size() > 18) fail("its NumPy header claims a side of {}", excerpt(side));
        if (side != "1") header.shape.push_back(std::stoull(std::string(side)));
    }
    if (header.shape.size() > 2) fail("it holds an array of {} dimensions, and the most is 2", header.shape.size());
    header.shape.resize(2, 1);
    return header;
}

double half_precision(std::uint64_t bits) {
    const auto exponent = static_cast<int>(bits >> 10 & 31);
    const auto fraction = static_cast<double>(bits & 1023);
    const double size =
        exponent == 31 ? HUGE_VAL : std::ldexp(exponent == 0 ? fraction : 1024 + fraction, std::max(exponent, 1) - 25);
    return bits >> 15 != 0 ? -size : size;
}

double value_of(std::uint64_t bits, const Header& header) {
    const std::size_t unused = 64 - 8 * header.bytes;
    if (header.kind == 'i') return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
    if (header.kind != 'f') return static_cast<double>(bits);
    if (header.bytes == 2) return half_precision(bits);
    return header.bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits)) : std::bit_cast<double>(bits);
}

} // namespace

Array read_npy(const Peek& peek, std::optional<std::uint64_t> size) {
    const std::size_t start = integer_at(peek(12), 6, 1) == 1 ? 10 : 12;
    const std::size_t length = integer_at(peek(12), 8, start - 8);
    const std::size_t offset = start + length;
    if (length > longest_header || peek(offset).size() < offset)
        fail("its NumPy header claims to be {} bytes long, and is not", offset);
    const Header header = parse_header(peek(offset).substr(start));

    const std::uint64_t rows = header.shape[0];
    const std::uint64_t columns = header.shape[1];
    if (rows == 0 || columns == 0) fail("it holds no samples");
    const auto check = [&](std::uint64_t present) {
        if (rows > present / header.bytes / columns)
            fail("the header claims {} by {} values of {}, but the file holds {} bytes of them", rows, columns,
                 counted(header.bytes, "byte"), present);
    };
    if (size) check(*size - std::min<std::uint64_t>(*size, offset));
    if (rows > limits::array_values / columns)
        fail("the header claims {} by {} values, and the limit is {}", rows, columns, limits::array_values);
    const std::size_t count = rows * columns;
    const std::string_view data = peek(offset + count * header.bytes + 1).substr(offset);
    check(data.size());
    if (data.size() > count * header.bytes)
        fail("more follows the {} that its header claims; save one array to a file", counted(count, "value"));

    Array array{{}, rows, std::vector<double>(count)};
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t place = header.by_columns ? i % rows * columns + i / rows : i;
        array.values[place] = value_of(integer_at(data, i * header.bytes, header.bytes, header.big_endian), header);
        if (!std::isfinite(array.values[place]))
            fail("row {}, column {}: the value is not a finite number", place / columns + 1, place % columns + 1);
    }
    return array;
}

std::string make_npy_header(std::uint64_t rows, std::size_t columns, std::size_t bytes) {
    constexpr std::size_t length = 128 - 10;
    const std::string text = fmt::format("{{'descr': '<f{}', 'fortran_order': False, 'shape': ({},{}), }}", bytes, rows,
                                         columns == 1 ? "" : fmt::format(" {}", columns));
    return std::string(npy_magic) + bytes_of(1, 2) + bytes_of(length, 2) + fmt::format("{:<{}}\n", text, length - 1);
}

} // namespace cli
