#include "output_format.hpp"

#include "../io/output_file.hpp"
#include "../report.hpp"

#include <climits>
#include <cmath>

namespace cli {
namespace {

constexpr int mp3_encoding = 0x82;                 // SF_FORMAT_MPEG_LAYER_III, which libsndfile has from version 1.1.
constexpr std::uint64_t largest_data = 0xFFFF0000; // Bytes, with room for a header in a 32-bit size.

int choose_container(const AudioTarget& target, bool is_stream) {
    int container = container_for(extension_of(target.path));
    if (container == 0) container = is_stream || target.original == 0 ? SF_FORMAT_WAV : container_of(target.original);
    if (container != SF_FORMAT_WAV || is_stream) return container;
    return is_wav(target.original) ? container_of(target.original) : container;
}

int choose_encoding(const AudioTarget& target, SF_INFO info, bool is_stream) {
    const int container = info.format;
    const auto holds = [&](int encoding) {
        info.format = container | encoding;
        // libsndfile passes MP3 in WAV and MPEG layers I and II, which it can only read.
        const bool mpeg = encoding >= mp3_encoding - 2 && encoding <= mp3_encoding;
        if (mpeg && (encoding != mp3_encoding || is_wav(container))) return false;
        return sf_format_check(&info) == SF_TRUE && !(is_stream && is_wav(container) && sample_bytes(encoding) == 0);
    };
    if (target.encoding != 0) {
        if (!holds(target.encoding))
            fail("--format: {} cannot hold {}", format_name(container), format_name(target.encoding));
        return target.encoding;
    }
    if (extension_of(target.path) == "opus") return SF_FORMAT_OPUS;
    const int original = target.original == 0 ? SF_FORMAT_FLOAT : encoding_of(target.original);
    if (holds(original)) return original;
    const int bits = integer_bits(target.original == 0 ? original : target.original);
    const int nearest = bits == 0 ? SF_FORMAT_FLOAT : SF_FORMAT_PCM_24;
    for (const int encoding :
         std::initializer_list<int>{bits > 0 && bits <= 16 ? SF_FORMAT_PCM_16 : nearest, SF_FORMAT_PCM_24,
                                    SF_FORMAT_PCM_16, SF_FORMAT_VORBIS, mp3_encoding}) {
        if (!holds(encoding)) continue;
        note("{} cannot hold {}, so the output is {}", format_name(container), format_name(original),
             format_name(encoding));
        return encoding;
    }
    fail("libsndfile cannot write {} at {} Hz as {}", counted(target.shape.channels, "channel"), info.samplerate,
         format_name(container));
}

} // namespace

SF_INFO choose_format(const AudioTarget& target, bool is_stream) {
    const Shape& shape = target.shape;
    if (shape.rate < 1 || shape.rate > INT_MAX) fail("a sound file cannot have a rate of {} Hz", shape.rate);
    SF_INFO info{};
    info.channels = static_cast<int>(shape.channels);
    info.samplerate = static_cast<int>(std::lround(shape.rate));
    if (info.samplerate != shape.rate) note("the rate of {} Hz is written as {} Hz", shape.rate, info.samplerate);
    info.format = choose_container(target, is_stream);
    const int encoding = choose_encoding(target, info, is_stream);
    const std::uint64_t frame_bytes = shape.channels * sample_bytes(encoding);
    if (frame_bytes > 0 && (!shape.frames || *shape.frames > largest_data / frame_bytes)) {
        if (is_wav(info.format)) info.format = SF_FORMAT_RF64;
        if (shape.frames && info.format == SF_FORMAT_AIFF)
            fail("AIFF cannot hold over 4 GB; name the output .wav or .caf");
    }
    info.format |= encoding;
    return info;
}

} // namespace cli
