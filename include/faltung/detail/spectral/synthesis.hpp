// The least-squares way back from frames to a signal: x = Σ w·frame / Σ w², over the frames that hold a sample.
//
// Away from the ends the divisor repeats with the hop, so it is folded into the window. Near them, where frames are
// missing, a gain corrects it. A place is a sample's distance from the start of frame 0.
#pragma once

#include "../base/error.hpp"
#include "frame_taper.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The frames of a short-time transform. Frame f starts at sample f·hop − lead().
template <class Real>
struct Framing {
    std::vector<Real> window;
    std::size_t hop, fft_size;

    [[nodiscard]] std::size_t segment() const { return window.size(); }
    [[nodiscard]] std::size_t lead() const { return window.size() / 2; }
};

/// Ends the message of an error that frames over the signal's end would avoid.
inline constexpr const char* pad_end_advice = "; make the frames with StftOptions::pad_end";

template <class Sample>
class Synthesis {
    using Real = RealOf<Sample>;
    using Wide = std::common_type_t<Real, double>;

public:
    /// Fails unless every sample lies under some part of the window that is not zero.
    Synthesis(const char* function, const Framing<Real>& framing)
        : function_(function), segment_(framing.segment()), hop_(framing.hop), squares_(segment_),
          taper_(dual(framing)) {}

    [[nodiscard]] const Taper<Sample>& taper() const { return taper_; }

    /// Places before this one lack the frames before frame 0.
    [[nodiscard]] std::size_t head_end() const { return segment_ - hop_; }

    /// What the sum at `place` must be multiplied by when there are only `frames` frames. Fails if the frames that
    /// would hold most of that sample are missing, so that the gain would raise rounding errors into sight.
    [[nodiscard]] Real gain(std::size_t place, std::size_t frames) const {
        constexpr Wide epsilon = std::numeric_limits<Real>::epsilon();
        const Wide present = weight(place, frames), steady = steady_[place % hop_];
        const bool at_end = place / hop_ >= frames;
        if (present <= epsilon * epsilon)
            fail(function_, {"the transform cannot be inverted: no window of the frames covers sample ",
                             place - segment_ / 2, at_end ? pad_end_advice : "; use a shorter hop, or pad the signal"});
        if (at_end && present < steady / 2 && epsilon > largest_error * std::sqrt(present))
            fail(function_, {"the transform cannot be inverted: only the edge of the last window covers sample ",
                             place - segment_ / 2, pad_end_advice});
        return static_cast<Real>(steady / present);
    }

private:
    /// The least Σ w² allowed, as a part of the largest. Less would raise the rounding errors more than 100,000 times.
    static constexpr double least_weight = 1e-10;
    /// The most rounding error, as a part of the signal, that a sample at the end may come back with.
    static constexpr double largest_error = 2e-3;

    /// Σ w², where the window's peak counts as 1.
    [[nodiscard]] Wide weight(std::size_t place, std::size_t frames) const {
        const std::size_t first = place < segment_ ? 0 : (place - segment_) / hop_ + 1;
        Wide sum = 0;
        for (std::size_t frame = first; frame < frames && frame * hop_ <= place; ++frame)
            sum += squares_[place - frame * hop_];
        return sum;
    }

    /// The dual window, w/Σ w².
    std::vector<Wide> dual(const Framing<Real>& framing) {
        std::vector<Wide> window(framing.window.begin(), framing.window.end());
        Wide peak = std::numeric_limits<Wide>::min();
        for (const Wide w : window) peak = std::max(peak, std::abs(w));
        steady_.resize(std::min(hop_, segment_ + 1));
        for (std::size_t j = 0; j < segment_; ++j) {
            window[j] /= peak;
            steady_[j % hop_] += squares_[j] = window[j] * window[j];
        }
        const auto [least, most] = std::minmax_element(steady_.begin(), steady_.end());
        if (*least <= least_weight * *most)
            fail(function_,
                 {"a hop of ", hop_, " with this window of ", segment_,
                  " samples cannot be inverted: some samples lie under no frame's window; use a shorter hop"});
        for (std::size_t j = 0; j < segment_; ++j) window[j] /= steady_[j % hop_] * peak;
        return window;
    }

    const char* function_;
    std::size_t segment_, hop_;
    std::vector<Wide> squares_;
    std::vector<Wide> steady_; // Σ w² for each place in a hop
    Taper<Sample> taper_;
};

FALTUNG_END_NAMESPACE
