// How a short-time transform cuts a signal into frames: frame f starts at sample f·hop − segment/2.
#pragma once

#include "../../fft_plan.hpp"
#include "../../window.hpp"
#include "../base/buffer.hpp"
#include "../base/checks.hpp"
#include "../base/samples.hpp"
#include "../core/signal.hpp"
#include "../dispatch/dispatch.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// A weight for each sample of a frame.
template <class Sample>
class Taper {
    using Real = RealOf<Sample>;
    static constexpr std::size_t parts = reals_per_sample<Sample>;

public:
    template <class Wide>
    explicit Taper(const std::vector<Wide>& weights)
        : kernels_(&kernels<FrameKernels, Real>(active_isa())), weights_(parts * weights.size()) {
        for (std::size_t i = 0; i < weights_.size(); ++i) weights_.data()[i] = static_cast<Real>(weights[i / parts]);
    }

    /// y = x times the weights from `first` on; `add` adds that to y. The shape counts samples.
    void apply(const Sample* x, std::size_t first, Sample* y, TaperShape shape) const {
        kernels_->taper(reals(x), weights_.data() + parts * first, reals(y), in_reals(shape));
    }
    void add(const Sample* x, std::size_t first, Sample* y, TaperShape shape) const {
        kernels_->taper_and_add(reals(x), weights_.data() + parts * first, reals(y), in_reals(shape));
    }

private:
    static TaperShape in_reals(TaperShape shape) {
        return {parts * shape.length, shape.frames, parts * shape.from_pitch, parts * shape.to_pitch};
    }

    const FrameKernels<Real>* kernels_;
    Buffer<Real> weights_;
};

/// The `count` samples of a frame, from its sample `first` on, that lie within the signal, from its sample `at` on.
/// The same holds for `frames` frames in a row, each a hop later.
struct FramePart {
    std::size_t first, count, at, frames;
};

template <class Sample>
struct Framing {
    using Real = RealOf<Sample>;
    using Plan = std::conditional_t<is_complex<Sample>, FftPlan<Real>, RealFftPlan<Real>>;

    /// `options` are StftOptions.
    template <class Options>
    Framing(const char* function, const Options& options)
        : segment(options.segment), hop(options.hop != 0 ? options.hop : std::max<std::size_t>(segment / 4, 1)),
          size(padded_size(function, segment, options.fft_size)), bins(is_complex<Sample> ? size : size / 2 + 1) {
        require_nonzero(function, "segment", segment);
        window = options.window.template periodic<Real>(segment);
    }

    /// Of as many of the frames from `frame` up to `end` as are alike.
    [[nodiscard]] FramePart part(std::size_t frame, std::size_t end, std::size_t signal_size) const {
        const std::size_t start = frame * hop;
        const std::size_t first = segment / 2 - std::min(start, segment / 2);
        const std::size_t at = std::min(start + first - segment / 2, signal_size);
        const std::size_t count = std::min(segment - first, signal_size - at);
        const bool all_whole = count == segment && (end - 1 - frame) * hop <= signal_size - at - segment;
        return {first, count, at, all_whole ? end - frame : 1};
    }

    /// Frames that are tapered and transformed together: enough to fill the lanes of a batch and to be worth a call,
    /// and few enough to stay in the cache between the two.
    [[nodiscard]] std::size_t batch() const {
        constexpr std::size_t least_frames = 16, least_bytes = 8 * 1024, most_bytes = 64 * 1024;
        const std::size_t enough = std::max(least_frames, least_bytes / sizeof(Sample) / size);
        return std::clamp<std::size_t>(most_bytes / sizeof(Sample) / size, 1, enough);
    }

    std::size_t segment, hop;
    std::size_t size, bins; // of a transform
    std::vector<Real> window;
};

FALTUNG_END_NAMESPACE
