// Feeds a signal through the polyphase filters, for upfirdn and for its stream.
#pragma once

#include "backlog.hpp"
#include "polyphase_filter.hpp"
#include "rate_engine.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The real parts, or the imaginary ones, of one sample in every `stride`.
template <class Sample>
std::vector<RealOf<Sample>> part_of(std::span<const Sample> x, std::size_t part, std::size_t stride) {
    constexpr std::size_t parts = is_complex<Sample> ? 2 : 1;
    return polyphase_component(std::span(reals(x.data()), parts * x.size()), part, parts * stride);
}

/// Complex taps are two real filters, one for each part.
template <class Sample>
class UpfirdnEngine final : public RateEngine<Sample> {
    using Real = RealOf<Sample>;

public:
    /// `h` is not empty. `expected`, the length of the signal, only keeps a short one from paying for large buffers.
    template <class Tap>
    UpfirdnEngine(std::span<const Tap> h, RateChange change,
                  std::size_t expected = std::numeric_limits<std::size_t>::max())
        : table_(&kernels<UpfirdnKernels, Real>(active_isa())), run_(PeriodFilter<Sample>::run_of(*table_)) {
        // With a common factor, only the taps at its multiples ever meet a sample.
        change_ = change.in_lowest_terms();
        const std::size_t common = change.up / change_.up;
        for (std::size_t part = 0; part < (is_complex<Tap> ? 2 : 1); ++part)
            by_dots_.emplace_back(part_of(h, part, common), change_, *table_);
        length_ = by_dots_[0].length();
        plan(expected);
        UpfirdnEngine::reset();
    }

    /// The outputs that the input so far reaches, and that have not been written.
    [[nodiscard]] std::size_t owed() const override {
        const std::uint64_t first_tap = phase_ + std::uint64_t{change_.up} * (skipped_ + length_ - inputs_.size());
        const std::size_t taps = by_dots_[0].taps().size();
        return started_ && taps > first_tap ? change_.outputs_before(taps - first_tap) : 0;
    }

    std::size_t process(std::span<const Sample> in, std::span<Sample> out) override {
        std::size_t written = 0;
        started_ = started_ || !in.empty();
        for (std::size_t taken = 0; taken < in.size();) {
            const std::size_t unused = std::min(skipped_, in.size() - taken);
            skipped_ -= unused;
            taken += unused;
            if (change_.up == 1 && inputs_.size() <= taken) {
                const std::size_t count = filter_uncopied(in, taken, out.subspan(written));
                taken += count * change_.down;
                written += count;
            }
            const std::size_t count = std::min(in.size() - taken, room());
            std::copy_n(in.data() + taken, count, inputs_.end());
            inputs_.grow(count);
            taken += count;
            written += filter(out.subspan(written));
        }
        return written;
    }

    /// `out` has at most owed() samples.
    void finish(std::span<Sample> out) override {
        while (!out.empty()) {
            const std::size_t count = std::min(room(), length_);
            std::fill_n(inputs_.end(), count, Sample{0});
            inputs_.grow(count);
            zeros_after_ += count;
            out = out.subspan(filter(out));
        }
        reset();
    }

    void reset() override {
        inputs_.restart(length_ - 1);
        zeros_before_ = length_ - 1;
        zeros_after_ = skipped_ = phase_ = component_ = 0;
        started_ = false;
    }

private:
    /// Samples in a chunk of inputs, and in a piece of outputs. With the taps, they stay in the first-level cache.
    static constexpr std::size_t usual_chunk = 16 * 1024 / sizeof(Sample);
    static constexpr std::size_t usual_piece = 8 * 1024 / sizeof(Sample);
    /// The most samples that are gathered to fill the lanes with periods.
    static constexpr std::size_t largest_run = 64 * 1024;

    /// Chooses the filters, and the sizes of the chunks and pieces that suit them.
    void plan(std::size_t expected) {
        const auto [up, down] = change_;
        const auto finite = [](const DotProductFilter<Sample>& part) {
            return std::all_of(part.taps().begin(), part.taps().end(), [](Real tap) { return is_finite(tap); });
        };
        // A decimator is faster as dot products, unless a vector holds many periods. Sorting the inputs pays only if
        // there are taps for every row.
        const bool decimates = up == 1 && down > std::max<std::size_t>(run_ / fir_vectors / 4, 1);
        const bool by_periods = !decimates && std::max(up, down) <= largest_run / run_ &&
                                by_dots_[0].taps().size() >= down && expected / down >= run_ / 2 &&
                                std::all_of(by_dots_.begin(), by_dots_.end(), finite);
        unit_ = by_periods ? run_ : decimator_tile;
        if (up == 1) { // a chunk need only bridge the gap between two calls
            chunk_ = length_ < down ? length_ : round_up(length_, unit_ * down);
        } else {
            chunk_ = std::max(usual_chunk, 2 * length_); // the history moves once a chunk
            if (by_periods) chunk_ = round_up(chunk_, unit_ * down);
        }
        chunk_ = std::min(chunk_, std::max(expected, length_));
        inputs_ = Backlog<Sample>(length_ + chunk_ + run_);
        piece_ = usual_piece;
        if (by_periods) {
            const std::size_t tile =
                round_up(std::min(divide_up(usual_piece, std::max(up, down)), expected / down), run_);
            for (const auto& part : by_dots_) by_periods_.emplace_back(part.taps(), change_, tile, *table_);
            piece_ = tile * up;
        }
        if (by_dots_.size() > 1) imaginary_ = zeros<Sample>(piece_);
    }

