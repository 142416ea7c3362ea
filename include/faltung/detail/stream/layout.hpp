// All that is fixed for the life of a partitioned convolver. Any thread may read it.
#pragma once

#include "../text.hpp"
#include "ladder_planner.hpp"
#include "sliced_fft.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace faltung::detail {

template <class Real>
struct Layout {
    Layout(const Load& load, Isa wanted) : Layout(load, wanted, LadderPlanner<Real>(load, wanted).cheapest()) {}

    Layout(const Load& load, Isa wanted, const Ladder& ladder)
        : inputs(load.inputs), outputs(load.outputs), max_taps(ladder.last().end_tap),
          largest_block(ladder.last().block), isa(isa_for<Real>(wanted)), stream(&kernels<StreamKernels, Real>(isa)),
          head(ladder.head(), load.call, isa) {
        for (const Rung& rung : ladder.tail()) tail.emplace_back(rung, load.call, isa);
    }

    [[nodiscard]] std::size_t head_block() const { return head.rung().block; }

    /// Samples from `now` to the end of the head's block, where every level's block ends too if it ends at all.
    [[nodiscard]] std::size_t room(Time now) const { return head_block() - phase(now, head_block()); }

    /// The first samples of a level's period go to the transforms of the inputs, and the others to the outputs.
    [[nodiscard]] std::size_t input_samples(const Rung& rung) const {
        const double share = static_cast<double>(inputs) * rung.transform / rung.period;
        return 1 + static_cast<std::size_t>(share * static_cast<double>(rung.block - 1));
    }

    [[nodiscard]] std::string describe() const {
        std::string words = text({"partitioned, ", max_taps, " taps as ", divide_up(head.rung().end_tap, head_block()),
                                  " x ", head_block()});
        for (const SlicedFft<Real>& level : tail)
            words += text({" + ", level.rung().partitions(max_taps), " x ", level.rung().block});
        return text({words, ", ", name_of(isa)});
    }

    std::size_t inputs, outputs;
    std::size_t max_taps;
    std::size_t largest_block;
    Isa isa;
    const StreamKernels<Real>* stream;
    SlicedFft<Real> head;
    std::vector<SlicedFft<Real>> tail;
};

} // namespace faltung::detail
