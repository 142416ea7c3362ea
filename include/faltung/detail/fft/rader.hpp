// Rader's algorithm, for a prime length p. The powers of a generator g run through all indices but 0, and in that order
// the DFT is a circular convolution of p − 1 points: X[g^−q] = x[0] + Σ x[g^i]·e^(−2πi·g^(i − q)/p).
#pragma once

#include "../base/text.hpp"
#include "../core/roots.hpp"
#include "../dispatch/dispatch.hpp"
#include "transform.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

inline bool is_odd_prime(std::size_t n) {
    for (std::size_t divisor = 3; divisor * divisor <= n; divisor += 2)
        if (n % divisor == 0) return false;
    return n % 2 == 1 && n > 1;
}

/// The indices 1 to p − 1 as powers of a generator, and back.
struct PrimeOrder {
    explicit PrimeOrder(std::size_t p) : power(p - 1), place(p) {
        for (std::uint64_t g = 2; !fill_powers(g, p); ++g) {
        }
        for (std::size_t i = 0; i < p - 1; ++i) place[power[i]] = static_cast<std::uint32_t>(i == 0 ? 0 : p - 1 - i);
    }

    [[nodiscard]] std::size_t inverse_power(std::size_t i) const { return power[i == 0 ? 0 : power.size() - i]; }
    [[nodiscard]] std::size_t bytes() const { return (power.size() + place.size()) * sizeof(std::uint32_t); }

    std::vector<std::uint32_t> power; // g^i
    std::vector<std::uint32_t> place; // for index k, the q with g^−q = k

private:
    /// False if `g` is no generator. One is, if its powers first meet ±1 half-way round; the second half is the first
    /// negated.
    bool fill_powers(std::uint64_t g, std::uint64_t p) {
        const std::size_t half = power.size() / 2;
        std::uint64_t value = 1;
        for (std::size_t i = 0; i < half; ++i, value = value * g % p) {
            if (i > 0 && (value == 1 || value == p - 1)) return false;
            power[i] = static_cast<std::uint32_t>(value);
            power[half + i] = static_cast<std::uint32_t>(p - value);
        }
        return value == p - 1;
    }
};

/// Sample i of `to` becomes sample indices[i] of `from`. A sample has `Reals` parts.
template <std::size_t Reals, class Real>
void gather(const Real* from, const std::uint32_t* indices, std::size_t count, Real* to) {
    FALTUNG_UNROLL_BY(4)
    for (std::size_t i = 0; i < count; ++i)
        std::memcpy(to + Reals * i, from + Reals * indices[i], Reals * sizeof(Real));
}

/// The circular convolution of p − 1 samples, complex or real, with Rader's fixed sequence.
template <class Real>
class RaderConvolution {
public:
    /// `sample(to, re, im)` writes the sequence's sample for one root of unity, and returns the place for the next.
    template <class Sample>
    RaderConvolution(const PrimeOrder& order, std::unique_ptr<const Transform<Real>> fft, Isa isa, const Sample& sample)
        : fft_(std::move(fft)), bins_(fft_->out_reals({}) / 2), padded_(whole_lines<Real>(2 * bins_)),
          multiply_(kernels<FftKernels, Real>(isa).multiply_points), spectrum_(padded_) {
        const std::size_t p = order.place.size();
        const Roots<Real> roots(p);
        Real* next = spectrum_.data();
        for (std::size_t i = 0; i < p - 1; ++i) {
            Real re = 0;
            Real im = 0;
            roots.get(order.inverse_power(i), re, im);
            next = sample(next, re, im);
        }
        fft_->run(spectrum_.data(), spectrum_.data(), {}, nullptr, 1);
        // The bins are Gauss sums: −1, and then all of magnitude √p. Setting that removes half of their error.
        using Wide = std::conditional_t<sizeof(Real) == sizeof(float), double, long double>;
        for (Real* bin = spectrum_.data(); bin != spectrum_.data() + 2 * bins_; bin += 2) {
            const Wide excess = (Wide{bin[0]} * bin[0] + Wide{bin[1]} * bin[1]) / static_cast<Wide>(p) - 1;
            const Wide factor = (1 - excess / 2) / static_cast<Wide>(p - 1);
            bin[0] = static_cast<Real>(bin[0] * factor);
            bin[1] = static_cast<Real>(bin[1] * factor);
        }
        spectrum_.data()[0] = -1 / static_cast<Real>(p - 1);
        spectrum_.data()[1] = 0;
    }

    [[nodiscard]] std::size_t work_reals() const { return 2 * padded_ + fft_->work_reals(); }
    [[nodiscard]] std::size_t bytes() const { return fft_->bytes() + spectrum_.bytes(); }
    [[nodiscard]] std::string describe() const { return "Rader on " + fft_->describe(); }

    /// Convolves the samples at the start of `work`, adds `first` to each and scales them. Makes `first` bin 0: the
    /// sum of itself and all the samples, scaled.
    void run(Real* work, Real (&first)[2], Real scale, unsigned threads) const {
        Real* bins = work + padded_;
        fft_->run(work, bins, {}, bins + padded_, threads);
        const Real sum[2]{first[0] + bins[0], first[1] + bins[1]};
        multiply_(bins, spectrum_.data(), bins, bins_, {false, scale});
        for (std::size_t part = 0; part < 2; ++part) {
            bins[part] += first[part] * scale;
            first[part] = sum[part] * scale;
        }
        fft_->run(bins, work, {true, 1}, bins + padded_, threads);
    }

private:
    std::unique_ptr<const Transform<Real>> fft_;
    std::size_t bins_, padded_;
    decltype(FftKernels<Real>::multiply_points) multiply_;
    Buffer<Real> spectrum_;
};

template <class Real>
class Rader final : public Transform<Real> {
public:
    /// `fft` has p − 1 points.
    Rader(std::size_t p, std::unique_ptr<const Transform<Real>> fft, Isa isa)
        : Transform<Real>(2 * p, 2 * p), order_(p),
          convolution_(order_, std::move(fft), isa, [](Real* to, Real re, Real im) {
              to[0] = re;
              to[1] = im;
              return to + 2;
          }) {}

    /// The inverse DFT is the forward one with bins k and p − k swapped, which are half-way round from each other.
    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const std::size_t half = order_.power.size() / 2;
        Real first[2]{in[0], in[1]};
        gather<2>(in, order_.power.data(), half, work + (direction.inverse ? 2 * half : 0));
        gather<2>(in, order_.power.data() + half, half, work + (direction.inverse ? 0 : 2 * half));
        convolution_.run(work, first, direction.scale, threads);
        std::copy_n(first, 2, out);
        gather<2>(work, order_.place.data() + 1, 2 * half, out + 2);
    }

    [[nodiscard]] std::size_t work_reals() const override { return convolution_.work_reals(); }
    [[nodiscard]] std::size_t bytes() const override { return order_.bytes() + convolution_.bytes(); }
    [[nodiscard]] std::string describe() const override { return convolution_.describe(); }

private:
    PrimeOrder order_;
    RaderConvolution<Real> convolution_;
};

FALTUNG_END_NAMESPACE
