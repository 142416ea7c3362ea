// The pages "Streams", "Changing the rate" and "Short-time transforms".
#pragma once

#include "../1.0/expect.hpp"

#include <faltung/block.hpp>
#include <faltung/convolution_plan.hpp>
#include <faltung/matrix_convolver.hpp>
#include <faltung/resample.hpp>
#include <faltung/stft.hpp>
#include <faltung/upfirdn.hpp>

#include <complex>
#include <cstddef>
#include <stdexcept>
#include <utility>

namespace release {

inline void real_taps() {
    using Complex = std::complex<double>;
    const Reals h{1, 10};
    const Complexes x{{0, 1}, 2};
    Complexes y(3);
    faltung::ConvolutionPlan<Complex>(h, 2).execute(x, y);
    EXPECT(equal(y, {{0, 1}, {2, 10}, 20}));
    const auto check = [&](auto stream) {
        Complexes late(2);
        stream.process(x, late);
        EXPECT(equal(stream.flush(), y));
    };
    check(faltung::OverlapAdd<Complex>(h, {.block = 2}));
    check(faltung::OverlapSave<Complex>(h, {.block = 2}));
}

inline void changing_routes() {
    const Reals one{1};
    faltung::MatrixConvolver<double> matrix(1, 2, {{0, 0, one}}, {.max_taps = 2});
    matrix.set_response(0, 1, Reals{1, 10}, 0);
    Reals left{1, 2}, right(2);
    matrix.process({left}, {left, right});
    EXPECT(equal(left, {1, 2}) && equal(right, {1, 12}));
}

inline void rates() {
    EXPECT(equal(faltung::upfirdn(Reals{1, 2, 3}, Reals{1, 10}), {1, 12, 23, 30}));
    EXPECT(equal(faltung::upfirdn(Reals{1, 2, 3}, Reals{1, 10}, 3, 2), {1, 0, 20, 3}));

    const Reals x(1001, 1);
    const faltung::ResampleOptions options{120, 0.8};
    const Reals y = faltung::resample(x, 2, 3, {.attenuation = 120, .passband = 0.8});
    EXPECT(y.size() == 1502 && close(y[750], 1) && faltung::resample(x, 1.5, 0.75).size() == 501);
    EXPECT(faltung::ResampleOptions{}.attenuation == 110 && faltung::ResampleOptions{}.passband == 0.9);

    faltung::Resampler<double> first(2, 3, options);
    faltung::Resampler<double> stream = std::move(first);
    Reals out(stream.max_output(x.size()));
    stream.process(x, out);
    stream.reset();
    out.resize(stream.process(x, out));
    const Reals rest = stream.flush();
    out.insert(out.end(), rest.begin(), rest.end());
    EXPECT(out == y && stream.latency() > 0 && !stream.describe().empty());
    EXPECT(throws<std::invalid_argument>([] { return faltung::Resampler<double>(0, 1); }));
}

inline void short_time() {
    const faltung::StftOptions options{2, 1, faltung::Window::rectangular(), 4};
    const Reals x{1, 2};
    const faltung::Stft<double> spectra =
        faltung::stft(x, {.segment = 2, .hop = 1, .window = faltung::Window::rectangular(), .fft_size = 4});
    const auto& [values, frames, bins] = spectra;
    EXPECT(frames == 3 && bins == 3 && equal(values, {1, {0, -1}, -1, 3, {1, -2}, -1, 2, 2, 2}));
    EXPECT(spectra.values.size() == spectra.frames * spectra.bins && equal(faltung::istft(spectra, 2, options), x));
    EXPECT(faltung::stft(Reals(64)).frames == 2 && equal(faltung::istft(faltung::stft(x), 2), x));

    faltung::StftStream<double> first(options);
    faltung::StftStream<double> stream = std::move(first);
    const auto halve = [](faltung::StftStream<double>::Bins frame) {
        for (std::complex<double>& bin : frame) bin /= 2;
    };
    Reals out(2);
    stream.process(x, out, halve);
    stream.reset();
    stream.process(x, out, halve);
    EXPECT(stream.latency() == 2 && stream.bins() == 3 && equal(stream.flush(halve), {0.5, 1}));
    EXPECT(faltung::StftStream<double>().bins() == 129);
}

} // namespace release
