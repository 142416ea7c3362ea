// What a sound file passes on to the output that is made from it.
#pragma once

#include "format.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace cli {

struct Tag {
    int kind = 0;     ///< SF_STR_TITLE and the like.
    std::string text; ///< UTF-8.
};

struct Origin {
    int format = 0;             ///< 0 if the input is a table.
    std::uint32_t speakers = 0; ///< A bit for each channel's speaker, as in WAV; 0 if they are not stated.
    bool ambisonic = false;     ///< WAV's B-format.
    std::vector<Tag> tags;
    std::vector<std::string> comments; ///< The other tags of FLAC and Ogg, as NAME=text.
    std::optional<SF_BROADCAST_INFO> broadcast;
};

/// All but the speakers.
Origin origin_of(SNDFILE* file, int format);

/// Gives a file that has no samples yet the tags. False if its format cannot hold them all.
bool set_tags(SNDFILE* file, int format, const Origin& origin);

/// Adds the tag, unless it is empty. Text that is not UTF-8 is read as Windows-1252.
void add_tag(int kind, std::string_view text, std::vector<Tag>& tags);

} // namespace cli
