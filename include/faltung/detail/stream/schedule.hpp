// A level's work on one block, cut into small steps that fall due one after another while the next block gathers.
#pragma once

#include "../base/macros.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Samples since a stream began.
using Time = std::uint64_t;

/// How far `time` is into its block, and that block's number. `block` is a power of two.
constexpr std::size_t phase(Time time, std::size_t block) { return static_cast<std::size_t>(time & (block - 1)); }
constexpr Time block_number(Time time, std::size_t block) { return time >> std::countr_zero(block); }

/// Items [first, first + count) of something.
struct Slice {
    std::uint32_t first = 0, count = 0;
};

constexpr Slice slice(std::size_t first, std::size_t count) {
    return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(count)};
}

struct StreamStep {
    enum class Kind : std::uint8_t { pass, leaves, newest_product, older_products };
    Kind kind;
    bool add = false;       // of products: whether they join a sum or begin it
    bool carried = false;   // of a product or leaves: whether their sum was begun in the period before
    std::uint8_t depth = 0; // of a pass
    std::uint32_t channel;  // the input or output; for products, the route
    Slice part;             // the columns of a pass, or else leaves
    Slice partitions{};     // of products
    float cost = 0;         // predicted nanoseconds
    std::uint32_t due = 0;  // samples into the period, from 1 to its length
};

/// If the head's block takes several calls, the last of them does the head's work. So steps make way for that.
struct HeadRoom {
    std::size_t block, call;
    double share; // of the steps in a block, that its last call keeps; at most call/block

    /// Where a step goes that would fall due after `sample` others. None is put off, and none overtakes another.
    [[nodiscard]] std::size_t moved(std::size_t sample) const {
        const std::size_t at = phase(sample, block);
        const double left = 1 - static_cast<double>(at) / static_cast<double>(block);
        if (left <= share) return sample;
        const double done = (1 - left) / (1 - share);
        return sample - at + std::min(at, static_cast<std::size_t>(done * static_cast<double>(block - call)));
    }
};

/// Runs one list of steps in even periods of `block` samples, and another in odd ones. As a template it
/// costs other programs no time to compile.
template <class Step = StreamStep>
class Schedule {
public:
    /// Distributes each list, by its costs, over samples (begin, end] of the period. Neither may be empty.
    Schedule(std::array<std::vector<Step>, 2> lists, std::size_t block, std::size_t begin, std::size_t end,
             const HeadRoom& room)
        : lists_(std::move(lists)), block_(block) {
        for (std::vector<Step>& steps : lists_) {
            steps.shrink_to_fit();
            double total = 0;
            for (const Step& step : steps) total += step.cost;
            double done = 0;
            for (Step& step : steps) {
                const double middle = (done + step.cost / 2) / total * static_cast<double>(end - begin);
                const std::size_t before = std::min(begin + static_cast<std::size_t>(middle), end - 1);
                step.due = static_cast<std::uint32_t>(room.moved(before) + 1);
                done += step.cost;
            }
        }
        start(0);
    }

    /// Counts periods from the stream's beginning.
    [[nodiscard]] Time period() const { return period_; }

    /// Goes to the first step of a period.
    void start(Time period) {
        period_ = period;
        left_ = lists_[phase(period, 2)];
        due_ = period_ * block_ + left_.front().due;
    }

    /// Calls run(step, period) for each step that has fallen due.
    template <class Run>
    void advance(Time now, const Run& run) {
        while (due_ <= now) {
            run(left_.front(), period_);
            left_ = left_.subspan(1);
            if (left_.empty())
                start(period_ + 1);
            else
                due_ = period_ * block_ + left_.front().due;
        }
    }

private:
    Time due_ = 0; // of the next step
    Time period_ = 0;
    std::span<const Step> left_;
    std::array<std::vector<Step>, 2> lists_;
    std::size_t block_;
};

FALTUNG_END_NAMESPACE
