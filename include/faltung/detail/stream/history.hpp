// The input side of a partitioned convolver: the latest samples, and every level's delay line of their spectra.
// It knows nothing of the responses, so any number of them share its transforms.
#pragma once

#include "stream_checks.hpp"
#include "stream_plan.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class History {
public:
    explicit History(const StreamPlan<Real>& plan) : History(plan, all_inputs(plan)) {}

    /// Keeps only these inputs, which are distinct.
    History(const StreamPlan<Real>& plan, std::span<const std::size_t> inputs)
        : plan_(&plan), rows_(plan.inputs), ring_size_(ring_blocks * plan.largest_block),
          rings_(zeros<Real>(inputs.size() * ring_size_)), head_work_(3, plan.head_block()) {
        for (const std::size_t input : inputs) {
            rows_[input] = static_cast<std::uint32_t>(head_lines_.size());
            head_lines_.push_back(plan.head.spectra(plan.head.level().partitions(plan.max_taps)));
        }
        for (const SlicedFft<Real>& fft : plan.tail) {
            DelayLines& delay = levels_.emplace_back(DelayLines{{}, {2, fft.level().block}, schedule(fft)});
            // A new response needs one block more, to make up the output that is already playing.
            for (std::size_t row = 0; row < inputs.size(); ++row)
                delay.lines.push_back(fft.spectra(fft.level().partitions(plan.max_taps) + 1));
        }
        start(first_time);
    }

    [[nodiscard]] Time now() const { return now_; }
    [[nodiscard]] const Spectra<Real>& head_line(std::size_t input) const { return head_lines_[rows_[input]]; }
    [[nodiscard]] const Spectra<Real>& line(std::size_t level, std::size_t input) const {
        return levels_[level].lines[rows_[input]];
    }

    /// Where an input's sample of that time lies. Those of the same block follow it.
    [[nodiscard]] Real* samples(std::size_t input, Time time) { return rings_.data() + offset(rows_[input], time); }
    [[nodiscard]] const Real* samples(std::size_t input, Time time) const { return in_ring(rows_[input], time); }

    /// Takes in the `count` samples that were written to samples(input, now()), at most StreamPlan::room of them.
    void advance(std::size_t count) {
        now_ += count;
        const std::size_t block = plan_->head_block();
        if (phase(now_, block) == 0)
            for (std::size_t row = 0; row < head_lines_.size(); ++row) {
                Spectra<Real>& line = head_lines_[row];
                const Real* silence = head_work_[2];
                plan_->head.forward({in_ring(row, now_ - block), silence}, {head_work_[0], head_work_[1]}, line,
                                    line.slot_of(block_number(now_, block) - 1));
            }
        for (std::size_t i = 0; i < levels_.size(); ++i)
            levels_[i].schedule.advance(
                now_, [&](const Task& task, Time period) { run(plan_->tail[i], levels_[i], task, period); });
    }

    /// Forgets all input, and moves the clock on so far that no work begun before counts for anything.
    void reset() {
        std::fill_n(rings_.data(), rings_.size(), Real{0});
        for (Spectra<Real>& line : head_lines_) line.clear();
        for (DelayLines& delay : levels_)
            for (Spectra<Real>& line : delay.lines) line.clear();
        start(now_ - phase(now_, ring_size_) + 2 * ring_size_);
    }

    /// Sets the clock of a silent history, to a multiple of the largest block.
    void start(Time time) {
        now_ = time;
        for (std::size_t i = 0; i < levels_.size(); ++i)
            levels_[i].schedule.start(block_number(time, plan_->tail[i].level().block));
    }

private:
    /// Later than any response is long, so that no block that is looked back on has a negative number.
    static constexpr Time first_time = Time{4} * max_stream_size;
    /// One block gathers while the two before it are transformed; four keep the ring a power of two.
    static constexpr std::size_t ring_blocks = 4;

    struct DelayLines {
        std::vector<Spectra<Real>> lines; // by row; block k's spectrum is that of blocks k − 1 and k together
        PlaneSet<Real> work;
        Schedule<> schedule;
    };

    static std::vector<std::size_t> all_inputs(const StreamPlan<Real>& plan) {
        std::vector<std::size_t> inputs(plan.inputs);
        std::iota(inputs.begin(), inputs.end(), std::size_t{0});
        return inputs;
    }

    [[nodiscard]] const Real* in_ring(std::size_t row, Time time) const { return rings_.data() + offset(row, time); }
    [[nodiscard]] std::size_t offset(std::size_t row, Time time) const {
        return row * ring_size_ + phase(time, ring_size_);
    }

    [[nodiscard]] Schedule<> schedule(const SlicedFft<Real>& fft) const {
        std::vector<Task> tasks;
        const std::size_t leaves = fft.all_leaves().count;
        const std::size_t together = fft.task_size(leaves, fft.leaves_cost());
        for (std::size_t row = 0; row < head_lines_.size(); ++row) {
            for (std::size_t depth = 0; depth < fft.passes(); ++depth) fft.add_pass_tasks(tasks, depth, row);
            for (std::size_t leaf = 0; leaf < leaves; leaf += together)
                tasks.push_back(fft.leaves_task(slice(leaf, together), row));
        }
        return {{tasks, tasks}, fft.level().block, 0, plan_->input_samples(fft.level()), plan_->head_room};
    }

    void run(const SlicedFft<Real>& fft, DelayLines& delay, const Task& task, Time period) {
        const Planar<Real> work{delay.work[0], delay.work[1]};
        const std::size_t block = fft.level().block;
        if (task.kind == Task::Kind::leaves) {
            Spectra<Real>& line = delay.lines[task.channel];
            fft.leaves_forward(task.part, work, line, line.slot_of(period - 1));
        } else if (task.depth == 0) {
            const Planar<const Real> blocks{in_ring(task.channel, (period - 2) * block),
                                            in_ring(task.channel, (period - 1) * block)};
            fft.template pass<false>(0, task.part, blocks, work);
        } else {
            fft.template pass<false>(task.depth, task.part, {work.re, work.im}, work);
        }
    }

    const StreamPlan<Real>* plan_;
    std::vector<std::uint32_t> rows_; // by input: its place among those that are kept
    Time now_ = 0;
    std::size_t ring_size_;
    Buffer<Real> rings_;
    PlaneSet<Real> head_work_;
    std::vector<Spectra<Real>> head_lines_; // by row; block k's spectrum is that of block k and a block of zeros
    std::vector<DelayLines> levels_;
};

FALTUNG_END_NAMESPACE
