// Overlap-add and overlap-save on an endless signal. While one block of input gathers, the result of the block before
// is handed out, so the output is one block late.
#pragma once

#include "../plan/block_fft.hpp"
#include "../plan/cost_model.hpp"
#include "../plan/strategy.hpp"
#include "checks.hpp"
#include "flush_denormals.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <vector>

namespace faltung::detail {

/// The number of new samples a transform at which a sample costs least.
template <class Sample>
std::size_t fastest_block(std::size_t taps, Isa isa) {
    constexpr double worthwhile = 0.97; // a longer block adds latency, so it must save more than this
    const CostModel<Sample> model(isa);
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
    void process(std::span<const Sample> in, std::span<Sample> out) {
        require_matching(adds ? "OverlapAdd::process" : "OverlapSave::process", in, out);
        for (std::size_t done = 0; done < in.size();) {
            const std::size_t count = std::min(in.size() - done, block_ - filled_);
            std::copy_n(in.data() + done, count, window_.data() + kept() + filled_);
            if constexpr (adds)
                std::copy_n(sum_.data() + filled_, count, out.data() + done);
            else
                fft_.store(work_.data(), kept() + filled_, count, out.data() + done);
            done += count;
            filled_ += count;
            if (filled_ == block_) finish_block();
        }
    }

    /// The output is the full convolution, delayed by this many samples: one block.
    [[nodiscard]] std::size_t latency() const { return block_; }

    /// Returns the latency() + taps − 1 samples that are still owed, and resets. This allocates.
    std::vector<Sample> flush() {
        std::vector<Sample> rest(block_ + taps_ - 1);
        process(rest, rest);
        reset();
        return rest;
    }

    /// Forgets all input.
    void reset() {
        std::fill_n(window_.data(), window_.size(), Sample{});
        std::fill_n(sum_.data(), sum_.size(), Sample{});
        std::fill_n(work_.data(), work_.size(), Real{});
        filled_ = 0;
    }

    [[nodiscard]] std::string describe() const {
        return text({name_of(Overlap), ", ", taps_, " taps, blocks of ", block_, " samples, transforms of ",
                     fft_.size(), " samples, ", name_of(isa_for<Real>(fft_.fft().isa()))});
    }

protected:
    BlockStream(std::span<const Sample> h, std::size_t block, Isa isa = active_isa())
        : taps_(h.size()), block_(checked_block(taps_, block, isa)),
          fft_(CostModel<Sample>(isa).block_size_from(block_ + taps_ - 1), isa), spectrum_(fft_.spectrum_reals()),
          work_(fft_.work_reals()), window_(fft_.size()), sum_(adds ? block_ + taps_ - 1 : 0) {
        const FlushDenormals<Real> flushing;
        fft_.prepare(h, spectrum_.data(), work_.data());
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

    void finish_block() {
        const FlushDenormals<Real> flushing;
        convolve_window();
        if constexpr (adds) {
            std::copy(sum_.data() + block_, sum_.data() + sum_.size(), sum_.data());
            fft_.store(work_.data(), 0, taps_ - 1, sum_.data(), true);
            fft_.store(work_.data(), taps_ - 1, block_, sum_.data() + (taps_ - 1));
        } else {
            std::copy(window_.data() + block_, window_.data() + block_ + kept(), window_.data());
        }
        filled_ = 0;
    }

    void convolve_window() {
        if (is_complex<Sample> || fft_.fft().levels().empty()) {
            fft_.load({{window_.data(), window_.size()}}, 0, kept() + block_, work_.data());
            return fft_.convolve(work_.data(), spectrum_.data());
        }
        const Real* window = reals(window_.data()); // the first pass reads real samples where they lie
        const Planar<Real> planes = fft_.planes(work_.data());
        fft_.fft().convolve({window, window + fft_.size() / 2}, planes, planes, spectrum_.data());
    }

    std::size_t taps_;
    std::size_t block_;
    std::size_t filled_ = 0; // samples of the block that have come in
    BlockFft<Sample> fft_;
    Buffer<Real> spectrum_;
    Buffer<Real> work_; // between transforms, the last one's result
    Buffer<Sample> window_;
    Buffer<Sample> sum_; // overlap-add's output, followed by what later blocks will add to
};

} // namespace faltung::detail
