// The page "Axes and strides".
#pragma once

#include "../1.0/expect.hpp"

#include <faltung/array_layout.hpp>
#include <faltung/convolve_nd.hpp>
#include <faltung/fft_plan.hpp>
#include <faltung/fftn.hpp>
#include <faltung/fftn_plan.hpp>

#include <stdexcept>

namespace release {

inline void layouts() {
    const faltung::ArrayLayout transposed{{2, 2}, {0}, {1, 2}, {2, 1}};
    const auto& [shape, axes, signal_strides, spectrum_strides] = transposed;
    EXPECT(shape.size() == 2 && axes[0] == 0 && signal_strides[0] == 1 && spectrum_strides[0] == 2);
    const faltung::ArrayLayout columns{.shape = {2, 2}, .axes = {0}};
    const Complexes z{1, 2, 3, 4};
    const Reals x{1, 2, 3, 4};
    EXPECT(equal(faltung::fftn(z, columns), {4, 6, -2, -2}) && equal(faltung::rfftn(x, transposed), {3, 7, -1, -1}));
    EXPECT(equal(faltung::fftn(z, {.shape = {2}, .signal_strides = {-2}}, {.threads = 1}), {4, 2}));
    EXPECT(equal(faltung::ifftn(z, {.shape = {2}, .spectrum_strides = {2}}), {2, -1}));
    EXPECT(equal(faltung::irfftn(faltung::rfftn(x, columns), columns), x));

    Complexes bins(4);
    faltung::FftnPlan<double>(transposed, {.norm = faltung::Norm::forward}).forward(z, bins);
    EXPECT(equal(bins, {1.5, 3.5, -0.5, -0.5}));
    Reals again(4);
    faltung::RealFftnPlan<double>(transposed, {.norm = faltung::Norm::none}).inverse(bins, again);
    EXPECT(equal(again, x));
    EXPECT(throws<std::invalid_argument>([] { return faltung::FftnPlan<double>({.shape = {2}, .axes = {1}}); }));
}

inline void split_parts() {
    const auto check = [](const auto& plan) {
        faltung::Workspace workspace = plan.workspace();
        Reals re(2), im(2);
        plan.forward(Reals{1, 2}, Reals{5, 3}, re, im);
        EXPECT(equal(re, {3, -1}) && equal(im, {8, 2}));
        plan.inverse(re, im, re, im);
        plan.forward(re, im, re, im, workspace);
        plan.inverse(re, im, re, im, workspace);
        EXPECT(equal(re, {1, 2}) && equal(im, {5, 3}));
    };
    check(faltung::FftPlan<double>(2));
    check(faltung::FftnPlan<double>({.shape = {2}}));
}

inline void convolutions_along_axes() {
    const faltung::ArrayLayout rows{.shape = {2, 2}, .axes = {1}};
    const Reals x{1, 2, 3, 4};
    const Reals h{1, 10};
    const faltung::NdArray<double> y = faltung::convolve_nd(x, rows, h, {1, 2});
    EXPECT(y.shape == Sizes{2, 3} && equal(y.values, {1, 12, 20, 3, 34, 40}));
    EXPECT(equal(faltung::convolve_nd(x, rows, x, {2, 2}, {.mode = faltung::Mode::valid}).values, {4, 24}));
    EXPECT(equal(faltung::correlate_nd(x, rows, h, {1, 2}).values, {10, 21, 2, 30, 43, 4}));
    EXPECT(equal(faltung::correlate_nd(x, {2, 2}, x, {2, 2}, {.mode = faltung::Mode::valid}).values, {30}));
}

} // namespace release
