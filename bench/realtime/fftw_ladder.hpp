// The usual way to a long response without latency, on FFTW: stages of growing partitions, each of which does all its
// work in the call that completes its block. It takes only calls of its first block's size.
#pragma once

#include "support/fftw.hpp"
#include "support/signals.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace bench::fftw {

class Ladder {
public:
    /// Each stage's block is `growth` times the one before, up to `largest`.
    Ladder(std::span<const float> h, std::size_t call, std::size_t growth, std::size_t largest);

    /// `in` and `out` must be apart.
    void process(std::span<const float> in, std::span<float> out);

private:
    /// Uniformly partitioned overlap-save. A stored spectrum is its real parts, followed by its imaginary parts.
    class Stage {
    public:
        Stage(std::span<const float> h, std::size_t block);

        void take(std::span<const float> in);

        /// The latest result, from the place in the block that the input has reached.
        [[nodiscard]] const float* playing() const { return result_.data() + block_ + gathered_; }

    private:
        void transform_window(Buffer<float>& spectrum);

        std::size_t block_;
        std::size_t plane_; // bins, rounded up to whole vectors
        std::size_t gathered_ = 0;
        Buffer<float> window_, result_, sum_;
        Buffer<std::complex<float>> bins_;
        Plan<float, std::complex<float>> forward_;
        Plan<std::complex<float>, float> inverse_;
        std::vector<Buffer<float>> partitions_, inputs_; // the newest input comes first
    };

    std::vector<Stage> stages_;
};

} // namespace bench::fftw
