// One segment's spectrum, with what a measurement needs to scale it: the window's gains and the bins' frequencies.
#pragma once

#include "../base/error.hpp"
#include "../base/pairwise.hpp"
#include "../base/rescale.hpp"
#include "../base/samples.hpp"
#include "frame_transform.hpp"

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

    /// `fft_size` is at least the window's length. The window's own scale cancels in every measurement.
    WindowedTransform(const char* function, const std::vector<Wide>& window, std::size_t fft_size)
        : function_(function), window_(normalised(window)), transform_(window_, fft_size, 1),
          bins_(transform_.fft().bins()) {}

    /// The result is valid until the next call.
    std::span<const std::complex<Real>> operator()(std::span<const Sample> segment) {
        transform_.gather(segment.data());
        transform_.forward(bins_.data());
        return bins_;
    }

    [[nodiscard]] std::size_t bin_count() const { return bins_.size(); }

    /// |Σ w|, by which a tone's amplitude is multiplied. Fails if it is 0.
    [[nodiscard]] Wide window_sum() const {
        return nonzero(
            std::abs(pairwise_sum<Wide>(0, window_.size(), [&](std::size_t j) { return Wide{window_[j]}; })));
    }

    /// √(Σ w²), by which noise's amplitude is multiplied. Fails if it is 0.
    [[nodiscard]] Wide window_norm() const {
        return nonzero(std::sqrt(
            pairwise_sum<Wide>(0, window_.size(), [&](std::size_t j) { return Wide{window_[j]} * window_[j]; })));
    }

    /// 2 if bin `k` stands for its negative frequency too, or else 1.
    [[nodiscard]] Wide sides(std::size_t k) const {
        return is_complex<Sample> || k == 0 || 2 * k == transform_.fft().size() ? 1 : 2;
    }

    [[nodiscard]] std::vector<double> frequencies(double rate) const {
        const auto n = static_cast<double>(transform_.fft().size());
        std::vector<double> result(bins_.size());
        for (std::size_t k = 0; k < result.size(); ++k) {
            const bool negative = is_complex<Sample> && 2 * k >= transform_.fft().size();
            const double bin = static_cast<double>(k) - (negative ? n : 0);
            result[k] = 2 * k == transform_.fft().size() ? bin / n * rate : bin * rate / n; // half the rate is exact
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
    std::vector<Real> window_;
    FrameTransform<Sample> transform_;
    std::vector<std::complex<Real>> bins_;
};

FALTUNG_END_NAMESPACE
