// The vector type on WebAssembly's SIMD128. portable.hpp says what each operation means.
#pragma once

#include "../base/macros.hpp"

#include <cstddef>
#include <wasm_simd128.h>

FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE::wasm {

/// The engine allots the real ones, and has this many on x86.
inline constexpr std::size_t registers = 16;

template <class Real>
struct Vector {
    v128_t v;
};
using Floats = Vector<float>;
using Doubles = Vector<double>;

FALTUNG_INLINE Floats load(const float* from) { return {wasm_v128_load(from)}; }
FALTUNG_INLINE Doubles load(const double* from) { return {wasm_v128_load(from)}; }
FALTUNG_INLINE void store(float* to, Floats a) { wasm_v128_store(to, a.v); }
FALTUNG_INLINE void store(double* to, Doubles a) { wasm_v128_store(to, a.v); }
FALTUNG_INLINE Floats broadcast(float value) { return {wasm_f32x4_splat(value)}; }
FALTUNG_INLINE Doubles broadcast(double value) { return {wasm_f64x2_splat(value)}; }

FALTUNG_INLINE Floats operator+(Floats a, Floats b) { return {wasm_f32x4_add(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator+(Doubles a, Doubles b) { return {wasm_f64x2_add(a.v, b.v)}; }
FALTUNG_INLINE Floats operator-(Floats a, Floats b) { return {wasm_f32x4_sub(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator-(Doubles a, Doubles b) { return {wasm_f64x2_sub(a.v, b.v)}; }
FALTUNG_INLINE Floats operator*(Floats a, Floats b) { return {wasm_f32x4_mul(a.v, b.v)}; }
FALTUNG_INLINE Doubles operator*(Doubles a, Doubles b) { return {wasm_f64x2_mul(a.v, b.v)}; }

FALTUNG_INLINE Floats add_product(Floats c, Floats a, Floats b) { return c + a * b; }
FALTUNG_INLINE Doubles add_product(Doubles c, Doubles a, Doubles b) { return c + a * b; }
FALTUNG_INLINE Floats subtract_product(Floats c, Floats a, Floats b) { return c - a * b; }
FALTUNG_INLINE Doubles subtract_product(Doubles c, Doubles a, Doubles b) { return c - a * b; }

FALTUNG_INLINE Floats alternate(float even, float odd) { return {wasm_f32x4_make(even, odd, even, odd)}; }
FALTUNG_INLINE Doubles alternate(double even, double odd) { return {wasm_f64x2_make(even, odd)}; }
FALTUNG_INLINE Floats product_minus_plus(Floats a, Floats b, Floats c) { return a * b + c * alternate(-1.0F, 1.0F); }
FALTUNG_INLINE Doubles product_minus_plus(Doubles a, Doubles b, Doubles c) { return a * b + c * alternate(-1.0, 1.0); }
FALTUNG_INLINE Floats product_plus_minus(Floats a, Floats b, Floats c) { return a * b + c * alternate(1.0F, -1.0F); }
FALTUNG_INLINE Doubles product_plus_minus(Doubles a, Doubles b, Doubles c) { return a * b + c * alternate(1.0, -1.0); }

/// The lanes with these numbers, where those of `b` follow those of `a`.
template <int First, int Second, int Third, int Fourth>
FALTUNG_INLINE Floats shuffle(Floats a, Floats b) {
    return {wasm_i32x4_shuffle(a.v, b.v, First, Second, Third, Fourth)};
}
template <int First, int Second>
FALTUNG_INLINE Doubles shuffle(Doubles a, Doubles b) {
    return {wasm_i64x2_shuffle(a.v, b.v, First, Second)};
}

FALTUNG_INLINE Floats swap_pairs(Floats a) { return shuffle<1, 0, 3, 2>(a, a); }
FALTUNG_INLINE Doubles swap_pairs(Doubles a) { return shuffle<1, 0>(a, a); }
FALTUNG_INLINE Floats evens(Floats a) { return shuffle<0, 0, 2, 2>(a, a); }
FALTUNG_INLINE Doubles evens(Doubles a) { return shuffle<0, 0>(a, a); }
FALTUNG_INLINE Floats odds(Floats a) { return shuffle<1, 1, 3, 3>(a, a); }
FALTUNG_INLINE Doubles odds(Doubles a) { return shuffle<1, 1>(a, a); }
FALTUNG_INLINE Floats reverse_pairs(Floats a) { return shuffle<2, 3, 0, 1>(a, a); }
FALTUNG_INLINE Doubles reverse_pairs(Doubles a) { return a; }

FALTUNG_INLINE void interleave(Floats& a, Floats& b) {
    const Floats x = a;
    a = shuffle<0, 4, 1, 5>(x, b);
    b = shuffle<2, 6, 3, 7>(x, b);
}
FALTUNG_INLINE void interleave(Doubles& a, Doubles& b) {
    const Doubles x = a;
    a = shuffle<0, 2>(x, b);
    b = shuffle<1, 3>(x, b);
}
FALTUNG_INLINE void deinterleave(Floats& a, Floats& b) {
    const Floats x = a;
    a = shuffle<0, 2, 4, 6>(x, b);
    b = shuffle<1, 3, 5, 7>(x, b);
}
FALTUNG_INLINE void deinterleave(Doubles& a, Doubles& b) { interleave(a, b); }

template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Floats& a, Floats& b) {
    const Floats x = a;
    a = Lanes == 1 ? shuffle<0, 4, 2, 6>(x, b) : shuffle<0, 1, 4, 5>(x, b);
    b = Lanes == 1 ? shuffle<1, 5, 3, 7>(x, b) : shuffle<2, 3, 6, 7>(x, b);
}
template <std::size_t Lanes>
FALTUNG_INLINE void exchange(Doubles& a, Doubles& b) {
    interleave(a, b);
}

} // namespace FALTUNG_BASELINE::wasm
FALTUNG_END_NAMESPACE
