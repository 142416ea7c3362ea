#include "format.hpp"

#include "../base/strings.hpp"

#include <array>
#include <bit>

namespace cli {
namespace {

struct RawNames {
    int encoding;
    std::string_view names; ///< ffmpeg's, then those of --format, SoX and CamillaDSP.
};

constexpr std::array<RawNames, 9> raw_names{{{SF_FORMAT_PCM_16, "s16 pcm16 int16"},
                                             {SF_FORMAT_PCM_24, "s24 pcm24 int24 s243"},
                                             {SF_FORMAT_PCM_32, "s32 pcm32 int32"},
                                             {SF_FORMAT_FLOAT, "f32 float32"},
                                             {SF_FORMAT_DOUBLE, "f64 float64 dbl"},
                                             {SF_FORMAT_PCM_S8, "s8"},
                                             {SF_FORMAT_PCM_U8, "u8"},
                                             {SF_FORMAT_ULAW, "mulaw ulaw"},
                                             {SF_FORMAT_ALAW, "alaw"}}};

} // namespace

bool is_wav(int format) {
    const int container = container_of(format);
    return container == SF_FORMAT_WAV || container == SF_FORMAT_WAVEX || container == SF_FORMAT_RF64;
}

bool is_lossy(int format) {
    return container_of(format) == SF_FORMAT_OGG || container_of(format) == container_for("mp3");
}

int integer_bits(int format) {
    if (is_lossy(format)) return 0;
    switch (encoding_of(format)) {
    case SF_FORMAT_FLOAT:
    case SF_FORMAT_DOUBLE: return 0;
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8: return 8;
    case SF_FORMAT_ALAC_20: return 20;
    case SF_FORMAT_PCM_24:
    case SF_FORMAT_DWVW_24:
    case SF_FORMAT_ALAC_24: return 24;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_ALAC_32: return 32;
    default: return 16;
    }
}

std::size_t sample_bytes(int format) {
    switch (encoding_of(format)) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8:
    case SF_FORMAT_ULAW:
    case SF_FORMAT_ALAW: return 1;
    case SF_FORMAT_PCM_16: return 2;
    case SF_FORMAT_PCM_24: return 3;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_FLOAT: return 4;
    case SF_FORMAT_DOUBLE: return 8;
    default: return 0;
    }
}

bool is_plain_pcm(SNDFILE* file, int format) {
    return std::endian::native == std::endian::little && (is_wav(format) || container_of(format) == SF_FORMAT_RAW) &&
           integer_bits(format) > 0 && sample_bytes(format) > 1 &&
           sf_command(file, SFC_RAW_DATA_NEEDS_ENDSWAP, nullptr, 0) == SF_FALSE;
}

int raw_format(std::string_view name) {
    std::string word = lower(name);
    std::erase(word, '_');
    const bool big_endian = contains(word, "be");
    if (const std::size_t at = word.find(big_endian ? "be" : "le"); at != std::string::npos) word.erase(at, 2);
    for (const auto& [encoding, names] : raw_names)
        if (is_one_of(word, names)) return SF_FORMAT_RAW | (big_endian ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE) | encoding;
    return 0;
}

std::string raw_name(int encoding) {
    std::string_view names =
        std::find_if(raw_names.begin(), raw_names.end(), [&](auto& row) { return row.encoding == encoding; })->names;
    return std::string(next_word(names)) + (sample_bytes(encoding) > 1 ? "le" : "");
}

int container_for(const std::string& extension) {
    constexpr int mpeg = 0x230000; // SF_FORMAT_MPEG, which libsndfile has from version 1.1.
    if (is_one_of(extension, "wav wave bwf")) return SF_FORMAT_WAV;
    if (is_one_of(extension, "aif aifc")) return SF_FORMAT_AIFF;
    if (is_one_of(extension, "ogg opus")) return SF_FORMAT_OGG;
    if (is_one_of(extension, "pcm bin") || raw_format(extension) != 0) return SF_FORMAT_RAW;
    if (extension == "snd") return SF_FORMAT_AU;
    if (extension == "mp3") return mpeg;
    if (is_one_of(extension, "m1a sd2")) return 0; // libsndfile would write MP3, and no resource fork.
    int count = 0;
    sf_command(nullptr, SFC_GET_FORMAT_MAJOR_COUNT, &count, sizeof count);
    for (int i = 0; i < count; ++i) {
        SF_FORMAT_INFO info{i, nullptr, nullptr};
        sf_command(nullptr, SFC_GET_FORMAT_MAJOR, &info, sizeof info);
        if (extension == info.extension) return info.format;
    }
    return 0;
}

std::string format_name(int part) {
    SF_FORMAT_INFO info{part, nullptr, nullptr};
    return sf_command(nullptr, SFC_GET_FORMAT_INFO, &info, sizeof info) == 0 ? info.name : "an unknown format";
}

std::string sound_error(SNDFILE* file) {
    std::string_view message = sf_strerror(file);
    if (message.starts_with("File does not exist")) return "Format not recognised"; // Said of broken MP3.
    consume(message, "System error : ");
    consume(message, "Error : ");
    if (message.ends_with('.')) message.remove_suffix(1);
    return std::string(message);
}

} // namespace cli
