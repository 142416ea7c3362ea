// The vector type on 64-bit ARM NEON. portable.hpp says what each operation means.
#pragma once

#include "../base/macros.hpp"

#include <arm_neon.h>
#include <cstddef>

FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE::neon {

inline constexpr std::size_t registers = 32;

template <class Real>
struct Vector;
template <>
struct Vector<float> {
    float32x4_t v;
};
template <>
struct Vector<double> {
    float64x2_t v;
};
using Floats = Vector<float>;
using Doubles = Vector<double>;

FALTUNG_INLINE Floats load(const float* from) { return {vld1q_f32(from)}; }
FALTUNG_INLINE Doubles load(const double* from) { return {vld1q_f64(from)}; }
FALTUNG_INLINE void store(float* to, Floats a) { vst1q_f32(to, a.v); }
FALTUNG_INLINE void store(double* to, Doubles a) { vst1q_f64(to, a.v); }
FALTUNG_INLINE Floats broadcast(float value) { return {vdupq_n_f32(value)}; }
FALTUNG_INLINE Doubles broadcast(double value) { return {vdupq_n_f64(value)}; }

FALTUNG_INLINE Floats operator+(Floats a, Floats b) { return {vaddq_f32(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator+(Doubles a, Doubles b) { return {vaddq_f64(a.v, b.v)}; }
FALTUNG_INLINE Floats operator-(Floats a, Floats b) { return {vsubq_f32(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator-(Doubles a, Doubles b) { return {vsubq_f64(a.v, b.v)}; }
FALTUNG_INLINE Floats operator*(Floats a, Floats b) { return {vmulq_f32(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator*(Doubles a, Doubles b) { return {vmulq_f64(a.v, b.v)}; }

FALTUNG_INLINE Floats add_product(Floats c, Floats a, Floats b) { return {vfmaq_f32(c.v, a.v, b.v)}; }
FALTUNG_INLINE Doubles add_product(Doubles c, Doubles a, Doubles b) { return {vfmaq_f64(c.v, a.v, b.v)}; }
FALTUNG_INLINE Floats subtract_product(Floats c, Floats a, Floats b) { return {vfmsq_f32(c.v, a.v, b.v)}; }
FALTUNG_INLINE Doubles subtract_product(Doubles c, Doubles a, Doubles b) { return {vfmsq_f64(c.v, a.v, b.v)}; }

FALTUNG_INLINE Floats alternate(float even, float odd) { return {vtrn1q_f32(vdupq_n_f32(even), vdupq_n_f32(odd))}; }
FALTUNG_INLINE Doubles alternate(double even, double odd) { return {vtrn1q_f64(vdupq_n_f64(even), vdupq_n_f64(odd))}; }
FALTUNG_INLINE Floats product_minus_plus(Floats a, Floats b, Floats c) {
    return add_product(c * alternate(-1.0F, 1.0F), a, b);
}
FALTUNG_INLINE Doubles product_minus_plus(Doubles a, Doubles b, Doubles c) {
    return add_product(c * alternate(-1.0, 1.0), a, b);
}
FALTUNG_INLINE Floats product_plus_minus(Floats a, Floats b, Floats c) {
    return add_product(c * alternate(1.0F, -1.0F), a, b);
}
FALTUNG_INLINE Doubles product_plus_minus(Doubles a, Doubles b, Doubles c) {
    return add_product(c * alternate(1.0, -1.0), a, b);
}
FALTUNG_INLINE Floats swap_pairs(Floats a) { return {vrev64q_f32(a.v)}; }
FALTUNG_INLINE Doubles swap_pairs(Doubles a) { return {vextq_f64(a.v, a.v, 1)}; }
FALTUNG_INLINE Floats evens(Floats a) { return {vtrn1q_f32(a.v, a.v)}; }
FALTUNG_INLINE Doubles evens(Doubles a) { return {vtrn1q_f64(a.v, a.v)}; }
FALTUNG_INLINE Floats odds(Floats a) { return {vtrn2q_f32(a.v, a.v)}; }
FALTUNG_INLINE Doubles odds(Doubles a) { return {vtrn2q_f64(a.v, a.v)}; }
FALTUNG_INLINE Floats reverse_pairs(Floats a) { return {vextq_f32(a.v, a.v, 2)}; }
FALTUNG_INLINE Doubles reverse_pairs(Doubles a) { return a; }

template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Floats& a, Floats& b) {
    const float32x4_t x = a.v;
    if constexpr (Lanes == 1) {
        a.v = vtrn1q_f32(x, b.v);
        b.v = vtrn2q_f32(x, b.v);
    } else { // from halves, GCC would make two moves of each
        a.v = vreinterpretq_f32_f64(vtrn1q_f64(vreinterpretq_f64_f32(x), vreinterpretq_f64_f32(b.v)));
        b.v = vreinterpretq_f32_f64(vtrn2q_f64(vreinterpretq_f64_f32(x), vreinterpretq_f64_f32(b.v)));
    }
}
template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Doubles& a, Doubles& b) {
    const float64x2_t x = a.v;
    a.v = vtrn1q_f64(x, b.v);
    b.v = vtrn2q_f64(x, b.v);
}

FALTUNG_INLINE void interleave(Floats& a, Floats& b) {
    const float32x4_t x = a.v;
    a.v = vzip1q_f32(x, b.v);
    b.v = vzip2q_f32(x, b.v);
}
FALTUNG_INLINE void deinterleave(Floats& a, Floats& b) {
    const float32x4_t x = a.v;
    a.v = vuzp1q_f32(x, b.v);
    b.v = vuzp2q_f32(x, b.v);
}
FALTUNG_INLINE void interleave(Doubles& a, Doubles& b) { exchange<1>(a, b); }
FALTUNG_INLINE void deinterleave(Doubles& a, Doubles& b) { exchange<1>(a, b); }

} // namespace FALTUNG_BASELINE::neon
FALTUNG_END_NAMESPACE
