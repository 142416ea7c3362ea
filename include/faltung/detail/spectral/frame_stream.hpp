// Gathers frames from a stream, transforms each, and overlap-adds what a callback leaves of it.
#pragma once

#include "frame_transform.hpp"
#include "framer.hpp"
#include "synthesis.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class FrameStream {
    using Real = RealOf<Sample>;

public:
    FrameStream(const char* function, const Framing<Real>& framing)
        : segment_(framing.segment()), hop_(framing.hop), synthesis_(function, framing),
          framer_(segment_, hop_, framing.lead()), transform_(framing.window, framing.fft_size, 1),
          bins_(transform_.fft().bins()), frame_(framing.fft_size), sum_(segment_),
          head_gains_(std::max(synthesis_.head_end(), framing.lead())) {
        // The gains before the signal's start stay 0.
        for (std::size_t place = framing.lead(); place < head_gains_.size(); ++place)
            head_gains_[place] = synthesis_.gain(place, std::numeric_limits<std::size_t>::max());
        framer_.prepare();
    }

    [[nodiscard]] std::size_t segment() const { return segment_; }
    [[nodiscard]] std::size_t bins() const { return bins_.size(); }

    /// While the hop that completes a frame comes in, the first hop of the frame before it goes out.
    template <class Edit>
    void process(const Sample* in, Sample* out, std::size_t size, Edit& edit) {
        for (std::size_t done = 0, count = 0; done < size; done += count) {
            const std::size_t missing = framer_.missing();
            count = std::min(size - done, missing);
            framer_.feed({in + done, count}, [&](const Sample* frame, std::size_t) { transform_.gather(frame); });
            if (place_ == 0)
                std::fill_n(out + done, count, Sample{});
            else
                std::copy_n(sum_.data() + (hop_ - missing), count, out + done);
            if (count == missing) add_frame(edit);
        }
    }

    void reset() {
        framer_.reset();
        std::fill(sum_.begin(), sum_.end(), Sample{});
        place_ = 0;
    }

private:
    template <class Edit>
    void add_frame(Edit& edit) {
        transform_.forward(bins_.data());
        edit(std::span(bins_));
        transform_.inverse(bins_.data(), frame_.data());

        std::fill_n(std::copy_n(sum_.data() + hop_, segment_ - hop_, sum_.data()), hop_, Sample{});
        synthesis_.taper().add(frame_.data(), 0, sum_.data(), {segment_, 1, 0, 0});
        for (std::size_t j = 0; j < hop_ && place_ + j < head_gains_.size(); ++j) sum_[j] *= head_gains_[place_ + j];
        place_ = std::min(place_ + hop_, segment_);
    }

    std::size_t segment_, hop_;
    Synthesis<Sample> synthesis_;
    Framer<Sample> framer_;
    FrameTransform<Sample> transform_;
    std::vector<std::complex<Real>> bins_;
    std::vector<Sample> frame_;
    std::vector<Sample> sum_; // from the start of the latest frame on
    std::vector<Real> head_gains_;
    std::size_t place_ = 0; // of the next frame, until the head has passed
};

FALTUNG_END_NAMESPACE
