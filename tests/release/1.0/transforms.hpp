// The pages "API reference" and "Images, threads and several machines".
#pragma once

#include "expect.hpp"

#include <faltung/faltung.hpp>

#include <array>
#include <span>
#include <stdexcept>
#include <string>

namespace release {

inline void transforms() {
    using faltung::Algorithm;
    using faltung::Norm;
    const Reals x{1, 2, 3, 4};
    const Complexes bins{10, {-2, 2}, -2, {-2, -2}};
    EXPECT(equal(faltung::fft(x), bins) && equal(faltung::ifft(bins), x));
    EXPECT(equal(faltung::fft(x, 2), {3, -1}) && equal(faltung::ifft(bins, 1, {.norm = Norm::none}), {10}));
    EXPECT(equal(faltung::fft(x, x.size(), {}), bins) && equal(faltung::fft(x, {}), bins));
    EXPECT(equal(faltung::rfft(x), {10, {-2, 2}, -2}) &&
           equal(faltung::rfft(x, 2, {.norm = Norm::forward}), {1.5, -0.5}));
    EXPECT(equal(faltung::irfft(faltung::rfft(x), x.size()), x));
    EXPECT(equal(faltung::irfft(faltung::rfft(x, {.norm = Norm::ortho}), 4, {.norm = Norm::ortho}), x));
    EXPECT(close(faltung::fft(x, {.norm = Norm::backward})[0], 10) &&
           close(faltung::fft(x, {.norm = Norm::ortho})[0], 5));
    EXPECT(close(faltung::ifft(bins, {.norm = Norm::forward})[0], 4));
    for (const Algorithm algorithm : {Algorithm::automatic, Algorithm::radix2, Algorithm::direct})
        EXPECT(equal(faltung::fft(x, {.algorithm = algorithm, .threads = 0}), bins));
    EXPECT(equal(faltung::fft(x, faltung::FftOptions{Norm::none, Algorithm::direct, 2}), bins));

    const double c_array[] = {1, 2, 3, 4};
    EXPECT(equal(faltung::fft(c_array), bins) && equal(faltung::fft(std::span(x)), bins));
    EXPECT(is_vector_of<std::complex<double>>(faltung::fft(std::array{1, 2, 3, 4})));
    EXPECT(is_vector_of<std::complex<float>>(faltung::rfft(Floats{1, 2})));
    EXPECT(is_vector_of<std::complex<long double>>(faltung::fft(std::vector{1.0L, 2.0L})));
    EXPECT(faltung::fft(Reals{}).empty());

    EXPECT(faltung::next_fast_size(1001) == 1024 && faltung::next_fast_size(7) == 8);
    EXPECT(equal(faltung::fft_frequencies(4), {0, 0.25, -0.5, -0.25}) &&
           equal(faltung::fft_frequencies(3, 6), {0, 2, -2}));
    EXPECT(faltung::fftshift(Reals{0, 1, 2}) == Reals{2, 0, 1} && faltung::ifftshift(Reals{2, 0, 1}) == Reals{0, 1, 2});

    EXPECT(equal(faltung::reference::dft(x), bins) && equal(faltung::reference::idft(bins), x));
    EXPECT(equal(faltung::reference::convolve(x, Reals{1, 10}), {1, 12, 23, 34, 40}));
    EXPECT(equal(faltung::reference::circular_convolve(x, Reals{1, 10}, 4), {41, 12, 23, 34}));
}

/// Both directions, without a workspace and with one.
template <class Plan, class Signal>
void both_ways(const Plan& plan, const Signal& x, const Complexes& bins) {
    const Plan copy = plan; // NOLINT(performance-unnecessary-copy-initialization)
    faltung::Workspace workspace = copy.workspace();
    Complexes out(bins.size()), out_again(bins.size());
    Signal back(x.size()), back_again(x.size());
    copy.forward(x, out);
    copy.inverse(out, back);
    copy.forward(x, out_again, workspace);
    copy.inverse(out_again, back_again, workspace);
    EXPECT(equal(out, bins) && equal(out_again, bins) && equal(back, x) && equal(back_again, x));
    EXPECT(copy.size() == x.size() && !std::string(copy.describe()).empty());
    EXPECT(throws<std::invalid_argument>([&] { copy.forward(x, std::span(out).first(1)); }));
}

template <class Plan, class Signal>
void batches(const Plan& plan, const Signal& x, const Complexes& bins) {
    auto workspace = plan.workspace();
    Complexes out(bins.size()), out_again(bins.size());
    Signal back(x.size()), back_again(x.size());
    plan.forward_batch(x, out);
    plan.inverse_batch(out, back);
    plan.forward_batch(x, out_again, workspace);
    plan.inverse_batch(out_again, back_again, workspace);
    EXPECT(equal(out, bins) && equal(out_again, bins) && equal(back, x) && equal(back_again, x));
}

inline void transform_plans() {
    both_ways(faltung::FftPlan<double>(2), Complexes{1, 2}, {3, -1});
    both_ways(faltung::RealFftPlan<double>(4, {.norm = faltung::Norm::ortho}), Reals{1, 2, 3, 4}, {5, {-1, 1}, -1});
    batches(faltung::FftPlan<double>(2, {.threads = 2}), Complexes{1, 2, 3, 5}, {3, -1, 8, -2});
    batches(faltung::RealFftPlan<double>(2), Reals{1, 2, 3, 5}, {3, -1, 8, -2});
    EXPECT(faltung::RealFftPlan<float>(1000).bins() == 501);

    Complexes data{1, 2};
    faltung::FftPlan<double>(2).forward(data, data);
    EXPECT(equal(data, {3, -1}));
    data = {{1, 2}, 0};
    faltung::RealFftPlan<double>(2).forward({reinterpret_cast<const double*>(data.data()), 2}, data);
    EXPECT(equal(data, {3, -1}));

    EXPECT(throws<std::invalid_argument>([] { return faltung::FftPlan<double>(0); }));
    EXPECT(throws<std::length_error>([] { return faltung::FftPlan<double>(faltung::max_fft_size + 1); }));
}

inline void arrays() {
    const Reals image{1, 2, 3, 4};
    const Complexes bins{10, -2, -4, 0};
    const Sizes square{2, 2};
    EXPECT(equal(faltung::fftn(image, {2, 2}), bins) && equal(faltung::ifftn(bins, {2, 2}), image));
    EXPECT(equal(faltung::rfftn(image, {2, 2}), bins) && equal(faltung::irfftn(bins, {2, 2}), image));
    EXPECT(equal(faltung::ifftn(faltung::fftn(image, square, {.threads = 2}), square, {}), image));
    EXPECT(equal(faltung::irfftn(faltung::rfftn(image, square, {}), square, {.threads = 2}), image));
    EXPECT(equal(faltung::fftn(image, {4}), faltung::fft(image)) &&
           equal(faltung::rfftn(image, {4}), faltung::rfft(image)));
    EXPECT(throws<std::invalid_argument>([&] { return faltung::fftn(image, {}); }));

    both_ways(faltung::FftnPlan<double>({2, 2}), Complexes{1, 2, 3, 4}, bins);
    both_ways(faltung::RealFftnPlan<double>({2, 2}), image, bins);
    both_ways(faltung::FftnPlan<double>({1, 2, 2}, {.threads = 2}), Complexes{1, 2, 3, 4}, bins);
    both_ways(faltung::RealFftnPlan<double>(square, {}), image, bins);
    EXPECT(faltung::FftnPlan<double>(square).shape() == square &&
           faltung::RealFftnPlan<double>(square).shape() == square);
    EXPECT(faltung::RealFftnPlan<double>({4, 6}).bins() == 16);

    const auto [values, shape] = faltung::convolve_nd(image, {2, 2}, Reals{1, 10}, {1, 2});
    EXPECT(equal(values, {1, 12, 20, 3, 34, 40}) && shape == Sizes{2, 3});
    const faltung::NdArray<double> same = faltung::convolve_nd(
        image, square, Reals{1, 10}, {2, 1}, {.mode = faltung::Mode::same, .boundary = faltung::Boundary::reflect});
    EXPECT(equal(same.values, {11, 22, 13, 24}) && same.shape == square);
}

inline void memory() {
    const faltung::Workspace none;
    faltung::Workspace workspace = none;
    workspace = faltung::FftPlan<double>(1009).workspace();
    EXPECT(none.bytes() == 0 && faltung::Workspace(workspace).bytes() == workspace.bytes());
    EXPECT(faltung::cached_bytes() > 0 && faltung::cached_bytes() <= faltung::cache_limit);
    faltung::release_cache();
    EXPECT(faltung::cached_bytes() == 0);
}

} // namespace release
