// Between the DFT X of 2n reals and the DFT Z of the same memory read as n complex numbers.
//
// With a = Z[k], b = conj Z[n − k] and the factor c = (1 − i·e^(−πik/n))/2:
//     X[k] = b + c·(a − b),   conj X[n − k] = a − c·(a − b).
// The same formula with conj c leads from X back to Z.

/// Takes Z[k] and Z[n − k] to X[k] and X[n − k]. `re` and `im` hold each part of c twice.
template <bool Inverse, class Real>
FALTUNG_INLINE void untangle_pair(Vector<Real>& low, Vector<Real>& high, Vector<Real> re, Vector<Real> im) {
    const Vector<Real> conjugator = alternate(Real{1}, Real{-1});
    const Vector<Real> rotated = times<Inverse>(Interleaved<Real>{subtract_product(low, high, conjugator)}, re, im).v;
    const Vector<Real> mirrored = (low - rotated) * conjugator;
    low = add_product(rotated, high, conjugator);
    high = mirrored;
}

template <bool Inverse, class Real>
FALTUNG_INLINE void untangle_vectors(Vector<Real> low, Vector<Real> high, const Real* factors, Real* low_out,
                                     Real* high_out) {
    high = reverse_pairs(high);
    untangle_pair<Inverse>(low, high, evens(load(factors)), odds(load(factors)));
    store(high_out, reverse_pairs(high));
    store(low_out, low);
}

/// Untangles `count` spectra; n/2 is at least a vector, and `factors` start at k = 1. Each Z has n points and each X
/// has n + 1. A single X may lie on its Z.
template <bool Inverse, class Real>
void untangle(const Real* in, Real* out, const Real* factors, std::size_t n, std::size_t count) {
    const std::size_t last = n / 2 * 2 + 2 - lanes<Real>; // the innermost vector moves back, so it is read first
    const std::size_t mirror = 2 * n + 2 - lanes<Real>;
    for (; count > 0; --count, in += 2 * n + (Inverse ? 2 : 0), out += 2 * n + (Inverse ? 0 : 2)) {
        const Real first = in[0];
        const Real second = in[Inverse ? 2 * n : 1];
        const Vector<Real> last_low = load(in + last);
        const Vector<Real> last_high = load(in + (mirror - last));
        for (std::size_t at = 2; at < last; at += lanes<Real>)
            untangle_vectors<Inverse>(load(in + at), load(in + (mirror - at)), factors + (at - 2), out + at,
                                      out + (mirror - at));
        untangle_vectors<Inverse>(last_low, last_high, factors + (last - 2), out + last, out + (mirror - last));
        if constexpr (Inverse) {
            out[0] = first / 2 + second / 2;
            out[1] = first / 2 - second / 2;
        } else {
            out[0] = first + second;
            out[2 * n] = first - second;
            out[1] = out[2 * n + 1] = 0;
        }
    }
}
