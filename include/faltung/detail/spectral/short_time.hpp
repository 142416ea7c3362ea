// The short-time transform of a whole signal, and its inverse. Frame f starts at sample f·hop − segment/2.
#pragma once

#include "append_zeros.hpp"
#include "frame_transform.hpp"
#include "framer.hpp"
#include "synthesis.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Appends the spectra of the first `frames` frames of `x` and the zeros after it. None may start past its end.
template <class Sample, class Real>
void append_spectra(const Framing<Real>& framing, std::span<const Sample> x, std::size_t frames,
                    std::vector<std::complex<Real>>& spectra) {
    FrameTransform<Sample> transform(framing.window, framing.fft_size, frames_in_batch<Sample>(framing.fft_size));
    const auto analyse = [&](const Sample* first, std::size_t count) {
        for (std::size_t done = 0, taken = 0; done < count; done += taken) {
            taken = std::min(count - done, transform.room());
            transform.gather(first + done * framing.hop, taken, framing.hop);
            frames -= taken;
            if (transform.room() > 0 && frames > 0) continue;
            const std::size_t before = spectra.size();
            append_zeros(spectra, transform.gathered() * transform.fft().bins()); // late, to find them in the cache
            transform.forward(spectra.data() + before);
        }
    };
    Framer<Sample> framer(framing.segment(), framing.hop, framing.lead());
    framer.prepare();
    framer.feed(x, analyse);
    const std::vector<Sample> silence(framing.segment());
    while (frames > 0) framer.feed(std::span(silence).first(framer.missing()), analyse);
}

/// The `size` samples that the spectra of `frames` frames give back. The frames must reach that far.
template <class Sample, class Real>
std::vector<Sample> synthesise(const Framing<Real>& framing, const Synthesis<Sample>& synthesis,
                               const std::complex<Real>* spectra, std::size_t frames, std::size_t size) {
    const std::size_t segment = framing.segment(), hop = framing.hop, lead = framing.lead();
    const SampleFft<Sample> fft(framing.fft_size);
    const std::size_t batch = frames_in_batch<Sample>(fft.size());
    std::vector<Sample> x(size);
    Buffer<Sample> samples(batch * fft.size());
    for (std::size_t done = 0, count = 0; done < frames; done += count) {
        count = std::min(batch, frames - done);
        fft.inverse(spectra + done * fft.bins(), samples.data(), count);
        // Frames that stick out of the signal are added one by one, and the others together.
        for (std::size_t i = 0, together = 0; i < count; i += together) {
            const std::size_t start = (done + i) * hop;
            const std::size_t cut = lead - std::min(start, lead);
            const std::size_t at = std::min(start + cut - lead, size);
            const std::size_t length = std::min(segment - cut, size - at);
            together = length == segment && (count - 1 - i) * hop <= size - at - segment ? count - i : 1;
            synthesis.taper().add(samples.data() + i * fft.size() + cut, cut, x.data() + at,
                                  {length, together, fft.size(), hop});
        }
    }
    const std::size_t head_end = std::clamp(synthesis.head_end(), lead, lead + size);
    for (std::size_t place = lead; place < head_end; ++place) x[place - lead] *= synthesis.gain(place, frames);
    for (std::size_t place = std::max(head_end, frames * hop); place < lead + size; ++place)
        x[place - lead] *= synthesis.gain(place, frames);
    return x;
}

FALTUNG_END_NAMESPACE
