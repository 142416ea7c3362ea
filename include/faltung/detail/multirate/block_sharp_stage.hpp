// The sharp filter as overlap-save. To change the rate it is cut into phases, which all run at the lower rate. Those
// that double it share their input's transform, and those that divide it share their output's.
#pragma once

#include "../base/text.hpp"
#include "../core/block_cost.hpp"
#include "../core/block_fft.hpp"
#include "../dispatch/dispatch.hpp"
#include "backlog.hpp"
#include "kaiser_sinc.hpp"
#include "sharp_stage.hpp"
#include "strided_copy.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class BlockSharpStage final : public SharpStage<Real> {
public:
    BlockSharpStage(const KaiserSinc& filter, std::size_t up, std::size_t down, std::size_t early, std::size_t spare,
                    Isa isa)
        : up_(up), down_(down), taps_(filter.taps()), overlap_(round_up(divide_up(taps_, down), 8)),
          lead_(taps_ / 2 + early / up * down),
          fft_(BlockCost<Real>(isa).block_size_from(std::bit_ceil(std::max(least_block, block_per_tap * overlap_))),
               isa),
          products_(&kernels<StreamKernels, Real>(isa)), spectra_(zeros<Real>((up * down + 2) * fft_.spectrum_reals())),
          work_(fft_.work_reals()), outputs_(zeros<Real>(up * fft_.size())), input_(down * fft_.size() + spare) {
        const auto real = [](std::size_t n) { return static_cast<double>(n); };
        std::vector<Real> taps(overlap_ + 1);
        for (std::size_t phase = 0; phase < up * down; ++phase) {
            const double offset = up == 2 ? (real(phase) - real(early % 2)) / 2 : -real(phase);
            for (std::size_t k = 0; k <= overlap_; ++k)
                taps[k] = static_cast<Real>(filter(real(taps_) / 2 + offset - real(down * (overlap_ - k))));
            fft_.prepare(taps, filter_spectrum(phase), work_.data());
        }
    }

    [[nodiscard]] Backlog<Real>& input() override { return input_; }
    [[nodiscard]] std::size_t lead() const override { return lead_; }
    [[nodiscard]] std::size_t latency() const override { return down_ * fft_.size() - taps_ / 2; }
    [[nodiscard]] std::size_t burst() const override { return up_ * step(); }

    [[nodiscard]] std::string describe() const override {
        return text({down_, " to ", up_, " with ", up_ * taps_ + 1, " taps in blocks of ", fft_.size()});
    }

    /// Filters a block, if one has gathered.
    void run(Backlog<Real>& output) override {
        if (input_.size() < down_ * fft_.size()) return;
        const ScrambledFft<Real>& fft = fft_.fft();
        const Planar<Real> work = fft_.planes(work_.data());
        const Planar<const Real> block{input_.data(), input_.data() + fft.size()};
        if (up_ == 2) {
            fft.forward(block, work, input_spectrum(), 1);
            for (std::size_t phase = 0; phase < 2; ++phase) {
                multiply(phase, false);
                fft.inverse(output_spectrum(), work, output_block(phase));
            }
        } else if (down_ > 1) {
            for (std::size_t phase = 0; phase < down_; ++phase) {
                copy_strided(block.re + phase, down_, work.re, 1, fft.size());
                copy_strided(block.re + phase + down_ * fft.size(), down_, work.im, 1, fft.size());
                fft.forward({work.re, work.im}, work, input_spectrum(), 1);
                multiply(phase, phase > 0);
            }
            fft.inverse(output_spectrum(), work, output_block(0));
        } else {
            fft.convolve(block, work, output_block(0), filter_spectrum(0));
        }

        const Real* saved = outputs_.data() + overlap_;
        if (up_ == 2)
            fft.kernels().join({saved, saved + fft_.size()}, output.end(), step(), false);
        else
            std::copy_n(saved, step(), output.end());
        output.grow(burst());
        input_.drop(down_ * step());
    }

    void restart(std::size_t silence) override { input_.restart(silence); }

private:
    /// Longer blocks waste less on their overlap, but hold more input back and leave the first-level cache.
    static constexpr std::size_t block_per_tap = 4;
    static constexpr std::size_t least_block = 1024;

    [[nodiscard]] std::size_t step() const { return fft_.size() - overlap_; }
    [[nodiscard]] Real* input_spectrum() { return spectra_.data(); }
    [[nodiscard]] Real* output_spectrum() { return spectra_.data() + fft_.spectrum_reals(); }
    [[nodiscard]] Real* filter_spectrum(std::size_t phase) {
        return spectra_.data() + (2 + phase) * fft_.spectrum_reals();
    }

    [[nodiscard]] Planar<Real> output_block(std::size_t phase) {
        Real* first = outputs_.data() + phase * fft_.size();
        return {first, first + fft_.size() / 2};
    }

    /// Sets the output's spectrum to the input's times one phase's, or adds that.
    void multiply(std::size_t phase, bool add) {
        products_->sum_products({input_spectrum(), 1, 0}, {filter_spectrum(phase), 1, 0}, 1,
                                fft_.fft().size() / fft_.fft().leaf_size(), output_spectrum(), add);
    }

    std::size_t up_, down_;
    std::size_t taps_;    // in samples of the input
    std::size_t overlap_; // in samples of a phase
    std::size_t lead_;
    BlockFft<Real> fft_;
    const StreamKernels<Real>* products_;
    Buffer<Real> spectra_, work_, outputs_;
    Backlog<Real> input_;
};

FALTUNG_END_NAMESPACE
