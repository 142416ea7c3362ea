// Joining a running history would cost the audio thread up to three periods of every level in one call. So a new
// response first joins a replay of the input, on its own thread, and has only the last few samples to make up there.
// If the audio thread outruns the replay, the result is the same and only that saving is lost.
#pragma once

#include "../archive.hpp"
#include "../response.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class Rehearsal {
public:
    explicit Rehearsal(const StreamPlan<Real>& plan) : plan_(&plan) {
        // The memory, the block that is playing, and one more so that a reader is seldom overtaken.
        const std::size_t blocks = (memory() + 2 * plan.largest_block) / plan.head_block();
        for (std::size_t input = 0; input < plan.inputs && !plan.tail.empty(); ++input)
            archives_.push_back(std::make_unique<Archive<Real>>(blocks, plan.head_block()));
    }

    // The audio thread:

    /// For a history that has just been made or reset.
    void start(const History<Real>& history) {
        for (const auto& archive : archives_) archive->start(history.now());
    }

    /// Follows each advance of the history.
    void record(const History<Real>& history) {
        const Time block_start = history.now() - plan_->head_block();
        if (phase(block_start, plan_->head_block()) != 0) return;
        for (std::size_t input = 0; input < archives_.size(); ++input)
            archives_[input]->write(block_start, history.samples(input, block_start));
    }

    // Other threads:

    /// Replays only `inputs`, which are distinct, and include all that the responses listen to.
    void rehearse(std::span<Response<Real>* const> responses, std::span<const std::size_t> inputs) const {
        const auto has_tail = [&](const Response<Real>* one) { return one->taps() > plan_->head.level().end_tap; };
        if (std::none_of(responses.begin(), responses.end(), has_tail)) return;
        History<Real> replay(*plan_, inputs);
        const Archive<Real>& last = *archives_.back(); // what it holds, the others have been given too
        const Time end = last.end();
        replay.start(std::max(last.begin(), end - phase(end, plan_->largest_block) - memory()));
        for (int round = 0; round < 2; ++round) { // the second covers the time that the first took
            for (const Time until = last.end(); replay.now() < until; replay.advance(plan_->head_block()))
                for (const std::size_t input : inputs)
                    if (!archives_[input]->read(replay.now(), replay.samples(input, replay.now()))) return;
            for (Response<Real>* response : responses) response->catch_up(replay);
        }
    }

private:
    /// The samples before the start of the playing block on which its output depends.
    [[nodiscard]] std::size_t memory() const { return round_up(plan_->max_taps, plan_->largest_block); }

    const StreamPlan<Real>* plan_;
    std::vector<std::unique_ptr<Archive<Real>>> archives_; // by input; none if there is no tail
};

FALTUNG_END_NAMESPACE
