// The element types and ranges that the public functions accept, and how mixed types promote.
#pragma once

#include "contiguity.hpp"
#include "macros.hpp"

#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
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

/// Numbers with data() and size(), or in a valarray or C array. They may have gaps, so read them through `view`.
template <class Range>
concept NumberRange = NumberType<ElementOf<Range>> && requires(const Range& range) { std::size(range); };

template <class Range>
concept SampleRange = NumberRange<Range> && SampleType<ElementOf<Range>>;

template <class Range>
concept IntegerRange = NumberRange<Range> && std::integral<ElementOf<Range>>;

/// A range of reals or integers.
template <class Range>
concept RealRange = NumberRange<Range> && !is_complex<ElementOf<Range>>;

/// What a braced list is taken for if its elements differ in type, as in {1, 2.5}.
using MixedList = std::initializer_list<double>;

/// A braced list as a range. Passing on the list itself would choose the overload for lists again.
template <class Element>
std::span<const Element> listed(std::initializer_list<Element> list) {
    return {list.begin(), list.size()};
}

/// An array of something other than numbers, such as strings or std::complex<int>. The functions refuse an overload for
/// these, so that the compiler gives one message in place of a list of candidates.
template <class Range>
concept WrongSamples = requires { typename ElementOf<Range>; } && !NumberType<ElementOf<Range>>;

template <class Range>
concept WrongReals = WrongSamples<Range> || is_complex<ElementOf<Range>>;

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

/// Unlike std::size, it is unsigned also for Eigen's arrays.
template <class Range>
std::size_t size_of(const Range& range) {
    return static_cast<std::size_t>(std::size(range));
}

/// The range as a span. For a view with gaps the result owns a copy, so keep it in an `auto` variable, not a std::span.
template <NumberRange Range>
auto view(const Range& range) {
    if constexpr (AlwaysContiguous<Range>)
        return std::span<const ElementOf<Range>>(detail::data_of(range), detail::size_of(range));
    else
        return Gathered<ElementOf<Range>>(range);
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
        return detail::view(range);
    } else {
        const auto elements = detail::view(range);
        std::vector<To> copy(elements.size());
        for (std::size_t i = 0; i < copy.size(); ++i) copy[i] = convert<To>(elements[i]);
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
