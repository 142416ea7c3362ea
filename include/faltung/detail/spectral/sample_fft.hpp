// The DFT of real or of complex samples behind one interface, for the tools that serve both.
#pragma once

#include "../fft/batch.hpp"
#include "../fft/planner.hpp"
#include "../fft/real/real_planner.hpp"

#include <complex>
#include <cstddef>
#include <memory>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Real samples have the bins from 0 to half the rate, and complex samples all of them.
template <SampleType Sample>
constexpr std::size_t bin_count(std::size_t fft_size) {
    return is_complex<Sample> ? fft_size : fft_size / 2 + 1;
}

/// Each call does `count` transforms that follow each other. `work` holds work_reals(); if it is null, the call borrows
/// memory.
template <SampleType Sample>
class SampleFft {
    using Real = RealOf<Sample>;

public:
    using Bin = std::complex<Real>;

    /// `size` is from 1 to max_fft_size.
    explicit SampleFft(std::size_t size) : size_(size) {
        if constexpr (is_complex<Sample>)
            transform_ = plan_transform<Real>(size, Algorithm::automatic, active_isa());
        else
            transform_ = plan_real_fft<Real>(size, Algorithm::automatic, active_isa());
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t bins() const { return bin_count<Sample>(size_); }
    [[nodiscard]] std::size_t work_reals() const { return transform_->work_reals(); }

    void forward(const Sample* x, Bin* spectra, std::size_t count = 1, Real* work = nullptr) const {
        run_dft_batch<Real>(*transform_, reals(x), reals(spectra), count, {}, work, 1);
    }

    /// Divides by the size.
    void inverse(const Bin* spectra, Sample* x, std::size_t count = 1, Real* work = nullptr) const {
        run_dft_batch<Real>(*transform_, reals(spectra), reals(x), count, {true, inverse_scale_}, work, 1);
    }

    /// The spectrum of `x`, padded with zeros to size().
    [[nodiscard]] std::vector<Bin> spectrum_of(std::vector<Sample> x) const {
        x.resize(size_);
        std::vector<Bin> spectrum(bins());
        forward(x.data(), spectrum.data());
        return spectrum;
    }
    [[nodiscard]] std::vector<Sample> signal_of(const std::vector<Bin>& spectrum) const {
        std::vector<Sample> x(size_);
        inverse(spectrum.data(), x.data());
        return x;
    }

private:
    std::size_t size_;
    Real inverse_scale_ = static_cast<Real>(1 / static_cast<long double>(size_));
    std::shared_ptr<const Transform<Real>> transform_;
};

FALTUNG_END_NAMESPACE
