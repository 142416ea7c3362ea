// The page "The textbook toolbox".
#pragma once

#include "../1.0/expect.hpp"

#include <faltung/analytic_signal.hpp>
#include <faltung/czt.hpp>
#include <faltung/deconvolve.hpp>
#include <faltung/fir_design.hpp>
#include <faltung/minimum_phase.hpp>
#include <faltung/spectrum.hpp>
#include <faltung/window.hpp>

#include <stdexcept>

namespace release {

inline void windows_and_filters() {
    using faltung::Window;
    EXPECT(equal(Window::blackman_harris().periodic(4), {0.00006, 0.21747, 1, 0.21747}));
    EXPECT(equal(Window::flat_top().periodic(4), {-0.000421, -0.054737, 1, -0.054737}));
    EXPECT(equal(Window::tukey().periodic(4), {0, 1, 1, 1}) && equal(Window::tukey(1).periodic(4), {0, 0.5, 1, 0.5}));
    EXPECT(equal(Window::gaussian(1).symmetric(3), {0.606531, 1, 0.606531}));
    EXPECT(equal(Window::from_values({1, 2}).periodic(2), Window::from_values(Reals{1, 2}).symmetric(2)));
    EXPECT(throws<std::invalid_argument>([] { return Window::from_values({1, 2}).periodic(3); }));

    EXPECT(equal(faltung::design_multiband(5, {0.1, 0.3}, {0, 1, 0}), faltung::design_bandpass(5, 0.1, 0.3)));
    EXPECT(equal(faltung::design_multiband(5, {1}, {1, 0}, {.rate = 10}), faltung::design_lowpass(5, 0.1)));
    EXPECT(equal(faltung::minimum_phase(Reals{1, 2}), {2, 1}));
}

inline void welch_options() {
    using faltung::Average, faltung::Detrend, faltung::SpectrumScaling;
    const auto flat = faltung::Window::rectangular();
    const Reals tone{1, 0, -1, 0};
    const faltung::WelchOptions power{8, flat, 4, 0, 0, Detrend::none, Average::median, SpectrumScaling::power};
    EXPECT(equal(faltung::welch(tone, power).values, {0, 0.5, 0}));
    const faltung::WelchOptions density{.rate = 8,
                                        .window = flat,
                                        .detrend = Detrend::linear,
                                        .average = Average::mean,
                                        .scaling = SpectrumScaling::density};
    EXPECT(equal(faltung::welch(Reals{1, 2, 3, 4}, density).values, {0, 0, 0}));
    EXPECT(equal(faltung::welch(Reals{1, -1, -1, 1}, density).values, {0, 0.5, 0}));
}

inline void other_transforms() {
    const Reals x{1, 2};
    EXPECT(equal(faltung::analytic_signal(Reals{1, 0, -1, 0}), {1, {0, 1}, -1, {0, -1}}));
    EXPECT(equal(faltung::czt(x, 3, {0, -1}), {3, {1, -2}, -1}) && equal(faltung::czt(x, 2, 0.5, 2), {2, 1.5}));
    EXPECT(equal(faltung::zoom_fft(x, 0, 0.5, 2), {3, {1, -2}}) &&
           equal(faltung::zoom_fft(x, 2, 6, 2, 8), {{1, -2}, -1}));
    EXPECT(equal(faltung::deconvolve(Reals{1, 12, 20}, x, 2), {1, 10}));
    EXPECT(equal(faltung::deconvolve(Reals{1, 12, 20}, x, 2, {.regularization = 0}), {1, 10}));
    EXPECT(faltung::DeconvolveOptions{}.regularization == 1e-6 &&
           faltung::DeconvolveOptions{0.5}.regularization == 0.5);
}

} // namespace release
