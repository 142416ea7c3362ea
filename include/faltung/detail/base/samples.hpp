// The element types and ranges that the public functions accept, and how mixed types promote.
#pragma once

#include "macros.hpp"

#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class T>
struct Parts {
    using Type = T;
};
template <class T>
struct Parts<std::complex<T>> {
    using Type = T;
};

/// `float` for both `float` and `std::complex<float>`.
template <class T>
using RealOf = typename Parts<T>::Type;

template <class T>
inline constexpr bool is_complex = !std::is_same_v<T, RealOf<T>>;

template <class T>
concept RealType = std::same_as<T, float> || std::same_as<T, double> || std::same_as<T, long double>;

template <class T>
concept SampleType = RealType<RealOf<T>>;

template <class T>
concept NumberType = SampleType<T> || std::integral<T>;

/// Stands for std::valarray, which has no data(), without the cost of its header. Its expressions hold no elements.
template <class Range>
concept Valarray = requires(const Range& range) {
    range.cshift(1);
    &range[0];
} && !requires(const Range& range) { std::data(range); };

template <class Range>
constexpr auto first_element(const Range& range) -> decltype(std::data(range)) {
    return std::data(range);
}
template <Valarray Range>
auto first_element(const Range& range) {
    return range.size() == 0 ? nullptr : &range[0];
}

template <class Range>
using ElementOf = std::remove_cvref_t<decltype(*detail::first_element(std::declval<const Range&>()))>;

/// A contiguous range of numbers: a vector, array, span, valarray or C array.
template <class Range>
concept NumberRange = NumberType<ElementOf<Range>> && requires(const Range& range) { std::size(range); };

template <class Range>
concept SampleRange = NumberRange<Range> && SampleType<ElementOf<Range>>;

template <class Range>
concept IntegerRange = NumberRange<Range> && std::integral<ElementOf<Range>>;

/// A range of reals or integers.
template <class Range>
concept RealRange = NumberRange<Range> && !is_complex<ElementOf<Range>>;

/// The real type in which the elements of `Ranges` meet: the widest floating type, or double for integers alone.
template <class... Ranges>
using CommonReal =
    std::conditional_t<(IntegerRange<Ranges> && ...), double, std::common_type_t<RealOf<ElementOf<Ranges>>...>>;

/// `CommonReal`, made complex if any range is.
template <class... Ranges>
using CommonSample = std::conditional_t<(is_complex<ElementOf<Ranges>> || ...), std::complex<CommonReal<Ranges...>>,
                                        CommonReal<Ranges...>>;

/// `Sample` with parts of the type `Real`.
template <class Sample, class Real>
using WithParts = std::conditional_t<is_complex<Sample>, std::complex<Real>, Real>;

template <NumberRange Range>
std::span<const ElementOf<Range>> view(const Range& range) {
    return {detail::first_element(range), static_cast<std::size_t>(std::size(range))};
}

template <class To, class From>
To convert(From value) {
    using Real = RealOf<To>;
    if constexpr (is_complex<From>)
        return To(static_cast<Real>(value.real()), static_cast<Real>(value.imag()));
    else
        return To(static_cast<Real>(value));
}

/// The range as elements of type `To`: a view if it already has that type, or else a converted copy.
template <class To, NumberRange Range>
auto promoted(const Range& range) {
    if constexpr (std::is_same_v<To, ElementOf<Range>>) {
        return view(range);
    } else {
        std::vector<To> copy(view(range).size());
        for (std::size_t i = 0; i < copy.size(); ++i) copy[i] = convert<To>(view(range)[i]);
        return copy;
    }
}

/// The complex conjugate; unlike std::conj, it leaves a real number real.
template <class T>
T conjugate(T value) {
    if constexpr (is_complex<T>)
        return std::conj(value);
    else
        return value;
}

/// Whether two buffers share any byte.
template <class A, class B>
bool overlap(std::span<A> a, std::span<B> b) {
    const auto a_start = reinterpret_cast<std::uintptr_t>(a.data());
    const auto b_start = reinterpret_cast<std::uintptr_t>(b.data());
    return a_start < b_start + b.size_bytes() && b_start < a_start + a.size_bytes();
}

/// Samples as their real parts in memory order, which the standard guarantees for std::complex.
template <SampleType Sample>
RealOf<Sample>* reals(Sample* samples) {
    return reinterpret_cast<RealOf<Sample>*>(samples);
}
template <SampleType Sample>
const RealOf<Sample>* reals(const Sample* samples) {
    return reinterpret_cast<const RealOf<Sample>*>(samples);
}

FALTUNG_END_NAMESPACE
