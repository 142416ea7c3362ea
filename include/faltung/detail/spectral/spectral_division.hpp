// Deconvolution by dividing spectra, with a floor under the divisor: H = Y·conj(X)/max(|X|², floor).
//
// That keeps the part W = min(|X|²/floor, 1) of each bin of the true H, and nothing of a bin on a zero of X. But the
// response is shorter than the transform, so its bins are not independent, and a narrow gap follows from the bins
// around it. With G = 1 − W in such gaps and 0 elsewhere, the response solves h − g∗h = (the quotient), where g is the
// inverse transform of G. That system is Toeplitz and positive definite, so conjugate gradients solve it by
// convolutions.
#pragma once

#include "../base/pairwise.hpp"
#include "../convolution/convolve_into.hpp"
#include "sample_fft.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Sample>
RealOf<Sample> energy_of(std::span<const Sample> x) {
    return pairwise_sum<RealOf<Sample>>(0, x.size(), [&](std::size_t i) { return std::norm(x[i]); });
}

/// It refers to `y` and `x`, whose squares must neither overflow nor underflow.
template <SampleType Sample>
class SpectralDivision {
    using Real = RealOf<Sample>;
    using Samples = std::vector<Sample>;
    using Bins = std::vector<std::complex<Real>>;

public:
    /// The transforms have `size` points. `epsilon` is that of the type in which the samples were given.
    SpectralDivision(std::span<const Sample> y, std::span<const Sample> x, std::size_t size, Real epsilon)
        : y_(y), x_(x), epsilon_(epsilon), fft_(size), dividend_(fft_.spectrum_of({y.begin(), y.end()})),
          divisor_(fft_.spectrum_of({x.begin(), x.end()})), mean_power_(energy_of(x)) { // by Parseval's theorem
        Real peak_power = 0;
        for (const auto bin : divisor_) {
            least_power_ = std::min(least_power_, std::norm(bin));
            peak_power = std::max(peak_power, std::norm(bin));
        }
        constexpr Real rounding = 4 * std::numeric_limits<Real>::epsilon(); // what the transform may make of a zero
        zero_power_ = rounding * rounding * std::max(peak_power, 16 * mean_power_);
    }

    /// Whether this floor, as a part of the mean power, is above any bin of the divisor.
    [[nodiscard]] bool meets(Real floor) const { return least_power_ < floor * mean_power_; }

    /// The response, if it has no more than `length` samples, at most the size.
    [[nodiscard]] Samples response(std::size_t length, Real floor) const {
        floor = std::max(floor, epsilon_ * epsilon_); // the rounding of `y` is noise too
        Bins bins(fft_.bins());
        for (std::size_t k = 0; k < bins.size(); ++k)
            bins[k] = dividend_[k] * std::conj(divisor_[k]) * weight(k, floor);
        Samples h = fft_.signal_of(bins);
        h.resize(length);
        if (!find_gaps(length, floor, bins)) return h;

        Samples g = fft_.signal_of(bins);
        Samples lags(2 * length - 1); // of g, from 1 − length to length − 1
        for (std::size_t j = 0; j < length; ++j) lags[length - 1 - j] = conjugate(lags[length - 1 + j] = g[j]);
        g = {};
        return fill_gaps(lags, std::move(h));
    }

    /// The energy of y − x∗h, as a part of that of y. `h` has y.size() − x.size() + 1 samples or more.
    [[nodiscard]] Real misfit(std::span<const Sample> h) const {
        Samples error(x_.size() + h.size() - 1);
        convolve(x_, h, Mode::full, error);
        for (std::size_t i = 0; i < y_.size(); ++i) error[i] -= y_[i];
        return energy_of<Sample>(error) / energy_of(y_);
    }

private:
    static void convolve(std::span<const Sample> a, std::span<const Sample> b, Mode mode, Samples& out) {
        convolve_into("deconvolve", a, b, Problem::of(a.size(), b.size(), mode, Boundary::zero), {}, out.data());
    }

    /// 1/max(|X|², floor), or 0 on a zero of X.
    [[nodiscard]] Real weight(std::size_t k, Real floor) const {
        const Real power = std::norm(divisor_[k]);
        return power > zero_power_ ? 1 / std::max(power, floor * mean_power_) : 0;
    }

    /// Writes G, and tells whether there is any gap. A run of bins under the floor is a gap if the good bins on its two
    /// sides are at most 1/length apart: by the sampling theorem, such bins determine `length` samples.
    bool find_gaps(std::size_t length, Real floor, Bins& lost) const {
        const std::size_t size = fft_.size();
        const Real good_power = std::max(floor * mean_power_, zero_power_);
        const auto bin = [&](std::size_t k) { // any k of two turns around the circle; a real signal's bins are mirrored
            k -= k < size ? 0 : size;
            return k < lost.size() ? k : size - k;
        };
        const auto is_good = [&](std::size_t k) { return std::norm(divisor_[bin(k)]) > good_power; };
        std::size_t first = 0;
        while (first < size && !is_good(first)) ++first;
        if (first == size) return false;

        std::fill(lost.begin(), lost.end(), Real{0});
        bool found = false;
        const std::size_t widest = size / length;
        for (std::size_t before = first, after = first + 1; after <= first + size; ++after) {
            if (!is_good(after)) continue;
            for (std::size_t k = before + 1; k < after && after - before <= widest; ++k, found = true)
                lost[bin(k)] = 1 - std::norm(divisor_[bin(k)]) * weight(bin(k), floor);
            before = after;
        }
        return found;
    }

    /// Solves h − g∗h = quotient by conjugate gradients.
    [[nodiscard]] Samples fill_gaps(std::span<const Sample> lags, Samples residual) const {
        constexpr int most_iterations = 100; // bounds the time
        const std::size_t n = residual.size();
        Samples h(n), direction = residual, image(n);
        Real energy = energy_of<Sample>(residual);
        const Real enough = epsilon_ * epsilon_ * energy / 16;
        for (int iteration = 0; iteration < most_iterations && energy > enough; ++iteration) {
            convolve(lags, direction, Mode::valid, image);
            for (std::size_t i = 0; i < n; ++i) image[i] = direction[i] - image[i];
            const Real distance = energy / pairwise_sum<Real>(0, n, [&](std::size_t i) {
                                      return std::real(conjugate(direction[i]) * image[i]);
                                  });
            for (std::size_t i = 0; i < n; ++i) {
                h[i] += distance * direction[i];
                residual[i] -= distance * image[i];
            }
            const Real before = std::exchange(energy, energy_of<Sample>(residual));
            for (std::size_t i = 0; i < n; ++i) direction[i] = residual[i] + energy / before * direction[i];
        }
        return h;
    }

    std::span<const Sample> y_, x_;
    Real epsilon_;
    SampleFft<Sample> fft_;
    Bins dividend_, divisor_;
    // Of the divisor's bins:
    Real mean_power_;
    Real least_power_ = std::numeric_limits<Real>::max();
    Real zero_power_ = 0; // a bin with no more than this counts as a zero
};

FALTUNG_END_NAMESPACE
