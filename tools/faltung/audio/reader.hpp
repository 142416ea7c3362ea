// A sound file or pipe, read a piece at a time.
#pragma once

#include "../io/input_file.hpp"
#include "format.hpp"
#include "pcm.hpp"
#include "wav_header.hpp"

#include <exception>
#include <vector>

namespace cli {

class AudioReader {
public:
    /// Throws Error if libsndfile cannot read the form, or if the file is shorter than its header claims.
    explicit AudioReader(InputFile input);
    AudioReader(const AudioReader&) = delete;
    AudioReader& operator=(const AudioReader&) = delete;

    [[nodiscard]] const SF_INFO& info() const { return info_; }

    /// The length, if the header states it. A stream may yet end sooner.
    [[nodiscard]] std::optional<std::uint64_t> frames() const { return promised_ ? promised_ : frames_; }

    /// Reads `count` frames, or fewer at the end. Throws Error at a sample that is not finite.
    template <class Real>
    std::size_t read(Planes<Real> planes, std::size_t count);

private:
    void open_stream(const WavHeader& header);
    void open_file();
    void check_end();
    template <class Real>
    std::size_t read_piece(Planes<Real> planes, std::size_t offset, std::size_t count);

    InputFile input_;
    SF_INFO info_{};
    std::optional<std::uint64_t> frames_;
    std::optional<std::uint64_t> promised_; ///< The frames that a stream's header announces.
    std::uint64_t position_ = 0;
    bool ended_ = false;
    bool plain_ = false;
    std::exception_ptr stream_error_; ///< It must not unwind through libsndfile.
    std::vector<char> pcm_;
    std::vector<std::int32_t> codes_;
    std::vector<double> interleaved_;
    SoundFile file_{nullptr, sf_close};
};

} // namespace cli
