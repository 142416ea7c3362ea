// Feeds overlap-add or overlap-save an endless signal. While one block of input gathers, the result of the block before
// is handed out, so the output is one block late.
#pragma once

#include "../convolution/overlap_add.hpp"
#include "../convolution/overlap_save.hpp"
#include "../convolution/strategy.hpp"
#include "../core/block_cost.hpp"
#include "../core/engine.hpp"
#include "../core/faint_taps.hpp"
#include "../dispatch/flush_denormals.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The step (new samples in each transform) that costs least time for each sample.
template <class Sample>
std::size_t fastest_block(std::size_t taps, Isa isa) {
    constexpr double worthwhile = 0.97; // a longer block adds latency, so it must save more than this
    const BlockCost<Sample> model(isa);
    const std::size_t longest = taps < max_fft_size / 64 ? std::max(64 * taps, std::size_t{2048}) : max_fft_size;
    std::size_t best = 0;
    double least = std::numeric_limits<double>::max();
    for (std::size_t size = model.block_size_from(taps + taps / 3); size <= longest;
         size = model.block_size_from(size + 1)) {
        const std::size_t block = block_step(size, taps);
        const double cost = model.blocks(size, 1, false) / static_cast<double>(block);
        if (cost >= worthwhile * least) continue;
        best = block;
        least = cost;
    }
    return best;
}

template <class Sample>
class BlockEngine : public Engine {
public:
    /// `in` may be `out`.
    virtual void process(std::span<const Sample> in, Sample* out) = 0;
    virtual void reset() = 0;
    [[nodiscard]] virtual std::size_t block() const = 0;
    [[nodiscard]] virtual std::string describe() const = 0;
};

template <class Sample, Method Overlap>
class BlockConvolver final : public BlockEngine<Sample> {
public:
    /// A `block` of 0 stands for the fastest.
    BlockConvolver(std::span<const Sample> h, std::size_t block, Isa isa = active_isa())
        : taps_(h.size()), block_(block != 0 ? block : fastest_block<Sample>(taps_, isa)),
          fft_(BlockCost<Sample>(isa).block_size_from(block_ + taps_ - 1), isa, kind_of_taps<Sample>(h)),
          spectrum_(fft_.spectrum_reals()), work_(fft_.work_reals()), window_(fft_.size()), result_(fft_.size()) {
        const FlushDenormals<Real> flushing;
        gain_.add(h);
        std::vector<Sample> copy;
        fft_.prepare(gain_.amplified(h, copy), spectrum_.data(), work_.data(), 1, adds ? 0 : saving().advance());
        BlockConvolver::reset();
    }

    void process(std::span<const Sample> in, Sample* out) override {
        for (std::size_t done = 0; done < in.size();) {
            const std::size_t count = std::min(in.size() - done, block_ - filled_);
            std::copy_n(in.data() + done, count, window_.data() + kept() + filled_);
            std::copy_n(result_.data() + filled_, count, out + done);
            done += count;
            filled_ += count;
            if (filled_ == block_) finish_block();
        }
        gain_.attenuate(out, in.size());
    }

    void reset() override {
        std::fill_n(window_.data(), window_.size(), Sample{});
        std::fill_n(result_.data(), result_.size(), Sample{});
        std::fill_n(work_.data(), work_.size(), Real{});
        filled_ = 0;
    }

    [[nodiscard]] std::size_t block() const override { return block_; }

    [[nodiscard]] std::string describe() const override {
        return text({name_of(Overlap), ", ", taps_, " taps, blocks of ", block_, " samples, transforms of ",
                     fft_.size(), " samples, ", name_of(isa_for<Real>(fft_.fft().isa()))});
    }

private:
    using Real = RealOf<Sample>;
    static constexpr bool adds = Overlap == Method::overlap_add;

    /// Older samples that precede the block in the window. Zeros follow it.
    [[nodiscard]] std::size_t kept() const { return adds ? 0 : taps_ - 1; }
    [[nodiscard]] OverlapSaveMethod<Sample> saving() const { return {fft_, spectrum_.data(), kept(), block_}; }

    void finish_block() {
        const FlushDenormals<Real> flushing;
        const Signal<Sample> window{{window_.data(), window_.size()}};
        Sample* result = result_.data();
        if constexpr (adds) {
            std::copy(result + block_, result + block_ + taps_ - 1, result);
            OverlapAddMethod<Sample>{fft_, spectrum_.data(), taps_, block_}.run(
                {window, 0, block_, 0, block_ + taps_ - 1, result, taps_ - 1}, work_.data());
        } else {
            saving().run(window, kept(), block_, {result, result_.size()}, work_.data());
            std::copy(window_.data() + block_, window_.data() + block_ + kept(), window_.data());
        }
        filled_ = 0;
    }

    std::size_t taps_;
    std::size_t block_;
    std::size_t filled_ = 0; // samples of the block that have come in
    BlockFft<Sample> fft_;
    Buffer<Real> spectrum_;
    Buffer<Real> work_;
    Buffer<Sample> window_;
    Buffer<Sample> result_; // of the last window; in overlap-add, later blocks will add to its end
    FaintTaps<Sample> gain_;
};

template <class Sample, Method Overlap>
std::unique_ptr<BlockEngine<Sample>> make_block_engine(std::span<const Sample> h, std::size_t block) {
    return std::unique_ptr<BlockEngine<Sample>>(new BlockConvolver<Sample, Overlap>(h, block));
}

FALTUNG_PRECOMPILED(make_block_engine<float, Method::overlap_add>)
FALTUNG_PRECOMPILED(make_block_engine<float, Method::overlap_save>)
FALTUNG_PRECOMPILED(make_block_engine<double, Method::overlap_add>)
FALTUNG_PRECOMPILED(make_block_engine<double, Method::overlap_save>)
FALTUNG_PRECOMPILED(make_block_engine<std::complex<float>, Method::overlap_add>)
FALTUNG_PRECOMPILED(make_block_engine<std::complex<float>, Method::overlap_save>)
FALTUNG_PRECOMPILED(make_block_engine<std::complex<double>, Method::overlap_add>)
FALTUNG_PRECOMPILED(make_block_engine<std::complex<double>, Method::overlap_save>)

FALTUNG_END_NAMESPACE
