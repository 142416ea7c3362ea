// Feeds overlap-add or overlap-save an endless signal. While one block of input gathers, the result of the block before
// is handed out, so the output is one block late.
#pragma once

#include "../base/array_ref.hpp"
#include "../base/ownership.hpp"
#include "../convolution/overlap_add.hpp"
#include "../convolution/overlap_save.hpp"
#include "../convolution/strategy.hpp"
#include "../core/block_cost.hpp"
#include "../core/faint_taps.hpp"
#include "../dispatch/flush_denormals.hpp"
#include "stream_checks.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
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

template <class Sample, Method Overlap>
class BlockStream {
public:
    /// Convolves the next samples. `in` may be `out`. Never allocates or locks. Throws std::invalid_argument if the
    /// lengths differ or the buffers overlap in part.
    void process(ArrayRef<const Sample> in, ArrayRef<Sample> out) {
        constexpr const char* function = adds ? "OverlapAdd::process" : "OverlapSave::process";
        guard_.check(function);
        require_matching(function, in, out);
        for (std::size_t done = 0; done < in.size();) {
            const std::size_t count = std::min(in.size() - done, block_ - filled_);
            std::copy_n(in.data() + done, count, window_.data() + kept() + filled_);
            std::copy_n(result_.data() + filled_, count, out.data() + done);
            done += count;
            filled_ += count;
            if (filled_ == block_) finish_block();
        }
        gain_.attenuate(out.data(), out.size());
    }

    /// The output is the full convolution, delayed by this many samples: one block.
    [[nodiscard]] std::size_t latency() const { return block_; }

    /// Returns the latency() + taps − 1 samples that are still owed, and resets. This allocates.
    std::vector<Sample> flush() {
        guard_.check(adds ? "OverlapAdd::flush" : "OverlapSave::flush");
        std::vector<Sample> rest(block_ + taps_ - 1);
        process(rest, rest);
        reset();
        return rest;
    }

    /// Forgets all input.
    void reset() {
        guard_.check(adds ? "OverlapAdd::reset" : "OverlapSave::reset");
        std::fill_n(window_.data(), window_.size(), Sample{});
        std::fill_n(result_.data(), result_.size(), Sample{});
        std::fill_n(work_.data(), work_.size(), Real{});
        filled_ = 0;
    }

    [[nodiscard]] std::string describe() const {
        guard_.check(adds ? "OverlapAdd::describe" : "OverlapSave::describe");
        return text({name_of(Overlap), ", ", taps_, " taps, blocks of ", block_, " samples, transforms of ",
                     fft_.size(), " samples, ", name_of(isa_for<Real>(fft_.fft().isa()))});
    }

protected:
    BlockStream(std::span<const Sample> h, std::size_t block, Isa isa = active_isa())
        : taps_(h.size()), block_(checked_block(taps_, block, isa)),
          fft_(BlockCost<Sample>(isa).block_size_from(block_ + taps_ - 1), isa, kind_of_taps<Sample>(h)),
          spectrum_(fft_.spectrum_reals()), work_(fft_.work_reals()), window_(fft_.size()), result_(fft_.size()) {
        const FlushDenormals<Real> flushing;
        gain_.add(h);
        std::vector<Sample> copy;
        fft_.prepare(gain_.amplified(h, copy), spectrum_.data(), work_.data(), 1, adds ? 0 : saving().advance());
        reset();
    }

private:
    using Real = RealOf<Sample>;
    static constexpr bool adds = Overlap == Method::overlap_add;

    static std::size_t checked_block(std::size_t taps, std::size_t block, Isa isa) {
        const char* function = adds ? "OverlapAdd" : "OverlapSave";
        require_taps(function, taps);
        require_stream_size(function, "the block", block);
        return block != 0 ? block : fastest_block<Sample>(taps, isa);
    }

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
    MoveGuard guard_;
};

FALTUNG_END_NAMESPACE
