// The frames of MPEG audio, as far as they show whether a file is one and how long it should be.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace cli {

/// Whether `head` starts with the eleven set bits that start every frame.
bool has_mpeg_sync(std::string_view head);

/// Whether `head` starts with several frames, each of which ends where the next begins.
bool starts_with_mpeg_frames(std::string_view head);

/// The bytes of the ID3v2 tag that starts `head`; 0 if there is none.
std::uint64_t id3_bytes(std::string_view head);

/// The bytes of all frames, if the first `frame` states them in a Xing, Info or VBRI header.
std::optional<std::uint64_t> stated_mpeg_bytes(std::string_view frame);

} // namespace cli
