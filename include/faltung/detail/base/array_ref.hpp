// The type of the buffers that plans and streams take.
#pragma once

#include "contiguity.hpp"

#include <concepts>
#include <cstddef>
#include <iterator>
#include <span>
#include <type_traits>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// An array of `T` that has data() and size(), but whose type does not prove it contiguous.
template <class Range, class T>
concept MaybeContiguous = requires(Range& range) {
    std::size(range);
    { std::data(range) } -> std::convertible_to<T*>;
    requires std::same_as<ElementOf<Range>, std::remove_const_t<T>>;
    requires !AlwaysContiguous<Range>;
};

/// A std::span that is made from all that one is, and also from arrays such as Eigen's. It never copies, since its
/// callers promise not to allocate: it throws std::invalid_argument for a view that is not contiguous.
template <class T>
class ArrayRef : public std::span<T> {
    using Span = std::span<T>;

public:
    ArrayRef() = default;

    template <std::contiguous_iterator First>
        requires std::constructible_from<Span, First, std::size_t>
    constexpr ArrayRef(First first, std::size_t count) : Span(first, count) {}

    template <std::contiguous_iterator First, std::sized_sentinel_for<First> Last>
        requires std::constructible_from<Span, First, Last>
    constexpr ArrayRef(First first, Last last) : Span(first, last) {}

    // NOLINTBEGIN(*-explicit-*, *-forwarding-reference-overload): as std::span's are
    template <std::size_t Count>
    constexpr ArrayRef(std::type_identity_t<T> (&array)[Count]) : Span(array) {}

    template <class Range>
        requires(std::is_convertible_v<Range, Span> && !MaybeContiguous<std::remove_reference_t<Range>, T>)
    constexpr ArrayRef(Range&& range) : Span(converted(std::forward<Range>(range))) {}

    template <class Range>
        requires MaybeContiguous<std::remove_reference_t<Range>, T>
    ArrayRef(Range&& range) : Span(checked(range)) {}
    // NOLINTEND(*-explicit-*, *-forwarding-reference-overload)

private:
    static constexpr Span converted(Span span) { return span; }

    template <class Range>
    static Span checked(Range& range) {
        const auto count = static_cast<std::size_t>(std::size(range));
        if (count == 0) return {};
        T* const writable = std::data(range);
        const T* const start = detail::contiguous_start(range);
        if (start == nullptr) fail_contiguity(count);
        return {writable + (start - writable), count};
    }
};

/// The type of a function that takes a span of each of `Elements`, and perhaps then a reference to a `Last`.
template <class Signature, class Last, class... Elements>
concept SpanSignature = std::same_as<Signature, void(std::span<Elements>...)> ||
                        std::same_as<Signature, void(std::span<Elements>..., Last&)>;

/// Makes an ArrayRef of a span, and leaves any other argument as it is.
template <class T>
ArrayRef<T> as_array_ref(std::span<T>& span) {
    return span;
}

template <class Other>
Other& as_array_ref(Other& other) {
    return other;
}

FALTUNG_END_NAMESPACE
