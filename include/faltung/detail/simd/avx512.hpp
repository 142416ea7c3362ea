// The vector type on AVX-512. portable.hpp says what each operation means.
#pragma once

#include "../base/macros.hpp"
#include "avx_intrinsics.hpp"

#include <cstddef>

FALTUNG_BEGIN_AVX512
FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE::avx512 {

inline constexpr std::size_t registers = 32;

template <class Real>
struct Vector;
template <>
struct Vector<float> {
    __m512 v;
};
template <>
struct Vector<double> {
    __m512d v;
};
using Floats = Vector<float>;
using Doubles = Vector<double>;

FALTUNG_INLINE Floats load(const float* from) { return {_mm512_loadu_ps(from)}; }
FALTUNG_INLINE Doubles load(const double* from) { return {_mm512_loadu_pd(from)}; }
FALTUNG_INLINE void store(float* to, Floats a) { _mm512_storeu_ps(to, a.v); }
FALTUNG_INLINE void store(double* to, Doubles a) { _mm512_storeu_pd(to, a.v); }
FALTUNG_INLINE Floats broadcast(float value) { return {_mm512_set1_ps(value)}; }
FALTUNG_INLINE Doubles broadcast(double value) { return {_mm512_set1_pd(value)}; }

FALTUNG_INLINE Floats operator+(Floats a, Floats b) { return {_mm512_add_ps(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator+(Doubles a, Doubles b) { return {_mm512_add_pd(a.v, b.v)}; }
FALTUNG_INLINE Floats operator-(Floats a, Floats b) { return {_mm512_sub_ps(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator-(Doubles a, Doubles b) { return {_mm512_sub_pd(a.v, b.v)}; }
FALTUNG_INLINE Floats operator*(Floats a, Floats b) { return {_mm512_mul_ps(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator*(Doubles a, Doubles b) { return {_mm512_mul_pd(a.v, b.v)}; }

FALTUNG_INLINE Floats add_product(Floats c, Floats a, Floats b) { return {_mm512_fmadd_ps(a.v, b.v, c.v)}; }
FALTUNG_INLINE Doubles add_product(Doubles c, Doubles a, Doubles b) { return {_mm512_fmadd_pd(a.v, b.v, c.v)}; }
FALTUNG_INLINE Floats subtract_product(Floats c, Floats a, Floats b) { return {_mm512_fnmadd_ps(a.v, b.v, c.v)}; }
FALTUNG_INLINE Doubles subtract_product(Doubles c, Doubles a, Doubles b) { return {_mm512_fnmadd_pd(a.v, b.v, c.v)}; }
FALTUNG_INLINE Floats product_minus(Floats a, Floats b, Floats c) { return {_mm512_fmsub_ps(a.v, b.v, c.v)}; }
FALTUNG_INLINE Doubles product_minus(Doubles a, Doubles b, Doubles c) { return {_mm512_fmsub_pd(a.v, b.v, c.v)}; }
FALTUNG_INLINE Floats product_minus_plus(Floats a, Floats b, Floats c) { return {_mm512_fmaddsub_ps(a.v, b.v, c.v)}; }
FALTUNG_INLINE Doubles product_minus_plus(Doubles a, Doubles b, Doubles c) {
    return {_mm512_fmaddsub_pd(a.v, b.v, c.v)};
}
FALTUNG_INLINE Floats product_plus_minus(Floats a, Floats b, Floats c) { return {_mm512_fmsubadd_ps(a.v, b.v, c.v)}; }
FALTUNG_INLINE Doubles product_plus_minus(Doubles a, Doubles b, Doubles c) {
    return {_mm512_fmsubadd_pd(a.v, b.v, c.v)};
}

FALTUNG_INLINE Floats alternate(float even, float odd) { return {_mm512_set4_ps(odd, even, odd, even)}; }
FALTUNG_INLINE Doubles alternate(double even, double odd) { return {_mm512_set4_pd(odd, even, odd, even)}; }
FALTUNG_INLINE Floats swap_pairs(Floats a) { return {_mm512_shuffle_ps(a.v, a.v, 0xB1)}; }
FALTUNG_INLINE Doubles swap_pairs(Doubles a) { return {_mm512_shuffle_pd(a.v, a.v, 0x55)}; }
FALTUNG_INLINE Floats evens(Floats a) { return {_mm512_moveldup_ps(a.v)}; }
FALTUNG_INLINE Doubles evens(Doubles a) { return {_mm512_movedup_pd(a.v)}; }
FALTUNG_INLINE Floats odds(Floats a) { return {_mm512_movehdup_ps(a.v)}; }
FALTUNG_INLINE Doubles odds(Doubles a) { return {_mm512_shuffle_pd(a.v, a.v, 0xFF)}; }
FALTUNG_INLINE Floats reverse_pairs(Floats a) {
    return {_mm512_castpd_ps(_mm512_permutexvar_pd(_mm512_set_epi64(0, 1, 2, 3, 4, 5, 6, 7), _mm512_castps_pd(a.v)))};
}
FALTUNG_INLINE Doubles reverse_pairs(Doubles a) { return {_mm512_shuffle_f64x2(a.v, a.v, 0x1B)}; }

/// As in avx2.hpp.
FALTUNG_INLINE Floats negate_odds(Floats a) { return {_mm512_xor_ps(a.v, alternate(0.0F, -0.0F).v)}; }
FALTUNG_INLINE Doubles negate_odds(Doubles a) { return {_mm512_xor_pd(a.v, alternate(0.0, -0.0).v)}; }

FALTUNG_INLINE Floats broadcast_pair(const float* pair) {
    return {_mm512_castpd_ps(_mm512_broadcastsd_pd(_mm_castsi128_pd(_mm_loadu_si64(pair))))};
}
FALTUNG_INLINE Doubles broadcast_pair(const double* pair) { return {_mm512_broadcast_f64x2(_mm_loadu_pd(pair))}; }

/// Replaces `a` and `b` by the lanes that two index vectors pick from both.
FALTUNG_INLINE void pick(Floats& a, Floats& b, __m512i for_a, __m512i for_b) {
    const __m512 first = _mm512_permutex2var_ps(a.v, for_a, b.v);
    b.v = _mm512_permutex2var_ps(a.v, for_b, b.v);
    a.v = first;
}
FALTUNG_INLINE void pick(Doubles& a, Doubles& b, __m512i for_a, __m512i for_b) {
    const __m512d first = _mm512_permutex2var_pd(a.v, for_a, b.v);
    b.v = _mm512_permutex2var_pd(a.v, for_b, b.v);
    a.v = first;
}

template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Doubles& a, Doubles& b) {
    const __m512d x = a.v;
    const __m512d y = b.v;
    if constexpr (Lanes == 1) {
        a.v = _mm512_unpacklo_pd(x, y);
        b.v = _mm512_unpackhi_pd(x, y);
    } else if constexpr (Lanes == 2) {
        pick(a, b, _mm512_set_epi64(13, 12, 5, 4, 9, 8, 1, 0), _mm512_set_epi64(15, 14, 7, 6, 11, 10, 3, 2));
    } else {
        a.v = _mm512_shuffle_f64x2(x, y, 0x44);
        b.v = _mm512_shuffle_f64x2(x, y, 0xEE);
    }
}

template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Floats& a, Floats& b) {
    if constexpr (Lanes == 1) {
        const __m512 first = _mm512_mask_moveldup_ps(a.v, 0xAAAA, b.v);
        b.v = _mm512_mask_movehdup_ps(b.v, 0x5555, a.v);
        a.v = first;
    } else {
        Doubles x{_mm512_castps_pd(a.v)};
        Doubles y{_mm512_castps_pd(b.v)};
        exchange<Lanes / 2>(x, y);
        a.v = _mm512_castpd_ps(x.v);
        b.v = _mm512_castpd_ps(y.v);
    }
}

FALTUNG_INLINE void interleave(Floats& a, Floats& b) {
    pick(a, b, _mm512_set_epi32(23, 7, 22, 6, 21, 5, 20, 4, 19, 3, 18, 2, 17, 1, 16, 0),
         _mm512_set_epi32(31, 15, 30, 14, 29, 13, 28, 12, 27, 11, 26, 10, 25, 9, 24, 8));
}
FALTUNG_INLINE void interleave(Doubles& a, Doubles& b) {
    pick(a, b, _mm512_set_epi64(11, 3, 10, 2, 9, 1, 8, 0), _mm512_set_epi64(15, 7, 14, 6, 13, 5, 12, 4));
}
FALTUNG_INLINE void deinterleave(Floats& a, Floats& b) {
    pick(a, b, _mm512_set_epi32(30, 28, 26, 24, 22, 20, 18, 16, 14, 12, 10, 8, 6, 4, 2, 0),
         _mm512_set_epi32(31, 29, 27, 25, 23, 21, 19, 17, 15, 13, 11, 9, 7, 5, 3, 1));
}
FALTUNG_INLINE void deinterleave(Doubles& a, Doubles& b) {
    pick(a, b, _mm512_set_epi64(14, 12, 10, 8, 6, 4, 2, 0), _mm512_set_epi64(15, 13, 11, 9, 7, 5, 3, 1));
}

/// As in avx2.hpp. Unlike `pick`, these overwrite no operand, so they need no copies.
FALTUNG_INLINE void zip(Floats& a, Floats& b) {
    const __m512 x = a.v;
    a.v = _mm512_unpacklo_ps(x, b.v);
    b.v = _mm512_unpackhi_ps(x, b.v);
}
FALTUNG_INLINE void zip(Doubles& a, Doubles& b) { exchange<1>(a, b); }
FALTUNG_INLINE void unzip(Floats& a, Floats& b) {
    const __m512 x = a.v;
    a.v = _mm512_shuffle_ps(x, b.v, 0x88);
    b.v = _mm512_shuffle_ps(x, b.v, 0xDD);
}
FALTUNG_INLINE void unzip(Doubles& a, Doubles& b) { zip(a, b); }
FALTUNG_INLINE Doubles sort_unzipped(Doubles a) {
    return {_mm512_permutexvar_pd(_mm512_set_epi64(7, 5, 3, 1, 6, 4, 2, 0), a.v)};
}
FALTUNG_INLINE Floats sort_unzipped(Floats a) {
    return {_mm512_castpd_ps(sort_unzipped(Doubles{_mm512_castps_pd(a.v)}).v)};
}

/// `deinterleave` on quarters of a vector. Twice over, it transposes them as two exchanges would, without copies.
FALTUNG_INLINE void deinterleave_quarters(Floats& a, Floats& b) {
    const __m512 x = a.v;
    a.v = _mm512_shuffle_f32x4(x, b.v, 0x88);
    b.v = _mm512_shuffle_f32x4(x, b.v, 0xDD);
}
FALTUNG_INLINE void deinterleave_quarters(Doubles& a, Doubles& b) {
    const __m512d x = a.v;
    a.v = _mm512_shuffle_f64x2(x, b.v, 0x88);
    b.v = _mm512_shuffle_f64x2(x, b.v, 0xDD);
}

// Only this instruction set has the two operations below. Its unaligned loads always straddle cache lines, and the
// FIR kernel makes them from registers instead.

/// The last `count` lanes of the vector at `from`. The others are zero, and their memory is not touched.
FALTUNG_INLINE Floats load_last(const float* from, std::size_t count) {
    return {_mm512_maskz_loadu_ps(static_cast<__mmask16>(0xFFFF0000U >> count), from)};
}
FALTUNG_INLINE Doubles load_last(const double* from, std::size_t count) {
    return {_mm512_maskz_loadu_pd(static_cast<__mmask8>(0xFF00U >> count), from)};
}

/// The vector that starts `count` lanes before `newer`, if `older` precedes it.
FALTUNG_INLINE Floats delayed(Floats older, Floats newer, std::size_t count) {
    const __m512i lanes = _mm512_set_epi32(31, 30, 29, 28, 27, 26, 25, 24, 23, 22, 21, 20, 19, 18, 17, 16);
    return {
        _mm512_permutex2var_ps(older.v, _mm512_sub_epi32(lanes, _mm512_set1_epi32(static_cast<int>(count))), newer.v)};
}
FALTUNG_INLINE Doubles delayed(Doubles older, Doubles newer, std::size_t count) {
    const __m512i lanes = _mm512_set_epi64(15, 14, 13, 12, 11, 10, 9, 8);
    return {_mm512_permutex2var_pd(older.v, _mm512_sub_epi64(lanes, _mm512_set1_epi64(static_cast<long long>(count))),
                                   newer.v)};
}

} // namespace FALTUNG_BASELINE::avx512
FALTUNG_END_NAMESPACE
FALTUNG_END_TARGET
