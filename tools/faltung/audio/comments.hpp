// Vorbis comments, the tags of FLAC and Ogg. They may have any name, and libsndfile passes on only nine.
#pragma once

#include "origin.hpp"

#include <span>
#include <string>
#include <string_view>

namespace cli {

/// Adds the comments that libsndfile passes over, from `head`, the first bytes of the file. Those that describe the
/// samples or their encoding are left out, since they will no longer hold.
void add_comments(std::string_view head, Origin& origin);

/// The tags and comments of `origin`, each as NAME=text.
std::vector<std::string> all_comments(const Origin& origin);

/// A FLAC file's block of comments with more at its end. Other bytes come back as they are.
std::string with_comments(std::string_view block, std::span<const std::string> comments);

} // namespace cli
