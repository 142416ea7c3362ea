// Overlap-save for a bank of filters on one signal. The signal's blocks are transformed once and kept, so each filter
// costs only a product and an inverse transform for each block.
#pragma once

#include "../../core/block_fft.hpp"
#include "../../core/faint_taps.hpp"
#include "../repair/probe.hpp"
#include "../strategy.hpp"

#include <algorithm>
#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class SignalSpectra {
public:
    using Real = RealOf<Sample>;

    /// `strategy` is a block method that suits the problem.
    SignalSpectra(const Problem& problem, const Strategy& strategy)
        : problem_(problem), fft_(strategy.block, strategy.isa),
          step_(strategy.method == Method::fft ? problem.count : block_step(strategy.block, problem.taps)),
          blocks_(divide_up(problem.count, step_)), work_(fft_.work_reals()),
          spectra_((2 + blocks_) * fft_.spectrum_reals()) {}

    /// Takes the signal that the next filters share.
    void transform(std::span<const Sample> x) {
        const Planar<Real> planes = fft_.planes(work_.data());
        for (std::size_t block = 0; block < blocks_; ++block) {
            const Problem part = problem_.part(block * step_, step_);
            fft_.load({x, problem_.boundary}, part.input_start(), part.input_count(), work_.data());
            fft_.fft().forward({planes.re, planes.im}, planes, spectrum(2 + block), 1);
        }
    }

    /// Writes the problem's outputs to `y`. False if the taps are faint, or the result needs a repair.
    bool convolve(std::span<const Sample> h, Sample* y) {
        if (FaintTaps<Sample>(Method::fft, h).faint()) return false;
        const auto multiply_add = kernels<SpectrumKernels, Real>(fft_.fft().isa()).multiply_add;
        const Planar<Real> planes = fft_.planes(work_.data());
        Real* filter = spectrum(0);
        Real* product = spectrum(1);
        fft_.prepare(h, filter, work_.data());
        for (std::size_t block = 0; block < blocks_; ++block) {
            const Problem part = problem_.part(block * step_, step_);
            std::fill_n(product, fft_.spectrum_reals(), Real{0});
            multiply_add(spectrum(2 + block), filter, product, fft_.fft().size());
            fft_.fft().inverse(product, planes, planes);
            fft_.store(work_.data(), part.skipped(), part.count, y + block * step_);
        }
        return !any_suspect(y, problem_.count, step_);
    }

private:
    [[nodiscard]] Real* spectrum(std::size_t index) { return spectra_.data() + index * fft_.spectrum_reals(); }

    Problem problem_;
    BlockFft<Sample> fft_;
    std::size_t step_, blocks_;
    Scratch<Real> work_;
    Scratch<Real> spectra_; // of a filter, of a product, and of each block
};

FALTUNG_END_NAMESPACE
