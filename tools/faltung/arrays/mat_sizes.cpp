// matio believes a variable's dimensions, and where they are false reads on into the next one, or gives zeros.
#include "mat.hpp"

#include "../base/report.hpp"
#include "../io/bytes.hpp"
#include "mat_header.hpp"

#include <zlib.h>

#include <array>

namespace cli {
namespace {

constexpr std::size_t header_bytes = 128;
constexpr std::uint64_t matrix_type = 14;
constexpr std::uint64_t compressed_type = 15;
constexpr std::size_t head_bytes = 512; // Enough for all that comes before a variable's values.

/// The tag of a data element. One of up to four bytes shares the tag's eight.
struct MatElement {
    std::uint64_t type = 0;
    std::uint64_t bytes = 0;
    std::uint64_t end = 0;
};

MatElement element_at(std::string_view bytes, std::uint64_t at, bool big_endian) {
    if (at > bytes.size()) return {};
    const std::uint64_t word = integer_at(bytes, at, 4, big_endian);
    if (word >> 16 != 0) return {word & 0xFFFF, word >> 16, at + 8};
    const std::uint64_t size = integer_at(bytes, at + 4, 4, big_endian);
    return {word, size, at + 8 + (size + 7) / 8 * 8};
}

/// `head` begins a matrix of `size` bytes: its flags, dimensions and name, and the tag of its values.
void check_matrix(std::string_view head, std::uint64_t size, bool big_endian) {
    constexpr std::array<int, 14> bytes_of_type{0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
    const std::uint64_t kind = integer_at(head, 8, 4, big_endian) & 0xFF;
    if (kind < 6 || kind > 15) return; // The classes of numbers.
    const MatElement sides = element_at(head, 16, big_endian);
    double count = 1;
    for (std::size_t at = 24; at < std::min<std::uint64_t>(24 + sides.bytes, head.size()); at += 4)
        count *= static_cast<double>(integer_at(head, at, 4, big_endian));
    const MatElement values = element_at(head, element_at(head, sides.end, big_endian).end, big_endian);
    const int width = values.type < bytes_of_type.size() ? bytes_of_type[values.type] : 0;
    if (values.end > (size + 7) / 8 * 8 || count * width != static_cast<double>(values.bytes))
        fail("a header claims {} values, but its variable holds {} bytes", count, std::min(values.bytes, size));
}

/// The same for the matrix that the next `size` bytes of `file` inflate to.
void check_compressed(const Descriptor& file, std::uint64_t size, bool big_endian) {
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
    std::vector<Bytef> in(16384), out(65536);
    std::string head;
    std::uint64_t inflated = 0;
    for (int status = Z_OK; status == Z_OK;) {
        if (stream.avail_in == 0) {
            stream.next_in = in.data();
            stream.avail_in = static_cast<uInt>(file.read(in.data(), std::min<std::uint64_t>(in.size(), size)));
            size -= stream.avail_in;
        }
        stream.next_out = out.data();
        stream.avail_out = static_cast<uInt>(out.size());
        status = inflate(&stream, Z_NO_FLUSH);
        head.append(out.data(), std::min(stream.next_out, out.data() + (head_bytes - head.size())));
        inflated += out.size() - stream.avail_out;
    }
    if (inflated <= 8 || integer_at(head, 0, 4, big_endian) != matrix_type) return;
    check_matrix(std::string_view(head).substr(8), inflated - 8, big_endian);
}

void check_version_4(const Descriptor& file) {
    const std::uint64_t size = file.size().value_or(0);
    for (std::uint64_t at = 0; at < size;) {
        const std::string head = file.bytes_at(at, head_bytes);
        const auto variable = mat4_variable(head);
        if (!variable) return; // matio judges the rest.
        if (variable->bytes > static_cast<double>(size - at))
            fail("a header claims {} bytes, but the file holds {}; it is cut short", variable->bytes, size - at);
        at += static_cast<std::uint64_t>(variable->bytes);
    }
}

} // namespace

void check_mat_sizes(const Descriptor& file) {
    const std::string header = file.bytes_at(0, head_bytes);
    if (mat_version(header) == MatVersion::four) check_version_4(file);
    if (mat_version(header) != MatVersion::five) return;
    const bool big_endian = header[126] == 'M';
    const std::uint64_t size = file.size().value_or(0);
    for (std::uint64_t at = header_bytes; at + 8 <= size;) {
        const std::string head = file.bytes_at(at, head_bytes);
        const std::uint64_t claimed = integer_at(head, 4, 4, big_endian);
        at += 8;
        if (claimed > size - at)
            fail("a header claims {} bytes, but the file holds {}; it is cut short", claimed, size - at);
        if (integer_at(head, 0, 4, big_endian) == matrix_type && claimed > 0)
            check_matrix(std::string_view(head).substr(8), claimed, big_endian);
        file.seek(at);
        if (integer_at(head, 0, 4, big_endian) == compressed_type) check_compressed(file, claimed, big_endian);
        at += claimed;
    }
}

} // namespace cli
