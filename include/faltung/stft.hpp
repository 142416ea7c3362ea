// The short-time Fourier transform, its inverse, and a stream that edits a signal frame by frame.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/buffer.hpp"
#include "detail/base/error.hpp"
#include "detail/base/ownership.hpp"
#include "detail/base/samples.hpp"
#include "detail/base/shape.hpp"
#include "detail/spectral/append_zeros.hpp"
#include "detail/spectral/frame_stream.hpp"
#include "detail/spectral/framing.hpp"
#include "detail/spectral/synthesis.hpp"
#include "detail/stream/stream_checks.hpp"
#include "window.hpp"

#include <algorithm>
#include <complex>
#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

FALTUNG_BEGIN_PUBLIC

struct StftOptions {
    std::size_t segment = 256;      ///< Samples in a frame.
    std::size_t hop = 0;            ///< Samples from one frame to the next; 0 means a quarter of a segment.
    Window window = Window::hann(); ///< Used in its periodic form.
    std::size_t fft_size = 0;       ///< Zeros follow each segment up to this length; 0 does not pad.
};

/// The spectra of a signal of `Sample`s. A real signal has the bins from 0 to half the rate, a complex one all.
template <detail::SampleType Sample>
struct Stft {
    std::vector<std::complex<detail::RealOf<Sample>>> values; ///< Bin k of frame f is values[f·bins + k].
    std::size_t frames = 0;
    std::size_t bins = 0;
};

/// The unscaled DFTs of 1 + size/hop windowed frames. Frame f starts at sample f·hop − segment/2, and `x` is zero
/// past its ends. An empty `x` has no frames. O(frames·fft_size·log fft_size). Throws std::invalid_argument if the
/// segment is 0 or longer than an `fft_size` that is given.
template <detail::NumberRange X>
[[nodiscard]] Stft<detail::CommonSample<X>> stft(const X& x, const StftOptions& options = {}) {
    using Sample = detail::CommonSample<X>;
    const detail::Framing<Sample> framing("stft", options);
    const auto signal = detail::promoted<Sample>(x);
    Stft<Sample> result{{}, signal.empty() ? 0 : 1 + signal.size() / framing.hop, framing.bins};
    result.values.reserve(detail::checked_elements("stft", {result.frames, result.bins}));

    const typename detail::Framing<Sample>::Plan plan(framing.size);
    const detail::Taper<Sample> taper(framing.window);
    auto frames = detail::zeros<Sample>(framing.batch() * framing.size);
    for (std::size_t done = 0, count = 0; done < result.frames; done += count) {
        count = std::min(framing.batch(), result.frames - done);
        for (std::size_t i = 0; i < count;) {
            Sample* frame = frames.data() + i * framing.size;
            const detail::FramePart part = framing.part(done + i, done + count, signal.size());
            if (part.count < framing.segment) std::fill_n(frame, framing.segment, Sample{});
            taper.apply(signal.data() + part.at, part.first, frame + part.first,
                        {part.count, part.frames, framing.hop, framing.size});
            i += part.frames;
        }
        detail::append_zeros(result.values, count * framing.bins); // only now, so that they stay in the cache
        plan.forward_batch({frames.data(), count * framing.size},
                           std::span(result.values).subspan(done * framing.bins));
    }
    return result;
}

/// The signal of `size` samples whose frames are nearest to these, in least squares. It undoes `stft` with the same
/// options. Throws std::invalid_argument if the sizes disagree, or if the windows leave a sample uncovered.
template <detail::SampleType Sample>
[[nodiscard]] std::vector<Sample> istft(const Stft<Sample>& spectra, std::size_t size,
                                        const StftOptions& options = {}) {
    const detail::Framing<Sample> framing("istft", options);
    const detail::Synthesis<Sample> synthesis("istft", framing);
    if (spectra.bins != framing.bins)
        detail::fail("istft", {"a frame has ", spectra.bins, " bins, but these options give ", framing.bins});
    detail::require_shape("istft", "spectrum", spectra.values.size(), {spectra.frames, spectra.bins});
    const std::size_t half = framing.segment / 2;
    const std::size_t reach = spectra.frames == 0 ? 0 : (spectra.frames - 1) * framing.hop + framing.segment - half;
    if (size > reach)
        detail::fail("istft", {"the transform cannot be inverted: its ", spectra.frames, " frames reach ", reach,
                               " samples, but ", size, " are wanted"});

    std::vector<Sample> x(size);
    const typename detail::Framing<Sample>::Plan plan(framing.size);
    auto frames = detail::zeros<Sample>(framing.batch() * framing.size);
    for (std::size_t done = 0, count = 0; done < spectra.frames; done += count) {
        count = std::min(framing.batch(), spectra.frames - done);
        plan.inverse_batch(std::span(spectra.values).subspan(done * framing.bins, count * framing.bins),
                           {frames.data(), count * framing.size});
        for (std::size_t i = 0; i < count;) {
            const detail::FramePart part = framing.part(done + i, done + count, size);
            synthesis.taper().add(frames.data() + i * framing.size + part.first, part.first, x.data() + part.at,
                                  {part.count, part.frames, framing.size, framing.hop});
            i += part.frames;
        }
    }
    const std::size_t head_end = std::clamp(synthesis.head_end(), half, half + size);
    for (std::size_t place = half; place < head_end; ++place) x[place - half] *= synthesis.gain(place, spectra.frames);
    for (std::size_t place = std::max(head_end, spectra.frames * framing.hop); place < half + size; ++place)
        x[place - half] *= synthesis.gain(place, spectra.frames);
    return x;
}

/// `stft`, an edit of each frame, and `istft`, for a signal that arrives in pieces. Use it from one thread at a time.
template <detail::SampleType Sample>
class StftStream {
public:
    using Bins = std::span<std::complex<detail::RealOf<Sample>>>;

    /// Throws as `stft` does, and if the window and hop cannot be inverted.
    explicit StftStream(const StftOptions& options = {})
        : stream_(std::make_unique<Stream>("StftStream", detail::Framing<Sample>("StftStream", options))) {}

    /// Takes the next samples, and calls edit(bins) for each frame that they complete. Writes as many samples, which
    /// are `latency()` late. `in` may be `out`. Never allocates, locks or calls the system. Throws
    /// std::invalid_argument if the lengths differ or the buffers overlap in part.
    template <std::invocable<Bins> Edit>
    void process(std::span<const Sample> in, std::span<Sample> out, Edit&& edit) {
        Stream& stream = checked("StftStream::process");
        detail::require_matching("StftStream::process", in, out);
        stream.process(in.data(), out.data(), in.size(), edit);
    }

    /// Returns the `latency()` samples that are still owed, and resets. This allocates.
    template <std::invocable<Bins> Edit>
    std::vector<Sample> flush(Edit&& edit) {
        std::vector<Sample> rest(checked("StftStream::flush").framing().segment);
        process(rest, rest, edit);
        reset();
        return rest;
    }

    /// Forgets all input. Never allocates or locks.
    void reset() { checked("StftStream::reset").reset(); }

    /// One segment.
    [[nodiscard]] std::size_t latency() const { return checked("StftStream::latency").framing().segment; }
    [[nodiscard]] std::size_t bins() const { return checked("StftStream::bins").framing().bins; }

private:
    using Stream = detail::FrameStream<Sample>;

    [[nodiscard]] Stream& checked(const char* function) const {
        guard_.check(function);
        return *stream_;
    }

    std::unique_ptr<Stream> stream_;
    detail::MoveGuard guard_;
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
