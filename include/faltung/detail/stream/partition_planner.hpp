// Chooses the partitioning that is predicted to cost least, with no trial run.
#pragma once

#include "../core/block_cost.hpp"
#include "../dispatch/caches.hpp"
#include "partitioning.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>

FALTUNG_BEGIN_DETAIL

template <class Real>
class PartitionPlanner {
public:
    PartitionPlanner(const Load& load, Isa isa)
        : load_(load), model_(isa), lanes_(kernels<ConvolutionKernels, Real>(isa).lanes),
          leaf_(model_.block_size_from(1) / 2),
          taps_(*std::max_element(load.route_taps.begin(), load.route_taps.end())) {}

    /// Tries every rising series of blocks.
    [[nodiscard]] Partitioning cheapest() {
        for (std::size_t block = leaf_; block <= largest_head; block *= 2) extend(Partitioning{}, block);
        return best_;
    }

private:
    void extend(Partitioning partitioning, std::size_t block) {
        const std::size_t first_tap = partitioning.count == 0 ? 0 : 2 * block;
        if (partitioning.count > 0) partitioning.levels[partitioning.count - 1].end_tap = first_tap;
        partitioning.levels[partitioning.count++] = {block, first_tap, taps_};
        if (const double cost = price(partitioning); cost < least_) {
            least_ = cost;
            best_ = partitioning;
        }
        if (partitioning.count == Partitioning::max_levels) return;
        const auto affordable = static_cast<std::size_t>(real(taps_) / least_taps_a_block);
        const std::size_t largest = std::min(largest_block, std::max(affordable, std::min(taps_ / 3, small_block)));
        for (std::size_t next = (partitioning.count == 1 ? 2 : 4) * block; next <= largest; next *= 2)
            extend(partitioning, next);
    }

    static double real(std::size_t n) { return static_cast<double>(n); }

    /// Fills in the times of each level, and returns the nanoseconds that a sample costs.
    double price(Partitioning& partitioning) const {
        double cost = 0;
        const std::span<Level> levels = std::span(partitioning.levels).first(partitioning.count);
        for (Level& level : levels)
            level.paired =
                level.first_tap != 0 || (level.block >= 2 * leaf_ && level.partitions(taps_) >= least_paired);
        for (Level& level : levels) {
            const double bytes = bytes_between_uses(level, levels);
            level.distant = bytes > 1.5 * second_cache_;
            const double block_read = real(level.block * sizeof(Real)) * byte_time(bytes);
            const bool is_head = level.first_tap == 0;
            // A product reads two spectra of two blocks each; if paired, only every other time.
            level.product =
                std::max(real(level.block) / real(lanes_) * vector_product, (level.paired ? 2 : 4) * block_read);
            level.transform = model_.transform(2 * level.block);
            if (!is_head) level.transform = slicing * level.transform + blocks_moved * block_read;
            level.period = real(load_.inputs + load_.outputs) * level.transform + real(products(level)) * level.product;
            cost += level.period / real(level.block) + (is_head ? 0 : real(load_.outputs) * level_overhead);
        }
        const Level& head = partitioning.head();
        const double direct_taps = real(load_.route_taps.size() * std::min(head.block / 2 + lanes_, taps_));
        const double broken_blocks = load_.call % head.block == 0 ? 0 : real(head.block) / real(load_.call);
        cost += direct_taps * tap / real(lanes_) * std::min(broken_blocks + odd_calls, 1.0);
        // The head's work is not done in tasks, so a call that ends a block must be kept near the mean.
        const double mean_call = call_overhead + cost * real(load_.call);
        const double excess = head.period * (1 - real(load_.call) / real(head.block)) - tolerated_spike * mean_call;
        return cost + std::max(excess, 0.0) / real(load_.call);
    }

    [[nodiscard]] std::size_t products(const Level& level) const {
        std::size_t count = 0;
        for (const std::size_t taps : load_.route_taps) count += level.partitions(taps);
        return count;
    }

    /// What passes through the caches before a level reads a spectrum again: all spectra of the levels that are as
    /// quick or quicker, and a part of the others.
    [[nodiscard]] double bytes_between_uses(const Level& level, std::span<const Level> levels) const {
        const auto cycle = [](const Level& any) { return real(any.paired ? 2 * any.block : any.block); };
        double bytes = 0;
        for (const Level& other : levels) {
            const std::size_t spectra = products(other) + load_.inputs * other.partitions(taps_);
            bytes += real(spectra) * real(2 * other.block * sizeof(Real)) * std::min(cycle(level) / cycle(other), 1.0);
        }
        return bytes;
    }

    /// The time to read a byte when `bytes` are in use.
    [[nodiscard]] double byte_time(double bytes) const {
        const auto missed = [&](double cache) { return std::clamp(bytes / cache - 0.5, 0.0, 1.0); };
        const double load = std::max(real(lanes_ * sizeof(Real)), 32.0); // caches are as wide as the widest vectors
        return (missed(first_cache_) * second_cache_load + missed(second_cache_) * third_cache_load) / load;
    }

    /// A longer head would make calls that are not whole blocks too costly.
    static constexpr std::size_t largest_head = 1024;
    /// A longer block would save little, and keep a NaN for longer.
    static constexpr std::size_t largest_block = 65536;
    /// The spectra and the archive take 5 times the response's memory, and the levels' buffers some 30 of the largest
    /// blocks. So this keeps the whole within 8 times. Blocks up to `small_block` are exempt.
    static constexpr double least_taps_a_block = 11.5;
    static constexpr std::size_t small_block = 1024;
    static constexpr std::size_t least_paired = 8; // partitions of the head, for which a second call pays
    static constexpr double odd_calls = 0.15;      // the share of calls taken to break the usual size
    static constexpr double tolerated_spike = 0.5; // what the head may add to a call, in mean calls
    static constexpr double slicing = 1.3;         // how much slower a transform runs in tasks
    static constexpr double blocks_moved = 16;     // the memory traffic of such a transform and its buffers
    // Nanoseconds, fitted like those of BlockCost:
    static constexpr double vector_product = 0.9;     // a vector of bins
    static constexpr double second_cache_load = 0.38; // a vector from the second-level cache
    static constexpr double third_cache_load = 0.6;   // and this much more from the third
    static constexpr double tap = 0.29;               // a tap of the direct sum, for a vector of samples
    static constexpr double level_overhead = 0.2;     // a level's part in the mix, a sample
    static constexpr double call_overhead = 30;

    Load load_;
    BlockCost<Real> model_;
    std::size_t lanes_;
    std::size_t leaf_; // points
    // Bytes of each cache that spectra can count on:
    double first_cache_ = 0.5 * real(caches().first), second_cache_ = 1.25 * real(caches().second);
    std::size_t taps_;
    Partitioning best_;
    double least_ = std::numeric_limits<double>::max();
};

FALTUNG_END_NAMESPACE
