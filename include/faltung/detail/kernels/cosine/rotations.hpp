// The twiddles around the FFT in a cosine or sine transform; fft/cosine/ derives them. A sine transform of type 2 has
// the outputs of its cosine transform backwards.

/// From the bins X of n reals: y[k] + i·y[n − k] is conj(w[k]·X[k]) for type 2, X[k] for the halfcomplex form and
/// (1 + i)·X[k] for Hartley's. y[0] = edge·X[0].
template <Rotation Kind, class Real>
void from_bins(const Real* bins, Real* y, std::size_t n, const Real* twiddles, Real edge) {
    constexpr bool sine = Kind == Rotation::sine;
    const std::size_t pairs = (n - 1) / 2;
    for (std::size_t next = 0; next < pairs; next += lanes<Real>) {
        const std::size_t k = 1 + at_most(next, pairs - lanes<Real>);
        Split<Real> z = load_pairs(bins + 2 * k);
        if constexpr (Kind == Rotation::hartley) z = add_i(z, z);
        if constexpr (Kind <= Rotation::sine) {
            z = z * load_bins(twiddles + 2 * next, 0);
            z.im = broadcast(Real{0}) - z.im;
        }
        store_samples<sine>(y, n, k, z.re);
        store_samples<!sine>(y, n, k - 1, z.im);
    }
    y[sine ? n - 1 : 0] = edge * bins[0];
    if (n % 2 == 0) y[n / 2] = bins[n]; // never for type 2
}

/// The other way.
template <Rotation Kind, class Real>
void to_bins(const Real* y, Real* bins, std::size_t n, const Real* twiddles, Real edge) {
    constexpr bool sine = Kind == Rotation::sine;
    const std::size_t pairs = (n - 1) / 2;
    for (std::size_t next = 0; next < pairs; next += lanes<Real>) {
        const std::size_t k = 1 + at_most(next, pairs - lanes<Real>);
        Split<Real> z{load_samples<sine>(y, n, k), load_samples<!sine>(y, n, k - 1)};
        if constexpr (Kind <= Rotation::sine)
            z = times_conjugate(Split<Real>{z.re, broadcast(Real{0}) - z.im}, load_bins(twiddles + 2 * next, 0));
        store_pairs(bins + 2 * k, z);
    }
    bins[0] = edge * y[sine ? n - 1 : 0];
    bins[1] = 0;
    if (n % 2 == 0) bins[n] = y[n / 2], bins[n + 1] = 0;
}

template <class Real>
inline constexpr Real root_half = root_constants<Real, 8>.re[1];

/// `untangle` and `from_bins` in one, from the DFT Z of m = n/2 complex points. With a = Z[k], b = conj Z[m − k], and
/// the two twiddles in P = w·(a + b) and Q = w'·(a − b):
///     y[k] − i·y[n − k] = P − Q,   y[m − k] + i·y[m + k] = e^(iπ/4)·(P + Q).
template <bool Sine, class Real>
void from_tangled(const Real* z, Real* y, std::size_t n, const Real* twiddles, Real edge) {
    const std::size_t m = n / 2;
    for (std::size_t next = 0; next < m / 2; next += lanes<Real>, twiddles += 4 * lanes<Real>) {
        const std::size_t k = 1 + at_most(next, m / 2 - lanes<Real>);
        const Split<Real> a = load_pairs(z + 2 * k);
        const Real* mirrored = z + 2 * (m - k + 1 - lanes<Real>);
        Split<Real> b{reverse_pairs(load(mirrored + lanes<Real>)), reverse_pairs(load(mirrored))};
        deinterleave(b.re, b.im);
        const Split<Real> p = Split<Real>{a.re + b.re, a.im - b.im} * load_bins(twiddles, 0);
        const Split<Real> q = Split<Real>{a.re - b.re, a.im + b.im} * load_bins(twiddles, 1);
        const Split<Real> inner = add_i(p + q, p + q) * root_half<Real>;
        store_samples<Sine>(y, n, k, p.re - q.re);
        store_samples<!Sine>(y, n, k - 1, q.im - p.im);
        store_samples<!Sine>(y, n, m + k - 1, inner.re);
        store_samples<Sine>(y, n, m + k, inner.im);
    }
    y[Sine ? n - 1 : 0] = 2 * edge * (z[0] + z[1]);
    y[Sine ? m - 1 : m] = 2 * root_half<Real> * (z[0] - z[1]);
}

