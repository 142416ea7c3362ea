// The step that every spectrum measurement shares: taper a segment, pad it with zeros and transform it.
#pragma once

#include "../../fft_plan.hpp"
#include "../../window.hpp"
#include "../../workspace.hpp"
#include "../base/error.hpp"
#include "../base/samples.hpp"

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

    /// An `fft_size` of 0 means `length`, which is at least 1.
    WindowedTransform(const char* function, const Window& window, std::size_t length, std::size_t fft_size)
        : plan_(checked_size(function, length, fft_size)), workspace_(plan_.workspace()),
          window_(window.periodic<Real>(length)), padded_(checked_size(function, length, fft_size)),
          bins_(is_complex<Sample> ? padded_.size() : padded_.size() / 2 + 1) {
        for (const Wide w : window_) {
            window_sum_ += w;
            window_energy_ += w * w;
        }
    }

    /// The result is valid until the next call.
    std::span<const std::complex<Real>> operator()(std::span<const Sample> segment) {
        for (std::size_t j = 0; j < window_.size(); ++j) padded_[j] = segment[j] * window_[j];
        plan_.forward(padded_, bins_, workspace_);
        return bins_;
    }

    [[nodiscard]] std::size_t bin_count() const { return bins_.size(); }
    [[nodiscard]] Wide window_sum() const { return window_sum_; }
    [[nodiscard]] Wide window_energy() const { return window_energy_; }

    /// 2 if bin `k` stands for its negative frequency too, or else 1.
    [[nodiscard]] Wide sides(std::size_t k) const {
        return is_complex<Sample> || k == 0 || 2 * k == padded_.size() ? 1 : 2;
    }

    [[nodiscard]] std::vector<double> frequencies(double rate) const {
        const auto n = static_cast<double>(padded_.size());
        std::vector<double> result(bins_.size());
        for (std::size_t k = 0; k < result.size(); ++k) {
            const bool negative = is_complex<Sample> && 2 * k >= padded_.size();
            result[k] = (static_cast<double>(k) - (negative ? n : 0)) * rate / n;
        }
        return result;
    }

private:
    static std::size_t checked_size(const char* function, std::size_t length, std::size_t fft_size) {
        if (fft_size != 0 && fft_size < length)
            fail(function, {"fft_size is ", fft_size, ", but must be at least the ", length, " samples it transforms"});
        return fft_size == 0 ? length : fft_size;
    }

    std::conditional_t<is_complex<Sample>, FftPlan<Real>, RealFftPlan<Real>> plan_;
    Workspace workspace_;
    std::vector<Real> window_;
    std::vector<Sample> padded_;
    std::vector<std::complex<Real>> bins_;
    Wide window_sum_ = 0;
    Wide window_energy_ = 0;
};

FALTUNG_END_NAMESPACE
