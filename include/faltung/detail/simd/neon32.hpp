// The vector type on 32-bit ARM NEON, which has only floats. portable.hpp says what each operation means.
//
// Its arithmetic always takes denormal numbers as zero, whatever mode the scalar unit is in.
#pragma once

#include "../base/macros.hpp"

#include <arm_neon.h>
#include <cstddef>

FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE::neon {

inline constexpr std::size_t registers = 16;

template <class Real>
struct Vector;
template <>
struct Vector<float> {
    float32x4_t v;
};
using Floats = Vector<float>;

FALTUNG_INLINE Floats load(const float* from) { return {vld1q_f32(from)}; }
FALTUNG_INLINE void store(float* to, Floats a) { vst1q_f32(to, a.v); }
FALTUNG_INLINE Floats broadcast(float value) { return {vdupq_n_f32(value)}; }

FALTUNG_INLINE Floats operator+(Floats a, Floats b) { return {vaddq_f32(a.v, b.v)}; }
FALTUNG_INLINE Floats operator-(Floats a, Floats b) { return {vsubq_f32(a.v, b.v)}; }
FALTUNG_INLINE Floats operator*(Floats a, Floats b) { return {vmulq_f32(a.v, b.v)}; }

FALTUNG_INLINE Floats add_product(Floats c, Floats a, Floats b) { return {vfmaq_f32(c.v, a.v, b.v)}; }
FALTUNG_INLINE Floats subtract_product(Floats c, Floats a, Floats b) { return {vfmsq_f32(c.v, a.v, b.v)}; }

FALTUNG_INLINE Floats alternate(float even, float odd) { return {float32x4_t{even, odd, even, odd}}; }
FALTUNG_INLINE Floats product_minus_plus(Floats a, Floats b, Floats c) {
    return add_product(c * alternate(-1.0F, 1.0F), a, b);
}
FALTUNG_INLINE Floats product_plus_minus(Floats a, Floats b, Floats c) {
    return add_product(c * alternate(1.0F, -1.0F), a, b);
}
FALTUNG_INLINE Floats swap_pairs(Floats a) { return {vrev64q_f32(a.v)}; }
FALTUNG_INLINE Floats evens(Floats a) { return {vtrnq_f32(a.v, a.v).val[0]}; }
FALTUNG_INLINE Floats odds(Floats a) { return {vtrnq_f32(a.v, a.v).val[1]}; }
FALTUNG_INLINE Floats reverse_pairs(Floats a) { return {vextq_f32(a.v, a.v, 2)}; }

/// These shuffles give both of their results in one instruction.
FALTUNG_INLINE void assign(Floats& a, Floats& b, float32x4x2_t both) {
    a.v = both.val[0];
    b.v = both.val[1];
}

template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Floats& a, Floats& b) {
    if constexpr (Lanes == 1) {
        assign(a, b, vtrnq_f32(a.v, b.v));
    } else {
        const float32x4_t x = a.v;
        a.v = vcombine_f32(vget_low_f32(x), vget_low_f32(b.v));
        b.v = vcombine_f32(vget_high_f32(x), vget_high_f32(b.v));
    }
}
FALTUNG_INLINE void interleave(Floats& a, Floats& b) { assign(a, b, vzipq_f32(a.v, b.v)); }
FALTUNG_INLINE void deinterleave(Floats& a, Floats& b) { assign(a, b, vuzpq_f32(a.v, b.v)); }

} // namespace FALTUNG_BASELINE::neon
FALTUNG_END_NAMESPACE
