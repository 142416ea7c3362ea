// One level of the responses' tails: uniformly partitioned overlap-save, a few tasks in each call.
//
// During period k it makes output block k + 1, as the inverse transform of Σ H[p]·X[k − 1 − p]. Reading all those
// spectra takes longer than multiplying them. So the partitions after the first are read only every other period, for
// this block and the next together. Half of the leaves do that in even periods, and half in odd ones.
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
class TailLevel {
public:
    TailLevel(const StreamPlan<Real>& plan, std::size_t index, std::size_t outputs, std::span<const Route<Real>> routes)
        : plan_(&plan), index_(index), outputs_(outputs), fft_(&plan.tail[index]), block_(fft_->level().block),
          paths_(paths(*fft_, routes)), together_(leaves_together()),
          sum_(zeros<Real>(2 * together_ * fft_->fft().leaf_size())), carried_(outputs, 2 * block_),
          planes_(1 + 2 * outputs, block_),
          schedule_({tasks(0), tasks(1)}, block_, plan.input_samples(fft_->level()), block_, plan.head_room) {}

    /// Runs the tasks that have fallen due.
    void advance(const History<Real>& history) {
        schedule_.advance(history.now(), [&](const Task& task, Time period) { run(history, task, period); });
    }

    /// Makes up for any time in which `advance` was not called. That is at most three periods' work.
    void catch_up(const History<Real>& history) {
        const Time playing = block_number(history.now(), block_);
        if (schedule_.period() + 2 < playing) schedule_.start(playing - 2); // the first only begins the carried sums
        advance(history);
    }

    /// Stands in for `catch_up` with a history that is silent and has just started.
    void start_silent(Time now) {
        carried_.clear();
        planes_.clear();
        schedule_.start(block_number(now, block_));
    }

    [[nodiscard]] const Real* samples(std::size_t output, Time time) const {
        return planes_[plane(output, block_number(time, block_))] + phase(time, block_);
    }

private:
    struct Path {
        std::size_t input, output;
        Spectra<Real> partitions;
    };

    /// The routes that reach this level.
    static std::vector<Path> paths(const SlicedFft<Real>& fft, std::span<const Route<Real>> routes) {
        const Level& level = fft.level();
        std::vector<Path> found;
        for (const auto& [input, output, h] : routes)
            if (const std::size_t count = level.partitions(h.size()); count > 0)
                found.push_back({input, output, fft.partition(h, as_index(level.first_tap), level.block, count)});
        return found;
    }

    /// Each output has two planes, one playing and one being made. Plane 0 takes the half that is dropped.
    static std::size_t plane(std::size_t output, Time block) { return 1 + 2 * output + phase(block, 2); }

    /// Leaves whose products are summed and transformed back before the next are begun: at most half of all.
    [[nodiscard]] std::size_t leaves_together() const {
        const Level& level = fft_->level();
        const double products = level.product * static_cast<double>(level.partitions(plan_->max_taps));
        return fft_->task_size(fft_->all_leaves().count / 2, std::max(products, fft_->leaves_cost() / 2));
    }

    [[nodiscard]] std::vector<Task> tasks(std::size_t parity) const {
        std::vector<Task> all;
        for (std::size_t output = 0; output < outputs_; ++output) {
            const std::size_t before = all.size();
            for (std::size_t group = 0; group * together_ < fft_->all_leaves().count; ++group)
                add_sum_tasks(all, output, slice(group * together_, together_), group % 2 != parity);
            if (all.size() == before) continue;
            for (std::size_t depth = fft_->passes(); depth-- > 0;) fft_->add_pass_tasks(all, depth, output);
        }
        return all;
    }

    /// The products for some leaves of one output, and the way back through those leaves.
    void add_sum_tasks(std::vector<Task>& tasks, std::size_t output, Slice leaves, bool older_are_done) const {
        const float each = 2 * fft_->share(fft_->level().product, leaves.count, fft_->all_leaves().count);
        const auto most = std::max<std::size_t>(1, static_cast<std::size_t>(fft_->task_cost() / each));
        bool begun = false;
        const auto add_task = [&](Task::Kind kind, std::size_t path, Slice partitions, bool carried) {
            tasks.push_back({.kind = kind,
                             .add = std::exchange(begun, true),
                             .carried = carried,
                             .channel = static_cast<std::uint32_t>(path),
                             .part = leaves,
                             .partitions = partitions,
                             .cost = each * static_cast<float>(partitions.count)});
        };
        for (std::size_t path = 0; path < paths_.size(); ++path) {
            const std::size_t older = paths_[path].partitions.slots() - 1;
            if (paths_[path].output != output || older == 0) continue;
            const std::size_t size = divide_up(older, divide_up(older, most));
            for (std::size_t done = 0; done < older && !older_are_done; done += size)
                add_task(Task::Kind::older_products, path, slice(1 + done, std::min(size, older - done)), false);
            begun = true;
        }
        const bool carried = older_are_done && begun;
        for (std::size_t path = 0; path < paths_.size(); ++path)
            if (paths_[path].output == output) add_task(Task::Kind::newest_product, path, slice(0, 1), carried);
        if (begun) tasks.emplace_back(fft_->leaves_task(leaves, output)).carried = carried;
    }

    [[nodiscard]] Real* carried_sum(std::size_t output, Slice leaves) {
        return carried_[output] + 2 * leaves.first * fft_->fft().leaf_size();
    }

    void run(const History<Real>& history, const Task& task, Time period) {
        if (task.kind == Task::Kind::newest_product || task.kind == Task::Kind::older_products)
            return multiply(history, task, period);
        const Planar<Real> work{planes_[0], planes_[plane(task.channel, period + 1)]};
        if (task.kind == Task::Kind::leaves)
            fft_->leaves_inverse(task.part, task.carried ? carried_sum(task.channel, task.part) : sum_.data(), work);
        else
            fft_->template pass<true>(task.depth, task.part, {work.re, work.im}, work);
    }

    void multiply(const History<Real>& history, const Task& task, Time period) {
        const Path& path = paths_[task.channel];
        const Spectra<Real>& line = history.line(index_, path.input);
        const auto blocks_from = [&](Time newest) { return line.run(task.part.first, line.slot_of(newest)); };
        const SpectrumRun<Real> partitions = path.partitions.run(task.part.first, task.partitions.first);
        Real* carried = carried_sum(path.output, task.part);
        if (task.kind == Task::Kind::newest_product)
            plan_->stream->sum_products(blocks_from(period - 1), partitions, 1, task.part.count,
                                        task.carried ? carried : sum_.data(), task.add);
        else
            plan_->stream->sum_products_twice[fft_->level().distant](blocks_from(period - task.partitions.first),
                                                                     partitions, task.partitions.count, task.part.count,
                                                                     sum_.data(), carried, task.add);
    }

    const StreamPlan<Real>* plan_;
    std::size_t index_, outputs_;
    const SlicedFft<Real>* fft_;
    std::size_t block_;
    std::vector<Path> paths_;
    std::size_t together_;
    Buffer<Real> sum_;
    PlaneSet<Real> carried_; // by output: the sums that have been begun for the next block
    PlaneSet<Real> planes_;
    Schedule<> schedule_;
};

FALTUNG_END_NAMESPACE
