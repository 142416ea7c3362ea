// MATLAB's .mat files, of versions 4 to 7.3, read by matio. They are compiled only where that is installed.
#pragma once

#include "../io/descriptor.hpp"
#include "../table/table.hpp"

namespace cli {

/// Throws Error if a variable claims more values than the file can hold, or if matio is missing.
Variables read_mat(const Descriptor& file);

/// Throws Error if a variable of a version 4 or 5 file, or its values, claim more bytes than they have.
void check_mat_sizes(const Descriptor& file);

} // namespace cli
