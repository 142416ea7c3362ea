// Between the DFT X of 2n reals and the DFT Z of the same memory read as n complex numbers.
//
// With a = Z[k], b = conj Z[n − k] and the factor c = (1 − i·e^(−πik/n))/2:
//     X[k] = b + c·(a − b),   conj X[n − k] = a − c·(a − b).
// The same step with conj c leads from X back to Z.

template <bool Inverse, class Real>
FALTUNG_INLINE void untangle_from_both_ends(const Real* in, Real* out, const Real* factors, std::size_t n) {
    const Vector<Real> conjugator = alternate(Real{1}, Real{-1});
    std::size_t k = 1;
    for (; 2 * k + points<Real> <= n + 1; k += points<Real>) { // the last two vectors may overlap each other
        const std::size_t mirror = n - k - (points<Real> - 1);
        const Vector<Real> a = load(in + 2 * k);
        const Vector<Real> mirrored = reverse_pairs(load(in + 2 * mirror)); // b, but for the conjugation
        const Vector<Real> step =
            times_each<Inverse>(Interleaved<Real>{subtract_product(a, mirrored, conjugator)}, factors + 2 * (k - 1)).v;
        store(out + 2 * k, add_product(step, mirrored, conjugator));
        store(out + 2 * mirror, reverse_pairs((a - step) * conjugator));
    }
    for (; 2 * k <= n; ++k) {
        const Real a[2]{in[2 * k], in[2 * k + 1]};
        const Real b[2]{in[2 * (n - k)], -in[2 * (n - k) + 1]};
        const Real c[2]{factors[2 * k - 2], Inverse ? -factors[2 * k - 1] : factors[2 * k - 1]};
        const Real step[2]{c[0] * (a[0] - b[0]) - c[1] * (a[1] - b[1]), c[0] * (a[1] - b[1]) + c[1] * (a[0] - b[0])};
        out[2 * k] = b[0] + step[0];
        out[2 * k + 1] = b[1] + step[1];
        out[2 * (n - k)] = a[0] - step[0];
        out[2 * (n - k) + 1] = step[1] - a[1];
    }
}

/// Does bins 1 to n − 1; `in` may be `out`. The factors start at k = 1, and go on for a vector past the middle.
template <class Real>
void untangle(const Real* in, Real* out, const Real* factors, std::size_t n, bool inverse) {
    if (inverse)
        untangle_from_both_ends<true>(in, out, factors, n);
    else
        untangle_from_both_ends<false>(in, out, factors, n);
}
