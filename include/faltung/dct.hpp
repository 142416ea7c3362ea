// The discrete cosine and sine transforms in one call, with the values of scipy.fft. The type is from 1 to 4, and 2 if
// left out. Under Norm::ortho every matrix is orthogonal. Integers are transformed as double. O(n log n).
//
// The calls throw as the plans of dct_plan.hpp do. An empty input gives an empty result.
#pragma once

#include "detail/base/push_macros.hpp"

#include "dct_plan.hpp"
#include "detail/fft/cosine/wave_call.hpp"
#include "options.hpp"

#include <concepts>

FALTUNG_BEGIN_PUBLIC

/// Of type 2, y[k] = 2·Σ x[j]·cos(πk(2j + 1)/2n).
template <detail::RealRange X>
[[nodiscard]] auto dct(const X& x, std::integral auto type, const FftOptions& options = {}) {
    return detail::WaveCall("dct", detail::Wave::cosine, false, type)(x, options);
}
template <detail::RealRange X>
[[nodiscard]] auto dct(const X& x, const FftOptions& options = {}) {
    return faltung::dct(x, 2, options);
}

/// The inverse of dct of the same type and norm.
template <detail::RealRange X>
[[nodiscard]] auto idct(const X& x, std::integral auto type, const FftOptions& options = {}) {
    return detail::WaveCall("idct", detail::Wave::cosine, true, type)(x, options);
}
template <detail::RealRange X>
[[nodiscard]] auto idct(const X& x, const FftOptions& options = {}) {
    return faltung::idct(x, 2, options);
}

/// Of type 2, y[k] = 2·Σ x[j]·sin(π(k + 1)(2j + 1)/2n).
template <detail::RealRange X>
[[nodiscard]] auto dst(const X& x, std::integral auto type, const FftOptions& options = {}) {
    return detail::WaveCall("dst", detail::Wave::sine, false, type)(x, options);
}
template <detail::RealRange X>
[[nodiscard]] auto dst(const X& x, const FftOptions& options = {}) {
    return faltung::dst(x, 2, options);
}

/// The inverse of dst of the same type and norm.
template <detail::RealRange X>
[[nodiscard]] auto idst(const X& x, std::integral auto type, const FftOptions& options = {}) {
    return detail::WaveCall("idst", detail::Wave::sine, true, type)(x, options);
}
template <detail::RealRange X>
[[nodiscard]] auto idst(const X& x, const FftOptions& options = {}) {
    return faltung::idst(x, 2, options);
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