/// The other way: the same operations transposed, on the conjugates.
template <bool Sine, class Real>
void to_tangled(const Real* y, Real* z, std::size_t n, const Real* twiddles, Real edge) {
    const std::size_t m = n / 2;
    for (std::size_t next = 0; next < m / 2; next += lanes<Real>, twiddles += 4 * lanes<Real>) {
        const std::size_t k = 1 + at_most(next, m / 2 - lanes<Real>);
        const Split<Real> outer{load_samples<Sine>(y, n, k), load_samples<!Sine>(y, n, k - 1)};
        const Vector<Real> below = load_samples<!Sine>(y, n, m + k - 1);
        const Vector<Real> above = load_samples<Sine>(y, n, m + k);
        const Split<Real> inner{below + above, below - above};
        const Split<Real> p = add_scaled(outer, root_half<Real>, inner) * load_bins(twiddles, 0);
        const Split<Real> q = subtract_scaled(outer, root_half<Real>, inner) * load_bins(twiddles, 1);
        store_pairs(z + 2 * k, Split<Real>{p.re - q.re, q.im - p.im});
        Split<Real> b = p + q;
        interleave(b.re, b.im);
        Real* mirrored = z + 2 * (m - k + 1 - lanes<Real>);
        store_split(mirrored + lanes<Real>, mirrored, {reverse_pairs(b.re), reverse_pairs(b.im)});
    }
    const Real first = edge * y[Sine ? n - 1 : 0];
    const Real middle = 2 * root_half<Real> * y[Sine ? m - 1 : m];
    z[0] = first + middle;
    z[1] = first - middle;
}

/// Before the FFT of type 4: z[j] = w[j]·(x[2j] + i·x[n − 1 − 2j]). For the sine, x is read backwards.
template <bool Sine, class Real>
void pair_ends(const Real* x, Real* z, std::size_t n, const Real* twiddles, Real /*unused*/) {
    for (std::size_t next = 0; next < n; next += lanes<Real>) {
        const std::size_t at = at_most(next, n - lanes<Real>);
        const Vector<Real> front = evens(load(x + at));
        const Vector<Real> back = odds(reverse_pairs(load(x + (n - lanes<Real> - at))));
        store(z + at, times<false>(Interleaved<Real>{hold(twiddles + at)}, Sine ? back : front, Sine ? front : back).v);
    }
}

/// After it: with t = w·Z, y[2k] = |factor|·Re t[k] and y[n − 1 − 2k] = factor·Im t[k].
template <class Real>
void unpair_ends(const Real* z, Real* y, std::size_t n, const Real* twiddles, Real factor) {
    const Vector<Real> factors = alternate(factor < 0 ? -factor : factor, factor);
    const std::size_t half = (n + 2) / 4 * 2;
    for (std::size_t next = 0; next < half; next += lanes<Real>) {
        const std::size_t low = at_most(next, half - lanes<Real>);
        const std::size_t high = n - lanes<Real> - low;
        Vector<Real> a = times_each<false>(Interleaved<Real>{hold(z + low)}, twiddles + low).v * factors;
        Vector<Real> b = times_each<false>(Interleaved<Real>{hold(z + high)}, twiddles + high).v * factors;
        b = reversed(b);
        exchange<1>(a, b);
        store(y + low, a);
        store(y + high, reversed(b));
    }
}
