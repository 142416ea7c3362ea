// The DFT in one call, as in NumPy. The calls keep their plans in the cache. Integers are transformed as double.
// They throw as the plans do; an empty input gives an empty result.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/samples.hpp"
#include "fft_plan.hpp"
#include "frequencies.hpp"
#include "options.hpp"

#include <algorithm>
#include <complex>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// `x` as `n` elements of type `To`: itself if it can be, or else converted, cut or padded with zeros into `copy`.
template <class To, class From>
std::span<const To> fitted(std::span<const From> x, std::size_t n, std::vector<To>& copy) {
    if constexpr (std::is_same_v<To, From>)
        if (x.size() >= n) return x.first(n);
    copy.resize(n);
    for (std::size_t i = 0; i < std::min(n, x.size()); ++i) copy[i] = convert<To>(x[i]);
    return copy;
}

template <class Real, class Element>
std::vector<std::complex<Real>> complex_dft(const char* function, std::span<const Element> x, std::size_t n,
                                            const FftOptions& options, bool inverse) {
    if (x.empty()) return {};
    check_fft(function, n, options);
    const FftPlan<Real> plan(n, options);
    std::vector<std::complex<Real>> out;
    const auto in = fitted(x, n, out);
    out.resize(n);
    inverse ? plan.inverse(in, out) : plan.forward(in, out);
    return out;
}

template <class Real, class Element>
std::vector<std::complex<Real>> real_dft(std::span<const Element> x, std::size_t n, const FftOptions& options) {
    if (x.empty()) return {};
    check_fft("rfft", n, options);
    std::vector<Real> copy;
    std::vector<std::complex<Real>> bins(n / 2 + 1);
    RealFftPlan<Real>(n, options).forward(fitted(x, n, copy), bins);
    return bins;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// X[k] = Σ x[j]·e^(−2πijk/n), of `x` cut or padded with zeros to `n` points. O(n log n).
template <detail::NumberRange X = detail::MixedList>
[[nodiscard]] auto fft(const X& x, std::integral auto n, const FftOptions& options = {}) {
    return detail::complex_dft<detail::CommonReal<X>>("fft", detail::view(x), static_cast<std::size_t>(n), options,
                                                      false);
}

template <detail::NumberRange X = detail::MixedList>
[[nodiscard]] auto fft(const X& x, const FftOptions& options = {}) {
    return faltung::fft(x, detail::size_of(x), options);
}

/// x[j] = (1/n)·Σ X[k]·e^(2πijk/n), of the spectrum cut or padded with zeros to `n` bins.
template <detail::NumberRange X = detail::MixedList>
[[nodiscard]] auto ifft(const X& spectrum, std::integral auto n, const FftOptions& options = {}) {
    return detail::complex_dft<detail::CommonReal<X>>("ifft", detail::view(spectrum), static_cast<std::size_t>(n),
                                                      options, true);
}

template <detail::NumberRange X = detail::MixedList>
[[nodiscard]] auto ifft(const X& spectrum, const FftOptions& options = {}) {
    return faltung::ifft(spectrum, detail::size_of(spectrum), options);
}

/// Bins 0 to n/2 of the DFT of real `x`, cut or padded with zeros to `n` points.
template <detail::RealRange X = detail::MixedList>
[[nodiscard]] auto rfft(const X& x, std::integral auto n, const FftOptions& options = {}) {
    return detail::real_dft<detail::CommonReal<X>>(detail::view(x), static_cast<std::size_t>(n), options);
}

template <detail::RealRange X = detail::MixedList>
[[nodiscard]] auto rfft(const X& x, const FftOptions& options = {}) {
    return faltung::rfft(x, detail::size_of(x), options);
}

/// The `n` reals whose DFT begins with these bins, cut or padded with zeros to n/2 + 1.
template <detail::NumberRange X = detail::MixedList>
[[nodiscard]] auto irfft(const X& bins, std::size_t n, const FftOptions& options = {}) {
    using Real = detail::CommonReal<X>;
    std::vector<Real> x;
    if (detail::size_of(bins) == 0) return x;
    detail::check_fft("irfft", n, options);
    std::vector<std::complex<Real>> copy;
    x.resize(n);
    RealFftPlan<Real>(n, options).inverse(detail::fitted(detail::view(bins), n / 2 + 1, copy), x);
    return x;
}

// The same for samples in braces, as in fft({1.0, 2.0, 3.0}).

template <detail::NumberType T>
[[nodiscard]] auto fft(std::initializer_list<T> x, std::integral auto n, const FftOptions& options = {}) {
    return faltung::fft(detail::listed(x), n, options);
}
template <detail::NumberType T>
[[nodiscard]] auto fft(std::initializer_list<T> x, const FftOptions& options = {}) {
    return faltung::fft(detail::listed(x), options);
}
template <detail::NumberType T>
[[nodiscard]] auto ifft(std::initializer_list<T> spectrum, std::integral auto n, const FftOptions& options = {}) {
    return faltung::ifft(detail::listed(spectrum), n, options);
}
template <detail::NumberType T>
[[nodiscard]] auto ifft(std::initializer_list<T> spectrum, const FftOptions& options = {}) {
    return faltung::ifft(detail::listed(spectrum), options);
}
template <detail::NumberType T>
    requires(!detail::is_complex<T>)
[[nodiscard]] auto rfft(std::initializer_list<T> x, std::integral auto n, const FftOptions& options = {}) {
    return faltung::rfft(detail::listed(x), n, options);
}
template <detail::NumberType T>
    requires(!detail::is_complex<T>)
[[nodiscard]] auto rfft(std::initializer_list<T> x, const FftOptions& options = {}) {
    return faltung::rfft(detail::listed(x), options);
}
template <detail::NumberType T>
[[nodiscard]] auto irfft(std::initializer_list<T> bins, std::size_t n, const FftOptions& options = {}) {
    return faltung::irfft(detail::listed(bins), n, options);
}

// The compiler quotes these lines to a caller who has the wrong type of sample.

template <detail::WrongSamples X, class A = FftOptions>
int fft(const X&, A = {}, FftOptions = {}) FALTUNG_REFUSED("samples must be float, double, complex or integers");
template <detail::WrongSamples X, class A = FftOptions>
int ifft(const X&, A = {}, FftOptions = {}) FALTUNG_REFUSED("samples must be float, double, complex or integers");
template <detail::WrongReals X, class A = FftOptions>
int rfft(const X&, A = {}, FftOptions = {}) FALTUNG_REFUSED("samples must be real: float, double or integers");
template <detail::WrongSamples X, class A = FftOptions>
int irfft(const X&, A = {}, FftOptions = {}) FALTUNG_REFUSED("samples must be float, double, complex or integers");

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
