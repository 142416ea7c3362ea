// Times every call of a stream on its own.
#pragma once

#include "support/signals.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <functional>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace bench {

/// Plays one stretch of input again and again, and keeps each call's best time. The stretch is a multiple of every
/// block, so a spike that the stream schedules stays, while one that the machine causes drops out.
class Calls {
public:
    using Process = std::function<void(std::span<const float>, std::span<float>)>;
    static constexpr std::size_t stretch = std::size_t{1} << 17;

    Calls(Process process, std::size_t call)
        : process_(std::move(process)), call_(call), best_(stretch / call, std::numeric_limits<double>::max()) {}

    /// One stretch to warm the caches, and one that is timed. A call comes no sooner than `pace` nanoseconds a sample
    /// after the last, which leaves time for a stream's own threads.
    void round(const Buffer<float>& x, double pace = 0) {
        for (std::size_t i = 0; i < best_.size(); ++i) run(x, i);
        for (std::size_t i = 0; i < best_.size(); ++i) {
            const Clock::time_point start = Clock::now();
            run(x, i);
            best_[i] = std::min(best_[i], since(start));
            while (pace > 0 && since(start) < pace * static_cast<double>(call_)) {
            }
        }
    }

    [[nodiscard]] const Buffer<float>& output() const { return y_; }

    // All in nanoseconds:

    [[nodiscard]] const std::vector<double>& each() const { return best_; }
    [[nodiscard]] double worst() const { return *std::max_element(best_.begin(), best_.end()); }
    [[nodiscard]] double per_sample() const { return std::accumulate(best_.begin(), best_.end(), 0.0) / stretch; }
    [[nodiscard]] double mean() const { return per_sample() * static_cast<double>(call_); }

private:
    using Clock = std::chrono::steady_clock;

    static double since(Clock::time_point start) {
        return std::chrono::duration<double, std::nano>(Clock::now() - start).count();
    }

    void run(const Buffer<float>& x, std::size_t i) {
        process_({x.data() + i * call_, call_}, {y_.data() + i * call_, call_});
    }

    Process process_;
    std::size_t call_;
    std::vector<double> best_;
    Buffer<float> y_ = Buffer<float>(stretch);
};

} // namespace bench
