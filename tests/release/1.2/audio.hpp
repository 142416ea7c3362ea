// What the pages on streams, resampling, filter design and short-time transforms gained.
#pragma once

#include "../1.0/expect.hpp"

#include <faltung/fir_design.hpp>
#include <faltung/matrix_convolver.hpp>
#include <faltung/multiply_spectra.hpp>
#include <faltung/realtime.hpp>
#include <faltung/resample.hpp>
#include <faltung/stft.hpp>
#include <faltung/upfirdn.hpp>

#include <cmath>
#include <complex>
#include <numeric>
#include <vector>

namespace release {

inline void products() {
    const Complexes a{{1, 2}};
    const Complexes b{{0, 1}};
    EXPECT(equal(faltung::multiply_spectra(a, b), {{-2, 1}}));
    Complexes sum(1);
    faltung::multiply_spectra(a, b, sum, faltung::ProductOptions{true, 2});
    EXPECT(equal(sum, {{4, -2}}));
    faltung::multiply_add_spectra(a, b, sum, {.conjugate = false, .scale = 1});
    EXPECT(equal(sum, {{2, -1}}));
}

inline void upfirdn_stream() {
    faltung::UpfirdnStream<double> stream(Reals{1, 10, 100}, 2, 1);
    Reals y(stream.max_output(2));
    EXPECT(stream.process(Reals{1, 2}, y) == 4 && stream.latency() == 0);
    EXPECT(equal(y, {1, 10, 102, 20}) && equal(stream.flush(), {200}));
    stream.reset();
    EXPECT(stream.flush().empty());
}

inline void new_rates() {
    const faltung::Resampler<double> prompt(44100, 48000, {.low_latency = true});
    EXPECT(prompt.latency() < faltung::Resampler<double>(44100, 48000).latency());
    EXPECT(faltung::ResampleOptions{120, 0.8, true}.low_latency);

    const auto [taps, lead] = faltung::resample_response(Reals{1}, 1, 2);
    EXPECT(lead > 0 && std::abs(std::accumulate(taps.begin(), taps.end(), 0.0) - 1) < 1e-3);
}

inline void live_responses() {
    const Reals one{1};
    const Reals two{2};
    faltung::MatrixConvolver<double> matrix(1, 2, {{0, 0, one}});
    matrix.set_responses({{0, 0, two}, {0, 1, one}}, 0);
    Reals left{1, 2}, right(2);
    matrix.process({left}, {left, right});
    EXPECT(equal(left, {2, 4}) && equal(right, {1, 2}));

    faltung::RealtimeConvolver<double> reverb(two);
    reverb.process(left.data(), right.data(), left.size());
    EXPECT(equal(right, {4, 8}));
}

inline void equiripple() {
    const Reals h =
        faltung::design_equiripple(31, Reals{0, 10, 20, 50}, Reals{1, 0}, faltung::EquirippleOptions{100, {1, 2}});
    EXPECT(h.size() == 31 && std::abs(std::accumulate(h.begin(), h.end(), 0.0) - 1) < 0.01);
    EXPECT(equal(faltung::design_equiripple(31, Reals{0, 0.1, 0.2, 0.5}, Reals{1, 0}, {.weights = {1, 2}}), h));
}

inline void padded_frames() {
    const Reals x(17, 1);
    const auto frames = [&](bool pad_end) {
        return faltung::stft(x, {.segment = 8, .hop = 2, .pad_end = pad_end}).frames;
    };
    EXPECT(frames(true) > frames(false));
}

} // namespace release
