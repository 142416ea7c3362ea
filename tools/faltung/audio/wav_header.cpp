#include "wav_header.hpp"

#include <algorithm>
#include <array>

namespace cli {
namespace {

constexpr std::uint64_t unknown_size = 0xFFFFFFFF;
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

std::uint64_t get(std::string_view bytes, std::size_t offset, std::size_t size, bool big_endian = false) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size && offset + size <= bytes.size(); ++i)
        value = value << 8 | static_cast<unsigned char>(bytes[offset + (big_endian ? i : size - 1 - i)]);
    return value;
}

std::string put(std::uint64_t value, std::size_t size) {
    std::string bytes;
    for (; bytes.size() < size; value >>= 8) bytes += static_cast<char>(value & 0xFF);
    return bytes;
}

SF_INFO parse_format(std::string_view chunk) {
    SF_INFO info{};
    constexpr std::uint64_t extensible = 0xFFFE;
    const auto tag = static_cast<int>(get(chunk, get(chunk, 0, 2) == extensible ? 24 : 0, 2));
    info.channels = static_cast<int>(get(chunk, 2, 2));
    info.samplerate = static_cast<int>(get(chunk, 4, 4));
    const std::uint64_t bytes = (get(chunk, 14, 2) + 7) / 8;
    for (const auto& [encoding, its_tag] : tags)
        if (its_tag == tag && sample_bytes(encoding) == bytes && get(chunk, 12, 2) == bytes * get(chunk, 2, 2))
            info.format = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | encoding;
    return info;
}

} // namespace

std::optional<WavHeader> peek_wav_header(InputFile& input) {
    const std::string start(input.peek(12));
    const bool big_endian = start.starts_with("RIFX");
    if (!start.ends_with("WAVE") || !(big_endian || start.starts_with("RIFF") || start.starts_with("RF64")))
        return std::nullopt;
    WavHeader header;
    std::optional<std::uint64_t> long_size;
    for (std::size_t at = start.size(); at < longest_header;) {
        const std::string_view bytes = input.peek(at + 48); // As far as an extensible format reaches.
        if (bytes.size() < at + 8) break;
        const std::uint64_t size = get(bytes, at + 4, 4, big_endian);
        const std::string_view name = bytes.substr(at, 4);
        at += 8;
        if (name == "fmt " && !big_endian) header.info = parse_format(bytes.substr(at, size));
        if (name == "ds64") long_size = get(bytes, at + 8, 8);
        if (name == "data") {
            header.data_offset = at;
            header.data_bytes = long_size.value_or(size);
            return header;
        }
        at += size + size % 2;
    }
    return std::nullopt;
}

std::string make_wav_header(const SF_INFO& info, std::optional<std::uint64_t> frames) {
    const auto channels = static_cast<std::uint64_t>(info.channels);
    const auto rate = static_cast<std::uint64_t>(info.samplerate);
    const std::uint64_t bytes = sample_bytes(info.format);
    const auto& tag =
        *std::find_if(tags.begin(), tags.end(), [&](auto& row) { return row[0] == encoding_of(info.format); });
    const std::string format = "fmt " + put(16, 4) + put(static_cast<std::uint64_t>(tag[1]), 2) + put(channels, 2) +
                               put(rate, 4) + put(rate * channels * bytes, 4) + put(channels * bytes, 2) +
                               put(8 * bytes, 2);
    const std::string unknown = put(unknown_size, 4);
    if (!frames) return "RIFF" + unknown + "WAVE" + format + "data" + unknown;
    const std::uint64_t size = *frames * channels * bytes;
    if (size + 36 < unknown_size) return "RIFF" + put(size + 36, 4) + "WAVE" + format + "data" + put(size, 4);
    const std::string sizes = "ds64" + put(28, 4) + put(size + 72, 8) + put(size, 8) + put(*frames, 8) + put(0, 4);
    return "RF64" + unknown + "WAVE" + sizes + format + "data" + unknown;
}

} // namespace cli
