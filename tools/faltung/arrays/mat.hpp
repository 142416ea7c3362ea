// MATLAB's .mat files, of versions 4 to 7.3, read by matio. They are compiled only where that is installed.
#pragma once

#include "../io/descriptor.hpp"
#include "../table/table.hpp"

namespace cli {

/// The variables that are vectors or matrices of real numbers; a note names the others. Throws Error if there are
/// none, if a variable claims more values than the file can hold, or if matio is missing.
std::vector<Array> read_mat(const Descriptor& file, const std::string& name);

/// Throws Error if a variable of a version 5 file, or its values, claim more bytes than they have.
void check_mat_sizes(const Descriptor& file);

} // namespace cli
