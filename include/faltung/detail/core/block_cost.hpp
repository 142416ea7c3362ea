// The block sizes of the fast convolution, and its predicted time.
#pragma once

#include "../dispatch/caches.hpp"
#include "../dispatch/dispatch.hpp"
#include "block_fft.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Times in nanoseconds, fitted to Zen 3 and Zen 5. Only their ratios matter, and those differ little between
/// processors.
template <class Sample>
class BlockCost {
public:
    using Real = RealOf<Sample>;

    explicit BlockCost(Isa isa) : BlockCost(kernels<ConvolutionKernels, Real>(isa)) {}

    /// The smallest block of at least `size` samples: a leaf times 2^k, 3·2^k or 5·2^k.
    [[nodiscard]] std::size_t block_size_from(std::size_t size) const {
        const std::size_t leaves = ((size - 1) >> leaf_shift_) + 1;
        const std::size_t power = std::bit_ceil(leaves);
        for (const std::size_t sixteenths : {10U, 12U})
            if (power * sixteenths % 16 == 0 && power * sixteenths / 16 >= leaves)
                return power * sixteenths / 16 << leaf_shift_;
        return power << leaf_shift_;
    }

    /// One transform of a block, in either direction, with its share of the copies and the product.
    [[nodiscard]] FALTUNG_NOINLINE double transform(std::size_t block) const {
        const std::size_t vectors = block / samples_per_point<Sample> >> lane_shift_;
        const auto twos = static_cast<int>(std::countr_zero(vectors));
        const std::size_t odd = vectors >> twos;
        const double doublings = twos + (odd == 5 ? 2.3 : odd == 3 ? 1.6 : 0) - resident_doublings;
        const bool has_radix_2 = by_fours_ && twos % 2 != 0;
        const double each = resident - (lane_shift_ < 3 ? narrow_leaf : 0) +
                            (odd == 5   ? radix_5_pass
                             : odd == 3 ? radix_3_pass
                                        : 0) +
                            (has_radix_2 ? radix_2_pass : 0) + (doublings > 0 ? beyond_resident(doublings) : 0);
        return (block >> leaf_shift_ == 1 ? lone_leaf : call) + static_cast<double>(vectors) * each;
    }

    /// Blocks of the given size; `prepare` counts the filter's own transform too.
    [[nodiscard]] double blocks(std::size_t block, std::size_t count, bool prepare) const {
        return setup + transform(block) * (2 * static_cast<double>(count) + (prepare ? 1 : 0));
    }

protected:
    explicit BlockCost(const ConvolutionKernels<Real>& table)
        : lane_shift_(std::countr_zero(table.lanes)),
          leaf_shift_(std::countr_zero(table.radix * table.lanes * samples_per_point<Sample>)),
          by_fours_(table.forward[8] == nullptr) {}

    /// The extra time for each vector in a large block. Memory traffic is free within half of the first-level cache.
    /// Each doubling past half of the second-level cache counts twice, and past twice that cache, where the TLB no
    /// longer holds all the block's pages, eight times.
    [[nodiscard]] double beyond_resident(double doublings) const {
        const Caches sizes = caches();
        const double distant = doublings - doublings_to(sizes.second / 2);
        const double moves = doublings + std::max(distant, 0.0) + 6 * std::max(distant - 2, 0.0);
        const double traffic = doubling_per_byte * static_cast<double>(sizeof(Real) << lane_shift_);
        return doublings * doubling + (doublings <= doublings_to(sizes.first / 2) ? 0 : moves * traffic);
    }

    [[nodiscard]] int doublings_to(std::size_t bytes) const {
        return std::countr_zero(std::bit_floor(bytes / (2 * sizeof(Real)))) - lane_shift_ - resident_doublings;
    }

    // For each vector of complex points in a transform:
    static constexpr double resident = 5.1; // up to 2^resident_doublings vectors
    static constexpr int resident_doublings = 6;
    static constexpr double doubling = 0.36;            // each doubling past that: its arithmetic,
    static constexpr double doubling_per_byte = 0.0045; // and its traffic, by the size of a vector
    static constexpr double narrow_leaf = 0.6;          // what fewer than 8 lanes save in a leaf
    static constexpr double radix_5_pass = 0.6, radix_3_pass = 0.25;
    static constexpr double radix_2_pass = 0.4; // a factor of 2 that is left over by passes of radix 4
    // Others:
    static constexpr double call = 16;      // a transform's calls
    static constexpr double lone_leaf = 30; // the same for a single leaf, which has nothing to overlap with
    static constexpr double setup = 20;     // finding the tables

    int lane_shift_;
    int leaf_shift_; // log₂ of the samples in a leaf
    bool by_fours_;  // whether there is no pass of radix 8
};

FALTUNG_END_NAMESPACE
