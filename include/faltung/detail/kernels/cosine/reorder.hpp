// The permutations around the FFT in a cosine or sine transform. In all of kernels/cosine/, each run of samples is at
// least a vector long and its last vector moves back to end with it, so an output may not lie on its input.

/// Samples k, k + 1, ... of the `n` at `x`, counted from the end if `Backwards`.
template <bool Backwards, class Real>
FALTUNG_INLINE Vector<Real> load_samples(const Real* x, std::size_t n, std::size_t k) {
    return Backwards ? reversed(load(x + (n - lanes<Real> - k))) : load(x + k);
}

template <bool Backwards, class Real>
FALTUNG_INLINE void store_samples(Real* x, std::size_t n, std::size_t k, Vector<Real> a) {
    store(x + (Backwards ? n - lanes<Real> - k : k), Backwards ? reversed(a) : a);
}

/// even[j] = x[2j] and odd[j] = x[2j + 1], each times its factor.
template <bool OddBackwards, class Real>
void separate(const Real* x, std::size_t n, Real* even, Real* odd, Real even_factor, Real odd_factor) {
    for (std::size_t next = 0; next < n / 2; next += lanes<Real>) {
        const std::size_t j = at_most(next, n / 2 - lanes<Real>);
        const Split<Real> z = load_pairs(x + 2 * j);
        store(even + j, z.re * broadcast(even_factor));
        store_samples<OddBackwards>(odd, n / 2, j, z.im * broadcast(odd_factor));
    }
    if (n % 2 != 0) even[n / 2] = x[n - 1] * even_factor;
}

/// x[2j] = halves[j] and x[2j + 1] = halves[n − 1 − j], each times its factor.
template <class Real>
void merge(const Real* halves, std::size_t n, Real* x, Real even_factor, Real odd_factor) {
    for (std::size_t next = 0; next < n / 2; next += lanes<Real>) {
        const std::size_t j = at_most(next, n / 2 - lanes<Real>);
        store_pairs(x + 2 * j, Split<Real>{load(halves + j) * broadcast(even_factor),
                                           load_samples<true>(halves, n, j) * broadcast(odd_factor)});
    }
    if (n % 2 != 0) x[n - 1] = halves[n / 2] * even_factor;
}

/// up[j] = down[n − 1 − j] = x[j], each times its factor.
template <class Real>
void mirror(const Real* x, std::size_t n, Real* up, Real* down, Real up_factor, Real down_factor) {
    for (std::size_t next = 0; next < n; next += lanes<Real>) {
        const std::size_t j = at_most(next, n - lanes<Real>);
        const Vector<Real> a = load(x + j);
        store(up + j, a * broadcast(up_factor));
        store_samples<true>(down, n, j, a * broadcast(down_factor));
    }
}

/// up[k] = a[k] + b[k] and down[n − 1 − k] = a[k] − b[k].
template <class Real>
void mirrored_butterflies(const Real* a, const Real* b, std::size_t n, Real* up, Real* down) {
    for (std::size_t next = 0; next < n; next += lanes<Real>) {
        const std::size_t k = at_most(next, n - lanes<Real>);
        const Split<Real> z = load_split(a + k, b + k);
        store(up + k, z.re + z.im);
        store_samples<true>(down, n, k, z.re - z.im);
    }
}
