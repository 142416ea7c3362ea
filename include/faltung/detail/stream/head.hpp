// The first taps of the responses, which must sound in the very call that brings their input.
//
// Input block k − p reaches output block k through the taps within one block of p·B. So partition p holds taps
// [(p − 1)·B, (p + 1)·B), and the second half of its product with the padded input block is its share of the output.
// Only partition 0, a block's effect on itself, cannot be ready beforehand. A call that brings a whole block takes it
// through the transform with the others; otherwise it is a direct sum.
//
// If the partitions are many, those from 2 on are read only every other block, as in the tail.
#pragma once

#include "../../options.hpp"
#include "history.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class Head {
public:
    Head(const StreamPlan<Real>& plan, std::size_t outputs, std::span<const Route<Real>> routes)
        : plan_(&plan), block_(plan.head_block()), paths_(outputs), sums_(2 * outputs, 2 * block_),
          planes_(1 + outputs, block_) {
        for (const Route<Real>& route : routes) {
            const std::size_t taps = std::min(route.h.size(), block_);
            Buffer<Real> padded = zeros<Real>(taps + 3 * margin);
            std::copy_n(route.h.data(), taps, padded.data() + margin);
            const std::size_t partitions = plan.head.level().partitions(route.h.size());
            paths_[route.output].push_back({route.input, taps, std::move(padded),
                                            plan.head.partition(route.h, -as_index(block_), 2 * block_, partitions)});
            only_gains_ = only_gains_ && taps == 1;
        }
    }

    /// Makes the output for the `count` samples that the history has just taken in.
    void render(const History<Real>& history, std::size_t count) {
        const Time start = history.now() - count;
        const Time block = block_number(start, block_);
        if (ready_ != block) {
            const bool whole = count == block_ && !only_gains_;
            sum_partitions(history, block, whole ? 0 : 1);
            if (whole) return;
        }
        const std::size_t end = phase(start, block_) + count;
        for (std::size_t output = 0; output < paths_.size(); ++output)
            for (const Path& path : paths_[output])
                plan_->stream->head_sum(history.samples(path.input, block * block_), summed_, end,
                                        path.first_taps.data() + margin, path.taps, planes_[1 + output], block_);
        summed_ = end;
    }

    [[nodiscard]] const Real* samples(std::size_t output, Time time) const {
        return planes_[1 + output] + phase(time, block_);
    }

    /// The direct sum costs most at the start of a block. So while calls are short, the one that ends a block begins
    /// the next, once its own output has been read.
    void look_ahead(const History<Real>& history, std::size_t call) {
        if (call != 0 && call < block_ && phase(history.now(), block_) == 0)
            sum_partitions(history, block_number(history.now(), block_), 1);
    }

private:
    static constexpr std::size_t margin = cache_line / sizeof(Real); // at least a vector
    static constexpr std::size_t newest = 2; // partitions that meet input which the block before may not have had

    struct Path {
        std::size_t input;
        std::size_t taps;        // of the direct sum
        Buffer<Real> first_taps; // between margins of zeros
        Spectra<Real> partitions;
    };

    /// Starts an output block with the shares of partitions `first` and later.
    void sum_partitions(const History<Real>& history, Time block, std::size_t first) {
        const SlicedFft<Real>& fft = plan_->head;
        const std::size_t leaves = fft.all_leaves().count;
        const std::size_t slot = history.head_line(0).slot_of(block - first);
        for (std::size_t output = 0; output < paths_.size(); ++output) {
            Real* sum = sums_[2 * output + phase(block, 2)];
            const bool paired = plan_->head.level().paired;
            bool add = paired && sum_older_partitions(history, block, output);
            for (const Path& path : paths_[output]) {
                const std::size_t end = std::min(path.partitions.slots(), paired ? newest : ~std::size_t{0});
                plan_->stream->sum_products(history.head_line(path.input).run(0, slot), path.partitions.run(0, first),
                                            end - first, leaves, sum, std::exchange(add, true));
            }
            if (add) fft.inverse(sum, {planes_[0], planes_[1 + output]});
        }
        ready_ = block;
        summed_ = 0;
    }

    /// Begins the sums with all but the newest partitions, if there are any: half of the leaves for this block and the
    /// next. The block before has done the other half, unless this response did not play it.
    bool sum_older_partitions(const History<Real>& history, Time block, std::size_t output) {
        const std::size_t half = plan_->head.all_leaves().count / 2;
        const std::size_t parity = phase(block, 2);
        Real* sum = sums_[2 * output + parity];
        Real* next_sum = sums_[2 * output + 1 - parity];
        bool add = false;
        for (const Path& path : paths_[output]) {
            if (path.partitions.slots() <= newest) continue;
            const Spectra<Real>& line = history.head_line(path.input);
            const std::size_t terms = path.partitions.slots() - newest;
            plan_->stream->sum_products_twice[plan_->head.level().distant](
                line.run(parity * half, line.slot_of(block + 1 - newest)), path.partitions.run(parity * half, newest),
                terms, half, sum + parity * block_, next_sum + parity * block_, add);
            if (const std::size_t other = 1 - parity; ready_ + 1 != block)
                plan_->stream->sum_products(line.run(other * half, line.slot_of(block - newest)),
                                            path.partitions.run(other * half, newest), terms, half,
                                            sum + other * block_, add);
            add = true;
        }
        return add;
    }

    const StreamPlan<Real>* plan_;
    std::size_t block_;
    std::vector<std::vector<Path>> paths_; // by output
    bool only_gains_ = true;               // if so, the direct sum is cheaper than any transform, and exact
    PlaneSet<Real> sums_;                  // for each output, the spectra of an even and an odd block
    PlaneSet<Real> planes_;  // one for the first half of the products, which is dropped; then one for each output
    Time ready_ = 0;         // the block that the planes hold
    std::size_t summed_ = 0; // its samples that the direct sum has seen
};

FALTUNG_END_NAMESPACE
