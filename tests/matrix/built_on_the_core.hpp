// The part of the conformance program that checks what is built on the transforms and on convolution.
#pragma once

#include "checks.hpp"

#include <faltung/faltung.hpp>

#include <complex>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <thread>
#include <vector>

namespace matrix {

inline void integers_are_exact() {
    std::vector<std::int32_t> x;
    for (const double value : support::noise<double>(700)) x.push_back(static_cast<std::int32_t>(value * 1e8));
    for (const auto method : {faltung::Method::direct, faltung::Method::fft})
        check(faltung::convolve(x, x, {.method = method}) == faltung::reference::convolve(x, x), "exact integers");
    const std::vector<std::int32_t> pi{314159265};
    check(faltung::reference::convolve(pi, pi)[0] == 98696043785340225, "exact integers past 2^53");
}

inline void nan_stays_local() {
#ifndef __FAST_MATH__
    std::vector<float> x(1000, 1);
    x[100] = std::numeric_limits<float>::quiet_NaN();
    const auto y = faltung::convolve(x, std::vector<float>(200, 1));
    bool local = true;
    for (std::size_t i = 0; i < y.size(); ++i) local = local && std::isnan(y[i]) == (i >= 100 && i < 300);
    check(local, "NaN reaches only the outputs whose sums hold it");
#endif
}

/// 32-bit NEON flushes denormal numbers even in the direct sum, so there it needs the taps amplified too.
inline void denormal_taps_keep_their_digits() {
#ifndef __FAST_MATH__
    for (const std::size_t side : {2U, 20U}) {
        const std::vector<float> x(side * side, 0x1p60F);
        const std::vector<float> h(x.size(), 0x3p-149F);
        const std::vector<long double> sum{static_cast<long double>(x.size()) * 0x3p-89L};
        for (const auto method : {faltung::Method::direct, faltung::Method::fft}) {
            const faltung::ConvolveOptions options{.mode = faltung::Mode::valid, .method = method};
            check_close("denormal taps", x.size(), faltung::convolve(x, h, options), sum);
            check_close("a denormal kernel", x.size(),
                        faltung::convolve_nd(x, {side, side}, h, {side, side}, options).values, sum);
        }
    }
#endif
}

/// The table a[i]·b[j], whose transforms and convolutions are tables of those of `a` and `b`.
template <class Sample>
std::vector<Sample> outer(const std::vector<Sample>& a, const std::vector<Sample>& b) {
    std::vector<Sample> table;
    for (const Sample row : a)
        for (const Sample column : b) table.push_back(row * column);
    return table;
}

inline void two_dimensions() {
    using faltung::reference::convolve;
    using faltung::reference::dft;
    const auto a = support::noise<double>(24, 1);
    const auto b = support::noise<double>(35, 2);
    const auto image = outer(a, b);
    const auto wide_a = support::widened(a);
    const auto wide_b = support::widened(b);
    check_close("fftn", image.size(), faltung::fftn(image, {24, 35}), outer(dft(wide_a), dft(wide_b)));
    check_close("irfftn", image.size(), faltung::irfftn(faltung::rfftn(image, {24, 35}), {24, 35}), image);
    check_close("convolve_nd", image.size(), faltung::convolve_nd(image, {24, 35}, outer(b, a), {35, 24}).values,
                outer(convolve(wide_a, wide_b), convolve(wide_b, wide_a)));
}

/// Down the columns of a table whose rows are stored backwards, with gaps between the samples and between the rows.
inline void strided_axis() {
    constexpr std::size_t rows = 24, columns = 19, pitch = 41;
    const auto a = support::noise<std::complex<double>>(rows, 1);
    const auto b = support::noise<std::complex<double>>(columns, 2);
    std::vector<std::complex<double>> stored(rows * pitch);
    for (std::size_t i = 0; i < rows; ++i)
        for (std::size_t j = 0; j < columns; ++j) stored[i * pitch + 2 * (columns - 1 - j)] = a[i] * b[j];
    const faltung::ArrayLayout layout{.shape = {rows, columns}, .axes = {0}, .signal_strides = {pitch, -2}};
    check_close("fftn with strides", rows, faltung::fftn(stored, layout),
                outer(faltung::reference::dft(support::widened(a)), support::widened(b)));
}

inline void cosines_and_sines() {
    for (const std::size_t n : {8U, 33U, 100U, 257U}) {
        const auto x = support::noise<float>(n, n);
        const auto wide = support::widened(x);
        for (const int type : {1, 2, 3, 4}) {
            check_close("dct", n, faltung::dct(x, type), faltung::reference::dct(wide, type));
            check_close("dst", n, faltung::dst(x, type), faltung::reference::dst(wide, type));
        }
    }
}

inline void several_threads() {
    const auto x = support::noise<float>(1 << 20, 1);
    const auto h = support::noise<float>(100, 2);
    check_close("convolve on threads", x.size(), faltung::convolve(x, h, {.threads = 2}), faltung::convolve(x, h));
    check_close("fft on threads", x.size(), faltung::fft(x, {.threads = 2}), faltung::fft(x));
}

inline void real_time() {
    const auto x = support::noise<float>(2000, 1);
    const auto h = support::noise<float>(900, 2);
    auto right = faltung::reference::convolve(support::widened(x), support::widened(h));
    right.resize(x.size());

    std::vector<float> left(x.size());
    std::vector<float> y(x.size());
    faltung::MatrixConvolver<float> routes(1, 2, {{0, 1, h}});
    routes.process({x}, {left, y});
    check_close("MatrixConvolver", x.size(), y, right);

    // Swapping a response for itself changes nothing, whenever it happens.
    faltung::RealtimeConvolver<float> live(h);
    const auto swaps = [&] {
        for (int swap = 0; swap < 5; ++swap) live.set_response(h, 64);
    };
#if FALTUNG_THREADS
    std::thread control = has_threads ? std::thread(swaps) : std::thread();
#endif
    if (!has_threads) swaps();
    for (std::size_t at = 0; at < x.size(); at += 50) live.process({&x[at], 50}, {&y[at], 50});
#if FALTUNG_THREADS
    if (has_threads) control.join();
#endif
    check_close("set_response", x.size(), y, right);
}

inline void rates_and_frames() {
    const auto x = support::noise<float>(1009, 1);
    const auto h = support::noise<float>(41, 2);
    std::vector<long double> stuffed(3 * x.size() - 2);
    for (std::size_t i = 0; i < x.size(); ++i) stuffed[3 * i] = x[i];
    const auto filtered = faltung::reference::convolve(stuffed, h);
    std::vector<long double> kept;
    for (std::size_t i = 0; i < filtered.size(); i += 2) kept.push_back(filtered[i]);
    check_close("upfirdn", x.size(), faltung::upfirdn(x, h, 3, 2), kept);

    const std::vector<float> level(4000, 1);
    for (const double rate : {22050.0, 48000.0, 47999.5})
        check(std::abs(faltung::resample(level, 44100, rate)[1000] - 1) < 1e-4F, "resample keeps a constant");
    check_close("istft of stft", x.size(), faltung::istft(faltung::stft(x), x.size()), x);
    check_close("zoom_fft", x.size(), faltung::zoom_fft(x, 0, 1, x.size(), 1),
                faltung::reference::dft(support::widened(x)));
}

template <class Real>
void textbook_tools() {
    const auto x = support::noise<Real>(16, 1);
    const auto h = support::noise<Real>(16, 2);
    const auto spectrum = faltung::reference::dft(support::widened(x));
    std::vector<Real> bins(x.size());
    for (std::size_t k = 0; k < bins.size(); ++k) bins[k] = static_cast<Real>(k) / 16;
    check_close("dtft", x.size(), faltung::dtft(x, bins), spectrum);
    check_close("Circulant", x.size(), faltung::Circulant<Real>(h).apply(x),
                faltung::reference::circular_convolve(support::widened(x), support::widened(h), x.size()));

    const std::vector<Real> gains{1, 1, 0.5, 0, 0};
    const auto response = faltung::reference::dft(faltung::design_frequency_sampling(gains, 9));
    std::vector<Real> reached(gains.size());
    for (std::size_t k = 0; k < gains.size(); ++k) reached[k] = std::abs(response[k]);
    check_close("design_frequency_sampling", 9, reached, gains);
}

} // namespace matrix
