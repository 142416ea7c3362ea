// The commands and their flags.
#pragma once

#include "options.hpp"

namespace cli {

using Command = void (*)(const Options&);

/// Fills `options` and returns the command to run; null if --help or --version has been answered.
/// Throws Error if the arguments are wrong.
Command parse_command_line(int argc, const char* const* argv, Options& options);

} // namespace cli
