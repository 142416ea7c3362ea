// Predicts the time of each method, so that choosing one needs no trial run.
#pragma once

#include "../simd/dispatch.hpp"
#include "block_fft.hpp"
#include "problem.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>

namespace faltung::detail {

/// Times in nanoseconds, fitted to Zen 5. Only their ratios matter, and those differ little between processors.
template <class Sample>
class CostModel {
public:
    using Real = RealOf<Sample>;

    explicit CostModel(Isa isa) : CostModel(kernels<ConvolutionKernels, Real>(isa)) {}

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
    [[nodiscard]] double transform(std::size_t block) const {
        const std::size_t leaves = block >> leaf_shift_;
        const auto twos = static_cast<unsigned>(std::countr_zero(leaves));
        const std::size_t odd = leaves >> twos;
        const unsigned stages_a_pass = leaf_vectors_ == 8 ? 3 : 2;
        const unsigned passes = (twos + stages_a_pass - 1) / stages_a_pass + (odd > 1 ? 1 : 0);
        const double stages = twos + (odd == 5 ? 2.6 : odd == 3 ? 1.6 : 0);
        // A block, its spectrum and the twists leave the first-level cache, then the second.
        const std::size_t bytes = block * sizeof(Sample);
        const double memory = bytes <= 8192     ? 0
                              : bytes <= 16384  ? 0.15
                              : bytes <= 262144 ? 0.4
                                                : 0.4 + 0.25 * static_cast<double>(std::bit_width(bytes / 262145));
        return call +
               static_cast<double>(leaves * leaf_vectors_) * (leaf_stage + pass * passes + stage * stages + memory);
    }

    /// The direct sum, whose outputs come in tiles. The taps that meet only zeros are left out.
    [[nodiscard]] double direct(const Problem& problem) const {
        const std::size_t tile = fir_vectors << lane_shift_;
        const auto tiles =
            static_cast<double>((problem.count + tile - 1) >> lane_shift_ >> std::countr_zero(fir_vectors));
        const auto taps = static_cast<double>(problem.taps);
        double products = tiles * taps;
        if (problem.boundary == Boundary::zero)
            products =
                std::min(products, taps * static_cast<double>(((problem.length - 1) >> lane_shift_) / fir_vectors + 2));
        // The first taps share no loads.
        const double unshared = std::min(products, tiles * static_cast<double>(std::size_t{2} << lane_shift_));
        const double one_sum =
            products * tap + (problem.taps >> lane_shift_ < 2 ? unshared * unshared_tap : 0) + tiles * tile_overhead;
        return is_complex<Sample> ? 4.5 * one_sum : one_sum;
    }

    /// Blocks of the given size; `prepare` counts the filter's own transform too.
    [[nodiscard]] double blocks(std::size_t block, std::size_t count, bool prepare) const {
        return setup + transform(block) * (2 * static_cast<double>(count) + (prepare ? 1 : 0));
    }

    /// What overlap-add pays on each block for its padding and its sum.
    [[nodiscard]] double overlap_add_extra(std::size_t block) const {
        return call + copy * static_cast<double>(block >> lane_shift_);
    }

    /// No block method is faster than this, so a direct sum that is needs no search.
    [[nodiscard]] double least_for_blocks(const Problem& problem) const {
        return setup + 2 * call +
               2 * leaf_stage * static_cast<double>((problem.count >> lane_shift_) / samples_per_point<Sample>);
    }

private:
    explicit CostModel(const ConvolutionKernels<Real>& table)
        : leaf_vectors_(table.radix), lane_shift_(std::countr_zero(table.lanes)),
          leaf_shift_(std::countr_zero(table.radix * table.lanes * samples_per_point<Sample>)) {}

    // For each vector of complex points:
    static constexpr double leaf_stage = 2.6; // the leaf
    static constexpr double pass = 0.3;       // each pass, for its loads and stores
    static constexpr double stage = 0.17;     // each doubling of the size
    // For each tile of the direct sum:
    static constexpr double tap = 1.1;          // each tap
    static constexpr double unshared_tap = 0.9; // each tap more, if no load is shared
    static constexpr double tile_overhead = 4;
    // Others:
    static constexpr double copy = 0.6; // a vector of samples
    static constexpr double call = 12;  // a transform's calls
    static constexpr double setup = 50; // finding the tables

    std::size_t leaf_vectors_;
    int lane_shift_;
    int leaf_shift_; // log₂ of the samples in a leaf
};

} // namespace faltung::detail
