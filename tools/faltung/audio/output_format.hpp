// The format of a sound file that is about to be written.
#pragma once

#include "../signal/sink.hpp"
#include "format.hpp"

namespace cli {

struct AudioTarget {
    std::string path;
    int encoding = 0; ///< What --format asks for, or 0.
    int original = 0; ///< The format of the input, or 0 if that is a table.
    Shape shape;
};

/// The container of the path's extension, with the encoding asked for or else the input's, or else the nearest that
/// the container holds. A WAV file that may pass 4 GB is RF64.
SF_INFO choose_format(const AudioTarget& target, bool is_stream);

} // namespace cli
