// Sums of products of spectra: the inner loop of partitioned convolution.

/// Like load_bins, for a value that is used twice.
template <class Real>
FALTUNG_INLINE Split<Real> hold_bins(const Real* bins, std::size_t k) {
    Split<Real> z = load_bins(bins, k);
    if constexpr (requires { z.re.v; }) {
        FALTUNG_IN_REGISTER(z.re.v);
        FALTUNG_IN_REGISTER(z.im.v);
    }
    return z;
}

/// The sum of `terms` products of spectra, which replaces `sum` or joins it. The run `h` must not wrap around.
/// A leaf of the sum stays in registers, so memory sees two streams of reads and nothing else.
template <class Real>
void sum_products(const SpectrumRun<Real>& x, const SpectrumRun<Real>& h, std::size_t terms, std::size_t leaves,
                  Real* sum, bool add) {
    constexpr std::size_t reals = 2 * leaf_size<Real>;
    for (std::size_t leaf = 0; leaf < leaves; ++leaf, sum += reals) {
        Split<Real> z[leaf_radix];
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r)
            z[r] = add ? load_bins(sum, r) : Split<Real>{broadcast(Real{0}), broadcast(Real{0})};
        const Real* ring = x.bins + leaf * x.slots * reals;
        const Real* ring_end = ring + x.slots * reals;
        const Real* a = ring + x.first * reals;
        const Real* b = h.bins + (leaf * h.slots + h.first) * reals;
        for (std::size_t term = 0; term < terms; ++term, a += reals, b += reals) {
            if (a == ring_end) a = ring;
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < leaf_radix; ++r) z[r] = add_product(z[r], hold_bins(a, r), hold_bins(b, r));
        }
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) store_bins(sum, r, z[r]);
    }
}

template <class Real>
FALTUNG_INLINE void fetch_bins_ahead(const Real* bins, std::size_t k) {
    constexpr std::size_t bytes = 2 * sizeof(Vector<Real>);
    if (k * bytes % cache_line != 0) return;
    FALTUNG_UNROLL
    for (std::size_t at = 0; at < bytes; at += cache_line)
        FALTUNG_PREFETCH_NEAR(bins + (k * bytes + at + fetch_distance) / sizeof(Real));
}

/// The same for two blocks of output at the price of one in memory traffic: `sum` takes Σ h[p]·x[p + 1], and
/// `next_sum` Σ h[p]·x[p]. If `Fetching`, it asks for the spectra `fetch_distance` bytes before it needs them.
template <bool Fetching, class Real>
void sum_products_twice(const SpectrumRun<Real>& x, const SpectrumRun<Real>& h, std::size_t terms, std::size_t leaves,
                        Real* sum, Real* next_sum, bool add) {
    constexpr std::size_t reals = 2 * leaf_size<Real>;
    const Split<Real> zero{broadcast(Real{0}), broadcast(Real{0})};
    for (std::size_t leaf = 0; leaf < leaves; ++leaf, sum += reals, next_sum += reals) {
        Split<Real> z[leaf_radix];
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) {
            z[r] = add ? load_bins(sum, r) : zero;
            if (!add) store_bins(next_sum, r, zero);
        }
        const Real* ring = x.bins + leaf * x.slots * reals;
        const Real* last = ring + (x.slots - 1) * reals;
        const Real* newer = ring + x.first * reals;
        const Real* b = h.bins + (leaf * h.slots + h.first) * reals;
        for (std::size_t term = 0; term < terms; ++term, b += reals) {
            const Real* older = newer == last ? ring : newer + reals;
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < leaf_radix; ++r) {
                if constexpr (Fetching) {
                    fetch_bins_ahead(older, r);
                    fetch_bins_ahead(b, r);
                }
                const Split<Real> partition = hold_bins(b, r);
                store_bins(next_sum, r, add_product(load_bins(next_sum, r), hold_bins(newer, r), partition));
                z[r] = add_product(z[r], hold_bins(older, r), partition);
            }
            newer = older;
        }
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) store_bins(sum, r, z[r]);
    }
}
