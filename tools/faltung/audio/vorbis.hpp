// Ogg Vorbis straight from libvorbis. Through libsndfile, any six channels are encoded as 5.1, which cuts the fourth
// off at 250 Hz, and most tags are lost.
#pragma once

#include "../io/descriptor.hpp"
#include "origin.hpp"

#include <memory>
#include <span>

namespace cli {

class VorbisEncoder {
public:
    virtual ~VorbisEncoder() = default;
    /// Takes whole frames, interleaved in Vorbis's order. No samples at all end the stream.
    virtual void write(std::span<const double> samples) = 0;
};

/// Writes the headers to `file`, which must outlive the encoder. Null if the tool was built without libvorbis.
std::unique_ptr<VorbisEncoder> vorbis_encoder(const Descriptor& file, const SF_INFO& info, const Origin& origin);

} // namespace cli
