#include "fftw_ladder.hpp"

#include <algorithm>

namespace bench::fftw {
namespace {

void add_product(float* __restrict sum, const float* __restrict x, const float* __restrict h, std::size_t plane) {
    for (std::size_t re = 0; re < plane; ++re) {
        const std::size_t im = plane + re;
        sum[re] += x[re] * h[re] - x[im] * h[im];
        sum[im] += x[re] * h[im] + x[im] * h[re];
    }
}

} // namespace

Ladder::Stage::Stage(std::span<const float> h, std::size_t block)
    : block_(block), plane_((block / 16 + 1) * 16), window_(2 * block), result_(2 * block), sum_(2 * plane_),
      bins_(block + 1), forward_({2 * block}, window_.data(), bins_.data()),
      inverse_({2 * block}, bins_.data(), result_.data()) {
    for (std::size_t first = 0; first < h.size(); first += block) {
        std::fill(window_.begin(), window_.end(), 0.0F);
        for (std::size_t k = 0; k < std::min(block, h.size() - first); ++k)
            window_[k] = h[first + k] / static_cast<float>(window_.size());
        transform_window(partitions_.emplace_back(sum_.size()));
        inputs_.emplace_back(sum_.size());
    }
    std::fill(window_.begin(), window_.end(), 0.0F);
    std::fill(result_.begin(), result_.end(), 0.0F);
}

void Ladder::Stage::transform_window(Buffer<float>& spectrum) {
    forward_(window_.data(), bins_.data());
    for (std::size_t k = 0; k < bins_.size(); ++k) {
        spectrum[k] = bins_[k].real();
        spectrum[plane_ + k] = bins_[k].imag();
    }
}

void Ladder::Stage::take(std::span<const float> in) {
    std::copy(in.begin(), in.end(), window_.data() + block_ + gathered_);
    gathered_ += in.size();
    if (gathered_ < block_) return;
    gathered_ = 0;

    std::rotate(inputs_.begin(), inputs_.end() - 1, inputs_.end());
    transform_window(inputs_.front());
    std::copy_n(window_.data() + block_, block_, window_.data());
    std::fill(sum_.begin(), sum_.end(), 0.0F);
    for (std::size_t p = 0; p < partitions_.size(); ++p)
        add_product(sum_.data(), inputs_[p].data(), partitions_[p].data(), plane_);
    for (std::size_t k = 0; k < bins_.size(); ++k) bins_[k] = {sum_[k], sum_[plane_ + k]};
    inverse_(bins_.data(), result_.data());
}

Ladder::Ladder(std::span<const float> h, std::size_t call, std::size_t growth, std::size_t largest) {
    // A later stage begins one of its blocks into the response, since it plays each result during the next block.
    for (std::size_t first = 0, block = call; first < h.size(); block *= growth) {
        const std::size_t next = block * growth;
        const std::size_t end = next <= largest && 2 * next <= h.size() ? next : h.size();
        stages_.emplace_back(h.subspan(first, end - first), block);
        first = end;
    }
}

void Ladder::process(std::span<const float> in, std::span<float> out) {
    stages_.front().take(in);
    std::copy_n(stages_.front().playing(), out.size(), out.data());
    for (std::size_t s = 1; s < stages_.size(); ++s) {
        const float* playing = stages_[s].playing();
        for (std::size_t i = 0; i < out.size(); ++i) out[i] += playing[i];
        stages_[s].take(in);
    }
}

} // namespace bench::fftw
