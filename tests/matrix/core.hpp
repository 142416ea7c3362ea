// The part of the conformance program that checks the transforms, convolution and streams against the direct sums.
#pragma once

#include "checks.hpp"

#include <faltung/faltung.hpp>

#include <cmath>
#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace matrix {

namespace reference = faltung::reference;
using faltung::Method;
using faltung::Mode;
using support::noise;
using support::widened;

template <class Sample>
std::span<const Sample> part(const std::vector<Sample>& x, std::size_t first, std::size_t count) {
    return std::span<const Sample>(x).subspan(first, count);
}

template <class Real>
void transform(std::size_t n) {
    const auto x = noise<std::complex<Real>>(n, n);
    check_close("fft", n, faltung::fft(x), reference::dft(widened(x)));
    check_close("ifft", n, faltung::ifft(faltung::fft(x)), x);
    const auto real = noise<Real>(n, n);
    check_close("rfft", n, faltung::rfft(real), part(reference::dft(widened(real)), 0, n / 2 + 1));
    check_close("irfft", n, faltung::irfft(faltung::rfft(real), n), real);
}

/// Too long for the direct DFT, but the sum for an impulse has one term, and noise must survive a round trip.
template <class Real>
void long_transform(std::size_t n) {
    std::vector<std::complex<Real>> impulse(n);
    impulse[1] = 1;
    std::vector<std::complex<double>> roots(n);
    const long double step = -2 * std::acos(-1.0L) / static_cast<long double>(n);
    for (std::size_t k = 0; k < n; ++k) roots[k] = std::polar(1.0L, step * static_cast<long double>(k));
    check_close("fft of an impulse", n, faltung::fft(impulse), roots);
    const auto x = noise<Real>(n);
    check_close("irfft of rfft", n, faltung::irfft(faltung::rfft(x), n), x);
}

template <class Sample>
void convolution(std::size_t n, std::size_t taps) {
    const auto x = noise<Sample>(n, 1);
    const auto h = noise<Sample>(taps, 2);
    const auto full = reference::convolve(widened(x), widened(h));
    for (const Method method :
         {Method::automatic, Method::direct, Method::fft, Method::overlap_add, Method::overlap_save}) {
        check_close("convolve", n, faltung::convolve(x, h, {.method = method}), full);
        check_close("convolve, same", n, faltung::convolve(x, h, {.mode = Mode::same, .method = method}),
                    part(full, (taps - 1) / 2, n));
    }
    check_close("convolve_range", n, faltung::convolve_range(x, h, n / 3, n / 2), part(full, n / 3, n / 2));
    check_close("circular_convolve", n, faltung::circular_convolve(x, h, n),
                reference::circular_convolve(widened(x), widened(h), n));

    std::vector<Sample> mirrored(h.rbegin(), h.rend());
    for (Sample& tap : mirrored) tap = faltung::detail::conjugate(tap);
    check_close("correlate", n, faltung::correlate(x, mirrored), full);
}

template <template <class> class Stream, class Sample>
void stream(const char* name, std::size_t taps) {
    const auto x = noise<Sample>(1500, 1);
    const auto h = noise<Sample>(taps, 2);
    Stream<Sample> filter(h);
    auto y = x;
    std::span<Sample> rest = y;
    for (const std::size_t size : {512U, 48U, 1U, 0U, 63U, 876U}) {
        filter.process(rest.first(size), rest.first(size));
        rest = rest.subspan(size);
    }
    for (const Sample value : filter.flush()) y.push_back(value);
    check_close(name, x.size() + taps, part(y, filter.latency(), y.size() - filter.latency()),
                reference::convolve(widened(x), widened(h)));
}

} // namespace matrix
