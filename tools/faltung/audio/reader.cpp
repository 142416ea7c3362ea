#include "reader.hpp"

#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "../io/output_file.hpp"
#include "comments.hpp"
#include "mpeg.hpp"
#include "stated_length.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cmath>

namespace cli {
namespace {

void check_length(const WavHeader& header, std::uint64_t file_bytes, const std::string& name) {
    const std::uint64_t present = file_bytes - header.data_offset;
    if (header.data_bytes > present + 1) // Some writers count a padding byte and leave it out.
        fail("{}: the header claims {} bytes of samples, but the file holds {}; it is cut short or was never finished "
             "(given as standard input, it is read as far as it goes)",
             name, header.data_bytes, present);
    if (present > header.data_bytes && (present - header.data_bytes) >> 31 != 0)
        warn("{}: the header claims only {} of its {} bytes, and the rest is not read", name, header.data_bytes,
             present);
}

/// Ogg states no length, but marks its last page. libsndfile says only in its log that the mark is missing.
bool lacks_last_page(SNDFILE* file) {
    std::array<char, 4096> log{};
    sf_command(file, SFC_GET_LOG_INFO, log.data(), log.size());
    for (std::string_view rest = log.data(); !rest.empty();) {
        const std::string line = lower(trim(next_word(rest, "\n")));
        if ((line.starts_with("pcm end") && line.ends_with("unknown")) || contains(line, "lacks an end-of-stream"))
            return true;
    }
    return false;
}

/// libsndfile knows three formats by their first two or three bytes, which raw samples often have too. This checks
/// the rest of such a header.
bool has_false_signature(std::string_view head, std::string_view name) {
    if (has_mpeg_sync(head)) return !starts_with_mpeg_frames(head) && !is_one_of(extension_of(name), "mp1 mp2 mp3");
    if (head.starts_with("\xF0\x7E")) return integer_at(head, 20, 1) != 0xF7; // The end of a MIDI sample dump's header.
    if (!head.starts_with("\x01\x04")) return false;
    const std::string_view title = head.substr(2, 16); // Akai's MPC 2000 has a name, and then 0 or 1 for stereo.
    return integer_at(head, 21, 1) > 1 ||
           std::any_of(title.begin(), title.end(), [](char c) { return c < ' ' || c > '~'; });
}

/// The MP3 decoder prints its complaints about bytes that only begin like MP3, which would bury the one message.
SoundFile open_quietly(const Descriptor& file, SF_INFO& info) {
    const Descriptor saved(::dup(STDERR_FILENO), "standard error");
    const Descriptor nowhere(::open("/dev/null", O_WRONLY), "/dev/null");
    ::dup2(nowhere.fd(), STDERR_FILENO);
    SoundFile opened(sf_open_fd(::dup(file.fd()), SFM_READ, &info, SF_TRUE), sf_close);
    ::dup2(saved.fd(), STDERR_FILENO);
    return opened;
}

bool has_unknown_format(std::string_view head) {
    if (head.starts_with("ID3")) return false; // The format shows only after the tag.
    const Descriptor copy = Descriptor::scratch();
    copy.write(head);
    copy.seek(0);
    SF_INFO info{};
    return !open_quietly(copy, info) && sf_error(nullptr) == SF_ERR_UNRECOGNISED_FORMAT;
}

} // namespace

AudioReader::AudioReader(InputFile input) : input_(std::move(input)) {
    const auto header = peek_wav_header([&](std::size_t count) { return input_.peek(count); });
    if (header && static_cast<std::size_t>(header->info.channels) > limits::channels)
        fail("{}: it has {} channels, and the limit is {}", input_.name(), header->info.channels, limits::channels);
    const auto size = input_.size();
    const bool streamed =
        header && header->info.format != 0 && (!size || header->was_piped(*size - header->data_offset));
    if (header && size && !streamed) check_length(*header, *size, input_.name());
    const std::string head(header ? "" : input_.peek(std::size_t{1} << 16));
    if (has_false_signature(head, input_.name()))
        throw UnknownFormat(input_.name() + ": it is not text, and has no header of a known format");
    if (streamed)
        open_stream(*header);
    else
        open_file();
    if (!file_)
        throw UnknownFormat(fmt::format("{}: it is not text, and libsndfile cannot read it as audio: {}", input_.name(),
                                        sound_error(nullptr)));
    plain_ = is_plain_pcm(file_.get(), info_.format);
    if (streamed) info_.format = SF_FORMAT_WAV | encoding_of(info_.format);
    origin_ = origin_of(file_.get(), info_.format);
    if (streamed) origin_.tags = header->tags;
    origin_.ambisonic |= header && header->ambisonic;
    ambisonic_ =
        origin_.ambisonic || states_ambisonics(file_.get(), info_, head) || extension_of(input_.name()) == "amb";
    add_comments(head, origin_);
    speakers_ = header ? speakers_of_mask(header->speakers, static_cast<std::size_t>(info_.channels))
                       : speakers_of_file(file_.get(), info_, head);
    if (container_of(info_.format) == SF_FORMAT_OGG && lacks_last_page(file_.get()))
        warn("{} does not end where it should, so it may be cut short", input_.name());
}

AudioReader::AudioReader(InputFile input, int format, std::size_t channels) : input_(std::move(input)) {
    info_.format = origin_.format = format;
    info_.channels = static_cast<int>(channels);
    info_.samplerate = 1;
    if (const auto size = input_.size()) {
        if (*size % frame_bytes() != 0)
            fail("{}: its {} bytes are no whole number of frames of {}, {} each", input_.name(), *size,
                 counted(channels, "channel"), counted(sample_bytes(format), "byte"));
        frames_ = *size / frame_bytes();
    }
    open_samples();
    if (!file_) fail("{}: {}", input_.name(), sound_error(nullptr));
    plain_ = is_plain_pcm(file_.get(), format);
    info_.samplerate = 0;
}

// The samples after the header are read as raw ones, so that the stream may go on past 4 GB.
void AudioReader::open_stream(const WavHeader& header) {
    info_ = header.info;
    pcm_.resize(header.data_offset);
    input_.read(pcm_.data(), pcm_.size());
    if (const auto size = input_.size(); size && info_.channels > 0)
        frames_ = (*size - header.data_offset) / frame_bytes();
    else if (!header.is_open_ended() && info_.channels > 0)
        promised_ = header.data_bytes / frame_bytes();
    open_samples();
}

void AudioReader::open_samples() {
    SF_VIRTUAL_IO io{};
    io.get_filelen = [](void*) { return sf_count_t{1} << 60; };
    io.seek = [](sf_count_t, int, void*) { return sf_count_t{0}; };
    io.tell = [](void*) { return sf_count_t{0}; };
    io.read = [](void* data, sf_count_t count, void* self) {
        auto& reader = *static_cast<AudioReader*>(self);
        try {
            const std::size_t got = reader.input_.read(data, static_cast<std::size_t>(count));
            reader.stream_bytes_ += got;
            return static_cast<sf_count_t>(got);
        } catch (const Error&) {
            reader.stream_error_ = std::current_exception();
            return sf_count_t{0};
        }
    };
    file_.reset(sf_open_virtual(&io, SFM_READ, &info_, this));
}

void AudioReader::open_file() {
    if (!input_.size() && has_unknown_format(input_.peek(std::size_t{1} << 16))) return; // It may never end.
    const Descriptor& file = input_.seekable();
    file_ = open_quietly(file, info_);
    if (file_) check_stated_length(file, info_, input_.name());
    // The length of an MP3 file is an estimate, and that of a FLAC file may be missing.
    if (file_ && info_.frames != SF_COUNT_MAX && container_of(info_.format) != container_for("mp3"))
        frames_ = info_.frames;
}

void AudioReader::check_end() {
    ended_ = true;
    if (stream_error_) std::rethrow_exception(stream_error_);
    if (sf_error(file_.get()) != 0) fail("{}: after {} frames: {}", input_.name(), position_, sound_error(file_.get()));
    if (frames_ && position_ < *frames_)
        fail("{}: it ends after {} frames, but its header claims {}", input_.name(), position_, *frames_);
    if (position_ == 0) fail("{}: it holds no samples", input_.name());
    if (container_of(info_.format) == SF_FORMAT_RAW && stream_bytes_ % frame_bytes() != 0)
        warn("{} ends within a frame, so it is cut short or has another format", input_.name());
    if (promised_ && position_ < *promised_)
        warn("{} ends after {} frames, but its header claims {}", input_.name(), position_, *promised_);
}

template <class Real>
std::size_t AudioReader::read_piece(Planes<Real> planes, std::size_t offset, std::size_t count) {
    const std::size_t channels = planes.size();
    if (plain_) {
        pcm_.resize(count * frame_bytes() + pcm_slack);
        const sf_count_t bytes = sf_read_raw(file_.get(), pcm_.data(), static_cast<sf_count_t>(count * frame_bytes()));
        count = static_cast<std::size_t>(bytes) / frame_bytes();
        codes_.resize(count * channels);
        unpack(pcm_.data(), sample_bytes(info_.format), codes_);
        dequantize(codes_, planes, offset);
        return count;
    }
    interleaved_.resize(count * channels);
    count = static_cast<std::size_t>(sf_readf_double(file_.get(), interleaved_.data(), static_cast<sf_count_t>(count)));
    for (std::size_t c = 0; c < channels; ++c)
        for (std::size_t i = 0; i < count; ++i) {
            const double sample = interleaved_[i * channels + c];
            if (!std::isfinite(sample))
                fail("{}: frame {}, channel {}: {} is not a finite number", input_.name(), position_ + i + 1, c + 1,
                     sample);
            planes[c][offset + i] = static_cast<Real>(sample);
        }
    return count;
}

template <class Real>
std::size_t AudioReader::read(Planes<Real> planes, std::size_t count) {
    const std::uint64_t length = frames().value_or(UINT64_MAX);
    std::size_t done = 0;
    while (done < count && !ended_) {
        const std::size_t wanted =
            std::min<std::uint64_t>({count - done, piece_samples / planes.size(), length - position_});
        const std::size_t got = wanted == 0 ? 0 : read_piece(planes, done, wanted);
        done += got;
        position_ += got;
        if (got == 0 || got < wanted) check_end();
    }
    return done;
}

template std::size_t AudioReader::read(Planes<float>, std::size_t);
template std::size_t AudioReader::read(Planes<double>, std::size_t);

} // namespace cli
