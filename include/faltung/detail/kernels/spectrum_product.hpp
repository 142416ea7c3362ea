// Products of spectra that are interleaved, as the public transforms leave them.

/// scale·a·b, or scale·a·conj(b), added to `sum` if `Add` is set.
template <bool Conjugate, bool Add, class Real>
FALTUNG_INLINE Vector<Real> scaled_product(Vector<Real> a, Vector<Real> b, Vector<Real> scale, Vector<Real> sum) {
    const Vector<Real> product = times<Conjugate>(Interleaved<Real>{a}, evens(b), odds(b)).v;
    if constexpr (Add)
        return add_product(sum, scale, product);
    else
        return scale * product;
}

template <bool Conjugate, bool Add, class Real>
FALTUNG_INLINE void product_vector(const Real* a, const Real* b, Vector<Real> scale, Real* out) {
    store(out, scaled_product<Conjugate, Add>(hold(a), hold(b), scale, Add ? load(out) : scale));
}

/// `out` may be `a` or `b`. The bins past the last whole vector go one at a time through the same arithmetic, so a
/// bin's bits do not depend on its place.
template <bool Conjugate, bool Add, class Real>
void spectrum_product(const Real* a, const Real* b, Real scale, Real* out, std::size_t bins) {
    constexpr std::size_t together = 4 * lanes<Real>;
    const Vector<Real> factor = broadcast(scale);
    const std::size_t reals = 2 * bins;
    std::size_t i = 0;
    for (; i + together <= reals; i += together) {
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < together; v += lanes<Real>)
            product_vector<Conjugate, Add>(a + i + v, b + i + v, factor, out + i + v);
    }
    for (; i + lanes<Real> <= reals; i += lanes<Real>) product_vector<Conjugate, Add>(a + i, b + i, factor, out + i);
    for (; i < reals; i += 2)
        store_point(out + i, scaled_product<Conjugate, Add>(load_point(a + i), load_point(b + i), factor,
                                                            Add ? load_point(out + i) : factor));
}
