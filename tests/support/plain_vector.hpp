// A vector type of 64 bytes in plain C++, with the operations of simd/avx512.hpp. They are not inlined, which would
// take minutes to compile.
#pragma once

#include <faltung/detail/base/macros.hpp>

#include <cstddef>
#include <utility>

FALTUNG_BEGIN_DETAIL
namespace plain_avx512 {

inline constexpr std::size_t registers = 32;

template <class Real>
struct Vector {
    static constexpr std::size_t size = 64 / sizeof(Real);
    Real lane[size];
};

/// The vector whose lane i is value(i).
template <class Real, class Value>
Vector<Real> each_lane(const Value& value) {
    Vector<Real> result;
    for (std::size_t i = 0; i < Vector<Real>::size; ++i) result.lane[i] = value(i);
    return result;
}

template <class Real>
FALTUNG_NOINLINE Vector<Real> load(const Real* from) {
    return each_lane<Real>([&](std::size_t i) { return from[i]; });
}
template <class Real>
FALTUNG_NOINLINE void store(Real* to, Vector<Real> a) {
    for (const Real value : a.lane) *to++ = value;
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> alternate(Real even, Real odd) {
    return each_lane<Real>([&](std::size_t i) { return i % 2 == 0 ? even : odd; });
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> broadcast(Real value) {
    return alternate(value, value);
}

template <class Real>
FALTUNG_NOINLINE Vector<Real> operator+(const Vector<Real>& a, const Vector<Real>& b) {
    return each_lane<Real>([&](std::size_t i) { return a.lane[i] + b.lane[i]; });
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> operator-(const Vector<Real>& a, const Vector<Real>& b) {
    return each_lane<Real>([&](std::size_t i) { return a.lane[i] - b.lane[i]; });
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> operator*(const Vector<Real>& a, const Vector<Real>& b) {
    return each_lane<Real>([&](std::size_t i) { return a.lane[i] * b.lane[i]; });
}

template <class Real>
FALTUNG_NOINLINE Vector<Real> add_product(const Vector<Real>& c, const Vector<Real>& a, const Vector<Real>& b) {
    return c + a * b;
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> subtract_product(const Vector<Real>& c, const Vector<Real>& a, const Vector<Real>& b) {
    return c - a * b;
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> product_minus(const Vector<Real>& a, const Vector<Real>& b, const Vector<Real>& c) {
    return a * b - c;
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> product_minus_plus(const Vector<Real>& a, const Vector<Real>& b, const Vector<Real>& c) {
    return a * b + c * alternate(Real{-1}, Real{1});
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> product_plus_minus(const Vector<Real>& a, const Vector<Real>& b, const Vector<Real>& c) {
    return a * b + c * alternate(Real{1}, Real{-1});
}

template <class Real>
FALTUNG_NOINLINE Vector<Real> swap_pairs(const Vector<Real>& a) {
    return each_lane<Real>([&](std::size_t i) { return a.lane[i ^ 1U]; });
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> evens(const Vector<Real>& a) {
    return each_lane<Real>([&](std::size_t i) { return a.lane[i - i % 2]; });
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> odds(const Vector<Real>& a) {
    return each_lane<Real>([&](std::size_t i) { return a.lane[i | 1U]; });
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> reverse_pairs(const Vector<Real>& a) {
    return each_lane<Real>([&](std::size_t i) { return a.lane[i ^ (a.size - 2)]; });
}

template <std::size_t Lanes, class Real>
FALTUNG_NOINLINE void exchange(Vector<Real>& a, Vector<Real>& b) {
    for (std::size_t i = 0; i < a.size; ++i)
        if ((i & Lanes) == 0) std::swap(a.lane[i + Lanes], b.lane[i]);
}

template <class Real>
FALTUNG_NOINLINE void interleave(Vector<Real>& a, Vector<Real>& b) {
    const Vector<Real> both[]{a, b};
    a = each_lane<Real>([&](std::size_t i) { return both[i % 2].lane[i / 2]; });
    b = each_lane<Real>([&](std::size_t i) { return both[i % 2].lane[(a.size + i) / 2]; });
}
template <class Real>
FALTUNG_NOINLINE void deinterleave(Vector<Real>& a, Vector<Real>& b) {
    const Vector<Real> both[]{a, b};
    a = each_lane<Real>([&](std::size_t i) { return both[2 * i / a.size].lane[2 * i % a.size]; });
    b = each_lane<Real>([&](std::size_t i) { return both[2 * i / a.size].lane[2 * i % a.size + 1]; });
}

template <class Real>
FALTUNG_NOINLINE Vector<Real> load_last(const Real* from, std::size_t count) {
    return each_lane<Real>([&](std::size_t i) { return i + count >= Vector<Real>::size ? from[i] : 0; });
}
template <class Real>
FALTUNG_NOINLINE Vector<Real> delayed(const Vector<Real>& older, const Vector<Real>& newer, std::size_t count) {
    return each_lane<Real>(
        [&](std::size_t i) { return i >= count ? newer.lane[i - count] : older.lane[older.size + i - count]; });
}

} // namespace plain_avx512
FALTUNG_END_NAMESPACE
