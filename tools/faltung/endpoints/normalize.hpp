// --normalize.
#pragma once

#include "../io/sink.hpp"

namespace cli {

/// Holds all samples in a scratch file, and passes them on with their peak at full scale.
std::unique_ptr<Sink> normalizing(std::unique_ptr<Sink> sink, std::size_t channels);

} // namespace cli
