// A convolution from start to end: amplify faint taps and transform them; then, for each signal, convolve, repair what
// NaN or infinity contaminated, and undo the amplification.
#pragma once

#include "../core/faint_taps.hpp"
#include "convolver.hpp"

#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// One-shot calls, plans and the lines of an array all convolve through this. They differ only in who owns the memory.
template <class Sample>
class PreparedFilter {
public:
    using Real = RealOf<Sample>;

    /// `memory` holds convolver.filter_reals(), and must outlive the filter, as must `convolver` and `h`. Here and in
    /// `convolve`, `work` holds convolver.work_reals().
    PreparedFilter(const Convolver<Sample>& convolver, std::span<const Sample> h, Real* memory, Real* work)
        : convolver_(convolver), gain_(convolver.strategy().method, h), taps_(gain_.amplified(h, amplified_)),
          filter_(convolver.prepare(taps_, memory, work)) {}

    /// Writes the problem's outputs to `y`, which must not overlap `x`. A repair borrows its transform and its memory,
    /// unless the caller gives convolver.repair_block(), and a `work` that also holds convolver.repair_reals().
    FALTUNG_INLINE void convolve(std::span<const Sample> x, Sample* y, Real* work, const Growth& growth = {},
                                 const BlockFft<Sample>* repair_block = nullptr) const {
        convolver_.run(x, filter_, y, work, growth);
        if (convolver_.needs_repair(y)) convolver_.repair(x, taps_, y, repair_block, work);
        gain_.attenuate(y, convolver_.problem().count);
    }

private:
    const Convolver<Sample>& convolver_;
    FaintTaps<Sample> gain_;
    std::vector<Sample> amplified_; // empty unless the taps are faint
    std::span<const Sample> taps_;
    const Real* filter_;
};

FALTUNG_END_NAMESPACE
