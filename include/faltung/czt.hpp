// The chirp z-transform: the z-transform at points along a spiral or an arc, as one convolution.
#pragma once

#include "detail/base/push_macros.hpp"

#include "convolve.hpp"
#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/pi.hpp"
#include "detail/base/samples.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The number e^(growth + 2πi·turns). Its powers are products here, which lose no digits to repeated multiplication.
struct Logarithm {
    long double growth, turns;

    static Logarithm of(const char* function, const char* name, std::complex<long double> z) {
        if (!is_finite(z.real()) || !is_finite(z.imag()) || z == 0.0L)
            fail(function, {name, " is ", number_text(z), ", but must be finite and not 0"});
        return {std::log(std::abs(z)), std::arg(z) / (2 * pi<long double>)};
    }
};

/// a^−p·w^q.
template <class Wide>
std::complex<Wide> spiral_point(Logarithm a, long double p, Logarithm w, long double q) {
    const long double turns = q * w.turns - p * a.turns;
    return std::polar(std::exp(static_cast<Wide>(q * w.growth - p * a.growth)),
                      2 * pi<Wide> * static_cast<Wide>(turns - std::rint(turns)));
}

/// Bluestein's identity, jk = (j² + k² − (k − j)²)/2, makes the sum a convolution with the chirp w^(−d²/2). Off the
/// unit circle a long chirp would span more magnitudes than there are digits, so the sum is cut into square tiles.
template <class Real, class Element>
std::vector<std::complex<Real>> chirp_z(const char* function, std::span<const Element> x, std::size_t m, Logarithm w,
                                        Logarithm a) {
    using Complex = std::complex<Real>;
    using Wide = std::common_type_t<Real, double>;
    if (x.empty()) return {};
    require_nonzero(function, "number of points", m);
    require_fft_size(function, m);
    const auto real = [](std::size_t n) { return static_cast<long double>(n); };
    const long double widest = 1 + 2 / std::sqrt(std::abs(w.growth) + 1e-30L); // over which the chirp grows by e²
    const auto tile = static_cast<std::size_t>(std::min(widest, real(std::max(x.size(), m))));

    const std::size_t inputs = std::min(tile, x.size());
    const std::size_t outputs = std::min(tile, m);
    std::vector<Complex> chirp(inputs + outputs - 1);
    for (std::size_t d = 0; d < tile; ++d) {
        const auto value = convert<Complex>(spiral_point<Wide>(a, 0, w, -real(d) * real(d) / 2));
        if (d < inputs) chirp[inputs - 1 - d] = value;
        if (d < outputs) chirp[inputs - 1 + d] = value;
    }

    std::vector<std::complex<Wide>> sums(m);
    std::vector<Complex> weighted(inputs);
    for (std::size_t k0 = 0; k0 < m; k0 += outputs)
        for (std::size_t j0 = 0; j0 < x.size(); j0 += inputs) {
            std::fill(weighted.begin(), weighted.end(), Complex{});
            for (std::size_t j = 0; j < std::min(inputs, x.size() - j0); ++j)
                weighted[j] = convert<Complex>(
                    convert<std::complex<Wide>>(x[j0 + j]) *
                    spiral_point<Wide>(a, real(j0 + j), w, real(j0 + j) * real(k0) + real(j) * real(j) / 2));
            const std::vector<Complex> part = faltung::convolve(chirp, weighted, {.mode = Mode::valid});
            for (std::size_t k = 0; k < std::min(outputs, m - k0); ++k)
                sums[k0 + k] += convert<std::complex<Wide>>(part[k]) *
                                spiral_point<Wide>(a, 0, w, real(k) * (real(j0) + real(k) / 2));
        }
    return {sums.begin(), sums.end()};
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// X[k] = Σ x[j]·z^−j at the `m` points z = a·w^−k, as scipy.signal.czt. O(n log n) for n = size + m when |w| is 1,
/// and up to O(size·m) far from it. Throws std::invalid_argument if `m` is 0, or `w` or `a` is 0 or not finite.
template <detail::NumberRange X>
[[nodiscard]] std::vector<std::complex<detail::CommonReal<X>>>
czt(const X& x, std::size_t m, std::complex<long double> w, std::complex<long double> a = 1) {
    const auto ratio = detail::Logarithm::of("czt", "w", w);
    const auto start = detail::Logarithm::of("czt", "a", a);
    return detail::chirp_z<detail::CommonReal<X>>("czt", detail::view(x), m, ratio, start);
}

/// The DTFT at `m` evenly spaced frequencies from `low` up to, not including, `high`, in the unit of the rate.
/// O(n log n) for n = size + m. Throws std::invalid_argument if `m` is 0, the rate is not positive, or a frequency is
/// not finite.
template <detail::NumberRange X>
[[nodiscard]] std::vector<std::complex<detail::CommonReal<X>>> zoom_fft(const X& x, double low, double high,
                                                                        std::size_t m, double rate = 1) {
    detail::require_positive("zoom_fft", "rate", rate);
    if (!detail::is_finite(low) || !detail::is_finite(high))
        detail::fail("zoom_fft", {"the frequencies are ", low, " and ", high, ", but must be finite"});
    const long double start = static_cast<long double>(low) / rate;
    const long double spacing = (static_cast<long double>(high) - low) / rate / std::max<std::size_t>(m, 1);
    return detail::chirp_z<detail::CommonReal<X>>("zoom_fft", detail::view(x), m, {0, -spacing}, {0, start});
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
