// Drives a stream as an audio host would.
#pragma once

#include "signals.hpp"

#include <faltung/reference.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace support {

/// Processes `x` in place, in calls whose sizes go round `calls`.
template <class Stream, class Sample>
void process_in_calls(Stream& stream, std::vector<Sample>& x, const std::vector<std::size_t>& calls) {
    for (std::size_t done = 0, call = 0; done < x.size(); ++call) {
        const auto part = std::span(x).subspan(done, std::min(calls[call % calls.size()], x.size() - done));
        stream.process(part, part);
        done += part.size();
    }
}

/// All that the stream makes of `x`, its flushed end too.
template <class Stream, class Sample>
std::vector<Sample> streamed(Stream& stream, std::vector<Sample> x, const std::vector<std::size_t>& calls) {
    process_in_calls(stream, x, calls);
    const std::vector<Sample> rest = stream.flush();
    x.insert(x.end(), rest.begin(), rest.end());
    return x;
}

/// The direct sum in long double, after `delay` zeros.
template <class Sample>
auto direct_sum(const std::vector<Sample>& x, const std::vector<Sample>& h, std::size_t delay = 0) {
    auto y = faltung::reference::convolve(widened(x), widened(h));
    y.insert(y.begin(), delay, 0);
    return y;
}

} // namespace support
