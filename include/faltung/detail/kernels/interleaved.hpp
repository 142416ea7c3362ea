// Complex numbers interleaved as in std::complex. A product costs a shuffle, but the caller's data needs no
// conversion, and twice as many points of a DFT fit the registers.

template <class RealType>
struct Interleaved {
    using Real = RealType;
    Vector<Real> v;
};

template <class Real>
FALTUNG_INLINE Interleaved<Real> operator+(Interleaved<Real> a, Interleaved<Real> b) {
    return {a.v + b.v};
}

template <class Real>
FALTUNG_INLINE Interleaved<Real> operator-(Interleaved<Real> a, Interleaved<Real> b) {
    return {a.v - b.v};
}

template <class Real>
FALTUNG_INLINE Interleaved<Real> operator*(Interleaved<Real> a, Real factor) {
    return {a.v * broadcast(factor)};
}

/// a·w, or a·conj(w), where `re` and `im` hold each part of w twice.
template <bool Conjugate, class Real>
FALTUNG_INLINE Interleaved<Real> times(Interleaved<Real> a, Vector<Real> re, Vector<Real> im) {
    if constexpr (Conjugate)
        return {product_plus_minus(a.v, re, swap_pairs(a.v) * im)};
    else
        return {product_minus_plus(a.v, re, swap_pairs(a.v) * im)};
}

/// Every lane times the one complex number at `w`.
template <bool Conjugate = false, class Real>
FALTUNG_INLINE Interleaved<Real> times_one(Interleaved<Real> a, const Real* w) {
    return times<Conjugate>(a, broadcast(w[0]), broadcast(w[1]));
}

/// Each lane times its own complex number.
template <bool Conjugate, class Real>
FALTUNG_INLINE Interleaved<Real> times_each(Interleaved<Real> a, const Real* w) {
    return times<Conjugate>(a, evens(load(w)), odds(load(w)));
}

template <class Real>
FALTUNG_INLINE Vector<Real> conjugate(Vector<Real> a) {
    if constexpr (requires { negate_odds(a); })
        return negate_odds(a);
    else
        return a * alternate(Real{1}, Real{-1});
}

// The rest mean what they do in split.hpp.

template <class Real>
FALTUNG_INLINE Interleaved<Real> add_scaled(Interleaved<Real> a, Real factor, Interleaved<Real> b) {
    return {add_product(a.v, broadcast(factor), b.v)};
}

template <class Real>
FALTUNG_INLINE Interleaved<Real> subtract_scaled(Interleaved<Real> a, Real factor, Interleaved<Real> b) {
    return {subtract_product(a.v, broadcast(factor), b.v)};
}

/// Whether one instruction can subtract in the even lanes and add in the odd ones. The other sets multiply by signs.
template <class Real>
concept AlternatesSigns = requires(Vector<Real> v) { product_minus(v, v, v); };

template <class Real>
FALTUNG_INLINE Interleaved<Real> add_i(Interleaved<Real> a, Interleaved<Real> b) {
    if constexpr (requires { minus_plus(a.v, b.v); })
        return {minus_plus(a.v, swap_pairs(b.v))};
    else if constexpr (AlternatesSigns<Real>)
        return {product_minus_plus(a.v, broadcast(Real{1}), swap_pairs(b.v))};
    else
        return {add_product(a.v, alternate(Real{-1}, Real{1}), swap_pairs(b.v))};
}

template <class Real>
FALTUNG_INLINE Interleaved<Real> subtract_i(Interleaved<Real> a, Interleaved<Real> b) {
    if constexpr (AlternatesSigns<Real>)
        return {product_plus_minus(a.v, broadcast(Real{1}), swap_pairs(b.v))};
    else
        return {subtract_product(a.v, alternate(Real{-1}, Real{1}), swap_pairs(b.v))};
}

template <class Real>
FALTUNG_INLINE Interleaved<Real> add_scaled_i(Interleaved<Real> a, Real factor, Interleaved<Real> b) {
    return {add_product(a.v, alternate(-factor, factor), swap_pairs(b.v))};
}

template <class Real>
FALTUNG_INLINE Interleaved<Real> subtract_scaled_i(Interleaved<Real> a, Real factor, Interleaved<Real> b) {
    return {subtract_product(a.v, alternate(-factor, factor), swap_pairs(b.v))};
}

template <class Real>
FALTUNG_INLINE Interleaved<Real> scale_subtract_i(Interleaved<Real> a, Real factor, Interleaved<Real> b) {
    return {product_plus_minus(a.v, broadcast(factor), swap_pairs(b.v))};
}

template <std::size_t Points, class Real>
FALTUNG_INLINE void exchange(Interleaved<Real>& a, Interleaved<Real>& b) {
    exchange<2 * Points>(a.v, b.v);
}

/// Complex numbers in an interleaved vector.
template <class Real>
inline constexpr std::size_t points = lanes<Real> / 2;

/// The complex number at `pair`, in every pair of lanes.
template <class Real>
FALTUNG_INLINE Vector<Real> load_point(const Real* pair) {
    if constexpr (requires { broadcast_pair(pair); })
        return broadcast_pair(pair);
    else
        return alternate(pair[0], pair[1]);
}

template <class Real>
FALTUNG_INLINE Real first_lane(Vector<Real> a) {
    Real all[lanes<Real>];
    store(all, a);
    return all[0];
}

/// Stores the first pair of lanes.
template <class Real>
FALTUNG_INLINE void store_point(Real* pair, Vector<Real> a) {
    if constexpr (requires { store_pair(pair, a); }) {
        store_pair(pair, a);
    } else {
        Real all[lanes<Real>];
        store(all, a);
        pair[0] = all[0];
        pair[1] = all[1];
    }
}

template <class Real>
concept Zips = requires(Vector<Real> v) { zip(v, v); };

/// A split vector takes this many points from one interleaved vector, then as many from the other, and so on.
template <class Real>
inline constexpr std::size_t zipped_points = Zips<Real> ? 8 / sizeof(Real) : points<Real>;

/// Two interleaved vectors as a split one, in whatever order of lanes is cheapest.
template <class Real>
FALTUNG_INLINE Split<Real> to_split(Vector<Real> low, Vector<Real> high) {
    if constexpr (Zips<Real>)
        unzip(low, high);
    else
        deinterleave(low, high);
    return {low, high};
}

/// A vector whose lanes are in that order, with its points one after another.
template <class Real>
FALTUNG_INLINE Vector<Real> in_order(Vector<Real> a) {
    if constexpr (Zips<Real>)
        return sort_unzipped(a);
    else
        return a;
}

/// Undoes `to_split`: the two parts of the result are the two interleaved vectors.
template <class Real>
FALTUNG_INLINE Split<Real> from_split(Split<Real> z) {
    if constexpr (Zips<Real>)
        zip(z.re, z.im);
    else
        interleave(z.re, z.im);
    return z;
}
