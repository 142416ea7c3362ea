// A sound file or pipe, written a piece at a time.
#pragma once

#include "output_format.hpp"

namespace cli {

/// Integer samples are rounded to the nearest and saturate, with a warning at the end.
std::unique_ptr<Sink> audio_writer(const AudioTarget& target);

} // namespace cli
