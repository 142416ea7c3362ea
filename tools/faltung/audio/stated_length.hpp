// libsndfile reads most formats as far as the file goes, whatever the header says. This checks what it says.
#pragma once

#include "../io/descriptor.hpp"
#include "format.hpp"

namespace cli {

/// Throws Error if `file`, which libsndfile has opened as `info`, is shorter than its header states. WAV has its own
/// check in the reader, FLAC's frames are counted as they are read, and Ogg, PAF, PVF and IRCAM state no length.
void check_stated_length(const Descriptor& file, const SF_INFO& info, const std::string& name);

} // namespace cli
