#include "stated_length.hpp"

#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "../io/bytes.hpp"
#include "mpeg.hpp"
#include "wav_header.hpp"

#include <cstdlib>

namespace cli {
namespace {

/// How a container's chunks are written: each has a name, a size, and content that is padded to `alignment`.
struct Chunks {
    std::uint64_t first = 0;
    std::size_t name_bytes = 4;
    std::size_t size_bytes = 4;
    bool big_endian = true;
    std::uint64_t alignment = 1;
    bool size_counts_header = false;
};

/// SoX claims about 0x7F000000 bytes in AIFF that it writes to a pipe.
bool is_sox_placeholder(std::uint64_t size) { return size >= 0x7EFF0000 && size <= 0x7F010000; }

/// Where the first chunk ends whose name starts with one of the `names`; 0 if that is not stated.
std::uint64_t end_of_chunk(const Descriptor& file, const Chunks& chunks, std::string_view names) {
    const std::size_t header_bytes = chunks.name_bytes + chunks.size_bytes;
    for (std::uint64_t at = chunks.first;;) {
        const std::string header = file.bytes_at(at, header_bytes);
        const std::uint64_t size = integer_at(header, chunks.name_bytes, chunks.size_bytes, chunks.big_endian);
        if (header.size() < header_bytes || size >> 62 != 0) return 0;
        const std::uint64_t end =
            at + (chunks.size_counts_header ? std::max<std::uint64_t>(size, header_bytes) : header_bytes + size);
        if (is_one_of(header.substr(0, std::min<std::size_t>(chunks.name_bytes, 4)), names))
            return is_placeholder_size(size) || is_sox_placeholder(size) ? 0 : end;
        at = (end + chunks.alignment - 1) / chunks.alignment * chunks.alignment;
    }
}

/// A MIDI sample dump has 21 bytes of header, and then 120 bytes of seven bits in each packet of 127.
std::uint64_t end_of_sample_dump(std::string_view head) {
    const std::uint64_t frames = integer_at(head, 10, 1) | integer_at(head, 11, 1) << 7 | integer_at(head, 12, 1) << 14;
    const std::uint64_t a_packet = 120 / std::max<std::uint64_t>((integer_at(head, 6, 1) + 6) / 7, 1);
    return 21 + (frames + a_packet - 1) / a_packet * 127;
}

std::uint64_t end_of_mpeg(const Descriptor& file, std::string_view head) {
    constexpr std::uint64_t id3v1_bytes = 128;
    const std::uint64_t start = id3_bytes(head);
    const std::uint64_t bytes = stated_mpeg_bytes(file.bytes_at(start, 64)).value_or(0);
    const bool counts_tags = bytes == file.size() || bytes + id3v1_bytes == file.size();
    return counts_tags ? bytes : start + bytes;
}

/// The size that the file must have; 0 if its header does not state that.
std::uint64_t stated_bytes(const Descriptor& file, std::string_view head, int container) {
    switch (container) {
    case SF_FORMAT_AIFF:
    case SF_FORMAT_SVX: return end_of_chunk(file, {.first = 12, .alignment = 2}, "SSND BODY");
    case SF_FORMAT_CAF: return end_of_chunk(file, {.first = 8, .size_bytes = 8}, "data");
    case SF_FORMAT_W64:
        return end_of_chunk(file,
                            {.first = 40,
                             .name_bytes = 16,
                             .size_bytes = 8,
                             .big_endian = false,
                             .alignment = 8,
                             .size_counts_header = true},
                            "data");
    case SF_FORMAT_VOC:
        return end_of_chunk(file,
                            {.first = integer_at(head, 20, 2), .name_bytes = 1, .size_bytes = 3, .big_endian = false},
                            "\x01 \x09");
    case SF_FORMAT_AU: {
        const bool big_endian = head.starts_with(".snd");
        const std::uint64_t size = integer_at(head, 8, 4, big_endian);
        return is_placeholder_size(size) ? 0 : integer_at(head, 4, 4, big_endian) + size;
    }
    case SF_FORMAT_SDS: return end_of_sample_dump(head);
    case SF_FORMAT_XI: return 338 + integer_at(head, 298, 4);
    default: return container == container_for("mp3") ? end_of_mpeg(file, head) : 0;
    }
}

/// The frames that the file must have; 0 if its header does not state them.
std::uint64_t stated_frames(const std::string& head, const SF_INFO& info) {
    switch (container_of(info.format)) {
    case SF_FORMAT_AVR: return integer_at(head, 26, 4, true);
    case SF_FORMAT_MPC2K: return integer_at(head, 30, 4);
    case SF_FORMAT_WVE: return integer_at(head, 18, 4, true);
    case SF_FORMAT_NIST: {
        constexpr std::string_view key = "sample_count -i ";
        const std::size_t at = head.find(key);
        return at == npos ? 0 : std::strtoull(head.c_str() + at + key.size(), nullptr, 10);
    }
    case SF_FORMAT_MAT4:
    case SF_FORMAT_MAT5: { // In both versions the rows and columns stand 16 and 12 bytes before the name.
        const std::size_t at = head.find("wavedata");
        if (at == npos || at < 16) return 0;
        return integer_at(head, at - 12, 4, integer_at(head, at - 16, 4) != static_cast<std::uint64_t>(info.channels));
    }
    default: return 0;
    }
}

} // namespace

void check_stated_length(const Descriptor& file, const SF_INFO& info, const std::string& name) {
    const std::string head = file.bytes_at(0, 1024);
    const std::uint64_t size = file.size().value_or(0);
    const std::uint64_t bytes = stated_bytes(file, head, container_of(info.format));
    if (bytes > size + 1) // Some writers count a padding byte and leave it out.
        fail("{}: the header claims {} bytes, but the file holds {}; it is cut short", name, bytes, size);
    if (const std::uint64_t frames = stated_frames(head, info); frames > static_cast<std::uint64_t>(info.frames))
        fail("{}: the header claims {} frames, but the file holds {}; it is cut short", name, frames, info.frames);
}

} // namespace cli
