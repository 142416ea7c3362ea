// Drives a stream as an audio host would.
#pragma once

#include "signals.hpp"

#include <faltung/convolve.hpp>
#include <faltung/reference.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

namespace support {

/// Processes `x` in place, in calls whose sizes go round `calls`.
template <class Stream, class Sample>
void process_in_calls(Stream& stream, std::vector<Sample>& x, const std::vector<std::size_t>& calls) {
    for (std::size_t done = 0, call = 0; done < x.size(); ++call) {
        const auto samples = std::span(x).subspan(done, std::min(calls[call % calls.size()], x.size() - done));
        stream.process(samples, samples);
        done += samples.size();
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

/// The limit on `relative_error` for a partitioned convolution: that of its transforms, and that of its running sums,
/// which err by ε·√n/2 and have some 64 terms.
template <class Real>
double partitioned_tolerance(std::size_t taps) {
    return tolerance<Real>(taps) + 4 * static_cast<double>(std::numeric_limits<Real>::epsilon());
}

/// The full convolution in one shot and in double, for responses too long for the direct sum.
inline std::vector<double> one_shot(const std::vector<float>& x, const std::vector<float>& h) {
    return faltung::convolve(x, std::vector<double>(h.begin(), h.end()));
}

/// Elements [first, end).
template <class T>
std::span<const T> part(const std::vector<T>& x, std::size_t first, std::size_t end) {
    return std::span(x).subspan(first, end - first);
}

} // namespace support
