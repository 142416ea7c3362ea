// Cuts a signal, whole or in pieces, into frames of `segment` samples that start `hop` samples apart.
#pragma once

#include "../base/macros.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class Framer {
public:
    /// The first frame starts `lead` zeros before the signal. `lead` is less than a segment.
    Framer(std::size_t segment, std::size_t hop, std::size_t lead)
        : segment_(segment), hop_(hop), lead_(lead), pending_(lead) {}

    /// Allocates and touches the memory for a whole segment, so that later calls do neither. Resets.
    void prepare() {
        pending_.resize(segment_);
        reset();
    }

    void reset() {
        pending_.assign(lead_, Sample{});
        gap_ = 0;
    }

    /// The samples that the next frame has so far.
    [[nodiscard]] std::span<const Sample> pending() const { return pending_; }

    /// The number of samples that will complete the next frame.
    [[nodiscard]] std::size_t missing() const { return gap_ + segment_ - pending_.size(); }

    /// Calls visit(first, count) for the frames that `x` completes: `count` of them, of which frame i starts at
    /// first + i·hop. Frames that lie wholly within `x` are not copied.
    template <class Visit>
    void feed(std::span<const Sample> x, const Visit& visit) {
        for (std::size_t used = 0; !pending_.empty();) {
            const auto taken = x.subspan(used, std::min(x.size() - used, missing()));
            pending_.insert(pending_.end(), taken.begin(), taken.end());
            used += taken.size();
            if (pending_.size() < segment_) return;
            visit(pending_.data(), std::size_t{1});
            const std::size_t before_x = segment_ - used;
            if (hop_ < before_x) {
                pending_.erase(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(hop_));
            } else {
                pending_.clear();
                gap_ = hop_ - before_x;
            }
        }
        if (gap_ < x.size() && x.size() - gap_ >= segment_) {
            const std::size_t count = (x.size() - gap_ - segment_) / hop_ + 1;
            visit(x.data() + gap_, count);
            gap_ += count * hop_;
        }
        const auto rest = x.subspan(std::min(gap_, x.size()));
        gap_ -= x.size() - rest.size();
        pending_.assign(rest.begin(), rest.end());
    }

private:
    std::size_t segment_, hop_, lead_;
    std::vector<Sample> pending_;
    std::size_t gap_ = 0; // samples to pass over before the next frame starts; none while any are pending
};

FALTUNG_END_NAMESPACE
