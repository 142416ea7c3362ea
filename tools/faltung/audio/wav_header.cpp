#include "wav_header.hpp"

#include "speakers.hpp"

#include <algorithm>
#include <array>

namespace cli {
namespace {

constexpr std::uint64_t unknown_size = 0xFFFFFFFF;
constexpr std::uint64_t extensible = 0xFFFE;

/// The last 14 bytes of the GUID in an extensible format: for speakers, and for Ambisonic B-format.
constexpr std::string_view speaker_guid{"\0\0\0\0\x10\0\x80\0\0\xAA\0\x38\x9B\x71", 14};
constexpr std::string_view ambisonic_guid{"\0\0\x21\x07\xD3\x11\x86\x44\xC8\xC1\xCA\0\0\0", 14};

constexpr std::size_t longest_header = std::size_t{1} << 24;

/// WAV's tag for each encoding that needs no more than the basic header.
constexpr std::array<std::array<int, 2>, 8> tags{{{SF_FORMAT_PCM_U8, 1},
                                                  {SF_FORMAT_PCM_16, 1},
                                                  {SF_FORMAT_PCM_24, 1},
                                                  {SF_FORMAT_PCM_32, 1},
                                                  {SF_FORMAT_FLOAT, 3},
                                                  {SF_FORMAT_DOUBLE, 3},
                                                  {SF_FORMAT_ALAW, 6},
                                                  {SF_FORMAT_ULAW, 7}}};

/// The names of the tags in a LIST INFO chunk.
constexpr std::array<std::pair<int, std::string_view>, 8> tag_names{{{SF_STR_TITLE, "INAM"},
                                                                     {SF_STR_COPYRIGHT, "ICOP"},
                                                                     {SF_STR_ARTIST, "IART"},
                                                                     {SF_STR_COMMENT, "ICMT"},
                                                                     {SF_STR_DATE, "ICRD"},
                                                                     {SF_STR_ALBUM, "IPRD"},
                                                                     {SF_STR_TRACKNUMBER, "ITRK"},
                                                                     {SF_STR_GENRE, "IGNR"}}};

std::string chunk(std::string_view name, const std::string& content) {
    return std::string(name) + bytes_of(content.size(), 4) + content + std::string(content.size() % 2, 0);
}

void parse_tags(std::string_view list, std::vector<Tag>& found) {
    for (std::uint64_t at = 4, size = 0; list.starts_with("INFO") && at + 8 <= list.size(); at += 8 + size + size % 2) {
        size = integer_at(list, at + 4, 4);
        for (const auto& [kind, name] : tag_names)
            if (list.substr(at, 4) == name) add_tag(kind, list.substr(at + 8, size), found);
    }
}

std::string make_tags(const std::vector<Tag>& given) {
    std::string list;
    for (const Tag& tag : given)
        for (const auto& [kind, name] : tag_names)
            if (kind == tag.kind) list += chunk(name, tag.text + '\0');
    return list.empty() ? list : chunk("LIST", "INFO" + list);
}

SF_INFO parse_format(std::string_view format) {
    SF_INFO info{};
    const auto tag = static_cast<int>(integer_at(format, integer_at(format, 0, 2) == extensible ? 24 : 0, 2));
    info.channels = static_cast<int>(integer_at(format, 2, 2));
    info.samplerate = static_cast<int>(integer_at(format, 4, 4));
    const std::uint64_t bytes = (integer_at(format, 14, 2) + 7) / 8;
    for (const auto& [encoding, its_tag] : tags)
        if (its_tag == tag && sample_bytes(encoding) == bytes &&
            integer_at(format, 12, 2) == bytes * integer_at(format, 2, 2))
            info.format = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | encoding;
    return info;
}

} // namespace

std::optional<WavHeader> peek_wav_header(const Peek& peek) {
    const std::string start(peek(12));
    const bool big_endian = start.starts_with("RIFX");
    if (start.size() < 12 || !start.ends_with("WAVE") ||
        !(big_endian || start.starts_with("RIFF") || start.starts_with("RF64")))
        return std::nullopt;
    WavHeader header;
    header.riff_bytes = integer_at(start, 4, 4, big_endian);
    std::optional<std::uint64_t> long_size;
    for (std::size_t at = start.size(); at < longest_header;) {
        const std::string_view bytes = peek(at + 48); // As far as an extensible format reaches.
        if (bytes.size() < at + 8) break;
        const std::uint64_t size = integer_at(bytes, at + 4, 4, big_endian);
        const std::string name(bytes.substr(at, 4));
        at += 8;
        if (name == "fmt " && !big_endian) header.info = parse_format(bytes.substr(at, size));
        if (name == "fmt " && size >= 40 && integer_at(bytes, at, 2, big_endian) == extensible) {
            header.speakers = integer_at(bytes, at + 20, 4, big_endian);
            header.ambisonic = bytes.substr(at, 40).ends_with(ambisonic_guid);
        }
        if (name == "ds64") long_size = integer_at(bytes, at + 8, 8);
        if (name == "data") {
            header.data_offset = at;
            header.data_bytes = long_size.value_or(size);
            return header;
        }
        if (name == "LIST" && !big_endian && size < longest_header) parse_tags(peek(at + size).substr(at), header.tags);
        if (size >= longest_header) break;
        at += size + size % 2;
    }
    return std::nullopt;
}

std::string make_wav_header(const SF_INFO& info, std::optional<std::uint64_t> frames, const Origin& origin) {
    const auto channels = static_cast<std::uint64_t>(info.channels);
    const auto rate = static_cast<std::uint64_t>(info.samplerate);
    const std::uint64_t bytes = sample_bytes(info.format);
    const auto& tag =
        *std::find_if(tags.begin(), tags.end(), [&](auto& row) { return row[0] == encoding_of(info.format); });
    const std::string code = bytes_of(static_cast<std::uint64_t>(tag[1]), 2);
    const std::string basic = bytes_of(channels, 2) + bytes_of(rate, 4) + bytes_of(rate * channels * bytes, 4) +
                              bytes_of(channels * bytes, 2) + bytes_of(8 * bytes, 2);
    const std::string guid = code + std::string(origin.ambisonic ? ambisonic_guid : speaker_guid);
    const std::string extension = bytes_of(22, 2) + bytes_of(8 * bytes, 2) + bytes_of(origin.speakers, 4) + guid;
    const std::string format = chunk("fmt ", goes_without_saying(origin.speakers, channels) && !origin.ambisonic
                                                 ? code + basic
                                                 : bytes_of(extensible, 2) + basic + extension) +
                               make_tags(origin.tags);
    const std::string unknown = bytes_of(unknown_size, 4);
    if (!frames) return "RIFF" + unknown + "WAVE" + format + "data" + unknown;
    const std::uint64_t size = *frames * channels * bytes;
    const std::uint64_t total = 12 + format.size() + size;
    if (total < unknown_size) return "RIFF" + bytes_of(total, 4) + "WAVE" + format + "data" + bytes_of(size, 4);
    const std::string sizes =
        "ds64" + bytes_of(28, 4) + bytes_of(total + 36, 8) + bytes_of(size, 8) + bytes_of(*frames, 8) + bytes_of(0, 4);
    return "RF64" + unknown + "WAVE" + sizes + format + "data" + unknown;
}

} // namespace cli
