// The step that every spectrum measurement shares: taper a segment, pad it with zeros and transform it.
#pragma once

#include "../../fft_plan.hpp"
#include "../../window.hpp"
#include "../../workspace.hpp"
#include "../base/checks.hpp"
#include "../base/error.hpp"
#include "../base/pairwise.hpp"
#include "../base/rescale.hpp"
#include "../base/samples.hpp"

#include <cmath>
#include <complex>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Real samples give the bins from 0 to half the rate; complex samples give all of them, in the FFT's order.
template <SampleType Sample>
class WindowedTransform {
public:
    using Real = RealOf<Sample>;
    using Wide = std::common_type_t<Real, double>; ///< For long sums.

    /// An `fft_size` of 0 means `length`, which is at least 1. The window's own scale cancels in every measurement.
    WindowedTransform(const char* function, const Window& window, std::size_t length, std::size_t fft_size)
        : function_(function), plan_(padded_size(function, length, fft_size)), workspace_(plan_.workspace()),
          window_(normalised(window.periodic<Wide>(length))), padded_(plan_.size()),
          bins_(is_complex<Sample> ? padded_.size() : padded_.size() / 2 + 1) {}

    /// The result is valid until the next call.
    std::span<const std::complex<Real>> operator()(std::span<const Sample> segment) {
        for (std::size_t j = 0; j < window_.size(); ++j) padded_[j] = segment[j] * window_[j];
        plan_.forward(padded_, bins_, workspace_);
        return bins_;
    }

    [[nodiscard]] std::size_t bin_count() const { return bins_.size(); }

    /// |Σ w|, by which a tone's amplitude is multiplied. Fails if it is 0.
    [[nodiscard]] Wide window_sum() const {
        return nonzero(
            std::abs(pairwise_sum<Wide>(0, window_.size(), [&](std::size_t j) { return Wide{window_[j]}; })));
    }

    /// √(Σ w²), by which that of noise is. Fails if it is 0.
    [[nodiscard]] Wide window_norm() const {
        return nonzero(std::sqrt(
            pairwise_sum<Wide>(0, window_.size(), [&](std::size_t j) { return Wide{window_[j]} * window_[j]; })));
    }

    /// 2 if bin `k` stands for its negative frequency too, or else 1.
    [[nodiscard]] Wide sides(std::size_t k) const {
        return is_complex<Sample> || k == 0 || 2 * k == padded_.size() ? 1 : 2;
    }

    [[nodiscard]] std::vector<double> frequencies(double rate) const {
        const auto n = static_cast<double>(padded_.size());
        std::vector<double> result(bins_.size());
        for (std::size_t k = 0; k < result.size(); ++k) {
            const bool negative = is_complex<Sample> && 2 * k >= padded_.size();
            const double bin = static_cast<double>(k) - (negative ? n : 0);
            result[k] = 2 * k == padded_.size() ? bin / n * rate : bin * rate / n; // half the rate is exact
        }
        return result;
    }

private:
    static std::vector<Real> normalised(std::span<const Wide> window) {
        const std::vector<Wide> scaled = rescaled<Wide>(window, -peak_exponent<Wide>(window));
        return {scaled.begin(), scaled.end()};
    }

    [[nodiscard]] Wide nonzero(Wide gain) const {
        if (gain == 0) fail(function_, {"the window's ", window_.size(), " values add up to 0, so it passes nothing"});
        return gain;
    }

    const char* function_;
    std::conditional_t<is_complex<Sample>, FftPlan<Real>, RealFftPlan<Real>> plan_;
    Workspace workspace_;
    std::vector<Real> window_;
    std::vector<Sample> padded_;
    std::vector<std::complex<Real>> bins_;
};

FALTUNG_END_NAMESPACE
