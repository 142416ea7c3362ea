// Grows a vector by zeros as fast as memset does.
#pragma once

#include "../base/macros.hpp"

#include <cstddef>
#include <iterator>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Counts through an endless row of zeros.
template <class T>
struct ZeroIterator {
    using iterator_category = std::random_access_iterator_tag;
    using value_type = T;
    using difference_type = std::ptrdiff_t;
    using pointer = const T*;
    using reference = T;

    T operator*() const { return T{}; }
    ZeroIterator& operator+=(std::ptrdiff_t count) {
        index += count;
        return *this;
    }
    ZeroIterator& operator++() { return *this += 1; }
    ZeroIterator& operator--() { return *this += -1; }
    std::ptrdiff_t operator-(const ZeroIterator& other) const { return index - other.index; }
    bool operator==(const ZeroIterator&) const = default;

    std::ptrdiff_t index;
};

/// GCC's `resize` clears complex numbers one at a time, which takes twice as long.
template <class T>
void append_zeros(std::vector<T>& values, std::size_t count) {
#if defined(__GLIBCXX__) && !defined(__clang__) && !defined(_GLIBCXX_DEBUG)
    values.insert(values.end(), ZeroIterator<T>{0}, ZeroIterator<T>{static_cast<std::ptrdiff_t>(count)});
#else
    values.resize(values.size() + count);
#endif
}

FALTUNG_END_NAMESPACE
