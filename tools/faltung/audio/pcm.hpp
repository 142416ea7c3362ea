// Between channels of floating-point samples and the interleaved integers of a file.
#pragma once

#include "../io/buffers.hpp"

#include <cstddef>
#include <cstdint>
#include <span>

namespace cli {

/// Samples to convert at a time: enough for few system calls, and few enough to stay in the cache.
inline constexpr std::size_t piece_samples = std::size_t{1} << 15;

/// Samples of three bytes are loaded and stored in whole vectors, so their buffer needs this many bytes after the last.
inline constexpr std::size_t pcm_slack = 4;

/// What rounding to integers has met so far.
struct Overload {
    std::uint64_t clipped = 0;
    double peak = 0; ///< The largest magnitude that was clipped; 1 is full scale.
};

// A code is a sample in the high bits of a 32-bit integer, as libsndfile has it. Codes are interleaved.

/// From little-endian samples of 2, 3 or 4 bytes to codes, and back.
void unpack(const char* pcm, std::size_t bytes, std::span<std::int32_t> codes);
void pack(std::span<const std::int32_t> codes, std::size_t bytes, char* pcm);

/// Writes the codes to the planes from `offset` on, as fractions of full scale.
template <class Real>
void dequantize(std::span<const std::int32_t> codes, Planes<Real> planes, std::size_t offset);

/// Rounds gain times the planes from `offset` on to `bits` bits, saturating. `Real` must have that many digits.
template <class Real>
void quantize(Planes<const Real> planes, std::size_t offset, double gain, int bits, std::span<std::int32_t> codes,
              Overload& overload);

} // namespace cli
