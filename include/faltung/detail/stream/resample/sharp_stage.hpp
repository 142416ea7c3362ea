// The resampler's long filter, which alone has a narrow transition. It runs as overlap-save, and keeps the rate or
// doubles it. To double it, each of the filter's two phases makes every other output.
#pragma once

#include "../../base/text.hpp"
#include "../../core/block_fft.hpp"
#include "../../core/step_cost.hpp"
#include "backlog.hpp"
#include "kaiser_sinc.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class SharpStage {
public:
    /// The first output stands `early` outputs before time 0. At most `spare` inputs may come beyond a whole block.
    SharpStage(const KaiserSinc& filter, std::size_t up, std::size_t early, std::size_t spare, Isa isa)
        : up_(up), overlap_(filter.taps()), lead_(overlap_ / 2 + early / up),
          fft_(StepCost<Real>(isa).block_size_from(std::max(least_block, block_per_tap * overlap_)), isa),
          spectra_(up * fft_.spectrum_reals()), work_(fft_.work_reals()), phases_(zeros<Real>(up * fft_.size())),
          input_(fft_.size() + spare) {
        std::vector<Real> taps(overlap_ + 1);
        for (std::size_t phase = 0; phase < up; ++phase) {
            const double time =
                (static_cast<double>(phase) - static_cast<double>(early % up)) / static_cast<double>(up);
            for (std::size_t k = 0; k < taps.size(); ++k)
                taps[k] = static_cast<Real>(filter(static_cast<double>(k) - static_cast<double>(overlap_) / 2 + time));
            fft_.prepare(taps, spectrum(phase), work_.data());
        }
    }

    [[nodiscard]] Backlog<Real>& input() { return input_; }
    /// The inputs before time 0 that the first output needs.
    [[nodiscard]] std::size_t lead() const { return lead_; }
    /// The most inputs that it waits for, past an output's own time.
    [[nodiscard]] std::size_t latency() const { return fft_.size() - overlap_ / 2; }
    /// The outputs of one block.
    [[nodiscard]] std::size_t burst() const { return up_ * step(); }

    [[nodiscard]] std::string describe() const {
        return text({up_ == 2 ? "up by 2 with " : "", up_ * overlap_ + 1, " taps in blocks of ", fft_.size()});
    }

    /// Filters a block, if one has gathered.
    void run(Backlog<Real>& output) {
        if (input_.size() < fft_.size()) return;
        const std::size_t half = fft_.size() / 2;
        for (std::size_t phase = 0; phase < up_; ++phase) {
            Real* to = phases_.data() + phase * fft_.size();
            fft_.fft().convolve({input_.data(), input_.data() + half}, fft_.planes(work_.data()), {to, to + half},
                                spectrum(phase));
        }
        const Real* saved = phases_.data() + overlap_;
        if (up_ == 2)
            fft_.fft().kernels().join({saved, saved + fft_.size()}, output.end(), step(), false);
        else
            std::copy_n(saved, step(), output.end());
        output.grow(burst());
        input_.drop(step());
    }

private:
    /// Longer blocks waste less on their overlap, but hold more input back and leave the first-level cache.
    static constexpr std::size_t block_per_tap = 6;
    static constexpr std::size_t least_block = 1024;

    [[nodiscard]] std::size_t step() const { return fft_.size() - overlap_; }
    [[nodiscard]] Real* spectrum(std::size_t phase) { return spectra_.data() + phase * fft_.spectrum_reals(); }

    std::size_t up_, overlap_, lead_;
    BlockFft<Real> fft_;
    Buffer<Real> spectra_, work_, phases_;
    Backlog<Real> input_;
};

FALTUNG_END_NAMESPACE
