// Complex numbers as one vector of real parts and one of imaginary parts. No operation needs a shuffle.

template <class RealType>
struct Split {
    using Real = RealType;
    Vector<Real> re, im;
};

/// Whether a vector is plain C++, for which tuning would only add to the time to compile.
template <class Real>
inline constexpr bool is_plain = requires(Vector<Real> a) { a.even; };

/// A loop that walks an array by a stride known only at run time must read through this. It hides the address, so that
/// no optimiser can vectorise the loop over plain vectors. GCC 12 would fill a register from two rows at a time, even
/// where the second lies past the end of the array.
template <class Real>
FALTUNG_INLINE const Real* strided(const Real* address) {
    if constexpr (is_plain<Real> && sizeof(Real) <= sizeof(double)) FALTUNG_OPAQUE(address);
    return address;
}

/// Loads a vector that is used more than once.
template <class Real>
FALTUNG_INLINE Vector<Real> hold(const Real* from) {
    Vector<Real> a = load(from);
    if constexpr (requires { a.v; }) FALTUNG_IN_REGISTER(a.v); // a register, unlike the portable vector
    return a;
}

template <class Real>
FALTUNG_INLINE Split<Real> load_split(const Real* re, const Real* im) {
    return {hold(re), hold(im)};
}

template <class Real>
FALTUNG_INLINE void store_split(Real* re, Real* im, const Split<Real>& z) {
    store(re, z.re);
    store(im, z.im);
}

/// Vector `k` of a table or spectrum, in which each vector of real parts is followed by its imaginary parts.
template <class Real>
FALTUNG_INLINE Split<Real> load_bins(const Real* bins, std::size_t k) {
    return load_split(bins + 2 * k * lanes<Real>, bins + (2 * k + 1) * lanes<Real>);
}

/// The same where registers are scarce: each instruction that needs it may read it from memory.
template <class Real>
FALTUNG_INLINE Split<Real> bins_operand(const Real* bins, std::size_t k) {
    return {load(bins + 2 * k * lanes<Real>), load(bins + (2 * k + 1) * lanes<Real>)};
}

template <class Real>
FALTUNG_INLINE void store_bins(Real* bins, std::size_t k, const Split<Real>& z) {
    store_split(bins + 2 * k * lanes<Real>, bins + (2 * k + 1) * lanes<Real>, z);
}

/// Complex number `k` of a table, in every lane.
template <class Real>
FALTUNG_INLINE Split<Real> broadcast_split(const Real* pairs, std::size_t k) {
    return {broadcast(pairs[2 * k]), broadcast(pairs[2 * k + 1])};
}

template <class Real>
FALTUNG_INLINE Split<Real> operator+(const Split<Real>& a, const Split<Real>& b) {
    return {a.re + b.re, a.im + b.im};
}

template <class Real>
FALTUNG_INLINE Split<Real> operator-(const Split<Real>& a, const Split<Real>& b) {
    return {a.re - b.re, a.im - b.im};
}

template <class Real>
FALTUNG_INLINE Split<Real> operator*(const Split<Real>& a, const Split<Real>& b) {
    return {subtract_product(a.re * b.re, a.im, b.im), add_product(a.im * b.re, a.re, b.im)};
}

template <class Real>
FALTUNG_INLINE Split<Real> operator*(const Split<Real>& a, Real factor) {
    return {a.re * broadcast(factor), a.im * broadcast(factor)};
}

/// a·conj(b).
template <class Real>
FALTUNG_INLINE Split<Real> times_conjugate(const Split<Real>& a, const Split<Real>& b) {
    return {add_product(a.re * b.re, a.im, b.im), subtract_product(a.im * b.re, a.re, b.im)};
}

/// c + a·b.
template <class Real>
FALTUNG_INLINE Split<Real> add_product(const Split<Real>& c, const Split<Real>& a, const Split<Real>& b) {
    return {subtract_product(add_product(c.re, a.re, b.re), a.im, b.im),
            add_product(add_product(c.im, a.re, b.im), a.im, b.re)};
}

/// a + factor·b.
template <class Real>
FALTUNG_INLINE Split<Real> add_scaled(const Split<Real>& a, Real factor, const Split<Real>& b) {
    return {add_product(a.re, broadcast(factor), b.re), add_product(a.im, broadcast(factor), b.im)};
}

/// a − factor·b.
template <class Real>
FALTUNG_INLINE Split<Real> subtract_scaled(const Split<Real>& a, Real factor, const Split<Real>& b) {
    return {subtract_product(a.re, broadcast(factor), b.re), subtract_product(a.im, broadcast(factor), b.im)};
}

/// a + i·b.
template <class Real>
FALTUNG_INLINE Split<Real> add_i(const Split<Real>& a, const Split<Real>& b) {
    return {a.re - b.im, a.im + b.re};
}

/// a − i·b.
template <class Real>
FALTUNG_INLINE Split<Real> subtract_i(const Split<Real>& a, const Split<Real>& b) {
    return {a.re + b.im, a.im - b.re};
}

/// a + i·factor·b.
template <class Real>
FALTUNG_INLINE Split<Real> add_scaled_i(const Split<Real>& a, Real factor, const Split<Real>& b) {
    return {subtract_product(a.re, broadcast(factor), b.im), add_product(a.im, broadcast(factor), b.re)};
}

/// a − i·factor·b.
template <class Real>
FALTUNG_INLINE Split<Real> subtract_scaled_i(const Split<Real>& a, Real factor, const Split<Real>& b) {
    return {add_product(a.re, broadcast(factor), b.im), subtract_product(a.im, broadcast(factor), b.re)};
}

/// factor·a − i·b.
template <class Real>
FALTUNG_INLINE Split<Real> scale_subtract_i(const Split<Real>& a, Real factor, const Split<Real>& b) {
    const Vector<Real> re = add_product(b.im, broadcast(factor), a.re);
    if constexpr (requires { product_minus(re, re, re); })
        return {re, product_minus(broadcast(factor), a.im, b.re)};
    else
        return {re, broadcast(factor) * a.im - b.re};
}

template <std::size_t Lanes, class Real>
FALTUNG_INLINE void exchange(Split<Real>& a, Split<Real>& b) {
    exchange<Lanes>(a.re, b.re);
    exchange<Lanes>(a.im, b.im);
}
