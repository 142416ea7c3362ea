// The pages "Convolution and correlation" and "Accuracy of convolution".
#pragma once

#include "expect.hpp"

#include <faltung/faltung.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace release {

inline void convolutions() {
    using faltung::Boundary;
    using faltung::Method;
    using faltung::Mode;
    const Reals x{1, 2, 3, 4};
    const Reals h{1, 10, 100};
    const Reals full{1, 12, 123, 234, 340, 400};
    EXPECT(equal(faltung::convolve(x, h), full) && equal(faltung::convolve(x, h, {.mode = Mode::full}), full));
    EXPECT(equal(faltung::convolve(x, h, {.mode = Mode::valid}), {123, 234}));
    for (const Method method :
         {Method::automatic, Method::direct, Method::fft, Method::overlap_add, Method::overlap_save})
        EXPECT(equal(faltung::convolve(x, h, {.method = method}), full));
    EXPECT(equal(faltung::convolve(x, h, {.fft_size = 64, .threads = 0}), full));

    const auto same = [&](Boundary boundary) {
        return faltung::convolve(x, h, {.mode = Mode::same, .boundary = boundary});
    };
    EXPECT(equal(same(Boundary::zero), {12, 123, 234, 340}) && equal(same(Boundary::wrap), {412, 123, 234, 341}));
    EXPECT(equal(same(Boundary::reflect), {112, 123, 234, 344}) && equal(same(Boundary::mirror), {212, 123, 234, 343}));
    EXPECT(equal(same(Boundary::nearest), {112, 123, 234, 344}));
    const faltung::ConvolveOptions in_order{Mode::same, Method::overlap_add, Boundary::wrap, 64, 2};
    EXPECT(equal(faltung::convolve(x, h, in_order), same(Boundary::wrap)));

    EXPECT(equal(faltung::convolve_range(x, h, 2, 3), {123, 234, 340}));
    EXPECT(equal(faltung::convolve_range(x, h, 0, 1, {.boundary = Boundary::nearest}), {111}));
    EXPECT(faltung::circular_convolve(std::vector{1, 2}, std::vector{1, 2, 3, 1}, 2) ==
           std::vector<std::int64_t>{10, 11});
    EXPECT(equal(faltung::circular_convolve(x, h, 4, {.method = Method::fft}), {341, 412, 123, 234}));

    EXPECT(is_vector_of<float>(faltung::convolve(Floats{1}, std::array{2})));
    EXPECT(is_vector_of<std::complex<double>>(faltung::convolve(Floats{1}, Complexes{2})));
    EXPECT(faltung::convolve(x, Reals{}).empty());
    const std::vector<std::int32_t> a{314159265};
    EXPECT(faltung::convolve(a, a) == std::vector<std::int64_t>{98696043785340225});
    EXPECT(throws<std::overflow_error>([&] { return faltung::convolve(faltung::convolve(a, a), a); }));
    EXPECT(throws<std::invalid_argument>([&] { return faltung::convolve_range(x, h, 6, 1); }));

    Reals gap(1000, 1);
    gap[100] = std::nan("");
    const Reals y = faltung::convolve(gap, Reals(200, 1));
    EXPECT(close(y[99], 100) && std::isnan(y[100]) && std::isnan(y[299]) && close(y[300], 200));
}

inline void correlations() {
    using faltung::Scaling;
    using Lags = std::vector<std::ptrdiff_t>;
    const Reals x{1, 2, 3, 4};
    const Reals y{0, 1, 0.5};
    EXPECT(equal(faltung::correlate(x, y), {0.5, 2, 3.5, 5, 4, 0}) &&
           equal(faltung::correlate(x, y, {}), faltung::correlate(x, y)));
    EXPECT(equal(faltung::correlate(x, y, {.mode = faltung::Mode::valid}), {3.5, 5}));
    EXPECT(equal(faltung::correlate(x, y, Scaling::none), {0.5, 2, 3.5, 5, 4, 0}));
    EXPECT(equal(faltung::correlate(x, y, Scaling::biased, {.mode = faltung::Mode::valid}), {0.875, 1.25}));
    EXPECT(faltung::lag_axis(4, 3) == Lags{-2, -1, 0, 1, 2, 3} &&
           faltung::lag_axis(4, 3, faltung::Mode::valid) == Lags{0, 1});
    EXPECT(equal(faltung::correlate_lags(x, y, -1, 1), {2, 3.5, 5}));
    EXPECT(equal(faltung::correlate_lags(x, y, 2, 4, {.method = faltung::Method::direct}), {4, 0, 0}));
    EXPECT(equal(faltung::correlate_lags(x, x, 0, 2, Scaling::coefficient), {1, 20.0 / 30, 11.0 / 30}));
    EXPECT(equal(faltung::correlate_lags(x, x, 0, 2, Scaling::unbiased, {.threads = 2}), {7.5, 20.0 / 3, 5.5}));
}

inline void convolution_plans() {
    const Reals x{1, 2, 3, 4};
    const Reals h{1, 10, 100};
    const faltung::ConvolutionPlan<double> plan(h, x.size(), {.mode = faltung::Mode::same});
    EXPECT(plan.input_size() == 4 && plan.output_size() == 4 && plan.method() != faltung::Method::automatic);
    EXPECT(!std::string(plan.describe()).empty());
    Reals out(plan.output_size());
    auto workspace = plan.workspace();
    plan.execute(x, out, workspace);
    EXPECT(equal(out, {12, 123, 234, 340}));
    out = x;
    faltung::ConvolutionPlan<double>(plan).execute(out, out);
    EXPECT(equal(out, {12, 123, 234, 340}));

    EXPECT(faltung::ConvolutionPlan(h, 4).output_size() == 6);
    EXPECT(faltung::ConvolutionPlan(Complexes{1, 2}, 4, {.mode = faltung::Mode::valid}).output_size() == 3);
}

} // namespace release
