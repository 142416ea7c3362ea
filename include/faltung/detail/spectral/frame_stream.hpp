// Gathers frames from a stream, transforms each, and overlap-adds what a callback leaves of it.
#pragma once

#include "../../workspace.hpp"
#include "framing.hpp"
#include "synthesis.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class FrameStream {
    using Real = RealOf<Sample>;

public:
    FrameStream(const char* function, Framing<Sample> framing)
        : framing_(std::move(framing)), analysis_(framing_.window), synthesis_(function, framing_),
          plan_(framing_.size), workspace_(plan_.workspace()), pending_(framing_.segment), frame_(framing_.size),
          sum_(framing_.segment), bins_(framing_.bins),
          head_gains_(std::max(synthesis_.head_end(), framing_.segment / 2)) {
        // What stands before the signal's start is silenced.
        for (std::size_t place = framing_.segment / 2; place < head_gains_.size(); ++place)
            head_gains_[place] = synthesis_.gain(place, std::numeric_limits<std::size_t>::max());
        reset();
    }

    [[nodiscard]] const Framing<Sample>& framing() const { return framing_; }

    /// While the hop that completes a frame comes in, the first hop of the frame before it goes out.
    template <class Edit>
    void process(const Sample* in, Sample* out, std::size_t size, Edit& edit) {
        const std::size_t overlap = framing_.segment - framing_.hop;
        for (std::size_t done = 0, count = 0; done < size; done += count) {
            count = std::min(size - done, framing_.segment - filled_);
            std::copy_n(in + done, count, pending_.data() + filled_);
            if (place_ == 0)
                std::fill_n(out + done, count, Sample{});
            else
                std::copy_n(sum_.data() + (filled_ - overlap), count, out + done);
            filled_ += count;
            if (filled_ == framing_.segment) add_frame(edit);
        }
    }

    void reset() {
        std::fill(pending_.begin(), pending_.end(), Sample{});
        std::fill(sum_.begin(), sum_.end(), Sample{});
        filled_ = framing_.segment / 2;
        place_ = 0;
    }

private:
    template <class Edit>
    void add_frame(Edit& edit) {
        const std::size_t segment = framing_.segment;
        const std::size_t hop = framing_.hop;
        analysis_.apply(pending_.data(), 0, frame_.data(), {segment, 1, 0, 0});
        std::fill_n(frame_.data() + segment, frame_.size() - segment, Sample{});
        plan_.forward(frame_, bins_, workspace_);
        edit(std::span(bins_));
        plan_.inverse(bins_, frame_, workspace_);

        std::copy_n(pending_.data() + hop, segment - hop, pending_.data());
        std::fill_n(std::copy_n(sum_.data() + hop, segment - hop, sum_.data()), hop, Sample{});
        synthesis_.taper().add(frame_.data(), 0, sum_.data(), {segment, 1, 0, 0});
        for (std::size_t j = 0; j < hop && place_ + j < head_gains_.size(); ++j) sum_[j] *= head_gains_[place_ + j];
        place_ = std::min(place_ + hop, segment);
        filled_ = segment - hop;
    }

    Framing<Sample> framing_;
    Taper<Sample> analysis_;
    Synthesis<Sample> synthesis_;
    typename Framing<Sample>::Plan plan_;
    Workspace workspace_;
    std::vector<Sample> pending_; // the next frame, of which `filled_` samples have come
    std::vector<Sample> frame_;
    std::vector<Sample> sum_; // from the start of the latest frame on
    std::vector<std::complex<Real>> bins_;
    std::vector<Real> head_gains_;
    std::size_t filled_ = 0;
    std::size_t place_ = 0; // of the next frame, until the head has passed
};

FALTUNG_END_NAMESPACE