    [[nodiscard]] std::size_t room() const { return length_ - 1 + chunk_ - inputs_.size(); }

    /// Writes the outputs whose windows are complete, as far as they fit, and returns their number.
    std::size_t filter(std::span<Sample> out) {
        if (inputs_.size() < length_) return 0;
        const std::size_t up = change_.up;
        const std::uint64_t end = std::uint64_t{inputs_.size() - length_ + 1} * up - phase_;
        const std::size_t total = std::min(change_.outputs_before(end), out.size());
        for (std::size_t done = 0, count = 0; done < total; done += count) {
            count = std::min(total - done, piece_);
            const std::size_t to_period = component_ == 0 ? 0 : up - component_;
            const bool fills_lanes = !by_periods_.empty() && count >= to_period + run_ / 2 * up;
            if (fills_lanes) count = to_period > 0 ? to_period : count - count % up;
            const std::size_t signal_end = inputs_.size() - std::min(zeros_after_, inputs_.size());
            write({inputs_.data(), zeros_before_, signal_end}, out.data() + done, count, fills_lanes && to_period == 0);
            advance(count);
        }
        return total;
    }

    /// For an `up` of 1, once the backlog is a copy of the samples before in[taken]: writes whole units of outputs
    /// straight from the caller's memory, and returns their number.
    std::size_t filter_uncopied(std::span<const Sample> in, std::size_t taken, std::span<Sample> out) {
        const std::size_t down = change_.down, held = inputs_.size();
        const std::size_t total = std::min((in.size() - taken) / down, out.size()) / unit_ * unit_;
        if (total == 0) return 0;
        const Sample* x = in.data() + taken - held;
        for (std::size_t done = 0, count = 0; done < total; done += count, x += count * down) {
            count = std::min(total - done, piece_);
            write({x, 0, held + count * down}, out.data() + done, count, !by_periods_.empty());
        }
        inputs_.restart(0);
        std::copy_n(x, held, inputs_.end());
        inputs_.grow(held);
        return total;
    }

    void write(InputWindow<Sample> window, Sample* y, std::size_t count, bool whole_periods) {
        for (std::size_t part = 0; part < by_dots_.size(); ++part) {
            Sample* to = part == 0 ? y : imaginary_.data();
            if (whole_periods)
                by_periods_[part].run(window.x + length_ - 1, to, count / change_.up);
            else
                by_dots_[part].run(window, phase_, to, count);
        }
        if (by_dots_.size() > 1) table_->add_times_i(reals(imaginary_.data()), reals(y), count);
    }

    /// Moves past `count` outputs.
    void advance(std::size_t count) {
        const std::uint64_t time = phase_ + std::uint64_t{count} * change_.down;
        const auto passed = static_cast<std::size_t>(time / change_.up);
        phase_ = static_cast<std::size_t>(time % change_.up);
        component_ = (component_ + count) % change_.up;
        skipped_ = passed - std::min(passed, inputs_.size());
        inputs_.drop(passed - skipped_);
        zeros_before_ -= std::min(passed, zeros_before_);
    }

    const UpfirdnKernels<Real>* table_;
    std::size_t run_;
    RateChange change_{};
    std::vector<DotProductFilter<Sample>> by_dots_; // for each part of the taps
    std::vector<PeriodFilter<Sample>> by_periods_;  // likewise, or none
    std::size_t length_ = 0;                        // inputs in an output's window
    std::size_t unit_ = 0;                          // periods that the fastest kernel takes at once
    std::size_t chunk_ = 0;                         // the most inputs that are copied at once
    std::size_t piece_ = 0;                         // the most outputs that are written at once
    Buffer<Sample> imaginary_;                      // a piece of the outputs of the taps' imaginary parts

    Backlog<Sample> inputs_{0};                      // from the start of the next output's window
    std::size_t skipped_ = 0;                        // inputs still to come before that window
    std::size_t zeros_before_ = 0, zeros_after_ = 0; // among the inputs, but not of the signal
    std::size_t phase_ = 0, component_ = 0;          // of the next output
    bool started_ = false;
};

template <class Sample, class Tap = Sample>
std::unique_ptr<RateEngine<Sample>> make_upfirdn_engine(std::span<const Tap> h, RateChange change) {
    return std::unique_ptr<RateEngine<Sample>>(new UpfirdnEngine<Sample>(h, change));
}

FALTUNG_PRECOMPILED_SAMPLES(make_upfirdn_engine)
FALTUNG_PRECOMPILED(make_upfirdn_engine<std::complex<float>, float>)
FALTUNG_PRECOMPILED(make_upfirdn_engine<std::complex<double>, double>)

FALTUNG_END_NAMESPACE
