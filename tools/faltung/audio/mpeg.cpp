#include "mpeg.hpp"

#include "../io/bytes.hpp"

#include <algorithm>
#include <array>

namespace cli {
namespace {

/// Bit rates in units of 8 kbit/s: MPEG-1's layers I, II and III, then MPEG-2's layer I and its other layers.
constexpr std::array<std::array<std::uint8_t, 16>, 5> bit_rates{
    {{0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 0},
     {0, 4, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 0},
     {0, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 0},
     {0, 4, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 28, 32, 0},
     {0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 0}}};

constexpr std::uint64_t constant_bits = 0xFFFE0C00; // The sync, version, layer and sample rate.

/// The length of the frame that has this header; 0 if the header is invalid or states no bit rate.
std::size_t mpeg_frame_bytes(std::uint64_t header) {
    const std::size_t version = header >> 19 & 3; // 3, 2 and 0 stand for MPEG-1, 2 and 2.5.
    const std::size_t layer = 4 - (header >> 17 & 3);
    const std::size_t rate_index = header >> 10 & 3;
    if (header >> 21 != 0x7FF || version == 1 || layer == 4 || rate_index == 3) return 0;
    const bool mpeg_1 = version == 3;
    const std::size_t rate = std::array{44100U, 48000U, 32000U}[rate_index] / (version == 0 ? 4 : 4 - version);
    const std::size_t bytes_a_second =
        std::size_t{1000} * bit_rates[mpeg_1 ? layer - 1 : 2 + std::min<std::size_t>(layer, 2)][header >> 12 & 15];
    if (bytes_a_second == 0) return 0;
    const std::size_t padding = header >> 9 & 1;
    if (layer == 1) return (384 / 4 * bytes_a_second / rate + padding) * 4;
    return (layer == 3 && !mpeg_1 ? 576 : 1152) * bytes_a_second / rate + padding;
}

} // namespace

bool has_mpeg_sync(std::string_view head) { return integer_at(head, 0, 2, true) >> 5 == 0x7FF; }

bool starts_with_mpeg_frames(std::string_view head) {
    constexpr int enough = 5;
    const std::uint64_t first = integer_at(head, 0, 4, true);
    for (int frames = 0; frames < enough; ++frames) {
        if (frames >= 2 && (head.empty() || head.starts_with("TAG") || head.starts_with("APETAGEX"))) return true;
        const std::uint64_t header = integer_at(head, 0, 4, true);
        const std::size_t bytes = mpeg_frame_bytes(header);
        if (bytes == 0 || ((header ^ first) & constant_bits) != 0 || bytes > head.size()) return false;
        if (stated_mpeg_bytes(head)) return true;
        head.remove_prefix(bytes);
    }
    return true;
}

std::uint64_t id3_bytes(std::string_view head) {
    constexpr std::size_t header_bytes = 10;
    if (!head.starts_with("ID3")) return 0;
    std::uint64_t size = 0;
    for (std::size_t i = 6; i < header_bytes; ++i) size = size << 7 | (integer_at(head, i, 1) & 0x7F);
    const bool has_footer = (integer_at(head, 5, 1) & 0x10) != 0;
    return size + (has_footer ? 2 : 1) * header_bytes;
}

std::optional<std::uint64_t> stated_mpeg_bytes(std::string_view frame) {
    const std::string_view start = frame.substr(0, 42); // The header follows at most 32 bytes of side information.
    if (const std::size_t at = start.find("VBRI"); at != std::string_view::npos)
        return integer_at(frame, at + 10, 4, true);
    const std::size_t at = std::min(start.find("Xing"), start.find("Info"));
    if (at == std::string_view::npos) return std::nullopt;
    const std::uint64_t fields = integer_at(frame, at + 4, 4, true); // 1 is the count of frames, and 2 that of bytes.
    if ((fields & 2) == 0) return std::nullopt;
    return integer_at(frame, at + 8 + 4 * (fields & 1), 4, true);
}

} // namespace cli
