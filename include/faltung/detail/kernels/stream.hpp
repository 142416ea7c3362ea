// The kernels of partitioned convolution, which fill the table of simd/stream_table.hpp.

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
            for (std::size_t r = 0; r < leaf_radix; ++r) z[r] = add_product(z[r], load_bins(a, r), load_bins(b, r));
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
                const Split<Real> partition = load_bins(b, r);
                store_bins(next_sum, r, add_product(load_bins(next_sum, r), load_bins(newer, r), partition));
                z[r] = add_product(z[r], load_bins(older, r), partition);
            }
            newer = older;
        }
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) store_bins(sum, r, z[r]);
    }
}

// Adds the echoes of `Count` samples from x[j] on, which lie within one vector.
template <std::size_t Count, class Real>
FALTUNG_INLINE void spread(const Real* x, std::size_t j, const Real* h, std::size_t taps, Real* y, std::size_t block) {
    constexpr std::size_t chains = Count < 4 ? 1 : 2; // independent sums, to hide an FMA's latency
    Vector<Real> sample[Count];
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < Count; ++k) sample[k] = broadcast(x[j + k]);
    const std::size_t reach = j + Count - 1 + taps;
    const std::size_t end = reach < block ? reach : block;
    for (std::size_t i = j - j % lanes<Real>; i < end; i += lanes<Real>) {
        const Real* echo = h + i - j;
        Vector<Real> sum[chains];
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < chains; ++k) sum[k] = sample[k] * load(echo - k);
        FALTUNG_UNROLL
        for (std::size_t k = chains; k < Count; ++k)
            sum[k % chains] = add_product(sum[k % chains], sample[k], load(echo - k));
        store(y + i, load(y + i) + (chains == 1 ? sum[0] : sum[0] + sum[chains - 1]));
    }
}

/// y[i] += Σ x[j]·h[i − j] over j in [first, end), for all i below `block`: the direct sum within one block, taken
/// input by input, so that a short call does little work. A vector of zeros must precede h, and two follow it.
template <class Real>
void spread_samples(const Real* x, std::size_t first, std::size_t end, const Real* h, std::size_t taps, Real* y,
                    std::size_t block) {
    for (std::size_t j = first; j < end;)
        if (j % lanes<Real> == 0 && j + lanes<Real> <= end) {
            spread<lanes<Real>>(x, j, h, taps, y, block);
            j += lanes<Real>;
        } else {
            spread<1>(x, j++, h, taps, y, block);
        }
}

/// out = the sum of one or more rows.
template <class Real>
void mix(const Real* const* rows, std::size_t row_count, Real* out, std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes<Real> <= count; i += lanes<Real>) {
        Vector<Real> sum = load(rows[0] + i);
        for (std::size_t row = 1; row < row_count; ++row) sum = sum + load(rows[row] + i);
        store(out + i, sum);
    }
    for (; i < count; ++i) {
        Real sum = rows[0][i];
        for (std::size_t row = 1; row < row_count; ++row) sum += rows[row][i];
        out[i] = sum;
    }
}

template <class Real>
inline constexpr StreamKernels<Real> table<StreamKernels<Real>>{
    .sum_products = sum_products,
    .sum_products_twice = {sum_products_twice<false>, sum_products_twice<true>},
    .spread_samples = spread_samples,
    .mix = mix,
};
