// What every stream checks in the same way.
#pragma once

#include "../../options.hpp"
#include "../base/error.hpp"
#include "../base/samples.hpp"

#include <cstddef>
#include <span>
#include <stdexcept>

FALTUNG_BEGIN_DETAIL

/// The most taps in a stream's response, and the most samples in its block: together they fill the largest transform.
inline constexpr std::size_t max_stream_size = max_fft_size / 2;

inline void require_stream_size(const char* function, const char* what, std::size_t size) {
    if (size > max_stream_size)
        fail<std::length_error>(function, {what, " is ", size, ", which is past the limit of ", max_stream_size});
}

inline void require_taps(const char* function, std::size_t taps) {
    if (taps == 0) fail(function, {"the response has 0 taps, but needs at least 1"});
    require_stream_size(function, "the response's length", taps);
}

inline void require_response(const char* function, std::size_t taps, std::size_t max_taps) {
    require_taps(function, taps);
    require_stream_size(function, "max_taps", max_taps);
    if (taps > max_taps) fail(function, {"the response has ", taps, " taps, but max_taps is ", max_taps});
}

/// The call size to plan for.
inline std::size_t usual_call(const char* function, std::size_t block) {
    require_stream_size(function, "the block", block);
    return block != 0 ? block : 64;
}

/// Fails unless the two have one length, and are either the same buffer or apart.
template <class Sample>
void require_matching(const char* function, std::span<const Sample> in, std::span<Sample> out) {
    require_size(function, "output", out.size(), in.size());
    if (in.data() != out.data() && overlap(in, out))
        fail(function, {"the input and the output overlap, but must be the same buffer or apart"});
}

/// For a stream that changes the rate: fails unless `out` holds the `most` samples that `in` may give, and is apart.
template <class Sample>
void require_room(const char* function, std::span<const Sample> in, std::span<Sample> out, std::size_t most) {
    if (out.size() < most)
        fail(function, {"the output has ", out.size(), " elements, but ", in.size(), " inputs need room for ", most});
    if (overlap(in, out)) fail(function, {"the input and the output overlap, but must be apart"});
}

FALTUNG_END_NAMESPACE
