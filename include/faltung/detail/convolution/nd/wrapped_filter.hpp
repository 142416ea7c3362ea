// One period of a filter in many dimensions, for a circular convolution.
#pragma once

#include "../../base/pairwise.hpp"
#include "../../core/cache.hpp"
#include "../periodic.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Folds the taps to the signal's period along each axis, and rotates them so that the circular convolution starts at
/// the first wanted output. An axis of one tap keeps the length 1.
template <class Sample>
class WrappedFilter {
public:
    /// There is more than one tap.
    explicit WrappedFilter(std::span<const Problem> axes) : axes_(axes.size()) {
        for (std::size_t axis = axes.size(), taps = 1; axis-- > 0; taps *= axes[axis].taps) {
            const Problem& along = axes[axis];
            if (along.taps == 1) continue;
            const std::size_t start = (along.length - along.first % along.length) % along.length;
            axes_[rank_++] = {along.taps, along.length, start, taps, size_};
            size_ *= along.length;
            periods_ *= divide_up(along.taps, along.length);
            is_one_period_ &= along.taps == along.length;
        }
    }

    [[nodiscard]] std::size_t size() const { return size_; }

    /// Writes size() values. Both arrays are row-major.
    void write(std::span<const Sample> h, Sample* to) const {
        if (!is_one_period_) std::fill_n(reals(to), size_ * reals_per_sample<Sample>, RealOf<Sample>{0});
        if (periods_ <= pairwise_run) return place(rank_ - 1, h.data(), nullptr, to);
        Scratch<Sample> copy(h.size());
        std::copy(h.begin(), h.end(), copy.data());
        place(rank_ - 1, copy.data(), copy.data(), to);
    }

private:
    struct Axis {
        std::size_t taps, period;
        std::size_t start;              // where tap 0 goes
        std::size_t tap_stride, stride; // in the filter, and in its period
    };

    /// `foldable` is null, or else is `h`, which is then folded pairwise first: a long running sum would lose digits.
    void place(std::size_t axis, const Sample* h, Sample* foldable, Sample* to) const {
        const auto [all_taps, period, start, tap_stride, stride] = axes_[axis];
        if (foldable != nullptr) fold_in_place(foldable, all_taps * tap_stride, period * tap_stride);
        const std::size_t taps = foldable != nullptr ? std::min(all_taps, period) : all_taps;
        for (std::size_t k = 0, at = start; k < taps; at = 0) {
            const std::size_t run = std::min(taps - k, period - at);
            if (axis > 0)
                for (std::size_t i = k; i < k + run; ++i, ++at)
                    place(axis - 1, h + i * tap_stride, foldable == nullptr ? nullptr : foldable + i * tap_stride,
                          to + at * stride);
            else if (periods_ == 1)
                std::copy_n(h + k, run, to + at);
            else
                add_(reals(h + k), reals(to + at), run * reals_per_sample<Sample>);
            k += run;
        }
    }

    std::vector<Axis> axes_; // those of more than one tap, from the innermost
    std::size_t rank_ = 0, size_ = 1;
    std::size_t periods_ = 1; // the most taps that fall on one place
    bool is_one_period_ = true;
    decltype(ConvolutionKernels<RealOf<Sample>>::add) add_ =
        kernels<ConvolutionKernels, RealOf<Sample>>(active_isa()).add;
};

FALTUNG_END_NAMESPACE
