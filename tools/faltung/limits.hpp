// The largest inputs that the tool takes. docs/cli.md lists them.
#pragma once

#include <cstddef>

namespace cli::limits {

inline constexpr std::size_t taps = std::size_t{1} << 24;       ///< In one channel of a response.
inline constexpr std::size_t total_taps = std::size_t{1} << 26; ///< Over all the channels that are filtered.
inline constexpr std::size_t channels = 1024;                   ///< Or columns.
inline constexpr std::size_t line_bytes = std::size_t{1} << 26;
inline constexpr std::size_t text_bytes = std::size_t{1} << 31;
inline constexpr std::size_t correlated_samples = std::size_t{1} << 28;
inline constexpr double rate_ratio = 1024; ///< Between a response and the signal that it is resampled for.

} // namespace cli::limits
