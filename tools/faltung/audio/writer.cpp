#include "writer.hpp"

#include "../base/report.hpp"
#include "../io/output_file.hpp"
#include "comments.hpp"
#include "pcm.hpp"
#include "speakers.hpp"
#include "vorbis.hpp"
#include "wav_header.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <limits>
#include <random>

namespace cli {
namespace {

class AudioWriter final : public Sink {
public:
    explicit AudioWriter(const AudioTarget& target)
        : output_(target.path), info_(choose_format(target, output_.is_stream())), bits_(integer_bits(info_.format)),
          order_(file_order(info_)), comments_(target.origin.comments), dither_(target.dither && bits_ > 0) {
        if (::isatty(output_.file().fd()) != 0)
            fail("audio is not written to a terminal; pipe it, or name a file with -o");
        if (target.dither && !dither_) note("the output has no integer samples, so --dither does nothing");
        const bool raw = container_of(info_.format) == SF_FORMAT_RAW;
        if (output_.is_stream() && !raw) { // libsndfile goes back to complete a header, which a pipe does not allow.
            if (!is_wav(info_.format))
                fail("{}: only WAV and raw samples can be written to a pipe or device", target.path);
            output_.file().write(make_wav_header(info_, target.shape.frames, target.origin));
            info_.format = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | encoding_of(info_.format);
        }
        if (container_of(info_.format) == SF_FORMAT_OGG && encoding_of(info_.format) == SF_FORMAT_VORBIS)
            vorbis_ = vorbis_encoder(output_.file(), info_, target.origin);
        if (vorbis_)
            set_speakers(nullptr, info_, target.origin.speakers);
        else
            start_file(target);
    }

    void write(Planes<const float> planes, std::size_t frames) override { write_pieces(planes, frames); }
    void write(Planes<const double> planes, std::size_t frames) override { write_pieces(planes, frames); }

    void finish() override {
        if (vorbis_) vorbis_->write({});
        file_.reset();
        check(true);
        output_.commit();
        if (overload_.clipped == 0) return;
        const double fitting = std::floor(2000 * std::log10(gain * full_scale() / overload_.peak)) / 100;
        warn("{} clipped{}, with a peak of {:.4g} times full scale; --gain {} (dB) or --normalize would fit",
             counted(overload_.clipped, "sample"), bits_ == 0 ? " once decoded" : "", overload_.peak, fitting);
    }

