// The format of a sound file that is about to be written.
#pragma once

#include "../io/sink.hpp"
#include "origin.hpp"

namespace cli {

struct AudioTarget {
    std::string path;
    std::string type; ///< The extension that names the container, or empty.
    int encoding = 0; ///< What --format asks for, or 0.
    bool dither = false;
    Origin origin;
    Shape shape;
};

/// That of the type. Without one it is the input's, but a pipe gets WAV unless the input is raw.
int container_of(const AudioTarget& target, bool is_stream = false);

/// That container, with the encoding asked for or else the input's, or else the nearest that
/// the container holds. A WAV file that may pass 4 GB is RF64. Throws Error if the container cannot hold the rate.
SF_INFO choose_format(const AudioTarget& target, bool is_stream);

} // namespace cli
