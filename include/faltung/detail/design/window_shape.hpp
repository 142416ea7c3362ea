// The formulas of the windows.
#pragma once

#include "../base/pi.hpp"
#include "kaiser_window.hpp"

#include <cmath>
#include <cstddef>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

enum class WindowShape : unsigned char {
    rectangular,
    hann,
    hamming,
    blackman,
    blackman_harris,
    flat_top,
    kaiser,
    tukey,
    gaussian
};

/// The first `n` values of the window whose edges are at samples 0 and `width`. `parameter` is Kaiser's β, the sloping
/// part of Tukey's window, or the Gaussian's standard deviation in samples.
template <RealType Real>
std::vector<Real> sample_window(WindowShape shape, double parameter, std::size_t n, std::size_t width) {
    using Wide = std::common_type_t<Real, double>;
    std::vector<Real> w(n, 1);
    if (n < 2) return w;
    const Wide p = parameter, half = static_cast<Wide>(width) / 2;
    const KaiserWindow<Wide> kaiser(shape == WindowShape::kaiser ? p * p : 0);
    const Wide kaiser_peak = kaiser(0); // 1, but for rounding

    const auto height = [&](Wide u) -> Wide { // u is 0 at the centre and 1 at the edge
        const auto cosine = [u](Wide harmonic) { return std::cos(pi<Wide> * harmonic * u); };
        switch (shape) {
        case WindowShape::rectangular: break;
        case WindowShape::hann: return (1 + cosine(1)) / 2;
        case WindowShape::hamming: return (54 + 46 * cosine(1)) / 100;
        case WindowShape::blackman: // 42 + 50·cos πu + 8·cos 2πu, factored so that the edge is exactly 0
            return (1 + cosine(1)) * (34 + 16 * cosine(1)) / 100;
        case WindowShape::blackman_harris:
            return (35875 + 48829 * cosine(1) + 14128 * cosine(2) + 1168 * cosine(3)) / 100000;
        case WindowShape::flat_top:
            return (215578950 + 416631580 * cosine(1) + 277263158 * cosine(2) + 83578947 * cosine(3) +
                    6947368 * cosine(4)) /
                   1000000000;
        case WindowShape::kaiser: return kaiser(u) / kaiser_peak;
        case WindowShape::tukey: return 1 - u >= p ? 1 : (1 - std::cos(pi<Wide> * (1 - u) / p)) / 2;
        case WindowShape::gaussian: return std::exp(-(u * half / p) * (u * half / p) / 2);
        }
        return 1;
    };
    for (std::size_t j = 0; 2 * j <= width; ++j) {
        w[j] = static_cast<Real>(height(static_cast<Wide>(width - 2 * j) / static_cast<Wide>(width)));
        if (width - j < n) w[width - j] = w[j];
    }
    return w;
}

FALTUNG_END_NAMESPACE
