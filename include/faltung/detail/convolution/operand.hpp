// The caller's inputs in the type and order in which the core reads them.
#pragma once

#include "../base/macros.hpp"
#include "../base/samples.hpp"
#include "../core/cache.hpp"

#include <cstddef>
#include <span>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// Calls visit(i) for i < count. The first loop needs no remainder, and GCC's -O2 vectorises only such loops.
template <class Visit>
FALTUNG_INLINE void for_each_index(std::size_t count, Visit visit) {
    const std::size_t whole = count / 32 * 32;
    for (std::size_t i = 0; i < whole; ++i) visit(i);
    for (std::size_t i = whole; i < count; ++i) visit(i);
}

/// A correlation is a convolution with the matched filter, which is reversed and conjugated.
enum class FilterOrder : unsigned char { as_given, matched };

/// Elements of type `From`, read as a sequence of `To`.
template <class To, class From = To, FilterOrder Order = FilterOrder::as_given>
struct Operand {
    static constexpr bool usable_as_is = std::is_same_v<To, From> && Order == FilterOrder::as_given;

    std::span<const From> elements;

    /// Values [first, first + count) of that sequence.
    [[nodiscard]] Operand part(std::size_t first, std::size_t count) const {
        return {elements.subspan(Order == FilterOrder::matched ? elements.size() - first - count : first, count)};
    }

    /// The values: in the caller's memory if that will do, or else copied to `storage`.
    [[nodiscard]] std::span<const To> values([[maybe_unused]] To* storage) const {
        if constexpr (usable_as_is) {
            return elements;
        } else {
            copy(elements.data(), elements.size(), storage);
            return {storage, elements.size()};
        }
    }

    /// Calls use(values), with a copy on scratch memory if one is needed.
    template <class Consumer>
    void with_values(const Consumer& use) const {
        if constexpr (usable_as_is) {
            use(elements);
        } else {
            Scratch<To> storage(elements.size());
            use(values(storage.data()));
        }
    }

private:
    FALTUNG_NOINLINE static void copy(const From* __restrict from, std::size_t count, To* __restrict to) {
        for_each_index(count, [=](std::size_t i) {
            to[i] = Order == FilterOrder::matched ? conjugate(convert<To>(from[count - 1 - i])) : convert<To>(from[i]);
        });
    }
};

FALTUNG_END_NAMESPACE
