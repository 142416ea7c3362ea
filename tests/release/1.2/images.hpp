// What the pages on images, spectra and the API's conventions gained.
#pragma once

#include "../1.0/expect.hpp"

#include <faltung/convolution_nd_plan.hpp>
#include <faltung/convolve.hpp>
#include <faltung/convolve_separable.hpp>
#include <faltung/correlate.hpp>
#include <faltung/cross_spectrum.hpp>
#include <faltung/dctn_plan.hpp>
#include <faltung/fft.hpp>
#include <faltung/frequencies.hpp>
#include <faltung/match_template.hpp>
#include <faltung/nd_array.hpp>

#include <vector>

namespace release {

inline void image_plan() {
    const faltung::ConvolutionNdPlan<double> plan(Reals{1, 10}, {1, 2}, {2, 2}, {.mode = faltung::Mode::full});
    EXPECT(plan.input_shape() == Sizes{2, 2} && plan.output_shape() == Sizes{2, 3} && !plan.describe().empty());
    EXPECT(plan.input_size() == 4 && plan.output_size() == 6);
    Reals y(6);
    plan.execute(Reals{1, 2, 3, 4}, y);
    EXPECT(equal(y, {1, 12, 20, 3, 34, 40}));
    auto workspace = plan.workspace();
    plan.execute(Reals{1, 0, 0, 1}, y, workspace);
    EXPECT(equal(y, {1, 10, 0, 0, 1, 10}));
}

inline void separable_and_matching() {
    const Reals x{1, 2, 3, 4};
    const auto [values, shape] = faltung::convolve_separable(x, {2, 2}, std::vector<Reals>{{}, {1, 10}});
    EXPECT(equal(values, {1, 12, 20, 3, 34, 40}) && shape == Sizes{2, 3});
    EXPECT(equal(faltung::match_template(Reals{1, 2, 2, 0}, Reals{0, 1}), {1, 0, -1}));
    EXPECT(equal(faltung::match_template(x, {2, 2}, Reals{5, 1}, {1, 2}).values, {-1, -1}));
}

inline void shifted_arrays() {
    const Reals x{1, 2, 3, 4, 5, 6};
    EXPECT(equal(faltung::fftshift(x, Sizes{2, 3}), {6, 4, 5, 3, 1, 2}));
    EXPECT(equal(faltung::ifftshift(x, Sizes{2, 3}), {5, 6, 4, 2, 3, 1}));
    const faltung::ArrayLayout rows{.shape = {2, 3}, .axes = {1}};
    EXPECT(equal(faltung::ifftshift(faltung::fftshift(x, rows), rows), x));
}

template <template <class> class Plan>
void cosine_array_plan(const Reals& want) {
    const Reals x{1, 2, 3, 4};
    const Plan<double> plan(Sizes{2, 2}, 2, {.norm = faltung::Norm::backward});
    EXPECT(plan.shape() == Sizes{2, 2} && plan.size() == 4 && plan.type() == 2 && !plan.describe().empty());
    Reals y(4);
    plan.forward(x, y);
    EXPECT(equal(y, want));
    auto workspace = plan.workspace();
    Plan<double>(faltung::ArrayLayout{.shape = {2, 2}}).inverse(y, y, workspace);
    EXPECT(equal(y, x));
}

inline void cross_spectra() {
    const Reals x{1, 4, 2, 8, 5, 7, 1, 3};
    const Reals twice{2, 8, 4, 16, 10, 14, 2, 6};
    const faltung::WelchOptions options{.segment = 4};
    const auto [frequencies, values] = faltung::csd(x, twice, options);
    EXPECT(equal(frequencies, {0, 0.25, 0.5}) && close(values[1], 2 * faltung::welch(x, options).values[1]));
    EXPECT(equal(faltung::coherence(x, twice, options).values, {1, 1, 1}));
}

inline void short_forms() {
    const Reals x{1, 2, 4};
    EXPECT(equal(faltung::fft({1.0, 2.0}), {3, -1}) && equal(faltung::rfft({1.0, 2.0}), {3, -1}));
    EXPECT(equal(faltung::convolve({1, 2, 3}, {1, 1}), {1, 3, 5, 3}));
    EXPECT(equal(faltung::convolve(x, {1, 1}, faltung::Mode::valid), {3, 6}));
    EXPECT(equal(faltung::correlate(x, {1, 0}, faltung::Mode::valid), {1, 2}));
    EXPECT(equal(faltung::circular_convolve(x, Reals{0, 1}), {4, 1, 2}));
    const faltung::ConvolveOptions odd{.mode = faltung::Mode::same, .boundary = faltung::Boundary::odd};
    EXPECT(equal(faltung::convolve(x, Reals{1, 0, 0}, odd), {2, 4, 6}));
}

} // namespace release
