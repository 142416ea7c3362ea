// The radices of a scrambled transform, and their twiddles.
#pragma once

#include "../base/buffer.hpp"
#include "../dispatch/tables/convolution_table.hpp"
#include "roots.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

template <class Real>
class ScrambledPasses {
public:
    static constexpr std::size_t max_passes = 24;

    /// One pass: each group of radix·leg points becomes `radix` groups of `leg`.
    struct Pass {
        std::size_t radix, leg;
        const Real* twiddles; // radix − 1 complex numbers a group
    };

    FALTUNG_COLD ScrambledPasses(std::size_t n, const ConvolutionKernels<Real>& kernels)
        : size_(n), widest_(kernels.radix) {
        // The last pass before the leaves has short legs, so loading its twiddles costs most there. It gets the widest
        // radix, unless that leaves no radix 4 for the first pass. Its radix is even if any is, so it produces whole
        // leaves even where a leaf holds two groups.
        const std::size_t groups = n / (kernels.radix * kernels.lane_radix);
        const std::size_t twos = std::size_t{1} << std::countr_zero(groups);
        const std::size_t last = twos == 1 ? 1 : twos == 8 && widest_ == 4 ? 2 : next_radix(twos);
        for (std::size_t rest = groups / last; rest > 1; rest /= passes_[count_ - 1].radix) add(next_radix(rest));
        if (last > 1) add(last);
        const bool in_halves = kernels.lanes > kernels.radix;
        add(kernels.radix, in_halves ? TwiddleFormat{kernels.lanes, kernels.radix} : TwiddleFormat{});
        add(kernels.lane_radix, {kernels.lanes, 1});

        tables_ = Buffer<Real>(table_end_);
        for (std::size_t depth = 0; depth < count_; ++depth)
            passes_[depth].twiddles = tables_.data() + formats_[depth].start;
        tabulate(Roots<Real>(root_order()), 0, 0, root_order() - 1);
    }

    /// The passes before the leaves. The vector pass and the lane pass follow them.
    [[nodiscard]] std::size_t depth() const { return count_ - 2; }
    [[nodiscard]] const Pass& operator[](std::size_t depth) const { return passes_[depth]; }
    [[nodiscard]] std::size_t bytes() const { return tables_.bytes(); }

private:
    /// Twiddles are stored as `lanes` real parts and then as many imaginary parts, with each group's twiddle
    /// repeated in `copies` lanes.
    struct TwiddleFormat {
        std::size_t lanes = 1, copies = 1;
        std::size_t start = 0; // in the tables
    };

    [[nodiscard]] std::size_t next_radix(std::size_t groups) const {
        const std::size_t twos = std::size_t{1} << std::countr_zero(groups);
        if (twos >= widest_ && twos != 16) return widest_; // 4·4 is faster than 8·2
        return twos >= 4 ? 4 : groups % 5 == 0 ? 5 : groups % 3 == 0 ? 3 : 2;
    }

    void add(std::size_t radix, TwiddleFormat format = {}) {
        const std::size_t group = count_ == 0 ? size_ : passes_[count_ - 1].leg;
        format.start = table_end_;
        table_end_ += whole_lines<Real>(2 * (radix - 1) * (size_ / group) * format.copies);
        formats_[count_] = format;
        passes_[count_++] = {radix, group / radix, nullptr};
    }

    /// Angles are counted in 4n-ths of the circle, so that the roots of z^n = i are whole numbers.
    [[nodiscard]] std::uint64_t root_order() const { return std::uint64_t{4} * size_; }
    [[nodiscard]] std::uint64_t advance(std::uint64_t angle, std::uint64_t by) const {
        return angle + by >= root_order() ? angle + by - root_order() : angle + by;
    }

    /// Writes the twiddles of a group and of all groups within it. `angle` is one of the roots of its modulus.
    FALTUNG_NOINLINE void tabulate(const Roots<Real>& roots, std::size_t depth, std::size_t group,
                                   std::uint64_t angle) {
        const std::size_t radix = passes_[depth].radix;
        const std::size_t leg = passes_[depth].leg;
        const auto [lanes, copies, start] = formats_[depth];
        const std::size_t lane = group * copies & (lanes - 1);
        Real* entry = tables_.data() + start + 2 * (radix - 1) * (group * copies - lane) + lane;
        const std::uint64_t twiddle = leg == 1 ? angle : angle * leg % root_order();
        std::uint64_t power = twiddle;
        for (std::size_t r = 1; r < radix; ++r, entry += 2 * lanes, power = advance(power, twiddle)) {
            roots.get(power, entry[0], entry[lanes]);
            for (std::size_t copy = 1; copy < copies; ++copy) {
                entry[copy] = entry[0];
                entry[lanes + copy] = entry[lanes];
            }
        }
        if (leg == 1) return;
        const std::uint64_t step = 4 * (size_ / (radix * leg));
        for (std::size_t k = 0; k < radix; ++k, angle = advance(angle, step))
            tabulate(roots, depth + 1, group * radix + k, angle);
    }

    std::size_t size_;
    std::size_t widest_; // radix
    std::size_t count_ = 0;
    std::size_t table_end_ = 0;
    std::array<Pass, max_passes> passes_{};
    std::array<TwiddleFormat, max_passes> formats_{};
    Buffer<Real> tables_;
};

FALTUNG_END_NAMESPACE
