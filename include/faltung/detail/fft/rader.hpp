// Rader's algorithm, for a prime length p. The powers of a generator g run through all indices but 0, and in that order
// the DFT is a circular convolution of p − 1 points: X[g^−q] = x[0] + Σ x[g^i]·e^(−2πi·g^(i − q)/p).
#pragma once

#include "../core/roots.hpp"
#include "../dispatch/dispatch.hpp"
#include "transform.hpp"

#include <algorithm>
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

/// What the complex and the real transform share: the circular convolution of p − 1 samples with Rader's fixed
/// sequence.
template <class Real>
class RaderConvolution : public Transform<Real> {
public:
    [[nodiscard]] std::size_t work_reals() const override { return 2 * padded_ + fft_->work_reals(); }
    [[nodiscard]] std::size_t bytes() const override { return order_.bytes() + fft_->bytes() + spectrum_.bytes(); }
    [[nodiscard]] std::string describe() const override { return "Rader on " + fft_->describe(); }

protected:
    /// A sample has `parts` reals, and `fft` takes p − 1 samples. For real ones the sequence is Hartley's, re − im.
    RaderConvolution(std::size_t p, std::size_t parts, std::unique_ptr<const Transform<Real>> fft, Isa isa)
        : Transform<Real>(parts * p, parts == 1 ? p + 1 : 2 * p), order_(p), fft_(std::move(fft)),
          bins_(fft_->out_reals({}) / 2), padded_(whole_lines<Real>(2 * bins_)),
          multiply_(kernels<FftKernels, Real>(isa).multiply_points), spectrum_(padded_) {
        const Roots<Real> roots(p);
        for (std::size_t i = 0; i < p - 1; ++i) {
            Real* sample = spectrum_.data() + parts * i; // a real one's second part is overwritten by the next
            roots.get(order_.inverse_power(i), sample[0], sample[1]);
            if (parts == 1) sample[0] -= sample[1];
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

    [[nodiscard]] const PrimeOrder& order() const { return order_; }

    /// Convolves the samples at the start of `work`, adds `first` to each and scales them. Makes `first` bin 0: the
    /// sum of itself and all the samples, scaled.
    void convolve(Real* work, Real (&first)[2], Real scale, unsigned threads) const {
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
    PrimeOrder order_;
    std::unique_ptr<const Transform<Real>> fft_;
    std::size_t bins_, padded_;
    decltype(FftKernels<Real>::multiply_points) multiply_;
    Buffer<Real> spectrum_;
};

template <class Real>
class Rader final : public RaderConvolution<Real> {
public:
    /// `fft` has p − 1 points.
    Rader(std::size_t p, std::unique_ptr<const Transform<Real>> fft, Isa isa)
        : RaderConvolution<Real>(p, 2, std::move(fft), isa) {}

    /// The inverse DFT is the forward one with bins k and p − k swapped, which are half-way round from each other.
    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const auto& [power, place] = this->order();
        const std::size_t half = power.size() / 2;
        Real first[2]{in[0], in[1]};
        gather<2>(in, power.data(), half, work + (direction.inverse ? 2 * half : 0));
        gather<2>(in, power.data() + half, half, work + (direction.inverse ? 0 : 2 * half));
        this->convolve(work, first, direction.scale, threads);
        std::copy_n(first, 2, out);
        gather<2>(work, place.data() + 1, 2 * half, out + 2);
    }
};

FALTUNG_END_NAMESPACE
