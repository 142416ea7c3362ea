// A level's work on one block, cut into small tasks that fall due one after another while the next block gathers.
#pragma once

#include "stream_time.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Items [first, first + count) of something.
struct Slice {
    std::uint32_t first = 0, count = 0;
};

constexpr Slice slice(std::size_t first, std::size_t count) {
    return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(count)};
}

struct Task {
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

/// If the head's block takes several calls, the last of them transforms it. Tasks that would fall due in that call are
/// moved to the earlier ones, so that all cost about the same.
struct HeadRoom {
    std::size_t block, call;
    double share; // the part of a block's tasks that stays in its last call; at most call/block

    /// The new time of a task that was due after `sample` samples. It is never later, and tasks keep their order.
    [[nodiscard]] std::size_t moved(std::size_t sample) const {
        const std::size_t at = phase(sample, block);
        const double left = 1 - static_cast<double>(at) / static_cast<double>(block);
        if (left <= share) return sample;
        const double done = (1 - left) / (1 - share);
        return sample - at + std::min(at, static_cast<std::size_t>(done * static_cast<double>(block - call)));
    }
};

/// Runs one list of tasks in even periods of `block` samples, and another in odd ones. It is a template only so that
/// programs without a real-time convolver do not compile it.
template <class Work = Task>
class Schedule {
public:
    /// Distributes each list, by its costs, over samples (begin, end] of the period. Neither may be empty.
    Schedule(std::array<std::vector<Work>, 2> lists, std::size_t block, std::size_t begin, std::size_t end,
             const HeadRoom& room)
        : lists_(std::move(lists)), block_(block) {
        for (std::vector<Work>& tasks : lists_) {
            tasks.shrink_to_fit();
            double total = 0;
            for (const Work& task : tasks) total += task.cost;
            double done = 0;
            for (Work& task : tasks) {
                const double middle = (done + task.cost / 2) / total * static_cast<double>(end - begin);
                const std::size_t before = std::min(begin + static_cast<std::size_t>(middle), end - 1);
                task.due = static_cast<std::uint32_t>(room.moved(before) + 1);
                done += task.cost;
            }
        }
        start(0);
    }

    /// Counts periods from the stream's beginning.
    [[nodiscard]] Time period() const { return period_; }

    /// Goes to the first task of a period.
    void start(Time period) {
        period_ = period;
        left_ = lists_[phase(period, 2)];
        due_ = period_ * block_ + left_.front().due;
    }

    /// Calls run(task, period) for each task that has fallen due.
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
    Time due_ = 0; // of the next task
    Time period_ = 0;
    std::span<const Work> left_;
    std::array<std::vector<Work>, 2> lists_;
    std::size_t block_;
};

FALTUNG_END_NAMESPACE
