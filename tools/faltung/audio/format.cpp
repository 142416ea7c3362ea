#include "format.hpp"

#include "../text/strings.hpp"

#include <bit>

namespace cli {

bool is_wav(int format) {
    const int container = container_of(format);
    return container == SF_FORMAT_WAV || container == SF_FORMAT_WAVEX || container == SF_FORMAT_RF64;
}

int integer_bits(int format) {
    if (container_of(format) == SF_FORMAT_OGG || container_of(format) == container_for("mp3")) return 0;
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

int container_for(const std::string& extension) {
    constexpr int mpeg = 0x230000; // SF_FORMAT_MPEG, which libsndfile has from version 1.1.
    if (is_one_of(extension, "wav wave bwf")) return SF_FORMAT_WAV;
    if (is_one_of(extension, "aif aifc")) return SF_FORMAT_AIFF;
    if (is_one_of(extension, "ogg opus")) return SF_FORMAT_OGG;
    if (extension == "mp3") return mpeg;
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
