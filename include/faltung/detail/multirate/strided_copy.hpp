// Sorts samples into polyphase components, and back.
#pragma once

#include "../base/macros.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// to[i·to_stride] = from[i·from_stride].
template <class T>
FALTUNG_INLINE void copy_strided(const T* from, std::size_t from_stride, T* to, std::size_t to_stride,
                                 std::size_t count) {
    constexpr std::size_t together = 8;
    if (from_stride == 1 && to_stride == 1) {
        std::copy_n(from, count, to);
        return;
    }
    std::size_t done = 0;
    for (; done + together <= count; done += together) {
        const T* source = from + done * from_stride;
        T* target = to + done * to_stride;
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < together; ++i) target[i * to_stride] = source[i * from_stride];
    }
    for (; done < count; ++done) to[done * to_stride] = from[done * from_stride];
}

/// The elements at `first`, `first + stride` and so on.
template <class T>
std::vector<T> polyphase_component(std::span<const T> x, std::size_t first, std::size_t stride) {
    std::vector<T> component(first < x.size() ? (x.size() - first - 1) / stride + 1 : 0);
    if (!component.empty()) copy_strided(&x[first], stride, component.data(), 1, component.size());
    return component;
}

FALTUNG_END_NAMESPACE
