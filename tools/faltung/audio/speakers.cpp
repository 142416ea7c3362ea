#include "speakers.hpp"

#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "../io/bytes.hpp"

#include <array>
#include <bit>
#include <cstdlib>
#include <numeric>

namespace cli {
namespace {

constexpr std::string_view speaker_names = "FL FR FC LFE BL BR FLC FRC BC SL SR TC TFL TFC TFR TBL TBC TBR";
constexpr std::array<int, 18> library_names{SF_CHANNEL_MAP_LEFT,
                                            SF_CHANNEL_MAP_RIGHT,
                                            SF_CHANNEL_MAP_CENTER,
                                            SF_CHANNEL_MAP_LFE,
                                            SF_CHANNEL_MAP_REAR_LEFT,
                                            SF_CHANNEL_MAP_REAR_RIGHT,
                                            SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER,
                                            SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER,
                                            SF_CHANNEL_MAP_REAR_CENTER,
                                            SF_CHANNEL_MAP_SIDE_LEFT,
                                            SF_CHANNEL_MAP_SIDE_RIGHT,
                                            SF_CHANNEL_MAP_TOP_CENTER,
                                            SF_CHANNEL_MAP_TOP_FRONT_LEFT,
                                            SF_CHANNEL_MAP_TOP_FRONT_CENTER,
                                            SF_CHANNEL_MAP_TOP_FRONT_RIGHT,
                                            SF_CHANNEL_MAP_TOP_REAR_LEFT,
                                            SF_CHANNEL_MAP_TOP_REAR_CENTER,
                                            SF_CHANNEL_MAP_TOP_REAR_RIGHT};
constexpr std::uint32_t back_pair = 0x30;
constexpr std::uint32_t side_pair = 0x600;

/// The speakers of Vorbis and Opus for each number of channels. FLAC has the same, but takes a lone pair of surround
/// speakers beside a centre for the side pair.
constexpr std::array<std::uint32_t, 9> usual_masks{0, 0x4, 0x3, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};

/// Their order in Vorbis and Opus, as places in WAV's.
constexpr std::array<std::string_view, 9> ogg_orders{"",      "0",      "01",      "021",     "0123",
                                                     "02134", "021453", "0215643", "02167453"};

constexpr std::string_view flac_comment = "waveformatextensible_channel_mask=";
constexpr std::uint64_t map_by_labels = 0; // Core Audio's tags for channel maps that have none of their own.
constexpr std::uint64_t map_by_mask = 0x10000;

std::uint32_t usual_mask(std::size_t channels) { return channels < usual_masks.size() ? usual_masks[channels] : 0; }

std::uint32_t flac_mask(std::size_t channels) {
    return usual_mask(channels) ^ (channels == 5 || channels == 6 ? back_pair | side_pair : 0);
}

SF_CHUNK_INFO channel_map_chunk(int format) {
    SF_CHUNK_INFO chunk{};
    chunk.id_size = 4;
    std::string_view(container_of(format) == SF_FORMAT_CAF ? "chan" : "CHAN").copy(chunk.id, 4);
    return chunk;
}

/// The content of the channel map of CAF and AIFF; empty if there is none.
std::string read_channel_map(SNDFILE* file, const SF_INFO& info) {
    std::string content(12 + 20 * static_cast<std::size_t>(info.channels), 0);
    SF_CHUNK_INFO chunk = channel_map_chunk(info.format);
    const SF_CHUNK_ITERATOR* const found = sf_get_chunk_iterator(file, &chunk);
    chunk.data = content.data();
    chunk.datalen = static_cast<unsigned>(content.size());
    return found != nullptr && sf_get_chunk_data(found, &chunk) == 0 ? content : std::string();
}

/// Opus's mapping family: 1 for speakers, and 2 or 3 for Ambisonics. Vorbis counts as 1.
std::uint64_t mapping_family(std::string_view head) {
    const std::size_t opus = head.substr(0, 100).find("OpusHead");
    return opus == npos ? 1 : integer_at(head, opus + 18, 1);
}

/// Of CAF and AIFF. libsndfile knows only some of the named channel maps.
Speakers core_audio_speakers(SNDFILE* file, const SF_INFO& info) {
    const auto channels = static_cast<std::size_t>(info.channels);
    const std::string content = read_channel_map(file, info);
    if (content.empty()) return {};
    const std::uint64_t tag = integer_at(content, 0, 4, true);
    if (tag == map_by_mask) return speakers_of_mask(integer_at(content, 4, 4, true), channels);
    std::vector<int> map(channels);
    const bool mapped =
        tag != map_by_labels && (tag & 0xFFFF) == channels &&
        sf_command(file, SFC_GET_CHANNEL_MAP_INFO, map.data(), static_cast<int>(channels * sizeof(int))) == SF_TRUE;
    if (!mapped && tag != map_by_labels) return {};
    Speakers speakers;
    for (std::size_t c = 0; c < channels; ++c) {
        const bool front = map[c] >= SF_CHANNEL_MAP_FRONT_LEFT && map[c] <= SF_CHANNEL_MAP_FRONT_CENTER;
        const int name = front ? map[c] - SF_CHANNEL_MAP_FRONT_LEFT + SF_CHANNEL_MAP_LEFT : map[c];
        const std::uint64_t bit =
            mapped ? static_cast<std::uint64_t>(std::find(library_names.begin(), library_names.end(), name) -
                                                library_names.begin())
                   : integer_at(content, 12 + 20 * c, 4, true) - 1;
        if (bit >= library_names.size() || std::count(speakers.begin(), speakers.end(), 1U << bit) > 0) return {};
        speakers.push_back(1U << bit);
    }
    return speakers;
}

} // namespace

Speakers speakers_of_mask(std::uint64_t mask, std::size_t channels) {
    Speakers speakers;
    for (std::size_t bit = 0; bit < library_names.size() && speakers.size() < channels; ++bit)
        if ((mask >> bit & 1) != 0) speakers.push_back(1U << bit);
    return speakers.size() == channels ? speakers : Speakers{};
}

Speakers speakers_of_file(SNDFILE* file, const SF_INFO& info, std::string_view head) {
    const auto channels = static_cast<std::size_t>(info.channels);
    const int container = container_of(info.format);
    if (container == SF_FORMAT_CAF || container == SF_FORMAT_AIFF) return core_audio_speakers(file, info);
    if (container == SF_FORMAT_FLAC) {
        const std::string text = lower(head);
        if (const std::size_t at = text.find(flac_comment); at != std::string::npos && at >= 4) {
            const std::string value =
                text.substr(at + flac_comment.size(), integer_at(head, at - 4, 4) - flac_comment.size());
            return speakers_of_mask(std::strtoull(value.c_str(), nullptr, 16), channels);
        }
        return channels > 2 ? speakers_of_mask(flac_mask(channels), channels) : Speakers{};
    }
    const Speakers usual = speakers_of_mask(usual_mask(channels), channels);
    if (container != SF_FORMAT_OGG || channels <= 2 || usual.empty() || mapping_family(head) != 1) return {};
    Speakers speakers;
    for (const std::size_t c : file_order(info)) speakers.push_back(usual[c]);
    return speakers;
}

bool states_ambisonics(SNDFILE* file, const SF_INFO& info, std::string_view head) {
    const int container = container_of(info.format);
    if (container == SF_FORMAT_OGG) return mapping_family(head) == 2 || mapping_family(head) == 3;
    if (container != SF_FORMAT_CAF && container != SF_FORMAT_AIFF) return false;
    const std::uint64_t tag = integer_at(read_channel_map(file, info), 0, 4, true) >> 16;
    return tag == 107 || tag == 190 || tag == 191; // B-format, and ACN order with SN3D or N3D.
}

std::string names_of(const Speakers& speakers) {
    std::string text;
    for (const std::uint32_t speaker : speakers) {
        std::string_view names = speaker_names;
        for (int bit = std::countr_zero(speaker); bit > 0; --bit) next_word(names);
        text.append(text.empty() ? "" : " ").append(next_word(names));
    }
    return text;
}

std::vector<std::size_t> file_order(const SF_INFO& info) {
    std::vector<std::size_t> order(static_cast<std::size_t>(info.channels));
    std::iota(order.begin(), order.end(), std::size_t{0});
    if (container_of(info.format) == SF_FORMAT_OGG && order.size() < ogg_orders.size())
        for (std::size_t& c : order) c = static_cast<std::size_t>(ogg_orders[order.size()][c] - '0');
    return order;
}

bool goes_without_saying(std::uint32_t mask, std::size_t channels) {
    return mask == 0 || (channels <= 2 && mask == usual_mask(channels));
}

void set_speakers(SNDFILE* file, const SF_INFO& info, std::uint32_t mask) {
    const auto channels = static_cast<std::size_t>(info.channels);
    const int container = container_of(info.format);
    const bool extensible = container == SF_FORMAT_WAVEX || container == SF_FORMAT_RF64;
    if (extensible && mask == 0 && channels == 8) mask = usual_mask(channels); // Or libsndfile puts five in front.
    if (goes_without_saying(mask, channels) || container == SF_FORMAT_FLAC) return;
    if (extensible) {
        std::vector<int> map;
        for (const std::uint32_t speaker : speakers_of_mask(mask, channels))
            map.push_back(library_names[static_cast<std::size_t>(std::countr_zero(speaker))]);
        if (sf_command(file, SFC_SET_CHANNEL_MAP_INFO, map.data(), static_cast<int>(map.size() * sizeof(int))) ==
            SF_TRUE)
            return;
    } else if (container == SF_FORMAT_CAF || container == SF_FORMAT_AIFF) {
        std::string content = bytes_of(map_by_mask, 4, true) + bytes_of(mask, 4, true) + bytes_of(0, 4);
        SF_CHUNK_INFO chunk = channel_map_chunk(info.format);
        chunk.data = content.data();
        chunk.datalen = static_cast<unsigned>(content.size());
        if (sf_set_chunk(file, &chunk) == 0) return;
    }
    const std::uint32_t swapped = (mask & (back_pair | side_pair)) == side_pair ? mask ^ back_pair ^ side_pair : mask;
    if (mask != usual_mask(channels) && swapped != usual_mask(channels))
        warn("{} cannot state the speakers {}, so a player will take others; WAV, FLAC and CAF can",
             format_name(container), names_of(speakers_of_mask(mask, channels)));
}

std::optional<std::string> flac_speakers(std::uint32_t mask) {
    if (mask == 0 || mask == flac_mask(static_cast<std::size_t>(std::popcount(mask)))) return std::nullopt;
    return fmt::format("WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x{:04X}", mask);
}

} // namespace cli
