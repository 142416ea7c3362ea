// Cuts a response into levels of growing blocks, so that it has no latency and costs as little as it can.
//
//     taps:  | head: blocks of B₀ | level 1: partitions of B₁ | level 2: partitions of B₂ ... |
//            0                   2·B₁                        2·B₂
//
// A level's first tap is two of its blocks late. One block's time goes by while its input gathers, and over the other
// its work is spread.
#pragma once

#include "../plan/cost_model.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <limits>
#include <span>

namespace faltung::detail {

/// The head, or one level of the tail. Its block is a power of two.
struct Rung {
    std::size_t block = 0;
    std::size_t first_tap = 0; // 0 for the head
    std::size_t end_tap = 0;
    // Predicted nanoseconds:
    double transform = 0; // one transform
    double product = 0;   // one partition's product
    double period = 0;    // all the work of one block

    /// The partitions that a response of `taps` has here. Those of the head overlap, so it has one more.
    [[nodiscard]] std::size_t partitions(std::size_t taps) const {
        const std::size_t end = std::clamp(taps, first_tap, end_tap);
        return first_tap == 0 ? divide_up(end - 1, block) + 1 : divide_up(end - first_tap, block);
    }
};

struct Ladder {
    static constexpr std::size_t max_rungs = 8;

    std::array<Rung, max_rungs> rungs{};
    std::size_t count = 0;

    [[nodiscard]] const Rung& head() const { return rungs[0]; }
    [[nodiscard]] const Rung& last() const { return rungs[count - 1]; }
    [[nodiscard]] std::span<const Rung> tail() const { return std::span(rungs).subspan(1, count - 1); }
};

/// What a ladder has to carry.
struct Load {
    std::size_t inputs, outputs;
    std::span<const std::size_t> route_taps; // at least one
    std::size_t call;                        // the usual call size
};

template <class Real>
class LadderPlanner {
public:
    LadderPlanner(const Load& load, Isa isa)
        : load_(load), model_(isa), lanes_(kernels<ConvolutionKernels, Real>(isa).lanes),
          taps_(*std::max_element(load.route_taps.begin(), load.route_taps.end())) {}

    /// Tries every rising series of blocks.
    [[nodiscard]] Ladder cheapest() {
        for (std::size_t block = model_.block_size_from(1) / 2; block <= largest_head; block *= 2)
            extend(Ladder{}, block);
        return best_;
    }

private:
    void extend(Ladder ladder, std::size_t block) {
        const std::size_t first_tap = ladder.count == 0 ? 0 : 2 * block;
        if (ladder.count > 0) ladder.rungs[ladder.count - 1].end_tap = first_tap;
        ladder.rungs[ladder.count++] = {block, first_tap, taps_};
        if (const double cost = price(ladder); cost < least_) {
            least_ = cost;
            best_ = ladder;
        }
        if (ladder.count == Ladder::max_rungs) return;
        const std::size_t largest = std::min(largest_block, std::max(taps_ / 10, std::min(taps_ / 3, small_block)));
        for (std::size_t next = (ladder.count == 1 ? 2 : 4) * block; next <= largest; next *= 2) extend(ladder, next);
    }

    static double real(std::size_t n) { return static_cast<double>(n); }

    /// Fills in the times of each rung, and returns the nanoseconds that a sample costs.
    double price(Ladder& ladder) const {
        double cost = 0;
        std::size_t bytes = 0; // what passes through the caches between two uses of a rung's spectra
        for (Rung& rung : std::span(ladder.rungs).first(ladder.count)) {
            std::size_t products = 0;
            for (const std::size_t taps : load_.route_taps) products += rung.partitions(taps);
            bytes += (products + load_.inputs * rung.partitions(taps_)) * 2 * rung.block * sizeof(Real);
            const double block_read = real(rung.block * sizeof(Real)) * byte_time(bytes);
            const bool is_head = rung.first_tap == 0;
            // A product reads two spectra of two blocks each; in the tail, only every other time.
            rung.product = std::max(real(rung.block) / real(lanes_) * vector_product, (is_head ? 4 : 2) * block_read);
            rung.transform = model_.transform(2 * rung.block);
            if (!is_head) rung.transform = steps_overhead + slicing * rung.transform + blocks_moved * block_read;
            rung.period = real(load_.inputs + load_.outputs) * rung.transform + real(products) * rung.product;
            cost += rung.period / real(rung.block) + (is_head ? 0 : real(load_.outputs) * level_overhead);
        }
        const Rung& head = ladder.head();
        const double direct_taps = real(load_.route_taps.size() * std::min(head.block / 2 + lanes_, taps_));
        const double broken_blocks = load_.call % head.block == 0 ? 0 : real(head.block) / real(load_.call);
        cost += direct_taps * tap / real(lanes_) * std::min(broken_blocks + odd_calls, 1.0);
        // The head's work is not spread, so a call that ends a block must be kept near the mean.
        const double mean_call = call_overhead + cost * real(load_.call);
        const double excess = head.period * (1 - real(load_.call) / real(head.block)) - tolerated_spike * mean_call;
        return cost + std::max(excess, 0.0) / real(load_.call);
    }

    /// The time to read a byte when `bytes` are in use.
    static double byte_time(std::size_t bytes) {
        const auto missed = [&](double cache) { return std::clamp(real(bytes) / cache - 0.5, 0.0, 1.0); };
        return missed(first_cache) * second_cache_byte + missed(second_cache) * third_cache_byte;
    }

    /// A longer head would make calls that are not whole blocks too dear.
    static constexpr std::size_t largest_head = 1024;
    /// A longer block would save little, and keep a NaN for longer.
    static constexpr std::size_t largest_block = 65536;
    /// A level's buffers take some 20 blocks of memory. Only blocks up to this may exceed a tenth of the response.
    static constexpr std::size_t small_block = 1024;
    static constexpr double odd_calls = 0.15;      // the share of calls taken to break the usual size
    static constexpr double tolerated_spike = 1.0; // what the head may add to a call, in mean calls
    static constexpr double slicing = 1.3;         // how much slower a transform runs in steps
    static constexpr double blocks_moved = 10;     // the memory traffic of such a transform and its buffers
    // Bytes of each cache that spectra can count on:
    static constexpr double first_cache = 20 << 10, second_cache = 700 << 10;
    // Nanoseconds, fitted like those of CostModel:
    static constexpr double vector_product = 0.8;       // a vector of bins
    static constexpr double second_cache_byte = 0.0072; // a byte from the second-level cache
    static constexpr double third_cache_byte = 0.0095;  // and this much more from the third
    static constexpr double tap = 0.34;                 // a tap of the direct sum, for a vector of samples
    static constexpr double steps_overhead = 60;        // the fewest steps that a transform takes
    static constexpr double level_overhead = 0.4;       // a level's part in the mix, a sample
    static constexpr double call_overhead = 30;

    Load load_;
    CostModel<Real> model_;
    std::size_t lanes_;
    std::size_t taps_;
    Ladder best_;
    double least_ = std::numeric_limits<double>::max();
};

} // namespace faltung::detail
