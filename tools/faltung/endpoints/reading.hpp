// Which reader a file is for.
#pragma once

#include "../audio/reader.hpp"
#include "../options.hpp"

#include <variant>

namespace cli {

/// Text and arrays become a table, and all else is audio. The content decides, except for what has no header: raw
/// samples are told by --raw or by an extension like .f32.
std::variant<Table, std::unique_ptr<AudioReader>> open_input(InputFile input, const InputOptions& options);

} // namespace cli
