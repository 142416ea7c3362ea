// The sharp filter as a direct sum, which makes each output as soon as its last input has come.
#pragma once

#include "../base/text.hpp"
#include "../dispatch/dispatch.hpp"
#include "backlog.hpp"
#include "kaiser_sinc.hpp"
#include "sharp_stage.hpp"

#include <array>
#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class DirectSharpStage final : public SharpStage<Real> {
public:
    DirectSharpStage(const KaiserSinc& filter, std::size_t up, std::size_t down, std::size_t early, std::size_t spare,
                     Isa isa)
        : up_(up), down_(down), taps_(filter.taps()), kernels_(&kernels<PolyphaseKernels, Real>(isa)),
          length_(round_up(taps_, kernels_->lanes)), lead_(length_ - taps_ / 2 - 1 + divide_up(early, up) * down),
          first_row_(early % up), advances_{up == 2 ? 0 : down, 1}, rows_(zeros<Real>(up * length_)),
          capacity_(lead_ + length_ + spare + filtered_at_once), input_(capacity_) {
        // The zeros that pad a row come first, where they meet past inputs and so add no latency.
        for (std::size_t row = 0; row < up; ++row)
            for (std::size_t k = 0; k < taps_; ++k)
                rows_.data()[(row + 1) * length_ - taps_ + k] =
                    static_cast<Real>(filter.tap(k, static_cast<double>(row) / 2));
    }

    [[nodiscard]] Backlog<Real>& input() override { return input_; }
    [[nodiscard]] std::size_t lead() const override { return lead_; }
    [[nodiscard]] std::size_t latency() const override { return taps_ / 2; }
    [[nodiscard]] std::size_t burst() const override { return up_ * (capacity_ - length_ + 1); }

    [[nodiscard]] std::string describe() const override {
        return text({down_, " to ", up_, " with ", taps_, " taps an output"});
    }

    void run(Backlog<Real>& output) override {
        if (input_.size() < length_) return;
        const std::size_t count = ((input_.size() - length_) / down_ + 1) * up_ - row_;
        input_.drop(kernels_->tabulated({rows_.data(), advances_.data(), up_, length_}, row_, input_.data(),
                                        output.end(), count));
        output.grow(count);
    }

    void restart(std::size_t silence) override {
        input_.restart(silence);
        row_ = first_row_;
    }

private:
    static constexpr std::size_t filtered_at_once = 512;

    std::size_t up_, down_, taps_;
    const PolyphaseKernels<Real>* kernels_;
    std::size_t length_, lead_, first_row_, row_ = 0;
    std::array<std::size_t, 2> advances_;
    Buffer<Real> rows_;
    std::size_t capacity_;
    Backlog<Real> input_;
};

FALTUNG_END_NAMESPACE