    [[nodiscard]] double full_scale() const override {
        return bits_ == 0 ? 1 : 1 - std::ldexp(dither_ ? 2.0 : 1.0, 1 - bits_);
    }

private:
    void start_file(const AudioTarget& target) {
        if (const auto speakers = flac_speakers(target.origin.speakers)) comments_.push_back(*speakers);
        open();
        if (container_of(info_.format) != SF_FORMAT_RAW) {
            set_speakers(file_.get(), info_, target.origin.speakers);
            if (!set_tags(file_.get(), info_.format, target.origin))
                note("{} cannot hold all of the input's tags", format_name(container_of(info_.format)));
            else if (container_of(info_.format) != SF_FORMAT_FLAC && !target.origin.comments.empty())
                note("tags such as {} are copied only to FLAC and Vorbis", excerpt(target.origin.comments[0]));
        }
        if (container_of(target.origin.format) != SF_FORMAT_RF64 && target.type != "rf64" &&
            container_of(info_.format) == SF_FORMAT_RF64)
            sf_command(file_.get(), SFC_RF64_AUTO_DOWNGRADE, nullptr, SF_TRUE);
        if (container_of(info_.format) != SF_FORMAT_RF64) // The PEAK chunk holds the time, so no two runs would agree.
            sf_command(file_.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
        // AIFF's header has just shrunk, and what is left of the longer one would count as samples.
        if (container_of(info_.format) == SF_FORMAT_AIFF)
            check(::ftruncate(output_.file().fd(), seek(0, SEEK_CUR)) == 0);
        if (encoding_of(info_.format) == SF_FORMAT_VORBIS && info_.channels == 6)
            note("Vorbis takes 6 channels for 5.1, and keeps only the bass of the LFE channel");
        plain_ = is_plain_pcm(file_.get(), info_.format);
    }

    // All output goes through these calls, since libsndfile ignores a failed write while it closes a file.
    void open() {
        static constexpr auto self = [](void* writer) { return static_cast<AudioWriter*>(writer); };
        SF_VIRTUAL_IO io{};
        io.get_filelen = [](void* writer) {
            const OutputFile& output = self(writer)->output_;
            return static_cast<sf_count_t>(output.is_stream() ? 0 : output.file().size().value_or(0));
        };
        io.seek = [](sf_count_t offset, int whence, void* writer) { return self(writer)->seek(offset, whence); };
        io.tell = [](void* writer) { return self(writer)->seek(0, SEEK_CUR); };
        io.write = [](const void* data, sf_count_t count, void* writer) {
            try {
                self(writer)->put({static_cast<const char*>(data), static_cast<std::size_t>(count)});
                return count;
            } catch (const Error& error) {
                self(writer)->failure_ = error.what();
                return sf_count_t{0};
            }
        };
        SF_INFO info = info_;
        file_.reset(sf_open_virtual(&io, SFM_WRITE, &info, this));
        check(file_ != nullptr);
    }

    // libsndfile has no call for FLAC's speakers and rarer tags, so they join its comments as those pass, right after
    // the stream info.
    void put(std::string_view bytes) {
        constexpr sf_count_t flac_comments = 42;
        if (container_of(info_.format) == SF_FORMAT_FLAC && seek(0, SEEK_CUR) == flac_comments)
            output_.file().write(with_comments(bytes, comments_));
        else
            output_.file().write(bytes);
    }

    sf_count_t seek(sf_count_t offset, int whence) {
        return output_.is_stream() ? 0 : ::lseek(output_.file().fd(), offset, whence);
    }

    void check(bool succeeded) const {
        if (!failure_.empty()) throw Error(failure_);
        if (!succeeded) fail("cannot write {}: {}", output_.file().name(), sound_error(file_.get()));
    }

    template <class Real>
    void write_pieces(Planes<const Real> planes, std::size_t frames) {
        const std::size_t piece = piece_samples / planes.size();
        for (std::size_t offset = 0; offset < frames; offset += piece) {
            const std::size_t count = std::min(piece, frames - offset);
            if (bits_ == 0)
                write_floats(planes, offset, count);
            else if (dither_)
                write_dithered(planes, offset, count);
            else
                write_integers(planes, offset, count, gain);
        }
    }

    template <class Real>
    void write_floats(Planes<const Real> planes, std::size_t offset, std::size_t frames) {
        const double largest = encoding_of(info_.format) == SF_FORMAT_DOUBLE ? std::numeric_limits<double>::max()
                                                                             : std::numeric_limits<float>::max();
        floats_.resize(frames * planes.size());
        for (std::size_t c = 0; c < planes.size(); ++c)
            for (std::size_t i = 0; i < frames; ++i) {
                const double sample = gain * planes[order_[c]][offset + i];
                if (!(std::abs(sample) <= largest)) fail("the result is too large for its floating-point format");
                floats_[i * planes.size() + c] = sample;
            }
        for (std::size_t i = 0, end = is_lossy(info_.format) ? floats_.size() : 0; i < end; ++i) {
            if (std::abs(floats_[i]) <= 1 + 1e-6) continue;
            ++overload_.clipped;
            overload_.peak = std::max(overload_.peak, std::abs(floats_[i]));
        }
        if (vorbis_) return vorbis_->write(floats_);
        const auto count = static_cast<sf_count_t>(frames);
        check(sf_writef_double(file_.get(), floats_.data(), count) == count);
    }

    // Triangular noise of one least significant bit each way makes the mean and the power of the rounding error
    // independent of the signal.
    template <class Real>
    void write_dithered(Planes<const Real> planes, std::size_t offset, std::size_t frames) {
        const double noise_unit = std::ldexp(1.0, 1 - bits_ - 16);
        Buffers<double> noisy(planes.size(), frames);
        for (std::size_t i = 0; i < frames; ++i)
            for (std::size_t c = 0; c < planes.size(); ++c) {
                const auto bits = static_cast<std::uint32_t>(noise_());
                noisy[c][i] =
                    gain * planes[c][offset + i] + noise_unit * (static_cast<double>(bits >> 16) - (bits & 0xFFFF));
            }
        write_integers(Planes<const double>(noisy.from(0)), 0, frames, 1);
    }

    template <class Real>
    void write_integers(Planes<const Real> planes, std::size_t offset, std::size_t frames, double factor) {
        codes_.resize(frames * planes.size());
        quantize(planes, offset, factor, bits_, codes_, overload_);
        if (std::isinf(overload_.peak)) fail("the result is too large for its floating-point format");
        if (plain_) {
            const std::size_t bytes = codes_.size() * sample_bytes(info_.format);
            packed_.resize(bytes + pcm_slack);
            pack(codes_, sample_bytes(info_.format), packed_.data());
            const auto count = static_cast<sf_count_t>(bytes);
            return check(sf_write_raw(file_.get(), packed_.data(), count) == count);
        }
        // In mu-law and A-law, libsndfile gives the most negative integer the wrong sign.
        if (bits_ < 32) std::replace(codes_.begin(), codes_.end(), INT32_MIN, INT32_MIN + 1);
        const auto count = static_cast<sf_count_t>(frames);
        check(sf_writef_int(file_.get(), codes_.data(), count) == count);
    }

    OutputFile output_;
    SF_INFO info_;
    int bits_;
    std::vector<std::size_t> order_;    ///< It differs from WAV's only in formats of floating-point samples.
    std::vector<std::string> comments_; ///< To add to those of a FLAC file.
    bool dither_;
    std::mt19937 noise_; ///< With its fixed seed, so that two runs agree.
    bool plain_ = false;
    Overload overload_;
    std::string failure_; ///< Of a write. It must not unwind through libsndfile.
    std::vector<double> floats_;
    std::vector<std::int32_t> codes_;
    std::vector<char> packed_;
    std::unique_ptr<VorbisEncoder> vorbis_; ///< In place of `file_`.
    SoundFile file_{nullptr, sf_close};
};

} // namespace

std::unique_ptr<Sink> audio_writer(const AudioTarget& target) { return std::make_unique<AudioWriter>(target); }

} // namespace cli
