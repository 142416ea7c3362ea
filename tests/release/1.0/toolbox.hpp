// The page "The textbook toolbox".
#pragma once

#include "expect.hpp"

#include <faltung/faltung.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <stdexcept>

namespace release {

template <class Taps>
double gain(const Taps& h, double frequency) {
    return std::abs(faltung::dtft(h, std::array{frequency})[0]);
}

inline void windows_and_filters() {
    using faltung::Window;
    constexpr Window hann = Window::hann();
    EXPECT(equal(Window::rectangular().symmetric(2), {1, 1}) && equal(hann.periodic<float>(4), {0, 0.5, 1, 0.5}));
    EXPECT(equal(Window::hamming().symmetric<float>(3), {0.08, 1, 0.08}));
    EXPECT(equal(Window::blackman().periodic(4), {0, 0.34, 1, 0.34}));
    EXPECT(equal(Window::kaiser(1).symmetric(3), {0.789848, 1, 0.789848}));

    const auto [taps, beta] = faltung::kaiser_estimate(80, 200, 48000);
    const faltung::KaiserEstimate estimate = faltung::kaiser_estimate(80, 200.0 / 48000);
    EXPECT(taps == 1207 && close(beta, 7.85726) && estimate.taps == taps && close(estimate.beta, beta));
    EXPECT(close(gain(faltung::design_lowpass(101, 4000, {.rate = 48000}), 0), 1));
    EXPECT(close(gain(faltung::design_highpass(101, 0.1), 0.5), 1));
    EXPECT(close(gain(faltung::design_bandpass(101, 1, 3, {.rate = 10, .window = Window::kaiser(beta)}), 0.2), 1));
    EXPECT(close(gain(faltung::design_bandstop(101, 1, 3, faltung::DesignOptions{10, hann}), 0), 1));
    EXPECT(is_vector_of<float>(faltung::design_lowpass<float>(3, 0.1)) &&
           is_vector_of<float>(faltung::design_highpass<float>(3, 0.1)));
    EXPECT(is_vector_of<float>(faltung::design_bandpass<float>(3, 0.1, 0.2)) &&
           is_vector_of<float>(faltung::design_bandstop<float>(3, 0.1, 0.2)));
    EXPECT(throws<std::invalid_argument>([] { return faltung::design_lowpass(11, 0.7); }));

    EXPECT(close(gain(faltung::design_frequency_sampling(Reals{1, 1, 1, 0.4, 0, 0, 0, 0}, 15), 3.0 / 15), 0.4));
    EXPECT(equal(faltung::design_from_response(Complexes{3, -1}), {1, 2}));
    EXPECT(faltung::cheapest_fft_size(100) == 1024 && close(faltung::overlap_save_cost(100, 1024), 12.1773));
}

inline void spectra() {
    using faltung::Detrend;
    const auto flat = faltung::Window::rectangular();
    const Reals tone{3, 0, -3, 0, 3, 0, -3, 0};
    const faltung::Spectrum<double> tones =
        faltung::amplitude_spectrum(tone, {.rate = 8, .window = flat, .fft_size = 0});
    EXPECT(equal(tones.frequencies, {0, 1, 2, 3, 4}) && equal(tones.values, {0, 0, 3, 0, 0}));
    EXPECT(close(faltung::amplitude_spectrum(tone).values[2], 3));
    EXPECT(faltung::amplitude_spectrum(Complexes{1, 2}, faltung::SpectrumOptions{8, flat, 4}).values.size() == 4);

    const faltung::WelchOptions options{
        .rate = 4, .window = flat, .segment = 4, .overlap = 0, .fft_size = 4, .detrend = Detrend::none};
    const auto [hertz, density] = faltung::welch(tone, options);
    EXPECT(equal(hertz, {0, 1, 2}) && equal(density, {0, 4.5, 0}));
    EXPECT(equal(faltung::welch(tone, {4, flat, 4, 2, 0, Detrend::constant}).values, density));
    EXPECT(faltung::welch(tone).values.size() == 5);

    faltung::WelchEstimator<double> estimator(options);
    estimator.add(tone);
    EXPECT(estimator.segments() == 2 && equal(faltung::WelchEstimator<double>(estimator).density().values, density));
    estimator.reset();
    EXPECT(estimator.segments() == 0 && faltung::WelchEstimator<double>().segments() == 0);
}

inline void sequences() {
    const Reals x{1, 2, 4};
    EXPECT(equal(faltung::dtft(x, std::array{0.0, 0.25}), {7, {-3, -2}}));
    EXPECT(equal(faltung::dtft_from_dft(faltung::fft(x), std::array{0.0, 0.25}), {7, {-3, -2}}));
    EXPECT(faltung::time_alias(x, 2) == Reals{5, 2} && faltung::time_alias(x, 4) == Reals{1, 2, 4, 0});
    EXPECT(faltung::time_alias(std::array{1, 2, 4}, 2) == std::vector<std::int64_t>{5, 2});
    EXPECT(faltung::circular_shift(x, 1) == Reals{4, 1, 2} && faltung::circular_shift(x, -1) == Reals{2, 4, 1});
    EXPECT(faltung::circular_reverse(std::array{1, 2, 4}) == std::vector{1, 4, 2});
    EXPECT(equal(faltung::conjugate_symmetric_part(x), {1, 3, 3}) &&
           equal(faltung::conjugate_antisymmetric_part(x), {0, -1, 1}));
}

inline void matrices() {
    const faltung::Circulant<double> c({4, 2, 1});
    EXPECT(c.size() == 3 && equal(c.apply({1, 2, 3}), {12, 13, 17}) &&
           equal(c.solve(c.apply(Reals{1, 2, 3})), {1, 2, 3}));
    EXPECT(close(c.eigenvalues()[0], 7) && c.dense()(0, 1) == 1 && equal(c.solve({7, 7, 7}), {1, 1, 1}));
    EXPECT(throws<std::invalid_argument>([] { return faltung::Circulant(Reals{1, 1}).solve({1, 2}); }));

    const faltung::Toeplitz<double> t({1, 2}, {1, 3, 4});
    EXPECT(t.rows() == 2 && t.columns() == 3 && t.dense()(0, 2) == 4 && equal(t.apply({1, 1, 1}), {8, 6}));
    EXPECT(faltung::Toeplitz(Reals{1, 2}, Reals{1}).rows() == 2);
    EXPECT(equal(faltung::convolution_matrix(Reals{1, 10}, 2).apply(Reals{1, 2}), {1, 12, 20}));
    const faltung::DenseMatrix<double> dense = t.dense();
    EXPECT(dense.rows == 2 && dense.columns == 3 && dense.values == Reals{1, 3, 4, 2, 1, 3});

    EXPECT(equal(faltung::dft_matrix(2).values, {1, 1, 1, -1}));
    EXPECT(close(faltung::dft_matrix<float>(4, faltung::Norm::ortho)(1, 1), {0, -0.5}));
}

} // namespace release
