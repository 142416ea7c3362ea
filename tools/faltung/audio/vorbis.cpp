#include "vorbis.hpp"

#ifdef FALTUNG_HAVE_VORBIS

#include "../base/report.hpp"
#include "comments.hpp"

#include <vorbis/vorbisenc.h>

#include <array>
#include <random>

namespace cli {
namespace {

constexpr float quality = 0.4F; // libsndfile's.

/// One of libvorbis's structures, which may be cleared whether or not it has been set up.
template <class State, auto Clear>
struct Owned : State {
    Owned() : State{} {}
    Owned(const Owned&) = delete;
    Owned& operator=(const Owned&) = delete;
    ~Owned() { Clear(this); }
};

class Encoder final : public VorbisEncoder {
public:
    Encoder(const Descriptor& file, const SF_INFO& info, const Origin& origin) : file_(file) {
        int coupled = 0;
        vorbis_info_init(&info_);
        if (info.channels > 255 || vorbis_encode_setup_vbr(&info_, info.channels, info.samplerate, quality) != 0 ||
            (info.channels > 2 && vorbis_encode_ctl(&info_, OV_ECTL_COUPLING_SET, &coupled) != 0) ||
            vorbis_encode_setup_init(&info_) != 0 || vorbis_analysis_init(&analysis_, &info_) != 0)
            fail("Vorbis cannot hold {} at {} Hz", counted(static_cast<std::size_t>(info.channels), "channel"),
                 info.samplerate);
        vorbis_block_init(&analysis_, &block_);
        // Files that are joined end to end need serial numbers that differ.
        ogg_stream_init(&stream_, static_cast<int>(std::random_device()() >> 1));

        Owned<vorbis_comment, vorbis_comment_clear> comments;
        for (const std::string& comment : all_comments(origin)) vorbis_comment_add(&comments, comment.c_str());
        std::array<ogg_packet, 3> headers{};
        vorbis_analysis_headerout(&analysis_, &comments, headers.data(), &headers[1], &headers[2]);
        for (ogg_packet& header : headers) ogg_stream_packetin(&stream_, &header);
        write_pages(ogg_stream_flush); // The sound must start on a page of its own.
    }

    void write(std::span<const double> samples) override {
        const auto channels = static_cast<std::size_t>(info_.channels);
        const std::size_t frames = samples.size() / channels;
        float* const* const planes = vorbis_analysis_buffer(&analysis_, static_cast<int>(frames));
        for (std::size_t c = 0; c < channels; ++c)
            for (std::size_t i = 0; i < frames; ++i) planes[c][i] = static_cast<float>(samples[i * channels + c]);
        vorbis_analysis_wrote(&analysis_, static_cast<int>(frames));
        while (vorbis_analysis_blockout(&analysis_, &block_) == 1) {
            vorbis_analysis(&block_, nullptr);
            vorbis_bitrate_addblock(&block_);
            for (ogg_packet packet{}; vorbis_bitrate_flushpacket(&analysis_, &packet) == 1;)
                ogg_stream_packetin(&stream_, &packet);
            write_pages(ogg_stream_pageout);
        }
    }

private:
    void write_pages(int (*next)(ogg_stream_state*, ogg_page*)) {
        for (ogg_page page{}; next(&stream_, &page) != 0;) {
            file_.write({reinterpret_cast<const char*>(page.header), static_cast<std::size_t>(page.header_len)});
            file_.write({reinterpret_cast<const char*>(page.body), static_cast<std::size_t>(page.body_len)});
        }
    }

    const Descriptor& file_;
    Owned<vorbis_info, vorbis_info_clear> info_;
    Owned<vorbis_dsp_state, vorbis_dsp_clear> analysis_;
    Owned<vorbis_block, vorbis_block_clear> block_;
    Owned<ogg_stream_state, ogg_stream_clear> stream_;
};

} // namespace

std::unique_ptr<VorbisEncoder> vorbis_encoder(const Descriptor& file, const SF_INFO& info, const Origin& origin) {
    return std::make_unique<Encoder>(file, info, origin);
}

} // namespace cli

#else

std::unique_ptr<cli::VorbisEncoder> cli::vorbis_encoder(const Descriptor&, const SF_INFO&, const Origin&) {
    return nullptr;
}

#endif
