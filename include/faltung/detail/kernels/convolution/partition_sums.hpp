// Sums of products of spectra: the inner loop of partitioned convolution.

/// Keeps later loads behind the products so far. For ARM, GCC would begin with all the loads of a leaf, and spill.
FALTUNG_INLINE void finish_products() {
    if constexpr (FALTUNG_ARM64 || FALTUNG_NEON32) std::atomic_signal_fence(std::memory_order_seq_cst);
}

/// The sum of `terms` products of spectra, which replaces `sum` or joins it. The run `h` must not wrap around.
/// A leaf of the sum stays in registers, so memory sees two streams of reads and nothing else.
template <class Real>
void sum_products(const SpectrumRun<Real>& x, const SpectrumRun<Real>& h, std::size_t terms, std::size_t leaves,
                  Real* sum, bool add) {
    constexpr std::size_t reals = leaf_size<Real>; // in half a leaf
    constexpr std::size_t n = leaf_radix / 2;
    const std::size_t x_pitch = x.slots * reals;
    const std::size_t h_pitch = h.slots * reals;
    for (std::size_t leaf = 0; leaf < leaves; ++leaf, sum += 2 * reals) {
        Split<Real> z[leaf_radix];
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r)
            z[r] = add ? load_bins(sum, r) : Split<Real>{broadcast(Real{0}), broadcast(Real{0})};
        const Real* ring = x.bins + 2 * leaf * x_pitch;
        const Real* ring_end = ring + x_pitch;
        const Real* a = ring + x.first * reals;
        const Real* b = h.bins + 2 * leaf * h_pitch + h.first * reals;
        for (std::size_t term = 0; term < terms; ++term, a += reals, b += reals) {
            if (a == ring_end) a = ring;
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < leaf_radix; ++r) {
                z[r] = add_product(z[r], load_bins(a + r / n * x_pitch, r % n), load_bins(b + r / n * h_pitch, r % n));
                if (r % 2 == 1) finish_products();
            }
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
/// `next_sum` Σ h[p]·x[p]. Both sums and the last of `x` stay in registers, which have room for half a leaf of each.
/// If `Fetching`, it asks for the spectra `fetch_distance` bytes before it needs them.
template <bool Fetching, class Real>
void sum_products_twice(const SpectrumRun<Real>& x, const SpectrumRun<Real>& h, std::size_t terms, std::size_t leaves,
                        Real* sum, Real* next_sum, bool add) {
    constexpr std::size_t reals = leaf_size<Real>;
    constexpr std::size_t n = leaf_radix / 2;
    const Split<Real> zero{broadcast(Real{0}), broadcast(Real{0})};
    for (std::size_t half = 0; half < 2 * leaves; ++half, sum += reals, next_sum += reals) {
        const Real* ring = x.bins + half * x.slots * reals;
        const Real* last = ring + (x.slots - 1) * reals;
        const Real* a = ring + x.first * reals;
        const Real* b = h.bins + (half * h.slots + h.first) * reals;
        Split<Real> z[n];
        Split<Real> next[n];
        Split<Real> input[n];
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < n; ++r) {
            z[r] = add ? load_bins(sum, r) : zero;
            next[r] = add ? load_bins(next_sum, r) : zero;
            input[r] = load_bins(a, r);
        }
        for (const Real* end = b + terms * reals; b != end; b += reals) {
            a = a == last ? ring : a + reals;
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < n; ++r) {
                if constexpr (Fetching) {
                    fetch_bins_ahead(a, r);
                    fetch_bins_ahead(b, r);
                }
                const Split<Real> partition = load_bins(b, r);
                next[r] = add_product(next[r], input[r], partition);
                input[r] = load_bins(a, r);
                z[r] = add_product(z[r], input[r], partition);
                finish_products();
            }
        }
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < n; ++r) {
            store_bins(sum, r, z[r]);
            store_bins(next_sum, r, next[r]);
        }
    }
}
