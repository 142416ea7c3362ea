// The short-time Fourier transform, its inverse, and a stream that edits a signal frame by frame.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/ownership.hpp"
#include "detail/base/samples.hpp"
#include "detail/base/shape.hpp"
#include "detail/spectral/frame_stream.hpp"
#include "detail/spectral/short_time.hpp"
#include "detail/stream/stream_checks.hpp"
#include "fft_plan.hpp" // programs may rely on getting the plans from this header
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
    bool pad_end = false;           ///< Adds the frames that start within the signal but are centred past its end.
};

namespace FALTUNG_HIDDEN detail {

template <class Sample>
Framing<RealOf<Sample>> checked_framing(const char* function, const StftOptions& options) {
    const std::size_t fft_size = padded_size(function, options.segment, options.fft_size);
    require_nonzero(function, "segment", options.segment);
    return {options.window.periodic<RealOf<Sample>>(options.segment),
            options.hop != 0 ? options.hop : std::max<std::size_t>(options.segment / 4, 1), fft_size};
}

} // namespace FALTUNG_HIDDEN detail

/// The spectra of a signal of `Sample`s. A real signal has the bins from 0 to half the rate, a complex one all.
template <detail::SampleType Sample>
struct Stft {
    std::vector<std::complex<detail::RealOf<Sample>>> values; ///< Bin k of frame f is values[f·bins + k].
    std::size_t frames = 0;
    std::size_t bins = 0;
};

/// The unscaled DFTs of 1 + size/hop windowed frames. Frame f starts at sample f·hop − segment/2, and `x` is zero
/// past its ends. With `pad_end` they go on while they hold a sample of `x`. An empty `x` has no frames.
/// O(frames·fft_size·log fft_size). Throws std::invalid_argument if the segment is 0 or longer than an `fft_size` that
/// is given.
template <detail::NumberRange X>
[[nodiscard]] Stft<detail::CommonSample<X>> stft(const X& x, const StftOptions& options = {}) {
    using Sample = detail::CommonSample<X>;
    const auto framing = detail::checked_framing<Sample>("stft", options);
    const auto signal = detail::promoted<Sample>(x);
    Stft<Sample> result{{}, 0, detail::bin_count<Sample>(framing.fft_size)};
    if (signal.empty()) return result;
    const std::size_t beyond = options.pad_end && framing.lead() > 0 ? framing.lead() - 1 : 0;
    result.frames = 1 + (signal.size() + beyond) / framing.hop;
    result.values.reserve(detail::checked_elements("stft", {result.frames, result.bins}));
    detail::append_spectra<Sample>(framing, signal, result.frames, result.values);
    return result;
}

/// The signal of `size` samples whose frames are nearest to these, in least squares. It undoes `stft` with the same
/// options. Throws std::invalid_argument if the sizes disagree, or if the windows leave a sample uncovered, as they
/// may at the end without `pad_end`.
template <detail::SampleType Sample>
[[nodiscard]] std::vector<Sample> istft(const Stft<Sample>& spectra, std::size_t size,
                                        const StftOptions& options = {}) {
    const auto framing = detail::checked_framing<Sample>("istft", options);
    const detail::Synthesis<Sample> synthesis("istft", framing);
    if (const std::size_t bins = detail::bin_count<Sample>(framing.fft_size); spectra.bins != bins)
        detail::fail("istft", {"a frame has ", spectra.bins, " bins, but these options give ", bins});
    detail::require_shape("istft", "spectrum", spectra.values.size(), {spectra.frames, spectra.bins});
    const std::size_t reach =
        spectra.frames == 0 ? 0 : (spectra.frames - 1) * framing.hop + framing.segment() - framing.lead();
    if (size > reach)
        detail::fail("istft", {"the transform cannot be inverted: its ", spectra.frames, " frames reach ", reach,
                               " samples, but ", size, " are wanted", detail::pad_end_advice});
    return detail::synthesise(framing, synthesis, spectra.values.data(), spectra.frames, size);
}

/// `stft`, an edit of each frame, and `istft`, for a signal that arrives in pieces. Use it from one thread at a time.
template <detail::SampleType Sample>
class StftStream {
public:
    using Bins = std::span<std::complex<detail::RealOf<Sample>>>;

    /// Throws as `stft` does, and if the window and hop cannot be inverted.
    explicit StftStream(const StftOptions& options = {})
        : stream_(std::make_unique<Stream>("StftStream", detail::checked_framing<Sample>("StftStream", options))) {}

    /// Takes the next samples, and calls edit(bins) for each frame that they complete. Writes as many samples, which
    /// are `latency()` late. `in` may be `out`. Never allocates, locks or calls the system. Throws
    /// std::invalid_argument if the lengths differ or the buffers overlap in part.
    template <std::invocable<Bins> Edit>
    void process(detail::ArrayRef<const Sample> in, detail::ArrayRef<Sample> out, Edit&& edit) {
        Stream& stream = checked("StftStream::process");
        detail::require_matching("StftStream::process", in, out);
        stream.process(in.data(), out.data(), in.size(), edit);
    }

    /// Returns the `latency()` samples that are still owed, and resets. This allocates.
    template <std::invocable<Bins> Edit>
    std::vector<Sample> flush(Edit&& edit) {
        std::vector<Sample> rest(checked("StftStream::flush").segment());
        process(rest, rest, edit);
        reset();
        return rest;
    }

    /// Forgets all input. Never allocates or locks.
    void reset() { checked("StftStream::reset").reset(); }

    /// One segment.
    [[nodiscard]] std::size_t latency() const { return checked("StftStream::latency").segment(); }
    [[nodiscard]] std::size_t bins() const { return checked("StftStream::bins").bins(); }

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
