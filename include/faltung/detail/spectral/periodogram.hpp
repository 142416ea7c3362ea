// One segment's share of Welch's estimate, and the average of many.
#pragma once

#include "../base/non_finite.hpp"
#include "../base/pairwise.hpp"
#include "../base/samples.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Writes `x` less its mean, and less its least-squares slope if `linear`.
template <class Sample>
void detrend(std::span<const Sample> x, bool linear, Sample* y) {
    using Wide = std::common_type_t<RealOf<Sample>, double>;
    using WideSample = WithParts<Sample, Wide>;
    const auto n = static_cast<Wide>(x.size());
    const auto time = [n](std::size_t j) { return static_cast<Wide>(j) - (n - 1) / 2; };
    const WideSample mean =
        pairwise_sum<WideSample>(0, x.size(), [&](std::size_t j) { return convert<WideSample>(x[j]); }) / n;
    const auto centred = [&](std::size_t j) { return convert<WideSample>(x[j]) - mean; };
    WideSample slope = 0;
    if (linear && x.size() > 1)
        slope = pairwise_sum<WideSample>(0, x.size(), [&](std::size_t j) { return time(j) * centred(j); }) /
                (n * (n * n - 1) / 12);
    for (std::size_t j = 0; j < x.size(); ++j) y[j] = convert<Sample>(centred(j) - slope * time(j));
}

/// The mean of periodograms, bin by bin, or their median.
template <class Real>
class PeriodogramAverage {
    using Wide = std::common_type_t<Real, double>;

public:
    PeriodogramAverage(std::size_t bins, bool median) : median_(median), means_(bins), lost_(bins) {}

    [[nodiscard]] std::size_t count() const { return count_; }

    /// Adds |scale·bin|². It is scaled before it is squared, so that the size of the signal costs no digits.
    void add(std::span<const std::complex<Real>> bins, Wide scale) {
        add([&](std::size_t k) { return std::norm(scale * convert<std::complex<Wide>>(bins[k])); });
    }

    /// Adds power_of(k) for each bin k. The means run with Kahan's compensation, so that a long signal costs no digits.
    template <class Power>
    void add(const Power& power_of) {
        const std::size_t bins = means_.size();
        if (median_) powers_.resize(powers_.size() + bins);
        const Wide share = 1 / static_cast<Wide>(++count_);
        for (std::size_t k = 0; k < bins; ++k) {
            const Wide power = power_of(k);
            if (median_) powers_[powers_.size() - bins + k] = static_cast<Real>(power);
            const Wide change = (power - means_[k]) * share + lost_[k];
            const Wide mean = means_[k] + change;
            lost_[k] = change - (mean - means_[k]);
            means_[k] = mean;
        }
    }

    /// A median is divided by what it is for noise of power 1, so that both averages estimate the same.
    [[nodiscard]] std::vector<Wide> result() const {
        std::vector<Wide> averages = means_;
        if (!median_) return averages;
        const Wide bias = 1 - pairwise_sum<Wide>(1, (count_ + 1) / 2, [](std::size_t i) {
                              return 1 / (2 * static_cast<Wide>(i) * (2 * static_cast<Wide>(i) + 1));
                          });
        std::vector<Real> column(count_);
        const auto upper = column.begin() + static_cast<std::ptrdiff_t>(count_ / 2);
        for (std::size_t k = 0; k < averages.size(); ++k) {
            if (!is_finite(averages[k])) continue; // NaN has no place in an order
            for (std::size_t i = 0; i < count_; ++i) column[i] = powers_[i * averages.size() + k];
            std::nth_element(column.begin(), upper, column.end());
            const Wide lower = count_ % 2 == 0 ? *std::max_element(column.begin(), upper) : *upper;
            averages[k] = (lower + (*upper - lower) / 2) / bias;
        }
        return averages;
    }

    void reset() {
        count_ = 0;
        std::fill(means_.begin(), means_.end(), Wide{0});
        std::fill(lost_.begin(), lost_.end(), Wide{0});
        powers_.clear();
    }

private:
    bool median_;
    std::size_t count_ = 0;
    std::vector<Wide> means_, lost_;
    std::vector<Real> powers_; // for the median: every periodogram
};

FALTUNG_END_NAMESPACE
