// Finds the elements of a caller's array. Having data() and size() does not make it contiguous: a row of a column-major
// matrix has both. So the addresses of its elements decide or, where those cannot be had, its strides.
#pragma once

#include "arrangement.hpp"
#include "error.hpp"

#include <concepts>
#include <cstddef>
#include <iterator>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// Stands for std::valarray, which has no data(), without the cost of its header. Its expressions hold no elements.
template <class Range>
concept Valarray = requires(const Range& range) {
    range.cshift(1);
    &range[0];
} && !requires(const Range& range) { std::data(range); };

template <class Range>
constexpr auto data_of(const Range& range) -> decltype(std::data(range)) {
    return std::data(range);
}
template <Valarray Range>
auto data_of(const Range& range) {
    return range.size() == 0 ? nullptr : &range[0];
}

template <class Range>
using ElementOf = std::remove_cvref_t<decltype(*detail::data_of(std::declval<const Range&>()))>;

/// Its type proves it contiguous, so nothing is checked at run time. A type that has strides is checked in any case.
template <class Range>
concept AlwaysContiguous = Valarray<Range> || requires(const Range& range) {
    { std::begin(range) } -> std::contiguous_iterator;
    requires !IntegerValue<decltype(detail::stated_stride(range))>;
    requires !StridedArray<Range>;
};

template <class Result, class Range>
concept ElementValue = std::same_as<std::remove_cvref_t<Result>, ElementOf<Range>>;

template <class Result, class Range>
concept ElementReference = ElementValue<Result, Range> && std::is_lvalue_reference_v<Result>;

template <class Range>
concept Iterable = requires(Range& range) {
    { *range.begin() } -> ElementValue<Range>;
    range.begin() != range.end();
};

template <class Range>
concept Subscriptable = requires(Range& range) {
    { range[std::size(range)] } -> ElementValue<Range>;
};

/// Whether `visit_elements` reaches the elements themselves, and not copies of them.
template <class Range>
concept Addressable = requires(Range& range) {
    requires Iterable<Range>;
    { *range.begin() } -> ElementReference<Range>;
} || requires(Range& range) {
    requires !Iterable<Range>;
    { range[std::size(range)] } -> ElementReference<Range>;
} || requires(Range& range) {
    requires !Iterable<Range> && !Subscriptable<Range> && !IndexedMatrix<Range> && !StridedArray<Range>;
    { range(std::size(range)) } -> ElementReference<Range>;
};

template <class Range>
concept Visitable = Iterable<Range> || Subscriptable<Range> || Addressable<Range>;

/// Calls visit(index, element) in the range's own order. Returns whether there were exactly size() elements.
template <Visitable Range, class Visit>
bool visit_elements(Range& range, const Visit& visit) {
    const auto size = static_cast<std::size_t>(std::size(range));
    using Index = decltype(std::size(range));
    std::size_t i = 0;
    if constexpr (Iterable<Range>) {
        for (auto next = range.begin(); next != range.end(); ++next) {
            if (i == size) return false;
            visit(i++, *next);
        }
    } else if constexpr (Subscriptable<Range>) {
        for (; i < size; ++i) visit(i, range[static_cast<Index>(i)]);
    } else {
        for (; i < size; ++i) visit(i, range(static_cast<Index>(i)));
    }
    return i == size;
}

/// The range, without `const` if only that reveals its elements or their addresses. They are only read.
template <class Range>
auto& most_revealing(const Range& range) {
    if constexpr ((Addressable<Range> && !Addressable<const Range>) || (Visitable<Range> && !Visitable<const Range>) ||
                  (IndexedMatrix<Range> && !IndexedMatrix<const Range>))
        return const_cast<Range&>(range); // NOLINT(*-const-cast)
    else
        return range;
}

template <Addressable Range>
const ElementOf<Range>* start_by_addresses(Range& range) {
    const ElementOf<Range>* first = nullptr;
    const ElementOf<Range>* next = nullptr;
    bool consecutive = true;
    const bool counted = detail::visit_elements(range, [&](std::size_t i, const ElementOf<Range>& element) {
        if (i == 0) first = next = &element;
        consecutive = consecutive && &element == next;
        next = &element + 1;
    });
    if (!counted) return nullptr;
    if (!consecutive) return detail::stated_arrangement(range) == Arrangement::dense_array ? first : nullptr;
    if (Iterable<Range>) return first;
    if (std::size(range) > 1 && detail::stated_arrangement(range) == Arrangement::scattered)
        return nullptr; // its subscripts count its memory, gaps and all
    const bool counts_from_one = first + 1 == detail::data_of(range);
    return counts_from_one ? first + 1 : first;
}

template <class Range>
const ElementOf<Range>* start_by_strides(Range& range) {
    const ElementOf<Range>* start = detail::data_of(range);
    if constexpr (requires { start + range.data_offset(); }) start += range.data_offset();
    const Arrangement arrangement = std::size(range) == 1 ? Arrangement::dense_line : detail::stated_arrangement(range);
    const bool nothing_else_to_go_by = arrangement == Arrangement::unstated && !Visitable<Range>;
    return arrangement == Arrangement::dense_line || arrangement == Arrangement::dense_array || nothing_else_to_go_by
               ? start
               : nullptr;
}

/// The address from which the elements of a range that is not empty follow each other, or null if they do not. An array
/// of several axes counts in the order of its memory.
template <class Range>
const ElementOf<Range>* contiguous_start(const Range& range) {
    if constexpr (AlwaysContiguous<Range>)
        return detail::data_of(range);
    else if constexpr (StridedMatrix<Range>)
        return detail::start_by_strides(range);
    else if constexpr (Addressable<Range> || Addressable<const Range>)
        return detail::start_by_addresses(detail::most_revealing(range));
    else
        return detail::start_by_strides(detail::most_revealing(range));
}

[[noreturn]] FALTUNG_COLD inline void fail_contiguity(std::size_t size) {
    fail("array argument",
         {"its ", size,
          " elements are not contiguous, as far as its type shows: it may have gaps or run backwards. "
          "Pass a contiguous copy, or a std::span of the view's memory with an ArrayLayout"});
}

/// The elements of any range as a span: of the range itself where it is contiguous, and otherwise of a copy. The span
/// must not outlive this object. Fails for gaps along several axes, whose order in a line would be a guess.
template <class Element>
class Gathered : public std::span<const Element> {
public:
    template <class Range>
    explicit Gathered(const Range& range) {
        const auto count = static_cast<std::size_t>(std::size(range));
        if (count == 0) return;
        const Element* start = detail::contiguous_start(range);
        if (start == nullptr) {
            copy_.reset(new Element[count]);
            start = copy_.get();
            if (!gather(detail::most_revealing(range))) fail_contiguity(count);
        }
        std::span<const Element>::operator=({start, count});
    }

private:
    template <class Range>
    bool gather(Range& range) {
        Element* const to = copy_.get();
        if (detail::stated_arrangement(range) == Arrangement::scattered) return false;
        if constexpr (StridedMatrix<Range>) {
            const std::ptrdiff_t stride = range.rows() == 1 ? range.colStride() : range.rowStride();
            const Element* const from = detail::data_of(std::as_const(range));
            for (std::ptrdiff_t i = 0; i < detail::signed_size(range); ++i) to[i] = from[i * stride];
            return true;
        } else if constexpr (Iterable<Range> || Subscriptable<Range>) { // operator() may count from any base
            return detail::visit_elements(range, [to](std::size_t i, const Element& element) { to[i] = element; });
        } else {
            return false;
        }
    }

    std::shared_ptr<Element[]> copy_;
};

FALTUNG_END_NAMESPACE
