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
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// From this size on, the outermost pass goes slice by slice, and may gather its legs from the caller's memory. A
/// shorter block is quicker to copy.
inline constexpr std::size_t least_sliced_points = 512;

template <class Real>
class ScrambledPasses {
public:
    static constexpr std::size_t max_passes = 24;

    /// One pass: each group of radix·leg points becomes `radix` groups of `leg`.
    struct Pass {
        std::size_t radix, leg;
        const Real* twiddles; // twiddle_count(radix) pairs of reals a group
    };

    FALTUNG_COLD ScrambledPasses(std::size_t n, const ConvolutionKernels<Real>& kernels)
        : size_(n), widest_(kernels.forward[8] != nullptr ? 8 : 4), shears_(kernels.shears) {
        std::size_t groups = n / (kernels.radix * kernels.lane_radix);
        if (kernels.gather != nullptr && n >= least_sliced_points && groups % (2 * outer_radix) == 0) {
            add(outer_radix);
            groups /= outer_radix;
        }
        // The last pass before the leaves has short legs, so loading its twiddles costs most there. It gets the widest
        // radix. That is even if any is, so it produces whole leaves even where a leaf holds two groups.
        const std::size_t twos = std::size_t{1} << std::countr_zero(groups);
        const std::size_t last = twos == 1 ? 1 : twos == 8 && widest_ == 4 ? 2 : next_radix(twos);
        for (std::size_t rest = groups / last; rest > 1; rest /= passes_[count_ - 1].radix) add(next_radix(rest));
        if (last > 1) add(last);
        const bool in_halves = kernels.lanes > kernels.radix;
        add(kernels.radix, in_halves ? TwiddleFormat{2, kernels.radix / 2} : TwiddleFormat{});
        add(kernels.lane_radix, {kernels.lanes, 1, true});

        tables_ = Buffer<Real>(table_end_);
        for (std::size_t depth = 0; depth < count_; ++depth)
            passes_[depth].twiddles = tables_.data() + formats_[depth].start;
        tabulate(Roots<Wide>(static_cast<std::uint64_t>(turn())), 0, 0, -turn() / 4);
    }

    /// The passes before the leaves. The vector pass and the lane pass follow them.
    [[nodiscard]] std::size_t depth() const { return count_ - 2; }
    [[nodiscard]] const Pass& operator[](std::size_t depth) const { return passes_[depth]; }
    [[nodiscard]] std::size_t bytes() const { return tables_.bytes(); }

private:
    /// The type in which twiddles are worked out, so that a tangent is rounded only once. Other processors than x86
    /// have nothing fast that is wider than double.
    using Wide = std::conditional_t<FALTUNG_X86 != 0 && std::is_same_v<Real, double>, long double,
                                    std::common_type_t<Real, double>>;

    /// The twiddles of `groups` groups lie side by side, to be loaded together, and each is repeated `copies` times.
    struct TwiddleFormat {
        std::size_t groups = 1, copies = 1;
        bool split = false;    // whether the first reals of all those pairs precede the second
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
        table_end_ += whole_lines<Real>(2 * twiddle_count(radix) * (size_ / group) * format.copies);
        formats_[count_] = format;
        passes_[count_++] = {radix, group / radix, nullptr};
    }

    /// Angles are counted clockwise in 4n-ths of a turn, so that those of the roots of z^n = i are whole numbers.
    [[nodiscard]] std::int64_t turn() const { return 4 * static_cast<std::int64_t>(size_); }

    /// Writes the twiddles of a group and of all groups within it. Its modulus is z^size − w, where w has the given
    /// angle, of at most half a turn either way. So the twiddles' angles are small enough for shears.
    FALTUNG_NOINLINE void tabulate(const Roots<Wide>& roots, std::size_t depth, std::size_t group, std::int64_t angle) {
        const std::size_t radix = passes_[depth].radix;
        const auto [groups, copies, split, start] = formats_[depth];
        const std::size_t place = group & (groups - 1);
        const std::size_t second = split ? groups : 1;
        Real* entry = tables_.data() + start + 2 * twiddle_count(radix) * copies * (group - place) +
                      place * (split ? 1 : 2 * copies);
        angle /= static_cast<std::int64_t>(radix);
        std::int64_t power = angle;
        for (std::size_t k = 0; k < twiddle_count(radix); ++k, entry += 2 * groups * copies, power += angle) {
            Wide cosine = 0;
            Wide sine = 0;
            roots.get(static_cast<std::uint64_t>(power < 0 ? power + turn() : power), cosine, sine);
            const auto first = static_cast<Real>(shears_ ? sine / (1 + cosine) : cosine);
            for (std::size_t copy = 0; copy < copies; ++copy) {
                entry[2 * copy] = first;
                entry[2 * copy + second] = static_cast<Real>(sine);
            }
        }
        if (passes_[depth].leg == 1) return;
        const std::int64_t spacing = turn() / static_cast<std::int64_t>(radix);
        for (std::size_t k = 0; k < radix; ++k, angle += spacing)
            tabulate(roots, depth + 1, group * radix + k, 2 * angle > turn() ? angle - turn() : angle);
    }

    std::size_t size_;
    std::size_t widest_; // radix
    bool shears_;
    std::size_t count_ = 0;
    std::size_t table_end_ = 0;
    std::array<Pass, max_passes> passes_{};
    std::array<TwiddleFormat, max_passes> formats_{};
    Buffer<Real> tables_;
};

FALTUNG_END_NAMESPACE
