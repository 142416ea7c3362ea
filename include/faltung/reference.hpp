// The definitions, as pairwise sums in long double. They use no kernel or table of the fast code, so they can check it.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/integer_sum.hpp"
#include "detail/base/pairwise.hpp"
#include "detail/base/pi.hpp"
#include "detail/base/samples.hpp"
#include "options.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// scale · Σ x[j]·e^(sign·2πijk/n).
template <class Real, class Element>
std::vector<std::complex<Real>> fourier_sum(std::span<const Element> x, long double sign, long double scale) {
    using Wide = std::complex<long double>;
    const std::size_t n = x.size();
    const long double step = sign * 2 * pi<long double> / static_cast<long double>(n);
    std::vector<Wide> root(n);
    for (std::size_t j = 0; j < n; ++j) root[j] = std::polar(1.0L, step * static_cast<long double>(j));

    std::vector<std::complex<Real>> out(n);
    for (std::size_t k = 0; k < n; ++k) {
        const auto term = [&](std::size_t j) {
            return convert<Wide>(x[j]) * root[static_cast<std::size_t>(std::uint64_t{j} * k % n)];
        };
        out[k] = convert<std::complex<Real>>(scale * pairwise_sum<Wide>(0, n, term));
    }
    return out;
}

/// y[k] = 2·Σ x[j]·cos(2π(j + a)(k + b)/period), or the same with the sine; a and b are 0, 1/2 or 1, by the type. A
/// sample on an axis of the signal's symmetry counts half. Norm::ortho instead takes 1/√2 of it, and of such an output.
template <class Real, class Element>
std::vector<Real> wave_sum(const char* function, std::span<const Element> x, bool sine, int type, Norm norm,
                           bool inverse) {
    if (type < 1 || type > 4) fail(function, {"the type is ", type, ", but must be from 1 to 4"});
    require_known(function, "norm", norm, Norm::none);
    const std::size_t n = x.size();
    if (n == 0) return {};
    if (n == 1 && type == 1 && !sine) fail(function, {"the length is 1, but a DCT of type 1 needs at least 2"});
    if (inverse && (type == 2 || type == 3)) type = 5 - type;
    const std::size_t period = 2 * (type != 1 ? n : sine ? n + 1 : n - 1);
    const std::uint64_t twice_a = type % 2 == 0 ? 1 : sine ? 2 : 0;
    const std::uint64_t twice_b = type > 2 ? 1 : sine ? 2 : 0;

    const auto length = static_cast<long double>(period);
    std::vector<long double> wave(4 * period);
    for (std::size_t i = 0; i < wave.size(); ++i) {
        const long double angle = pi<long double> / 2 * static_cast<long double>(i) / length;
        wave[i] = sine ? std::sin(angle) : std::cos(angle);
    }
    const bool ortho = norm == Norm::ortho;
    const long double edge = ortho ? std::sqrt(0.5L) : 0.5L;
    const long double divisor = ortho                                                ? std::sqrt(length)
                                : norm == (inverse ? Norm::backward : Norm::forward) ? length
                                                                                     : 1;

    std::vector<Real> y(n);
    for (std::size_t k = 0; k < n; ++k) {
        const std::uint64_t to = 2 * k + twice_b;
        const auto term = [&](std::size_t j) {
            const std::uint64_t from = 2 * j + twice_a;
            return static_cast<long double>(x[j]) * wave[static_cast<std::size_t>(from * to % wave.size())] *
                   (from == 0 || from == period ? edge : 1);
        };
        const long double weight = ortho && to % period == 0 ? 2 * edge : 2;
        y[k] = static_cast<Real>(weight * pairwise_sum<long double>(0, n, term) / divisor);
    }
    return y;
}

