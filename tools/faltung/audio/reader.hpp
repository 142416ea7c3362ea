// A sound file or pipe, read a piece at a time.
#pragma once

#include "../base/report.hpp"
#include "../io/input_file.hpp"
#include "format.hpp"
#include "pcm.hpp"
#include "speakers.hpp"
#include "wav_header.hpp"

#include <exception>
#include <vector>

namespace cli {

/// The file is in no format that libsndfile reads, so it may hold raw samples.
struct UnknownFormat : Error {
    using Error::Error;
};

class AudioReader {
public:
    /// Throws UnknownFormat, or Error if the file is shorter than its header claims.
    explicit AudioReader(InputFile input);

    /// Samples without a header. Their rate is 0.
    AudioReader(InputFile input, int format, std::size_t channels);

    AudioReader(const AudioReader&) = delete;
    AudioReader& operator=(const AudioReader&) = delete;

    [[nodiscard]] const SF_INFO& info() const { return info_; }
    [[nodiscard]] const Speakers& speakers() const { return speakers_; }

    /// Whether the channels are the components of a sound field, in any order and normalisation.
    [[nodiscard]] bool is_ambisonic() const { return ambisonic_; }

    /// Without the speakers, which depend on the channels that are used.
    [[nodiscard]] const Origin& origin() const { return origin_; }

    /// The length, if the header states it. A stream may yet end sooner.
    [[nodiscard]] std::optional<std::uint64_t> frames() const { return promised_ ? promised_ : frames_; }

    /// Reads `count` frames, or fewer at the end. Throws Error at a sample that is not finite.
    template <class Real>
    std::size_t read(Planes<Real> planes, std::size_t count);

private:
    void open_stream(const WavHeader& header);
    void open_samples();
    [[nodiscard]] std::size_t frame_bytes() const {
        return sample_bytes(info_.format) * static_cast<std::size_t>(info_.channels);
    }
    void open_file();
    void check_end();
    template <class Real>
    std::size_t read_piece(Planes<Real> planes, std::size_t offset, std::size_t count);

    InputFile input_;
    SF_INFO info_{};
    Speakers speakers_;
    Origin origin_;
    std::optional<std::uint64_t> frames_;
    std::optional<std::uint64_t> promised_; ///< The frames that a stream's header announces.
    std::uint64_t position_ = 0;
    std::uint64_t stream_bytes_ = 0; ///< Read after the header.
    bool ambisonic_ = false;
    bool ended_ = false;
    bool plain_ = false;
    std::exception_ptr stream_error_; ///< It must not unwind through libsndfile.
    std::vector<char> pcm_;
    std::vector<std::int32_t> codes_;
    std::vector<double> interleaved_;
    SoundFile file_{nullptr, sf_close};
};

} // namespace cli
