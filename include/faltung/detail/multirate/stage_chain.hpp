// The stages that take one real signal from one rate to another.
//
//     input → short filter, down by a whole factor → sharp filter, by a whole factor → short filter, by the rest →
//     output
//
// The sharp filter runs near the lower rate, where it is shortest. It leaves either the output or a signal that is
// well oversampled. A short filter that is not needed is left out.
#pragma once

#include "block_sharp_stage.hpp"
#include "direct_sharp_stage.hpp"
#include "polyphase_stage.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>

FALTUNG_BEGIN_DETAIL

struct ChainSpec {
    double attenuation;
    double passband; // a part of the lower Nyquist frequency, where the stop band begins
    bool low_latency;
    std::size_t early = 0; // outputs before time 0; there are none if the rates are equal
};

template <class Real>
class StageChain {
public:
    StageChain(RateRatio ratio, const ChainSpec& spec, Isa isa) : low_latency_(spec.low_latency) {
        const double attenuation = spec.attenuation, passband = spec.passband;
        const double increment = ratio.increment();
        if (ratio.inputs == ratio.outputs) return;
        decimation_ = increment >= least_decimated ? static_cast<std::size_t>(increment / 2) : 1;
        const RateRatio decimated = ratio.after(1, decimation_);
        const std::size_t up = increment < (low_latency_ ? least_undoubled_promptly : least_undoubled) ? 2 : 1;
        down_ = static_cast<std::size_t>(decimated.outputs == 1 ? decimated.increment()
                                                                : std::max(decimated.increment() / 2, 1.0));
        const RateRatio rest = decimated.after(up, down_);

        // Frequencies are in cycles per sample of the input. A short filter must stop the first image of the band.
        const double nyquist = 0.5 / std::max(increment, 1.0);
        // Its rows are padded to whole vectors, which would add latency unless those divide its taps.
        const Isa short_isa = low_latency_ ? widest_filled_by<Real>(KaiserSinc::unit, isa) : isa;
        const auto short_stage = [&](RateRatio change, double input_rate, double lower_rate, std::size_t early) {
            const KaiserSinc filter(passband * nyquist / input_rate, (lower_rate - nyquist) / input_rate, attenuation);
            return PolyphaseStage<Real>(filter, change, CubicTaps::segment_bits_for(nyquist / input_rate, attenuation),
                                        early, short_isa);
        };
        const double sharp_rate = 1 / static_cast<double>(decimation_);
        const double last_rate = sharp_rate * static_cast<double>(up) / static_cast<double>(down_);
        last_ = rest.inputs != rest.outputs ? short_stage(rest, last_rate, last_rate, spec.early)
                                            : PolyphaseStage<Real>(spec.early);
        if (decimation_ > 1) {
            first_ = short_stage({decimation_, 1}, 1, sharp_rate, 0);
            first_input_ = Backlog<Real>(first_->reach() + decimated_at_once * decimation_);
        }
        const KaiserSinc sharp(passband * nyquist / sharp_rate, nyquist / sharp_rate, attenuation);
        const std::size_t spare = first_ ? decimated_at_once + 2 : 0;
        if (low_latency_)
            sharp_ = std::make_unique<DirectSharpStage<Real>>(sharp, up, down_, last_.lead(), spare, isa);
        else
            sharp_ = std::make_unique<BlockSharpStage<Real>>(sharp, up, down_, last_.lead(), spare, isa);
        last_rate_ = last_rate;
        last_input_ = Backlog<Real>(last_.reach() + sharp_->burst());
        reset();
    }

    /// An output has been made once this many inputs past its time have come.
    [[nodiscard]] std::size_t latency() const {
        if (!sharp_) return 0;
        if (low_latency_)
            return decimation_ * sharp_->latency() +
                   static_cast<std::size_t>(std::ceil((first_ ? first_->latency() : 0) + last_.latency() / last_rate_));
        return (first_ ? first_->reach() : 0) + decimation_ * (sharp_->latency() + down_ * last_.reach());
    }

    [[nodiscard]] std::string describe() const {
        if (!sharp_) return "a copy";
        return text({first_ ? first_->describe() + "; " : "", sharp_->describe(),
                     last_.copies() ? "" : "; " + last_.describe()});
    }

    /// Where new samples go. Call `advance` after each chunk of input, and then `take` until it returns 0.
    [[nodiscard]] Backlog<Real>& input() { return first_ ? first_input_ : sharp_ ? sharp_->input() : last_input_; }

    void advance() {
        if (first_) {
            Backlog<Real>& next = sharp_->input();
            next.grow(first_->run(first_input_, next.end(), next.room()));
        }
        if (sharp_) sharp_->run(last_input_);
    }

    /// Writes at most `limit` outputs, and returns their number.
    std::size_t take(Real* y, std::size_t limit) { return last_.run(last_input_, y, limit); }

    /// Each stage begins as early as the next one looks back, so that no stage cuts off another's ringing.
    void reset() {
        std::size_t early = 0;
        if (first_) {
            early = std::min(divide_up(first_->lead() + 1, decimation_), sharp_->lead());
            first_input_.restart(first_->lead() + early * decimation_);
        }
        if (sharp_) sharp_->restart(sharp_->lead() - early);
        last_input_.restart(0);
        last_.reset();
    }

private:
    // In inputs for each output:
    static constexpr double least_decimated = 8;   // from here on, a first stage saves more than it costs
    static constexpr double least_undoubled = 1.3; // below this, a second transform costs less than the taps it saves
    static constexpr double least_undoubled_promptly = 1.5; // below this, the last stage would add too much latency
    /// Outputs that the first stage makes in one go. They are fewer than the sharp stage's step.
    static constexpr std::size_t decimated_at_once = 128;
    static constexpr std::size_t copied_at_once = 1024;

    bool low_latency_;
    double last_rate_ = 1;       // the last stage's inputs for each of the chain's
    std::size_t decimation_ = 1; // by the first stage
    std::size_t down_ = 1;       // and by the sharp one
    Backlog<Real> first_input_{0};
    std::optional<PolyphaseStage<Real>> first_;
    std::unique_ptr<SharpStage<Real>> sharp_;
    Backlog<Real> last_input_{copied_at_once};
    PolyphaseStage<Real> last_;
};

FALTUNG_END_NAMESPACE
