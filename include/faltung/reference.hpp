// The definitions, as pairwise sums in long double. They use no kernel or table of the fast code, so they can check it.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/error.hpp"
#include "detail/base/integer_sum.hpp"
#include "detail/base/pairwise.hpp"
#include "detail/base/pi.hpp"
#include "detail/base/samples.hpp"

#include <algorithm>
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

/// y[i] = Σ h[k]·x[i − k], all x.size() + h.size() − 1 values. O(x.size()·h.size()).
/// Integers give the exact std::int64_t; throws std::overflow_error if an output does not fit.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] auto convolve(const X& x, const H& h) {
    return detail::convolution_sum("reference::convolve", x, h, std::size(x) + std::size(h) - 1);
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
