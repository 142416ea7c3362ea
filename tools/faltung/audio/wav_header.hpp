// The little of WAV that libsndfile leaves to its user: what a header claims, and a header for a pipe.
#pragma once

#include "../io/bytes.hpp"
#include "origin.hpp"

namespace cli {

/// Programs that write to a pipe cannot know the length, and state zero or one of these sizes instead.
inline bool is_placeholder_size(std::uint64_t bytes) {
    return (bytes >= 0x7FFF0000 && bytes <= 0x80000000) || (bytes >= 0xFFFF0000 && bytes <= 0xFFFFFFFF);
}

struct WavHeader {
    SF_INFO info{};               ///< Its format is 0 unless the samples are little-endian integers or floats.
    std::size_t data_offset = 0;  ///< Where the samples start.
    std::uint64_t data_bytes = 0; ///< How many bytes of them it claims.
    std::uint64_t riff_bytes = 0; ///< How many it claims for the whole.
    std::uint64_t speakers = 0;
    bool ambisonic = false;
    std::vector<Tag> tags; ///< Those before the samples.

    [[nodiscard]] bool is_open_ended() const {
        return data_bytes == 0 || is_placeholder_size(data_bytes) || data_bytes >> 62 != 0;
    }

    /// Whether a file with `present` bytes of samples was saved from such a pipe: then neither size is a true one.
    [[nodiscard]] bool was_piped(std::uint64_t present) const {
        return is_open_ended() && riff_bytes >= 0x7FFF0000 &&
               (data_bytes == 0 || data_bytes == 0xFFFFFFFF || data_bytes > present);
    }
};

/// The header at the start of a file; nothing if it is no WAV file.
std::optional<WavHeader> peek_wav_header(const Peek& peek);

/// A header for raw little-endian samples. It is RF64 past 4 GB, and open-ended if `frames` is not known.
std::string make_wav_header(const SF_INFO& info, std::optional<std::uint64_t> frames, const Origin& origin);

} // namespace cli
