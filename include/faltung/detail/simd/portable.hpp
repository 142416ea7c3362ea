// The vector type in plain C++. It serves long double and unknown processors, and it defines what each operation
// means: the other instruction sets offer the same names. Some offer shortcuts besides, which kernels use where they
// exist; the instruction set's own file explains those.
#pragma once

#include "../base/macros.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE::portable {

inline constexpr std::size_t registers = 16;

/// Two lanes, so that a vector can also hold one complex number.
template <class Real>
struct Vector {
    Real even, odd;
};

template <class Real>
FALTUNG_INLINE Vector<Real> load(const Real* from) {
    return {from[0], from[1]};
}
template <class Real>
FALTUNG_INLINE void store(Real* to, Vector<Real> a) {
    to[0] = a.even;
    to[1] = a.odd;
}
template <class Real>
FALTUNG_INLINE Vector<Real> broadcast(Real value) {
    return {value, value};
}

template <class Real>
FALTUNG_INLINE Vector<Real> operator+(Vector<Real> a, Vector<Real> b) {
    return {a.even + b.even, a.odd + b.odd};
}
template <class Real>
FALTUNG_INLINE Vector<Real> operator-(Vector<Real> a, Vector<Real> b) {
    return {a.even - b.even, a.odd - b.odd};
}
template <class Real>
FALTUNG_INLINE Vector<Real> operator*(Vector<Real> a, Vector<Real> b) {
    return {a.even * b.even, a.odd * b.odd};
}

/// c + a·b.
template <class Real>
FALTUNG_INLINE Vector<Real> add_product(Vector<Real> c, Vector<Real> a, Vector<Real> b) {
    return c + a * b;
}
/// c − a·b.
template <class Real>
FALTUNG_INLINE Vector<Real> subtract_product(Vector<Real> c, Vector<Real> a, Vector<Real> b) {
    return c - a * b;
}
/// a·b − c in even lanes, a·b + c in odd ones.
template <class Real>
FALTUNG_INLINE Vector<Real> product_minus_plus(Vector<Real> a, Vector<Real> b, Vector<Real> c) {
    return {a.even * b.even - c.even, a.odd * b.odd + c.odd};
}
/// a·b + c in even lanes, a·b − c in odd ones.
template <class Real>
FALTUNG_INLINE Vector<Real> product_plus_minus(Vector<Real> a, Vector<Real> b, Vector<Real> c) {
    return {a.even * b.even + c.even, a.odd * b.odd - c.odd};
}

/// (even, odd, even, odd, ...).
template <class Real>
FALTUNG_INLINE Vector<Real> alternate(Real even, Real odd) {
    return {even, odd};
}
/// Each even lane trades places with the odd lane after it.
template <class Real>
FALTUNG_INLINE Vector<Real> swap_pairs(Vector<Real> a) {
    return {a.odd, a.even};
}
/// Each pair of lanes is filled with its even lane, or with its odd one.
template <class Real>
FALTUNG_INLINE Vector<Real> evens(Vector<Real> a) {
    return {a.even, a.even};
}
template <class Real>
FALTUNG_INLINE Vector<Real> odds(Vector<Real> a) {
    return {a.odd, a.odd};
}
/// The pairs of lanes in reverse order.
template <class Real>
FALTUNG_INLINE Vector<Real> reverse_pairs(Vector<Real> a) {
    return a;
}

/// Cuts both vectors into runs of `Lanes` lanes and swaps the odd runs of `a` with the even runs of `b`:
/// (a0 a1 a2 a3), (b0 b1 b2 b3) become (a0 b0 a2 b2), (a1 b1 a3 b3). One exchange for each bit of the lane index
/// transposes a matrix.
template <std::size_t Lanes, class Real>
FALTUNG_INLINE void exchange(Vector<Real>& a, Vector<Real>& b) {
    const Real moved = a.odd;
    a.odd = b.even;
    b.even = moved;
}

/// (a0 a1 a2 a3), (b0 b1 b2 b3) become (a0 b0 a1 b1), (a2 b2 a3 b3); `deinterleave` undoes it.
template <class Real>
FALTUNG_INLINE void interleave(Vector<Real>& a, Vector<Real>& b) {
    exchange<1>(a, b);
}
template <class Real>
FALTUNG_INLINE void deinterleave(Vector<Real>& a, Vector<Real>& b) {
    exchange<1>(a, b);
}

} // namespace FALTUNG_BASELINE::portable
FALTUNG_END_NAMESPACE
