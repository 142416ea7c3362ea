// The vector type on AVX2 with FMA. portable.hpp says what each operation means.
#pragma once

#include "../base/macros.hpp"
#include "avx_intrinsics.hpp"

#include <cstddef>

FALTUNG_BEGIN_AVX2
FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE::avx2 {

inline constexpr std::size_t registers = 16;

template <class Real>
struct Vector;
template <>
struct Vector<float> {
    __m256 v;
};
template <>
struct Vector<double> {
    __m256d v;
};
using Floats = Vector<float>;
using Doubles = Vector<double>;

FALTUNG_INLINE Floats load(const float* from) { return {_mm256_loadu_ps(from)}; }
FALTUNG_INLINE Doubles load(const double* from) { return {_mm256_loadu_pd(from)}; }
FALTUNG_INLINE void store(float* to, Floats a) { _mm256_storeu_ps(to, a.v); }
FALTUNG_INLINE void store(double* to, Doubles a) { _mm256_storeu_pd(to, a.v); }
FALTUNG_INLINE Floats broadcast(float value) { return {_mm256_set1_ps(value)}; }
FALTUNG_INLINE Doubles broadcast(double value) { return {_mm256_set1_pd(value)}; }

FALTUNG_INLINE Floats operator+(Floats a, Floats b) { return {_mm256_add_ps(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator+(Doubles a, Doubles b) { return {_mm256_add_pd(a.v, b.v)}; }
FALTUNG_INLINE Floats operator-(Floats a, Floats b) { return {_mm256_sub_ps(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator-(Doubles a, Doubles b) { return {_mm256_sub_pd(a.v, b.v)}; }
FALTUNG_INLINE Floats operator*(Floats a, Floats b) { return {_mm256_mul_ps(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator*(Doubles a, Doubles b) { return {_mm256_mul_pd(a.v, b.v)}; }

FALTUNG_INLINE Floats add_product(Floats c, Floats a, Floats b) { return {_mm256_fmadd_ps(a.v, b.v, c.v)}; }
FALTUNG_INLINE Doubles add_product(Doubles c, Doubles a, Doubles b) { return {_mm256_fmadd_pd(a.v, b.v, c.v)}; }
FALTUNG_INLINE Floats subtract_product(Floats c, Floats a, Floats b) { return {_mm256_fnmadd_ps(a.v, b.v, c.v)}; }
FALTUNG_INLINE Doubles subtract_product(Doubles c, Doubles a, Doubles b) { return {_mm256_fnmadd_pd(a.v, b.v, c.v)}; }
FALTUNG_INLINE Floats product_minus(Floats a, Floats b, Floats c) { return {_mm256_fmsub_ps(a.v, b.v, c.v)}; }
FALTUNG_INLINE Doubles product_minus(Doubles a, Doubles b, Doubles c) { return {_mm256_fmsub_pd(a.v, b.v, c.v)}; }
FALTUNG_INLINE Floats product_minus_plus(Floats a, Floats b, Floats c) { return {_mm256_fmaddsub_ps(a.v, b.v, c.v)}; }
FALTUNG_INLINE Doubles product_minus_plus(Doubles a, Doubles b, Doubles c) {
    return {_mm256_fmaddsub_pd(a.v, b.v, c.v)};
}
FALTUNG_INLINE Floats product_plus_minus(Floats a, Floats b, Floats c) { return {_mm256_fmsubadd_ps(a.v, b.v, c.v)}; }
FALTUNG_INLINE Doubles product_plus_minus(Doubles a, Doubles b, Doubles c) {
    return {_mm256_fmsubadd_pd(a.v, b.v, c.v)};
}

/// product_minus_plus(a, 1, b), which only this instruction set can do without a multiplier and a copy of `a`.
FALTUNG_INLINE Floats minus_plus(Floats a, Floats b) { return {_mm256_addsub_ps(a.v, b.v)}; }
FALTUNG_INLINE Doubles minus_plus(Doubles a, Doubles b) { return {_mm256_addsub_pd(a.v, b.v)}; }

FALTUNG_INLINE Floats alternate(float even, float odd) {
    return {_mm256_setr_ps(even, odd, even, odd, even, odd, even, odd)};
}
FALTUNG_INLINE Doubles alternate(double even, double odd) { return {_mm256_setr_pd(even, odd, even, odd)}; }
FALTUNG_INLINE Floats swap_pairs(Floats a) { return {_mm256_shuffle_ps(a.v, a.v, 0xB1)}; }
FALTUNG_INLINE Doubles swap_pairs(Doubles a) { return {_mm256_shuffle_pd(a.v, a.v, 0x5)}; }
FALTUNG_INLINE Floats evens(Floats a) { return {_mm256_moveldup_ps(a.v)}; }
FALTUNG_INLINE Doubles evens(Doubles a) { return {_mm256_movedup_pd(a.v)}; }
FALTUNG_INLINE Floats odds(Floats a) { return {_mm256_movehdup_ps(a.v)}; }
FALTUNG_INLINE Doubles odds(Doubles a) { return {_mm256_shuffle_pd(a.v, a.v, 0xF)}; }
FALTUNG_INLINE Floats reverse_pairs(Floats a) {
    return {_mm256_castpd_ps(_mm256_permute4x64_pd(_mm256_castps_pd(a.v), 0x1B))};
}
FALTUNG_INLINE Doubles reverse_pairs(Doubles a) { return {_mm256_permute2f128_pd(a.v, a.v, 0x01)}; }

/// Exactly a·(1, −1, 1, −1, ...), but sooner.
FALTUNG_INLINE Floats negate_odds(Floats a) { return {_mm256_xor_ps(a.v, alternate(0.0F, -0.0F).v)}; }
FALTUNG_INLINE Doubles negate_odds(Doubles a) { return {_mm256_xor_pd(a.v, alternate(0.0, -0.0).v)}; }

FALTUNG_INLINE Floats broadcast_pair(const float* pair) {
    return {_mm256_castpd_ps(_mm256_broadcastsd_pd(_mm_castsi128_pd(_mm_loadu_si64(pair))))};
}
FALTUNG_INLINE Doubles broadcast_pair(const double* pair) {
    const __m128d both = _mm_loadu_pd(pair);
    return {_mm256_set_m128d(both, both)};
}

FALTUNG_INLINE void store_pair(float* pair, Floats a) {
    _mm_storeu_si64(pair, _mm_castps_si128(_mm256_castps256_ps128(a.v)));
}
FALTUNG_INLINE void store_pair(double* pair, Doubles a) { _mm_storeu_pd(pair, _mm256_castpd256_pd128(a.v)); }

/// Each half of a vector has its own place in memory. This spares the slow shuffles that cross the halves.
FALTUNG_INLINE Doubles load_halves(const double* low, const double* high) { return {_mm256_loadu2_m128d(high, low)}; }
FALTUNG_INLINE void store_halves(float* low, float* high, Floats a) { _mm256_storeu2_m128(high, low, a.v); }
FALTUNG_INLINE void store_halves(double* low, double* high, Doubles a) { _mm256_storeu2_m128d(high, low, a.v); }

/// `interleave` within each 16 bytes, which spares the slow shuffles that cross them; `unzip` undoes it.
FALTUNG_INLINE void zip(Floats& a, Floats& b) {
    const __m256 x = a.v;
    a.v = _mm256_unpacklo_ps(x, b.v);
    b.v = _mm256_unpackhi_ps(x, b.v);
}
FALTUNG_INLINE void zip(Doubles& a, Doubles& b) {
    const __m256d x = a.v;
    a.v = _mm256_shuffle_pd(x, b.v, 0x0);
    b.v = _mm256_shuffle_pd(x, b.v, 0xF);
}
FALTUNG_INLINE void unzip(Floats& a, Floats& b) {
    const __m256 x = a.v;
    a.v = _mm256_shuffle_ps(x, b.v, 0x88);
    b.v = _mm256_shuffle_ps(x, b.v, 0xDD);
}
FALTUNG_INLINE void unzip(Doubles& a, Doubles& b) { zip(a, b); }

/// Turns a result of `unzip` into one of `deinterleave`: the two middle quarters trade places.
FALTUNG_INLINE Doubles sort_unzipped(Doubles a) { return {_mm256_permute4x64_pd(a.v, 0xD8)}; }
FALTUNG_INLINE Floats sort_unzipped(Floats a) {
    return {_mm256_castpd_ps(sort_unzipped(Doubles{_mm256_castps_pd(a.v)}).v)};
}

template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Floats& a, Floats& b) {
    const __m256 x = a.v;
    const __m256 y = b.v;
    if constexpr (Lanes == 1) {
        a.v = _mm256_blend_ps(x, _mm256_moveldup_ps(y), 0xAA);
        b.v = _mm256_blend_ps(_mm256_movehdup_ps(x), y, 0xAA);
    } else if constexpr (Lanes == 2) {
        a.v = _mm256_shuffle_ps(x, y, 0x44);
        b.v = _mm256_shuffle_ps(x, y, 0xEE);
    } else {
        a.v = _mm256_permute2f128_ps(x, y, 0x20);
        b.v = _mm256_permute2f128_ps(x, y, 0x31);
    }
}

template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Doubles& a, Doubles& b) {
    const __m256d x = a.v;
    a.v = Lanes == 1 ? _mm256_unpacklo_pd(x, b.v) : _mm256_permute2f128_pd(x, b.v, 0x20);
    b.v = Lanes == 1 ? _mm256_unpackhi_pd(x, b.v) : _mm256_permute2f128_pd(x, b.v, 0x31);
}

FALTUNG_INLINE void interleave(Floats& a, Floats& b) {
    const __m256 x = a.v;
    a.v = _mm256_unpacklo_ps(x, b.v);
    b.v = _mm256_unpackhi_ps(x, b.v);
    exchange<4>(a, b);
}
FALTUNG_INLINE void interleave(Doubles& a, Doubles& b) {
    exchange<1>(a, b);
    exchange<2>(a, b);
}
FALTUNG_INLINE void deinterleave(Floats& a, Floats& b) {
    exchange<4>(a, b);
    const __m256 x = a.v;
    a.v = _mm256_shuffle_ps(x, b.v, 0x88);
    b.v = _mm256_shuffle_ps(x, b.v, 0xDD);
}
FALTUNG_INLINE void deinterleave(Doubles& a, Doubles& b) {
    exchange<2>(a, b);
    exchange<1>(a, b);
}

} // namespace FALTUNG_BASELINE::avx2
FALTUNG_END_NAMESPACE
FALTUNG_END_TARGET
