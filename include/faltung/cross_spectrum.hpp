// What two signals have in common at each frequency: their cross spectral density and their coherence.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/rescale.hpp"
#include "detail/base/samples.hpp"
#include "detail/spectral/framer.hpp"
#include "detail/spectral/periodogram.hpp"
#include "spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Welch's averages of conj(X)·Y and, if asked for, of |X|² and |Y|². Neither signal is empty.
template <class Sample>
class CrossAverages {
    using Real = RealOf<Sample>;
    using Wide = typename WelchSegments<Sample>::Wide;
    using Complex = std::complex<Wide>;

public:
    CrossAverages(const char* function, std::span<const Sample> x, std::span<const Sample> y,
                  const WelchOptions& options, bool with_powers)
        : segment_(std::min(options.segment, std::max(x.size(), y.size()))), x_bins_(function, options, segment_),
          y_bins_(x_bins_), re_(transform().bin_count(), options.average == Average::median), im_(re_), x_power_(re_),
          y_power_(re_) {
        // The shorter signal is padded with zeros, which its own power leaves out.
        const std::size_t length = std::max(x.size(), y.size());
        const std::size_t x_end = with_powers ? std::max(x.size(), segment_) : 0;
        const std::size_t y_end = with_powers ? std::max(y.size(), segment_) : 0;
        std::vector<Sample> padded;
        if (auto& shorter = x.size() < y.size() ? x : y; shorter.size() < length) {
            padded.assign(shorter.begin(), shorter.end());
            padded.resize(length);
            shorter = padded;
        }
        const std::size_t hop = hop_of(options);
        Framer<Sample>(segment_, hop, 0).feed(x, [&](const Sample* /*first*/, std::size_t count) {
            for (std::size_t i = 0, at = 0; i < count; ++i, at += hop)
                add(x.subspan(at, segment_), y.subspan(at, segment_), at + segment_ <= x_end, at + segment_ <= y_end);
        });
    }

    [[nodiscard]] const WindowedTransform<Sample>& transform() const { return x_bins_.transform; }
    [[nodiscard]] std::vector<Wide> x_power() const { return x_power_.result(); }
    [[nodiscard]] std::vector<Wide> y_power() const { return y_power_.result(); }

    /// A median is that of each part.
    [[nodiscard]] std::vector<Complex> cross() const {
        const std::vector<Wide> re = re_.result();
        const std::vector<Wide> im = im_.result();
        std::vector<Complex> values(re.size());
        for (std::size_t k = 0; k < values.size(); ++k) values[k] = {re[k], im[k]};
        return values;
    }

private:
    void add(std::span<const Sample> x, std::span<const Sample> y, bool to_x_power, bool to_y_power) {
        const auto x_bins = x_bins_(x);
        const auto y_bins = y_bins_(y);
        const Wide scale = x_bins_.scale;
        const auto a = [&](std::size_t k) { return scale * convert<Complex>(x_bins[k]); };
        const auto b = [&](std::size_t k) { return scale * convert<Complex>(y_bins[k]); };
        re_.add([&](std::size_t k) { return a(k).real() * b(k).real() + a(k).imag() * b(k).imag(); });
        im_.add([&](std::size_t k) { return a(k).real() * b(k).imag() - a(k).imag() * b(k).real(); });
        if (to_x_power) x_power_.add(x_bins, scale);
        if (to_y_power) y_power_.add(y_bins, scale);
    }

    std::size_t segment_;
    WelchSegments<Sample> x_bins_, y_bins_;
    PeriodogramAverage<Real> re_, im_, x_power_, y_power_;
};

/// `x`; or a copy in `storage` that is scaled by a power of two, if its squares might leave the range of its type.
template <class Sample>
std::span<const Sample> within_range(std::span<const Sample> x, std::vector<Sample>& storage) {
    const int exponent = excess_exponent<RealOf<Sample>>(x);
    if (exponent == 0) return x;
    storage = rescaled<Sample>(x, -exponent);
    return storage;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// One complex value a frequency. The frequencies are those of a Spectrum.
template <detail::RealType Real>
struct CrossSpectrum {
    std::vector<double> frequencies; ///< In the unit of the rate.
    std::vector<std::complex<Real>> values;
};

/// The cross spectral density: the average of conj(X)·Y over the segments of `welch`, as scipy.signal.csd. Its phase is
/// how far `y` leads `x`. The shorter signal is padded with zeros. O(n log segment). Throws as `welch` does.
template <detail::NumberRange X, detail::NumberRange Y>
[[nodiscard]] CrossSpectrum<detail::CommonReal<X, Y>> csd(const X& x, const Y& y, const WelchOptions& options = {}) {
    using Sample = detail::CommonSample<X, Y>;
    using Real = detail::CommonReal<X, Y>;
    detail::checked_welch("csd", options);
    if (detail::size_of(x) == 0 || detail::size_of(y) == 0) return {};
    const detail::CrossAverages<Sample> averages("csd", detail::promoted<Sample>(x), detail::promoted<Sample>(y),
                                                 options, false);
    const auto cross = averages.cross();
    CrossSpectrum<Real> result{averages.transform().frequencies(options.rate), {}};
    for (std::size_t k = 0; k < cross.size(); ++k)
        result.values.push_back(detail::convert<std::complex<Real>>(averages.transform().sides(k) * cross[k]));
    return result;
}

/// |csd(x, y)|² / (welch(x)·welch(y)), as scipy.signal.coherence: the share of the power of `y` that a linear filter on
/// `x` explains. It is NaN where either has no power. Throws as `welch` does.
template <detail::NumberRange X, detail::NumberRange Y>
[[nodiscard]] Spectrum<detail::CommonReal<X, Y>> coherence(const X& x, const Y& y, const WelchOptions& options = {}) {
    using Sample = detail::CommonSample<X, Y>;
    using Real = detail::CommonReal<X, Y>;
    detail::checked_welch("coherence", options);
    if (detail::size_of(x) == 0 || detail::size_of(y) == 0) return {};
    std::vector<Sample> x_copy;
    std::vector<Sample> y_copy;
    const detail::CrossAverages<Sample> averages(
        "coherence", detail::within_range<Sample>(detail::promoted<Sample>(x), x_copy),
        detail::within_range<Sample>(detail::promoted<Sample>(y), y_copy), options, true);
    const auto cross = averages.cross();
    const auto x_power = averages.x_power();
    const auto y_power = averages.y_power();
    // Only means over the same segments obey the Cauchy–Schwarz inequality.
    const bool is_bounded = options.average == Average::mean && detail::size_of(x) == detail::size_of(y);
    Spectrum<Real> result{averages.transform().frequencies(options.rate), std::vector<Real>(cross.size())};
    for (std::size_t k = 0; k < cross.size(); ++k) {
        const auto value = static_cast<Real>(std::abs(cross[k]) / x_power[k] * (std::abs(cross[k]) / y_power[k]));
        result.values[k] = is_bounded && value > 1 ? 1 : value;
    }
    return result;
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
