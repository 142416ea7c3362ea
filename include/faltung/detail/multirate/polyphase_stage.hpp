// The resampler's short filter, which changes the rate by any ratio. The band that matters is at most about half of
// what its rates can hold, so the transition is wide and a few taps are enough.
#pragma once

#include "../base/text.hpp"
#include "../dispatch/dispatch.hpp"
#include "backlog.hpp"
#include "cubic_taps.hpp"
#include "kaiser_sinc.hpp"
#include "rate_ratio.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class PolyphaseStage {
public:
    /// With no filter, it copies. The first output stands `early` outputs before time 0.
    explicit PolyphaseStage(std::size_t early = 0) : lead_(early) {}

    /// `segment_bits` comes from CubicTaps.
    PolyphaseStage(const KaiserSinc& filter, RateRatio ratio, int segment_bits, std::size_t early, Isa isa)
        : ratio_(ratio), kernels_(&kernels<PolyphaseKernels, Real>(isa)), half_(filter.taps() / 2), lead_(half_ - 1),
          length_(round_up(filter.taps(), kernels_->lanes)), segment_bits_(segment_bits),
          increment_(ratio.exact_increment()) {
        start_early(early);
        if (ratio.outputs <= largest_table / (length_ * sizeof(Real))) {
            tabulate(filter);
            return;
        }
        const CubicTaps cubics(filter, segment_bits, length_);
        taps_ = Buffer<Real>(cubics.size());
        cubics.pack(kernels_->lanes, taps_.data());
    }

    /// The inputs before time 0 that the first output needs.
    [[nodiscard]] std::size_t lead() const { return lead_; }
    /// The most inputs that a call of `run` without a limit leaves over.
    [[nodiscard]] std::size_t reach() const { return length_ + static_cast<std::size_t>(ratio_.increment()) + 2; }

    /// An output has been made once this many inputs past its time have come.
    [[nodiscard]] double latency() const {
        return copies() ? 0 : static_cast<double>(length_ - half_ + 1) + ratio_.increment();
    }

    [[nodiscard]] bool copies() const { return kernels_ == nullptr; }

    [[nodiscard]] std::string describe() const {
        return text({ratio_.inputs, " to ", ratio_.outputs, " with ", length_, " taps an output",
                     advances_.empty() ? ", interpolated" : ""});
    }

    void reset() {
        row_ = first_row_;
        position_ = first_position_;
    }

    /// Writes the outputs that the input allows, at most `limit`, and returns their number.
    std::size_t run(Backlog<Real>& input, Real* y, std::size_t limit) {
        if (input.size() <= length_) return 0;
        const auto possible =
            static_cast<std::size_t>(static_cast<double>(input.size() - length_) / ratio_.increment());
        const std::size_t count = std::min(possible, limit);
        if (copies())
            input.drop(static_cast<std::size_t>(std::copy_n(input.data(), count, y) - y));
        else if (advances_.empty())
            input.drop(
                kernels_->cubic({taps_.data(), segment_bits_, length_}, increment_, position_, input.data(), y, count));
        else
            input.drop(kernels_->tabulated({taps_.data(), advances_.data(), advances_.size(), length_}, row_,
                                           input.data(), y, count));
        return count;
    }

private:
    /// Bytes. More rows would leave the second-level cache, and take longer to make than they save.
    static constexpr std::size_t largest_table = 192 * 1024;

    /// Moves the first output back, one at a time, since early·inputs may overflow.
    void start_early(std::size_t early) {
        const auto [inputs, outputs] = ratio_;
        std::uint64_t phase = 0;
        for (std::size_t j = 0; j < early; ++j) {
            const bool borrows = phase < inputs % outputs;
            lead_ += increment_.whole + (borrows ? 1 : 0);
            phase += (borrows ? outputs : 0) - inputs % outputs;
        }
        first_row_ = static_cast<std::size_t>((outputs - early % outputs) % outputs);
        first_position_ = RateRatio{phase, outputs}.exact_increment().fraction;
    }

    /// One row for each output of a period. A cubic is far cheaper than the filter, so many rows are read off cubics.
    void tabulate(const KaiserSinc& filter) {
        const auto rows = static_cast<std::size_t>(ratio_.outputs);
        taps_ = zeros<Real>(rows * length_);
        advances_.resize(rows);
        const auto fill = [&](const auto& write_row) {
            for (std::size_t row = 0, phase = 0; row < rows; ++row) {
                write_row(static_cast<double>(phase) / static_cast<double>(rows), taps_.data() + row * length_);
                phase += static_cast<std::size_t>(ratio_.inputs);
                advances_[row] = phase / rows;
                phase %= rows;
            }
        };
        if (rows > std::size_t{4} << segment_bits_) {
            const CubicTaps cubics(filter, segment_bits_, length_);
            return fill([&](double fraction, Real* taps) { cubics.row(fraction, taps); });
        }
        fill([&](double fraction, Real* taps) {
            for (std::size_t k = 0; k < filter.taps(); ++k) taps[k] = static_cast<Real>(filter.tap(k, fraction));
        });
    }

    RateRatio ratio_{1, 1};
    const PolyphaseKernels<Real>* kernels_ = nullptr;
    std::size_t half_ = 0, lead_ = 0, length_ = 0;
    Buffer<Real> taps_; // rows, or else the coefficients of cubics
    // For rows:
    std::vector<std::size_t> advances_;
    std::size_t first_row_ = 0, row_ = 0;
    // For cubics:
    int segment_bits_ = 0;
    ExactIncrement increment_{};
    ExactFraction first_position_, position_;
};

FALTUNG_END_NAMESPACE
