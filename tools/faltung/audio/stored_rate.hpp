// Some formats store the rate in 16 bits, or store its period, and libsndfile does not say when that changes it.
#pragma once

#include "format.hpp"

#include <optional>

namespace cli {

/// The rate that comes back from a short file of this format in memory; 0 if that cannot be read. Nothing if
/// libsndfile refuses to write it.
std::optional<int> stored_rate(SF_INFO info);

} // namespace cli
