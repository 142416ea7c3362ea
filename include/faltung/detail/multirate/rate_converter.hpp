// Feeds real or complex samples through the stages, and counts what is owed.
#pragma once

#include "rate_engine.hpp"
#include "stage_chain.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class ResamplerEngine : public RateEngine<Sample> {
public:
    [[nodiscard]] virtual std::size_t latency() const = 0;
    [[nodiscard]] virtual std::string describe() const = 0;
};

/// The filters are real, so each part of a complex signal has a chain of its own.
template <class Sample>
class RateConverter final : public ResamplerEngine<Sample> {
    using Real = RealOf<Sample>;

public:
    RateConverter(RateRatio ratio, const ChainSpec& spec, Isa isa = active_isa())
        : ratio_(ratio), isa_(isa_for<Real>(isa)), kernels_(&kernels<ConvolutionKernels, Real>(isa)),
          parts_(zeros<Real>(is_complex<Sample> ? 2 * joined_at_once : 0)) {
        for (std::size_t part = 0; part < reals_per_sample<Sample>; ++part) chains_.emplace_back(ratio, spec, isa);
    }

    [[nodiscard]] std::size_t latency() const override { return chains_[0].latency(); }
    [[nodiscard]] std::string describe() const override { return text({chains_[0].describe(), ", ", name_of(isa_)}); }

    /// The outputs that stand before the end of the input so far and have not been written.
    [[nodiscard]] std::size_t owed() const override {
        return static_cast<std::size_t>(ratio_.outputs_for(taken_) - written_);
    }

    std::size_t process(std::span<const Sample> in, std::span<Sample> out) override {
        std::size_t written = 0;
        for (std::size_t done = 0, count = 0; done < in.size(); done += count) {
            count = std::min(in.size() - done, chains_[0].input().room());
            entrance().copy_from(in.data() + done, count, *kernels_);
            written += advance(count, out.subspan(written));
        }
        taken_ += in.size();
        written_ += written;
        return written;
    }

    void finish(std::span<Sample> out) override {
        while (!out.empty()) {
            const std::size_t count = chains_[0].input().room();
            entrance().clear(count);
            out = out.subspan(advance(count, out));
        }
        reset();
    }

    void reset() override {
        for (StageChain<Real>& chain : chains_) chain.reset();
        taken_ = written_ = 0;
    }

private:
    static constexpr std::size_t joined_at_once = 1024;

    Planes<Sample> entrance() { return {chains_.front().input().end(), chains_.back().input().end()}; }

    std::size_t advance(std::size_t count, std::span<Sample> out) {
        for (StageChain<Real>& chain : chains_) {
            chain.input().grow(count);
            chain.advance();
        }
        std::size_t written = 0;
        while (const std::size_t more = take(out.subspan(written))) written += more;
        return written;
    }

    std::size_t take(std::span<Sample> out) {
        if constexpr (is_complex<Sample>) {
            const Planes<Sample> parts{parts_.data(), parts_.data() + joined_at_once};
            const std::size_t count = chains_[0].take(parts.re, std::min(out.size(), joined_at_once));
            chains_[1].take(parts.im, count);
            parts.copy_to(out.data(), count, false, *kernels_);
            return count;
        } else {
            return chains_[0].take(out.data(), out.size());
        }
    }

    RateRatio ratio_;
    Isa isa_;
    const ConvolutionKernels<Real>* kernels_;
    std::vector<StageChain<Real>> chains_;
    Buffer<Real> parts_;
    std::uint64_t taken_ = 0, written_ = 0;
};

template <class Sample>
std::unique_ptr<ResamplerEngine<Sample>> make_resampler_engine(RateRatio ratio, const ChainSpec& spec) {
    return std::unique_ptr<ResamplerEngine<Sample>>(new RateConverter<Sample>(ratio, spec));
}

FALTUNG_PRECOMPILED_SAMPLES(make_resampler_engine)

FALTUNG_END_NAMESPACE
