// The largest inputs that the tool takes. docs/cli.md lists them.
#pragma once

#include <cstddef>

namespace cli::limits {

inline constexpr std::size_t taps = std::size_t{1} << 24;          ///< In one channel of a response.
inline constexpr std::size_t total_taps = std::size_t{1} << 26;    ///< Over all the channels that are filtered.
inline constexpr std::size_t channels = 1024;                      ///< Or columns.
inline constexpr std::size_t frame_samples = std::size_t{1} << 16; ///< In a spectrogram.
inline constexpr std::size_t line_bytes = std::size_t{1} << 26;
inline constexpr std::size_t text_bytes = std::size_t{1} << 31;
inline constexpr std::size_t array_values = std::size_t{1} << 28;
inline constexpr std::size_t held_samples = std::size_t{1} << 28; ///< Of a signal that is needed whole.
inline constexpr double rate_ratio = 1024;                        ///< Between the rates before and after resampling.

} // namespace cli::limits
