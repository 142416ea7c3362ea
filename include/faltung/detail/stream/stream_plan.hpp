// All that is fixed for the life of a partitioned convolver. Any thread may read it.
#pragma once

#include "../base/text.hpp"
#include "partition_planner.hpp"
#include "sliced_fft.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
struct StreamPlan {
    /// `parts` is the number of Responses among which the load's routes are divided.
    StreamPlan(const Load& load, Isa wanted, std::size_t parts = 1)
        : StreamPlan(load, wanted, parts, PartitionPlanner<Real>(load, wanted).cheapest()) {}

    StreamPlan(const Load& load, Isa wanted, std::size_t parts, const Partitioning& partitioning)
        : inputs(load.inputs), outputs(load.outputs), max_taps(partitioning.last().end_tap),
          largest_block(partitioning.last().block), isa(isa_for<Real>(wanted)),
          stream(&kernels<StreamKernels, Real>(isa)), head(partitioning.head(), load.call, parts, isa),
          head_room(room_for_head(partitioning, load.call)) {
        for (const Level& level : partitioning.tail()) tail.emplace_back(level, load.call, parts, isa);
    }

    [[nodiscard]] std::size_t head_block() const { return head.level().block; }

    /// Samples from `now` to the end of the head's block, where every level's block ends too if it ends at all.
    [[nodiscard]] std::size_t room(Time now) const { return head_block() - phase(now, head_block()); }

    /// The first samples of a level's period go to the transforms of the inputs, and the others to the outputs.
    [[nodiscard]] std::size_t input_samples(const Level& level) const {
        const double share = static_cast<double>(inputs) * level.transform / level.period;
        return 1 + static_cast<std::size_t>(share * static_cast<double>(level.block - 1));
    }

    [[nodiscard]] std::string describe() const {
        std::string words = text({"partitioned, ", max_taps, " taps as ", divide_up(head.level().end_tap, head_block()),
                                  " x ", head_block()});
        for (const SlicedFft<Real>& fft : tail)
            words += text({" + ", fft.level().partitions(max_taps), " x ", fft.level().block});
        return text({words, ", ", name_of(isa)});
    }

    std::size_t inputs, outputs;
    std::size_t max_taps;
    std::size_t largest_block;
    Isa isa;
    const StreamKernels<Real>* stream;
    SlicedFft<Real> head;
    HeadRoom head_room;
    std::vector<SlicedFft<Real>> tail;

private:
    /// Gives the last call of the head's block just so much of the tail's work that it costs as much as the other
    /// calls.
    static HeadRoom room_for_head(const Partitioning& partitioning, std::size_t call) {
        const Level& first = partitioning.head();
        double tail_cost = 0;
        for (const Level& level : partitioning.tail())
            tail_cost += level.period * static_cast<double>(first.block) / static_cast<double>(level.block);
        if (tail_cost == 0 || first.block % call != 0) return {first.block, first.block, 1};
        const double mean = (first.period + tail_cost) * static_cast<double>(call) / static_cast<double>(first.block);
        return {first.block, call, std::max(mean - first.period, 0.0) / tail_cost};
    }
};

FALTUNG_END_NAMESPACE
