#include "output_format.hpp"

#include "../base/report.hpp"
#include "speakers.hpp"
#include "stored_rate.hpp"

#include <climits>
#include <cmath>

namespace cli {
namespace {

constexpr int mp3_encoding = 0x82;                 // SF_FORMAT_MPEG_LAYER_III, which libsndfile has from version 1.1.
constexpr std::uint64_t largest_data = 0xFFFF0000; // Bytes, with room for a header in a 32-bit size.

int choose_encoding(const AudioTarget& target, SF_INFO info, bool is_stream) {
    const int container = info.format;
    const auto holds = [&](int encoding) {
        info.format = container | encoding;
        // libsndfile passes MP3 in WAV and MPEG layers I and II, which it can only read.
        const bool mpeg = encoding >= mp3_encoding - 2 && encoding <= mp3_encoding;
        if (mpeg && (encoding != mp3_encoding || is_wav(container))) return false;
        return sf_format_check(&info) == SF_TRUE &&
               (sample_bytes(encoding) > 0 || !(container == SF_FORMAT_RAW || (is_stream && is_wav(container))));
    };
    if (const int named = encoding_of(raw_format(target.type)); named != 0) {
        if (target.encoding != 0 && target.encoding != named)
            fail("--format: .{} stands for {}", target.type, format_name(named));
        return named;
    }
    if (target.encoding != 0) {
        if (!holds(target.encoding))
            fail("--format: {} cannot hold {}", format_name(container), format_name(target.encoding));
        return target.encoding;
    }
    if (target.type == "opus") return SF_FORMAT_OPUS;
    if (target.origin.format == 0 && container == SF_FORMAT_MAT4) return SF_FORMAT_DOUBLE;
    const int original = target.origin.format == 0 ? SF_FORMAT_FLOAT : encoding_of(target.origin.format);
    if (holds(original)) return original;
    const int bits = integer_bits(target.origin.format == 0 ? original : target.origin.format);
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

/// A rate that is off by a rounding gets a warning, and one that the format would garble is refused.
void check_rate(const SF_INFO& info, double rate) {
    // WAV holds any whole rate, and the lossy encoders refuse those that they do not have.
    const bool exact = is_wav(info.format) || is_lossy(info.format);
    const int stored = exact ? info.samplerate : stored_rate(info).value_or(info.samplerate);
    const std::string format = format_name(container_of(info.format));
    if (std::abs(static_cast<double>(stored) / info.samplerate - 1) > 0.01)
        fail("{} cannot hold a rate of {} Hz; name the output .wav, or resample it first", format, rate);
    if (stored != rate) warn("{} cannot hold a rate of {} Hz, so it is written as {} Hz", format, rate, stored);
}

} // namespace

int container_of(const AudioTarget& target, bool is_stream) {
    const int original = container_of(target.origin.format);
    int container = container_for(target.type);
    if (container == 0)
        container = (is_stream && original != SF_FORMAT_RAW) || original == 0 ? SF_FORMAT_WAV : original;
    if (container != SF_FORMAT_WAV || is_stream) return container;
    if (is_wav(original) && original != SF_FORMAT_WAV) return original;
    const bool plain = goes_without_saying(target.origin.speakers, target.shape.channels) && !target.origin.ambisonic;
    return plain ? SF_FORMAT_WAV : SF_FORMAT_WAVEX;
}

SF_INFO choose_format(const AudioTarget& target, bool is_stream) {
    const Shape& shape = target.shape;
    SF_INFO info{};
    info.format = container_of(target, is_stream);
    const bool raw = info.format == SF_FORMAT_RAW;
    if (!raw && (shape.rate < 1 || shape.rate > INT_MAX)) fail("a sound file cannot have a rate of {} Hz", shape.rate);
    info.channels = static_cast<int>(shape.channels);
    info.samplerate = raw ? 1 : static_cast<int>(std::lround(shape.rate));
    const int encoding = choose_encoding(target, info, is_stream);
    const std::uint64_t frame_bytes = shape.channels * sample_bytes(encoding);
    if (frame_bytes > 0 && (!shape.frames || *shape.frames > largest_data / frame_bytes)) {
        if (is_wav(info.format)) info.format = SF_FORMAT_RF64;
        if (shape.frames && info.format == SF_FORMAT_AIFF)
            fail("AIFF cannot hold over 4 GB; name the output .wav or .caf");
    }
    info.format |= encoding;
    if (!raw) {
        check_rate(info, shape.rate);
        return info;
    }
    const int named = raw_format(target.type);
    if (named == 0)
        note("{} has no header: it holds {} of {}", is_stream ? "the output" : target.path,
             counted(shape.channels, "channel"), raw_name(encoding));
    info.format = named != 0 ? named : info.format | SF_ENDIAN_LITTLE;
    return info;
}

} // namespace cli
