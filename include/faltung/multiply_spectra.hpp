// Multiplies spectra bin by bin.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/base/error.hpp"
#include "detail/base/non_finite.hpp"
#include "detail/base/samples.hpp"
#include "detail/dispatch/dispatch.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

FALTUNG_BEGIN_PUBLIC

struct ProductOptions {
    bool conjugate = false; ///< Takes conj(b) in place of b, as a correlation does.
    double scale = 1;       ///< A factor on the product, such as the 1/n of an inverse transform.
};

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_DETAIL

template <class Range>
concept ComplexRange = SampleRange<Range> && is_complex<ElementOf<Range>>;

/// An array of complex numbers that can be written.
template <class Range>
concept ComplexOutput =
    ComplexRange<std::remove_cvref_t<Range>> && std::is_convertible_v<Range, ArrayRef<ElementOf<Range>>>;

/// out = a·b, or out += a·b.
template <class Complex>
void multiply_bins(const char* function, std::span<const Complex> a, std::span<const Complex> b, std::span<Complex> out,
                   const ProductOptions& options, bool add) {
    using Real = RealOf<Complex>;
    if (a.size() != b.size())
        fail(function, {"a has ", a.size(), " bins and b has ", b.size(), ", but they must match"});
    if (out.size() != a.size()) fail(function, {"the output has ", out.size(), " bins, but must have ", a.size()});
    for (const std::span<const Complex> factor : {a, b})
        if (factor.data() != out.data() && overlap(factor, out))
            fail(function, {"an input and the output overlap in part, but must be the same or apart"});
    const auto scale = static_cast<Real>(options.scale);
    if (!is_finite(scale))
        fail(function, {"the scale is ", options.scale, ", but must be finite in the precision of the bins"});

    const auto& table = kernels<ProductKernels, Real>(active_isa());
    const auto plain = add ? table.multiply_add : table.multiply;
    const auto conjugated = add ? table.multiply_add_conjugate : table.multiply_conjugate;
    (options.conjugate ? conjugated : plain)(reals(a.data()), reals(b.data()), scale, reals(out.data()), a.size());
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// out[k] = a[k]·b[k], where `out` may be `a` or `b`. It does not allocate if all three are contiguous and of one type.
/// Throws std::invalid_argument if the lengths differ, the buffers overlap in part, or the scale is not finite.
template <detail::ComplexRange A, detail::ComplexRange B, detail::ComplexOutput Out>
void multiply_spectra(const A& a, const B& b, Out&& out, const ProductOptions& options = {}) {
    using Complex = detail::ElementOf<Out>;
    detail::multiply_bins<Complex>("multiply_spectra", detail::promoted<Complex>(a), detail::promoted<Complex>(b),
                                   detail::ArrayRef<Complex>(std::forward<Out>(out)), options, false);
}

/// The same as a new vector.
template <detail::ComplexRange A, detail::ComplexRange B>
[[nodiscard]] std::vector<detail::CommonSample<A, B>> multiply_spectra(const A& a, const B& b,
                                                                       const ProductOptions& options = {}) {
    std::vector<detail::CommonSample<A, B>> product(detail::size_of(a));
    faltung::multiply_spectra(a, b, product, options);
    return product;
}

/// sum[k] += a[k]·b[k]. It allocates and throws as multiply_spectra does.
template <detail::ComplexRange A, detail::ComplexRange B, detail::ComplexOutput Sum>
void multiply_add_spectra(const A& a, const B& b, Sum&& sum, const ProductOptions& options = {}) {
    using Complex = detail::ElementOf<Sum>;
    detail::multiply_bins<Complex>("multiply_add_spectra", detail::promoted<Complex>(a), detail::promoted<Complex>(b),
                                   detail::ArrayRef<Complex>(std::forward<Sum>(sum)), options, true);
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
