// Spectrum measurement in physical units: the amplitudes of tones, and Welch's power density.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/error.hpp"
#include "detail/base/samples.hpp"
#include "detail/toolbox/specification.hpp"
#include "detail/toolbox/windowed_transform.hpp"
#include "window.hpp"

#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// One value a frequency. A real signal has the frequencies from 0 to half the rate, each with its negative twin's
/// share included. A complex signal has all of them, in the FFT's order.
template <detail::RealType Real>
struct Spectrum {
    std::vector<double> frequencies; ///< In the unit of the rate.
    std::vector<Real> values;
};

struct SpectrumOptions {
    double rate = 1;
    Window window = Window::hann();
    std::size_t fft_size = 0; ///< Pads with zeros to this length, for a finer grid; 0 does not pad.
};

/// Peak amplitudes in the unit of `x`: a tone A·cos(2πft) on a bin reads A, whatever the window. O(n log n).
/// Throws std::invalid_argument unless the rate is positive and `fft_size` is 0 or at least x.size().
template <detail::NumberRange X>
[[nodiscard]] Spectrum<detail::CommonReal<X>> amplitude_spectrum(const X& x, const SpectrumOptions& options = {}) {
    using Sample = detail::CommonSample<X>;
    using Real = detail::CommonReal<X>;
    detail::require_positive("amplitude_spectrum", "rate", options.rate);
    const auto samples = detail::promoted<Sample>(x);
    if (samples.empty()) return {};

    detail::WindowedTransform<Sample> transform("amplitude_spectrum", options.window, samples.size(), options.fft_size);
    const auto bins = transform(samples);
    Spectrum<Real> result{transform.frequencies(options.rate), std::vector<Real>(bins.size())};
    for (std::size_t k = 0; k < bins.size(); ++k)
        result.values[k] = static_cast<Real>(transform.sides(k) * std::abs(bins[k]) / transform.window_sum());
    return result;
}

/// What is taken out of each segment before its transform: nothing, or its mean.
enum class Detrend { none, constant };

/// The defaults are those of scipy.signal.welch.
struct WelchOptions {
    double rate = 1;
    Window window = Window::hann();
    std::size_t segment = 256;                         ///< Samples a periodogram.
    std::optional<std::size_t> overlap = std::nullopt; ///< Samples that neighbours share; half a segment if absent.
    std::size_t fft_size = 0;                          ///< Pads each segment to this length; 0 does not pad.
    Detrend detrend = Detrend::constant;
};

/// Welch's density of a stream of any length, in memory that depends on the segment alone.
template <detail::SampleType Sample>
class WelchEstimator {
    using Real = detail::RealOf<Sample>;
    using Transform = detail::WindowedTransform<Sample>;
    using Wide = typename Transform::Wide;
    using WideSample = std::conditional_t<detail::is_complex<Sample>, std::complex<Wide>, Wide>;

public:
    /// Throws std::invalid_argument unless the rate is positive, overlap < segment, and `fft_size` is 0 or at least
    /// the segment.
    explicit WelchEstimator(const WelchOptions& options = {})
        : options_(checked(options)), transform_("welch", options.window, options.segment, options.fft_size),
          pending_(options.segment), centred_(options.segment), power_(transform_.bin_count()) {}

    /// Takes the next samples. How the stream is cut into calls does not change the result.
    void add(std::span<const Sample> samples) {
        for (const Sample sample : samples) {
            pending_[filled_++] = sample;
            if (filled_ < options_.segment) continue;
            add_periodogram();
            filled_ = options_.overlap.value_or(options_.segment / 2);
            for (std::size_t j = 0; j < filled_; ++j) pending_[j] = pending_[options_.segment - filled_ + j];
        }
    }

    /// The number of whole segments so far.
    [[nodiscard]] std::size_t segments() const { return segments_; }

    /// What `welch` gives for all the samples so far. More may be added afterwards.
    [[nodiscard]] Spectrum<Real> density() const {
        if (segments_ > 0) return average();
        if (filled_ == 0) return {};
        WelchOptions shorter = options_;
        shorter.segment = filled_;
        shorter.overlap = 0;
        WelchEstimator whole(shorter);
        whole.add({pending_.data(), filled_});
        return whole.average();
    }

    /// Forgets all samples.
    void reset() {
        filled_ = segments_ = 0;
        power_.assign(power_.size(), 0);
    }

private:
    static WelchOptions checked(const WelchOptions& options) {
        detail::require_positive("welch", "rate", options.rate);
        detail::require_nonzero("welch", "segment", options.segment);
        if (const std::size_t overlap = options.overlap.value_or(0); overlap >= options.segment)
            detail::fail("welch", {"the overlap is ", overlap, ", but must be below the segment, ", options.segment});
        return options;
    }

    void add_periodogram() {
        WideSample mean = 0;
        if (options_.detrend == Detrend::constant) {
            for (const Sample sample : pending_) mean += detail::convert<WideSample>(sample);
            mean /= static_cast<Wide>(pending_.size());
        }
        for (std::size_t j = 0; j < pending_.size(); ++j)
            centred_[j] = detail::convert<Sample>(detail::convert<WideSample>(pending_[j]) - mean);
        const auto bins = transform_(centred_);
        for (std::size_t k = 0; k < bins.size(); ++k) power_[k] += std::norm(std::complex<Wide>(bins[k]));
        ++segments_;
    }

    [[nodiscard]] Spectrum<Real> average() const {
        const Wide scale = 1 / (static_cast<Wide>(segments_) * options_.rate * transform_.window_energy());
        Spectrum<Real> result{transform_.frequencies(options_.rate), std::vector<Real>(power_.size())};
        for (std::size_t k = 0; k < power_.size(); ++k)
            result.values[k] = static_cast<Real>(transform_.sides(k) * scale * power_[k]);
        return result;
    }

    WelchOptions options_;
    Transform transform_;
    std::vector<Sample> pending_; // the next segment, of which `filled_` samples have come
    std::vector<Sample> centred_;
    std::vector<Wide> power_; // Σ |X[k]|² over the segments
    std::size_t filled_ = 0;
    std::size_t segments_ = 0;
};

/// Power spectral density in (unit of `x`)² per unit of the rate, such as V²/Hz: the mean periodogram of overlapping
/// segments, as scipy.signal.welch. Samples after the last whole segment are left out; a signal shorter than a
/// segment is one segment of its own length. O(n log segment). Throws as WelchEstimator does.
template <detail::NumberRange X>
[[nodiscard]] Spectrum<detail::CommonReal<X>> welch(const X& x, const WelchOptions& options = {}) {
    WelchEstimator<detail::CommonSample<X>> estimator(options);
    estimator.add(detail::promoted<detail::CommonSample<X>>(x));
    return estimator.density();
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
