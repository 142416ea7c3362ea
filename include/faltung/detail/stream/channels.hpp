// The planar buffers that a MatrixConvolver accepts.
#pragma once

#include "../base/array_ref.hpp"
#include "../base/error.hpp"
#include "../base/samples.hpp"

#include <concepts>
#include <cstddef>
#include <iterator>
#include <span>

FALTUNG_BEGIN_DETAIL

/// A contiguous range of channels, each of which converts to ArrayRef<Element>.
template <class Range, class Element>
concept Channels = requires(Range& range) {
    std::size(range);
    { *std::data(range) } -> std::convertible_to<ArrayRef<Element>>;
};

template <class Element, class Range>
std::span<Element> channel(Range& channels, std::size_t index) {
    return ArrayRef<Element>(std::data(channels)[index]);
}

inline void require_channels(const char* function, const char* side, std::size_t count, std::size_t expected) {
    if (count != expected) fail(function, {"the ", side, " has ", count, " channels, but must have ", expected});
}

/// Fails unless all the spans in(i) and out(o) have one length, and each output is apart from every other buffer or
/// the same as an input.
template <class In, class Out>
void require_planar(const char* function, const In& in, std::size_t inputs, const Out& out, std::size_t outputs) {
    const std::size_t size = in(0).size();
    const auto require_samples = [&](const char* side, std::size_t index, auto samples) {
        if (samples.size() != size)
            fail(function, {side, index, " has ", samples.size(), " samples, but input 0 has ", size});
        if (samples.data() == nullptr && size != 0) fail(function, {side, index, " is a null pointer"});
    };
    for (std::size_t i = 0; i < inputs; ++i) require_samples("input ", i, in(i));
    for (std::size_t o = 0; o < outputs; ++o) {
        require_samples("output ", o, out(o));
        for (std::size_t i = 0; i < inputs; ++i)
            if (in(i).data() != out(o).data() && overlap(in(i), out(o)))
                fail(function, {"input ", i, " and output ", o, " overlap, but must be the same buffer or apart"});
        for (std::size_t other = 0; other < o; ++other)
            if (overlap(out(other), out(o)))
                fail(function, {"outputs ", other, " and ", o, " overlap, but must be apart"});
    }
}

FALTUNG_END_NAMESPACE
