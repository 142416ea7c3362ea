// Which channel feeds which speaker. Within the tool channels are in WAV's order, that of the bits in its mask.
// libsndfile never reorders channels, and states the speakers of few formats.
#pragma once

#include "format.hpp"

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace cli {

/// One bit of WAV's mask for each channel of a file, in the file's order; empty if the file does not say.
using Speakers = std::vector<std::uint32_t>;

/// Empty unless the mask has a bit for each channel.
Speakers speakers_of_mask(std::uint64_t mask, std::size_t channels);

/// The speakers of a file that is not WAV. `head` is its first bytes.
Speakers speakers_of_file(SNDFILE* file, const SF_INFO& info, std::string_view head);

/// Whether a CAF, AIFF or Opus file says that it is Ambisonic. `head` is its first bytes.
bool states_ambisonics(SNDFILE* file, const SF_INFO& info, std::string_view head);

/// "FL FR FC LFE".
std::string names_of(const Speakers& speakers);

/// For each channel of a new file, the tool's channel that goes there.
std::vector<std::size_t> file_order(const SF_INFO& info);

/// Whether a file that states no speakers is taken to have these.
bool goes_without_saying(std::uint32_t mask, std::size_t channels);

/// States the speakers in a file that has no samples yet, and warns if its format cannot. FLAC's are left to
/// `flac_speakers`.
void set_speakers(SNDFILE* file, const SF_INFO& info, std::uint32_t mask);

/// The comment that states the speakers in FLAC, unless they are its usual ones.
std::optional<std::string> flac_speakers(std::uint32_t mask);

} // namespace cli