/// y[(i + k) mod n] = Σ x[i]·h[k].
template <class X, class H>
auto convolution_sum([[maybe_unused]] const char* function, const X& x_range, const H& h_range, std::size_t n) {
    using Result = std::conditional_t<IntegerRange<X> && IntegerRange<H>, std::int64_t, CommonSample<X, H>>;
    const auto x = view(x_range);
    const auto h = view(h_range);
    if (x.empty() || h.empty()) return std::vector<Result>();

    // Output i of the linear convolution has the taps from first_tap(i) up to end_tap(i).
    const std::size_t linear = x.size() + h.size() - 1;
    const auto first_tap = [&](std::size_t i) { return i < x.size() ? 0 : i - x.size() + 1; };
    const auto end_tap = [&](std::size_t i) { return std::min(i + 1, h.size()); };
    std::vector<Result> y(n);
    for (std::size_t at = 0; at < std::min(n, linear); ++at) {
        if constexpr (std::integral<Result>) {
            IntegerSum sum;
            for (std::size_t i = at; i < linear; i += n)
                for (std::size_t k = first_tap(i); k < end_tap(i); ++k) sum.add_product(x[i - k], h[k]);
            y[at] = sum.total(function, at);
        } else {
            using Wide = WithParts<Result, long double>;
            y[at] = convert<Result>(pairwise_sum<Wide>(0, divide_up(linear - at, n), [&](std::size_t alias) {
                const std::size_t i = at + alias * n;
                return pairwise_sum<Wide>(first_tap(i), end_tap(i),
                                          [&](std::size_t k) { return convert<Wide>(x[i - k]) * convert<Wide>(h[k]); });
            }));
        }
    }
    return y;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC
namespace reference {

/// X[k] = Σ x[j]·e^(−2πijk/n). O(n²).
template <detail::NumberRange X>
[[nodiscard]] auto dft(const X& x) {
    return detail::fourier_sum<detail::CommonReal<X>>(detail::view(x), -1, 1);
}

/// x[j] = (1/n)·Σ X[k]·e^(2πijk/n). O(n²).
template <detail::NumberRange X>
[[nodiscard]] auto idft(const X& spectrum) {
    const auto bins = detail::view(spectrum);
    return detail::fourier_sum<detail::CommonReal<X>>(bins, 1, 1 / static_cast<long double>(bins.size()));
}

/// The cosine and sine transforms of type 1 to 4, and their inverses, as scipy.fft defines them. O(n²).
template <detail::RealRange X>
[[nodiscard]] auto dct(const X& x, int type = 2, Norm norm = Norm::backward) {
    return detail::wave_sum<detail::CommonReal<X>>("reference::dct", detail::view(x), false, type, norm, false);
}
template <detail::RealRange X>
[[nodiscard]] auto idct(const X& x, int type = 2, Norm norm = Norm::backward) {
    return detail::wave_sum<detail::CommonReal<X>>("reference::idct", detail::view(x), false, type, norm, true);
}
template <detail::RealRange X>
[[nodiscard]] auto dst(const X& x, int type = 2, Norm norm = Norm::backward) {
    return detail::wave_sum<detail::CommonReal<X>>("reference::dst", detail::view(x), true, type, norm, false);
}
template <detail::RealRange X>
[[nodiscard]] auto idst(const X& x, int type = 2, Norm norm = Norm::backward) {
    return detail::wave_sum<detail::CommonReal<X>>("reference::idst", detail::view(x), true, type, norm, true);
}

/// y[i] = Σ h[k]·x[i − k], all x.size() + h.size() − 1 values. O(x.size()·h.size()).
/// Integers give the exact std::int64_t; throws std::overflow_error if an output does not fit.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] auto convolve(const X& x, const H& h) {
    return detail::convolution_sum("reference::convolve", x, h, detail::size_of(x) + detail::size_of(h) - 1);
}

/// The linear convolution folded modulo `n`. Throws std::invalid_argument if `n` is zero.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] auto circular_convolve(const X& x, const H& h, std::size_t n) {
    if (n == 0) detail::fail("reference::circular_convolve", {"the period is 0, but must be at least 1"});
    return detail::convolution_sum("reference::circular_convolve", x, h, n);
}

} // namespace reference
FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
