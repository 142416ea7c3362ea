// Operations on a sequence seen as one period: indices count modulo its length, as they do in the DFT.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/integer_sum.hpp"
#include "detail/base/pairwise.hpp"
#include "detail/base/samples.hpp"

#include <algorithm>
#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <std::integral Integer>
std::vector<std::int64_t> aliased(std::span<const Integer> x, std::size_t n) {
    std::vector<std::int64_t> y(std::min(n, x.size()));
    for (std::size_t first = 0; first < y.size(); ++first) {
        IntegerSum sum;
        for (std::size_t j = first; j < x.size(); j += y.size()) sum.add(x[j]);
        y[first] = sum.total("time_alias", first);
    }
    return y;
}

template <SampleType Sample>
std::vector<Sample> aliased(std::span<const Sample> x, std::size_t n) {
    return folded<Sample, WithParts<Sample, long double>>(x, n);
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
    auto y = detail::aliased(detail::view(x), n);
    if (!y.empty()) y.resize(n);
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
