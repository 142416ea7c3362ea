// From frames to their spectra: multiply by the window, pad with zeros, and transform.
#pragma once

#include "../base/buffer.hpp"
#include "../base/ownership.hpp"
#include "frame_taper.hpp"
#include "sample_fft.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Frames that are tapered and transformed together: enough to fill the lanes of a batch and to be worth a call, and
/// few enough to stay in the cache between the two.
template <class Sample>
std::size_t frames_in_batch(std::size_t fft_size) {
    constexpr std::size_t least_frames = 16, least_bytes = 8 * 1024, most_bytes = 64 * 1024;
    const std::size_t enough = std::max(least_frames, least_bytes / sizeof(Sample) / fft_size);
    return std::clamp<std::size_t>(most_bytes / sizeof(Sample) / fft_size, 1, enough);
}

/// Gathers up to `batch` frames, and transforms them together. Only the constructors allocate.
template <SampleType Sample>
class FrameTransform {
    using Real = RealOf<Sample>;

public:
    FrameTransform(const std::vector<Real>& window, std::size_t fft_size, std::size_t batch)
        : FrameTransform(share<Taper<Sample>>(window), SampleFft<Sample>(fft_size), window.size(), batch) {}

    /// A copy has no frames.
    FrameTransform(const FrameTransform& other)
        : FrameTransform(other.taper_, other.fft_, other.segment_, other.batch_) {}
    FrameTransform(FrameTransform&&) noexcept = default;
    FrameTransform& operator=(const FrameTransform& other) { return *this = FrameTransform(other); }
    FrameTransform& operator=(FrameTransform&&) noexcept = default;
    ~FrameTransform() = default;

    [[nodiscard]] const SampleFft<Sample>& fft() const { return fft_; }
    [[nodiscard]] std::size_t gathered() const { return gathered_; }
    [[nodiscard]] std::size_t room() const { return batch_ - gathered_; }

    /// Takes `count` frames, at most room(), of which frame i starts at first + i·hop.
    void gather(const Sample* first, std::size_t count = 1, std::size_t hop = 0) {
        taper_->apply(first, 0, frames_.data() + gathered_ * fft_.size(), {segment_, count, hop, fft_.size()});
        gathered_ += count;
    }

    /// Writes the spectra of the gathered frames, one after another, and forgets those.
    void forward(std::complex<Real>* spectra) {
        fft_.forward(frames_.data(), spectra, std::exchange(gathered_, 0), work_.data());
    }

    /// One spectrum back to fft().size() samples.
    void inverse(const std::complex<Real>* spectrum, Sample* frame) { fft_.inverse(spectrum, frame, 1, work_.data()); }

private:
    FrameTransform(std::shared_ptr<const Taper<Sample>> taper, const SampleFft<Sample>& fft, std::size_t segment,
                   std::size_t batch)
        : taper_(std::move(taper)), fft_(fft), segment_(segment), batch_(batch),
          frames_(zeros<Sample>(batch * fft.size())), work_(fft.work_reals()) {}

    std::shared_ptr<const Taper<Sample>> taper_;
    SampleFft<Sample> fft_;
    std::size_t segment_, batch_;
    std::size_t gathered_ = 0;
    Buffer<Sample> frames_; // the zeros after each segment are never overwritten
    Buffer<Real> work_;
};

FALTUNG_END_NAMESPACE
