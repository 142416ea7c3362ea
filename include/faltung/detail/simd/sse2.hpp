// The vector type on SSE2, which every x86-64 processor has. portable.hpp says what each operation means.
#pragma once

#include "../base/macros.hpp"

#include <cstddef>
#include <emmintrin.h>

FALTUNG_BEGIN_SSE2
FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE::sse2 {

inline constexpr std::size_t registers = 16;

template <class Real>
struct Vector;
template <>
struct Vector<float> {
    __m128 v;
};
template <>
struct Vector<double> {
    __m128d v;
};
using Floats = Vector<float>;
using Doubles = Vector<double>;

FALTUNG_INLINE Floats load(const float* from) { return {_mm_loadu_ps(from)}; }
FALTUNG_INLINE Doubles load(const double* from) { return {_mm_loadu_pd(from)}; }
FALTUNG_INLINE void store(float* to, Floats a) { _mm_storeu_ps(to, a.v); }
FALTUNG_INLINE void store(double* to, Doubles a) { _mm_storeu_pd(to, a.v); }
FALTUNG_INLINE Floats broadcast(float value) { return {_mm_set1_ps(value)}; }
FALTUNG_INLINE Doubles broadcast(double value) { return {_mm_set1_pd(value)}; }

FALTUNG_INLINE Floats operator+(Floats a, Floats b) { return {_mm_add_ps(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator+(Doubles a, Doubles b) { return {_mm_add_pd(a.v, b.v)}; }
FALTUNG_INLINE Floats operator-(Floats a, Floats b) { return {_mm_sub_ps(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator-(Doubles a, Doubles b) { return {_mm_sub_pd(a.v, b.v)}; }
FALTUNG_INLINE Floats operator*(Floats a, Floats b) { return {_mm_mul_ps(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator*(Doubles a, Doubles b) { return {_mm_mul_pd(a.v, b.v)}; }

FALTUNG_INLINE Floats add_product(Floats c, Floats a, Floats b) { return c + a * b; }
FALTUNG_INLINE Doubles add_product(Doubles c, Doubles a, Doubles b) { return c + a * b; }
FALTUNG_INLINE Floats subtract_product(Floats c, Floats a, Floats b) { return c - a * b; }
FALTUNG_INLINE Doubles subtract_product(Doubles c, Doubles a, Doubles b) { return c - a * b; }

FALTUNG_INLINE Floats alternate(float even, float odd) { return {_mm_setr_ps(even, odd, even, odd)}; }
FALTUNG_INLINE Doubles alternate(double even, double odd) { return {_mm_setr_pd(even, odd)}; }
FALTUNG_INLINE Floats product_minus_plus(Floats a, Floats b, Floats c) { return a * b + c * alternate(-1.0F, 1.0F); }
FALTUNG_INLINE Doubles product_minus_plus(Doubles a, Doubles b, Doubles c) { return a * b + c * alternate(-1.0, 1.0); }
FALTUNG_INLINE Floats product_plus_minus(Floats a, Floats b, Floats c) { return a * b + c * alternate(1.0F, -1.0F); }
FALTUNG_INLINE Doubles product_plus_minus(Doubles a, Doubles b, Doubles c) { return a * b + c * alternate(1.0, -1.0); }
FALTUNG_INLINE Floats swap_pairs(Floats a) { return {_mm_shuffle_ps(a.v, a.v, 0xB1)}; }
FALTUNG_INLINE Doubles swap_pairs(Doubles a) { return {_mm_shuffle_pd(a.v, a.v, 0x1)}; }
FALTUNG_INLINE Floats evens(Floats a) { return {_mm_shuffle_ps(a.v, a.v, 0xA0)}; }
FALTUNG_INLINE Doubles evens(Doubles a) { return {_mm_unpacklo_pd(a.v, a.v)}; }
FALTUNG_INLINE Floats odds(Floats a) { return {_mm_shuffle_ps(a.v, a.v, 0xF5)}; }
FALTUNG_INLINE Doubles odds(Doubles a) { return {_mm_unpackhi_pd(a.v, a.v)}; }
FALTUNG_INLINE Floats reverse_pairs(Floats a) { return {_mm_shuffle_ps(a.v, a.v, 0x4E)}; }
FALTUNG_INLINE Doubles reverse_pairs(Doubles a) { return a; }

FALTUNG_INLINE void interleave(Floats& a, Floats& b) {
    const __m128 x = a.v;
    a.v = _mm_unpacklo_ps(x, b.v);
    b.v = _mm_unpackhi_ps(x, b.v);
}
FALTUNG_INLINE void interleave(Doubles& a, Doubles& b) {
    const __m128d x = a.v;
    a.v = _mm_unpacklo_pd(x, b.v);
    b.v = _mm_unpackhi_pd(x, b.v);
}
FALTUNG_INLINE void deinterleave(Floats& a, Floats& b) {
    const __m128 x = a.v;
    a.v = _mm_shuffle_ps(x, b.v, 0x88);
    b.v = _mm_shuffle_ps(x, b.v, 0xDD);
}
FALTUNG_INLINE void deinterleave(Doubles& a, Doubles& b) { interleave(a, b); }

template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Floats& a, Floats& b) {
    if constexpr (Lanes == 1) interleave(a, b);
    const __m128 x = a.v;
    a.v = _mm_movelh_ps(x, b.v);
    b.v = _mm_movehl_ps(b.v, x);
}
template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Doubles& a, Doubles& b) {
    interleave(a, b);
}

} // namespace FALTUNG_BASELINE::sse2
FALTUNG_END_NAMESPACE
FALTUNG_END_SSE2
