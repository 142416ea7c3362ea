// The definitions, as plain sums in long double. They share no arithmetic with the fast code, so they can check it.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/error.hpp"
#include "detail/base/pi.hpp"
#include "detail/base/samples.hpp"

#include <complex>
#include <cstddef>
#include <cstdint>
#include <limits>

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
        Wide sum = 0;
        for (std::size_t j = 0; j < n; ++j)
            sum += convert<Wide>(x[j]) * root[static_cast<std::size_t>(std::uint64_t{j} * k % n)];
        out[k] = convert<std::complex<Real>>(scale * sum);
    }
    return out;
}

/// y[(i + k) mod n] = Σ x[i]·h[k].
template <class X, class H>
auto convolution_sum(const char* function, const X& x_range, const H& h_range, std::size_t n) {
    using Result = std::conditional_t<IntegerRange<X> && IntegerRange<H>, std::int64_t, CommonSample<X, H>>;
    using Wide = std::conditional_t<is_complex<Result>, std::complex<long double>, long double>;
    const auto x = view(x_range);
    const auto h = view(h_range);
    if (x.empty() || h.empty()) return std::vector<Result>();

    std::vector<Result> y(n);
    for (std::size_t at = 0; at < n; ++at) {
        Wide sum = 0;
        for (std::size_t alias = at; alias < x.size() + h.size() - 1; alias += n)
            for (std::size_t k = alias < x.size() ? 0 : alias - x.size() + 1; k <= alias && k < h.size(); ++k) {
                sum += convert<Wide>(x[alias - k]) * convert<Wide>(h[k]);
                if constexpr (std::integral<Result>) {
                    constexpr long double exact = std::numeric_limits<long double>::digits < 64 ? 0x1p53L : 0x1p63L;
                    if (sum >= exact || sum < -exact)
                        fail<std::overflow_error>(function, {"the sum for output ", at, " passes ", exact});
                }
            }
        y[at] = convert<Result>(sum);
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
/// Integers give std::int64_t; throws std::overflow_error if a running sum leaves that range.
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
