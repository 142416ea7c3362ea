// Spectrum measurement in physical units: the amplitudes of tones, and Welch's power density.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/ownership.hpp"
#include "detail/base/rescale.hpp"
#include "detail/base/samples.hpp"
#include "detail/spectral/framer.hpp"
#include "detail/spectral/periodogram.hpp"
#include "detail/spectral/windowed_transform.hpp"
#include "fft_plan.hpp" // programs may rely on getting the plans from this header
#include "window.hpp"

#include <cmath>
#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// For segments of `length` samples, at least 1. An `fft_size` of 0 does not pad them.
template <class Sample>
WindowedTransform<Sample> windowed_transform(const char* function, const Window& window, std::size_t length,
                                             std::size_t fft_size) {
    const std::size_t size = padded_size(function, length, fft_size);
    return {function, window.periodic<typename WindowedTransform<Sample>::Wide>(length), size};
}

FALTUNG_END_NAMESPACE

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

    auto transform =
        detail::windowed_transform<Sample>("amplitude_spectrum", options.window, samples.size(), options.fft_size);
    const int exponent = detail::excess_exponent<Real, Sample>(samples);
    const auto bins =
        exponent == 0 ? transform(samples) : transform(detail::rescaled<Sample, Sample>(samples, -exponent));
    const auto gain = transform.window_sum();
    Spectrum<Real> result{transform.frequencies(options.rate), std::vector<Real>(bins.size())};
    for (std::size_t k = 0; k < bins.size(); ++k)
        result.values[k] = static_cast<Real>(transform.sides(k) * std::abs(bins[k]) / gain);
    detail::rescale<Real>(result.values, exponent);
    return result;
}

/// What is taken out of each segment before its transform: nothing, its mean, or its least-squares line.
enum class Detrend { none, constant, linear };

/// How the segments are combined. The median ignores bursts, but must keep every segment's periodogram.
enum class Average { mean, median };

/// `density` is for noise, such as V²/Hz. With `power`, such as V², a tone on a bin reads its mean square.
enum class SpectrumScaling { density, power };

/// The defaults are those of scipy.signal.welch.
struct WelchOptions {
    double rate = 1;
    Window window = Window::hann();
    std::size_t segment = 256;               ///< Samples a periodogram.
    std::optional<std::size_t> overlap = {}; ///< Samples that neighbours share; half a segment if absent.
    std::size_t fft_size = 0;                ///< Pads each segment to this length; 0 does not pad.
    Detrend detrend = Detrend::constant;
    Average average = Average::mean;
    SpectrumScaling scaling = SpectrumScaling::density;
};

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_DETAIL

inline WelchOptions checked_welch(const char* function, const WelchOptions& options) {
    require_positive(function, "rate", options.rate);
    require_nonzero(function, "segment", options.segment);
    if (const std::size_t overlap = options.overlap.value_or(0); overlap >= options.segment)
        fail(function, {"the overlap is ", overlap, ", but must be below the segment, ", options.segment});
    if (options.fft_size != 0) padded_size(function, options.segment, options.fft_size);
    require_known(function, "detrend", options.detrend, Detrend::linear);
    require_known(function, "average", options.average, Average::median);
    require_known(function, "scaling", options.scaling, SpectrumScaling::power);
    return options;
}

inline std::size_t hop_of(const WelchOptions& options) {
    return options.segment - options.overlap.value_or(options.segment / 2);
}

/// From a segment of Welch's method to its bins: detrends it, multiplies it by the window, and transforms it.
template <class Sample>
struct WelchSegments {
    using Wide = typename WindowedTransform<Sample>::Wide;

    WelchSegments(const char* function, const WelchOptions& options, std::size_t segment)
        : transform(windowed_transform<Sample>(function, options.window, segment, options.fft_size)),
          scale(1 / (options.scaling == SpectrumScaling::power
                         ? transform.window_sum()
                         : transform.window_norm() * std::sqrt(Wide{options.rate}))),
          removed(options.detrend), detrended(segment) {}

    /// The result is valid until the next call.
    std::span<const std::complex<RealOf<Sample>>> operator()(std::span<const Sample> segment) {
        if (removed == Detrend::none) return transform(segment);
        detrend(segment, removed == Detrend::linear, detrended.data());
        return transform(detrended);
    }

    WindowedTransform<Sample> transform;
    Wide scale; // of a bin
    Detrend removed;
    std::vector<Sample> detrended;
};

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// Welch's estimate for a stream of any length. With the mean, its memory depends on the segment alone.
template <detail::SampleType Sample>
class WelchEstimator {
    using Real = detail::RealOf<Sample>;

public:
    /// Throws std::invalid_argument unless the rate is positive, overlap < segment, and `fft_size` is 0 or at least
    /// the segment.
    explicit WelchEstimator(const WelchOptions& options = {})
        : options_(detail::checked_welch("welch", options)), framer_(options.segment, hop(), 0) {
        // A very long segment takes its memory only once the samples have come, which they may never do.
        constexpr std::size_t longest_prepared = std::size_t{1} << 20;
        if (options.segment > longest_prepared) return;
        framer_.prepare();
        state_.emplace(options_, options.segment);
    }

    /// Takes the next samples. How the stream is cut into calls does not change the result.
    void add(detail::ArrayRef<const Sample> samples) {
        guard_.check("WelchEstimator::add");
        framer_.feed(samples, [&](const Sample* first, std::size_t count) {
            if (!state_) state_.emplace(options_, options_.segment);
            for (std::size_t i = 0; i < count; ++i) state_->add({first + i * hop(), options_.segment});
        });
    }

    /// The number of whole segments so far.
    [[nodiscard]] std::size_t segments() const { return state_ ? state_->average.count() : 0; }

    /// What `welch` gives for all the samples so far. More may be added afterwards.
    [[nodiscard]] Spectrum<Real> density() const {
        guard_.check("WelchEstimator::density");
        if (segments() > 0) return state_->spectrum(options_.rate);
        if (framer_.pending().empty()) return {};
        State whole(options_, framer_.pending().size());
        whole.add(framer_.pending());
        return whole.spectrum(options_.rate);
    }

    /// Forgets all samples.
    void reset() {
        guard_.check("WelchEstimator::reset");
        framer_.reset();
        if (state_) state_->average.reset();
    }

private:
    /// All that depends on the segment's length.
    struct State {
        State(const WelchOptions& options, std::size_t segment)
            : bins_of("welch", options, segment),
              average(bins_of.transform.bin_count(), options.average == Average::median) {}

        void add(std::span<const Sample> segment) { average.add(bins_of(segment), bins_of.scale); }

        [[nodiscard]] Spectrum<Real> spectrum(double rate) const {
            const auto powers = average.result();
            Spectrum<Real> result{bins_of.transform.frequencies(rate), std::vector<Real>(powers.size())};
            for (std::size_t k = 0; k < powers.size(); ++k)
                result.values[k] = static_cast<Real>(bins_of.transform.sides(k) * powers[k]);
            return result;
        }

        detail::WelchSegments<Sample> bins_of;
        detail::PeriodogramAverage<Real> average;
    };

    [[nodiscard]] std::size_t hop() const { return detail::hop_of(options_); }

    WelchOptions options_;
    detail::Framer<Sample> framer_;
    std::optional<State> state_;
    detail::MoveGuard guard_;
};

/// Power spectral density in (unit of `x`)² per unit of the rate, such as V²/Hz: the average periodogram of overlapping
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
