// Multiplies frames by a window.
#pragma once

#include "../base/buffer.hpp"
#include "../base/samples.hpp"
#include "../core/signal.hpp"
#include "../dispatch/dispatch.hpp"

#include <cstddef>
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

FALTUNG_END_NAMESPACE
