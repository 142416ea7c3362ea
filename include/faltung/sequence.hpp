// Operations on a sequence seen as one period: indices count modulo its length, as they do in the DFT.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/error.hpp"
#include "detail/base/samples.hpp"
#include "detail/toolbox/specification.hpp"

#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// x[first] + x[first + stride] + ..., exactly. The sum is kept in two words, so only the total has to fit.
template <std::integral Integer>
std::int64_t alias_sum(std::span<const Integer> x, std::size_t first, std::size_t stride) {
    std::uint64_t low = 0;
    std::int64_t high = 0;
    for (std::size_t j = first; j < x.size(); j += stride) {
        const auto term = static_cast<std::uint64_t>(+x[j]);
        low += term;
        if (low < term) ++high;
        if constexpr (std::is_signed_v<Integer>) high -= x[j] < 0 ? 1 : 0;
    }
    const auto sum = static_cast<std::int64_t>(low);
    if (high != (sum < 0 ? -1 : 0))
        fail<std::overflow_error>("time_alias", {"the sum for output ", first, " does not fit in 64 bits"});
    return sum;
}

template <SampleType Sample>
Sample alias_sum(std::span<const Sample> x, std::size_t first, std::size_t stride) {
    using Wide = std::conditional_t<is_complex<Sample>, std::complex<long double>, long double>;
    Wide sum = 0;
    for (std::size_t j = first; j < x.size(); j += stride) sum += convert<Wide>(x[j]);
    return convert<Sample>(sum);
}

/// (x[j] + sign·conj(x[−j]))/2.
template <NumberRange X>
std::vector<CommonSample<X>> symmetry_part(const X& range, CommonReal<X> sign) {
    const auto x = promoted<CommonSample<X>>(range);
    const CommonReal<X> half = 0.5;
    std::vector<CommonSample<X>> y(x.size());
    for (std::size_t j = 0; j < x.size(); ++j)
        y[j] = half * x[j] + sign * half * conjugate(x[j == 0 ? 0 : x.size() - j]);
    return y;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// `x` folded modulo `n`: y[j] = Σ x[j + r·n]. Its DFT is n samples of the DTFT of `x`. A shorter `x` is padded.
/// Integers give std::int64_t, or std::overflow_error. Throws std::invalid_argument if `n` is zero.
template <detail::NumberRange X>
[[nodiscard]] auto time_alias(const X& x, std::size_t n) {
    detail::require_nonzero("time_alias", "period", n);
    const auto samples = detail::view(x);
    std::vector<decltype(detail::alias_sum(samples, 0, n))> y(samples.empty() ? 0 : n);
    for (std::size_t j = 0; j < y.size(); ++j) y[j] = detail::alias_sum(samples, j, n);
    return y;
}

/// y[j] = x[(j − shift) mod n]: a positive shift delays, as numpy.roll.
template <detail::NumberRange X>
[[nodiscard]] std::vector<detail::ElementOf<X>> circular_shift(const X& x, std::ptrdiff_t shift) {
    const auto samples = detail::view(x);
    if (samples.empty()) return {};
    const auto n = static_cast<std::ptrdiff_t>(samples.size());
    const auto new_start = samples.begin() + (n - shift % n) % n;
    std::vector<detail::ElementOf<X>> y(new_start, samples.end());
    y.insert(y.end(), samples.begin(), new_start);
    return y;
}

/// y[j] = x[−j mod n]: the first value stays, and the others reverse.
template <detail::NumberRange X>
[[nodiscard]] std::vector<detail::ElementOf<X>> circular_reverse(const X& x) {
    const auto samples = detail::view(x);
    std::vector<detail::ElementOf<X>> y(samples.size());
    for (std::size_t j = 0; j < y.size(); ++j) y[j] = samples[j == 0 ? 0 : y.size() - j];
    return y;
}

/// (x[j] + conj(x[−j mod n]))/2, whose DFT is Re X. Of a real sequence, the even part.
template <detail::NumberRange X>
[[nodiscard]] std::vector<detail::CommonSample<X>> conjugate_symmetric_part(const X& x) {
    return detail::symmetry_part(x, 1);
}

/// (x[j] − conj(x[−j mod n]))/2, whose DFT is i·Im X. Of a real sequence, the odd part.
template <detail::NumberRange X>
[[nodiscard]] std::vector<detail::CommonSample<X>> conjugate_antisymmetric_part(const X& x) {
    return detail::symmetry_part(x, -1);
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
