// The analytic signal, whose magnitude is a real signal's envelope and whose angle is its phase.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/samples.hpp"
#include "fft_plan.hpp"

#include <complex>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// x + i·(the Hilbert transform of x), as scipy.signal.hilbert: the DFT of `x` with its positive frequencies doubled
/// and its negative ones removed. So `x` counts as one period. O(n log n).
template <detail::RealRange X>
[[nodiscard]] std::vector<std::complex<detail::CommonReal<X>>> analytic_signal(const X& x) {
    using Real = detail::CommonReal<X>;
    const auto signal = detail::promoted<Real>(x);
    if (signal.empty()) return {};
    detail::require_fft_size("analytic_signal", signal.size());
    const RealFftPlan<Real> plan(signal.size());
    std::vector<std::complex<Real>> bins(plan.bins());
    plan.forward(signal, bins);
    // Times −i. The bins at 0 and half the rate become imaginary, which the inverse ignores.
    for (std::complex<Real>& bin : bins) bin = {bin.imag(), -bin.real()};
    std::vector<Real> quadrature(signal.size());
    plan.inverse(bins, quadrature);

    std::vector<std::complex<Real>> analytic(signal.size());
    for (std::size_t j = 0; j < analytic.size(); ++j) analytic[j] = {signal[j], quadrature[j]};
    return analytic;
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
