// The last stages of the scrambled transform, where a leg is a single vector.
//
// After one more pass each vector is a polynomial modulo z^lanes − ρ^lanes. A twiddle ρ^l in lane l makes
// that z^lanes − 1, which a plain DFT along the lanes finishes. A transposition turns it into a DFT across registers.
//
// Each stage is a short loop of its own. One long loop would save loads and stores, but the processor could not
// overlap its rounds, and so not keep its adders, multipliers and shufflers busy at once.

/// Vectors in a leaf: their real and imaginary parts fill half of the registers.
inline constexpr std::size_t leaf_radix = registers / 4;

template <class Real>
inline constexpr std::size_t leaf_size = leaf_radix * lanes<Real>;

/// Points in the DFT across registers. Vectors twice as wide as a leaf take one radix-2 stage before it.
template <class Real>
inline constexpr std::size_t tile_size = lanes<Real> < leaf_radix ? lanes<Real> : leaf_radix;

template <class Real>
FALTUNG_INLINE void load_leaf(Split<Real>* z, Planar<Real> points, std::size_t leaf) {
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < leaf_radix; ++r) {
        const std::size_t at = leaf * leaf_size<Real> + r * lanes<Real>;
        z[r] = load_split(points.re + at, points.im + at);
    }
}

template <class Real>
FALTUNG_INLINE void store_leaf(const Split<Real>* z, Planar<Real> points, std::size_t leaf) {
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < leaf_radix; ++r) {
        const std::size_t at = leaf * leaf_size<Real> + r * lanes<Real>;
        store_split(points.re + at, points.im + at, z[r]);
    }
}

template <bool Inverse, class Real>
FALTUNG_INLINE void dft_of_tiles(Split<Real>* z) {
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < leaf_radix; r += tile_size<Real>) dft_in_place<tile_size<Real>, Inverse>(z + r);
}

/// The leaves leave the memory system idle, so each fetches its share of the caller's next block, half at a time.
template <class Real>
FALTUNG_INLINE void fetch_half(const Real* upcoming, std::size_t leaf, std::size_t half) {
    if (upcoming == nullptr) return;
    FALTUNG_UNROLL
    for (std::size_t at = 0; at < leaf_size<Real>; at += cache_line / sizeof(Real))
        FALTUNG_PREFETCH(upcoming + (2 * leaf + half) * leaf_size<Real> + at);
}

/// Whether a leaf's pass is long enough to gain from a loop of its own.
inline constexpr bool separate_pass = leaf_radix > 4;

template <bool Inverse, class Real>
FALTUNG_INLINE void pass_leaves(const Leaves<Real>& leaves, const Real* upcoming) {
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf) {
        fetch_half(upcoming, leaf, 0);
        Split<Real> z[leaf_radix];
        load_leaf(z, leaves.points, leaf);
        reduce<leaf_radix, Inverse>(z, leaves.twiddles + 2 * (leaf_radix - 1) * leaf);
        store_leaf(z, leaves.points, leaf);
    }
}

/// All but the last DFT.
template <class Real>
FALTUNG_NOINLINE void open_leaves(const Leaves<Real>& run, const Real* upcoming = nullptr) {
    const Leaves<Real> leaves = run; // a copy, which no store can alias
    if constexpr (separate_pass) pass_leaves<false>(leaves, upcoming);
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf) {
        if constexpr (!separate_pass) fetch_half(upcoming, leaf, 0);
        fetch_half(upcoming, leaf, 1);
        Split<Real> z[leaf_radix];
        load_leaf(z, leaves.points, leaf);
        if constexpr (!separate_pass) reduce<leaf_radix, false>(z, leaves.twiddles + 2 * (leaf_radix - 1) * leaf);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r)
            z[r] = z[r] * load_bins(leaves.lane_twiddles, leaf * leaf_radix + r);
        if constexpr (lanes<Real> > leaf_radix) {
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < leaf_radix; r += 2) {
                exchange<leaf_radix>(z[r], z[r + 1]);
                butterflies<2>(z + r);
                z[r + 1] = z[r + 1] * load_bins(leaves.radix2_twiddles, 0);
            }
        }
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; r += tile_size<Real>) transpose<tile_size<Real>>(z + r);
        store_leaf(z, leaves.points, leaf);
    }
}

/// Undoes `open_leaves`.
template <class Real>
FALTUNG_NOINLINE void close_leaves(const Leaves<Real>& run, const Real* upcoming = nullptr) {
    const Leaves<Real> leaves = run;
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf) {
        if constexpr (!separate_pass) fetch_half(upcoming, leaf, 0);
        fetch_half(upcoming, leaf, 1);
        Split<Real> z[leaf_radix];
        load_leaf(z, leaves.points, leaf);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; r += tile_size<Real>) transpose<tile_size<Real>>(z + r);
        if constexpr (lanes<Real> > leaf_radix) {
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < leaf_radix; r += 2) {
                z[r + 1] = times_conjugate(z[r + 1], load_bins(leaves.radix2_twiddles, 0));
                butterflies<2>(z + r);
                exchange<leaf_radix>(z[r], z[r + 1]);
            }
        }
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r)
            z[r] = times_conjugate(z[r], load_bins(leaves.lane_twiddles, leaf * leaf_radix + r));
        if constexpr (!separate_pass) reduce<leaf_radix, true>(z, leaves.twiddles + 2 * (leaf_radix - 1) * leaf);
        store_leaf(z, leaves.points, leaf);
    }
    if constexpr (separate_pass) pass_leaves<true>(leaves, upcoming);
}

template <class Real>
void leaves_forward(const Leaves<Real>& run, Real* spectrum, Real scale) {
    open_leaves(run);
    const Leaves<Real> leaves = run;
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf) {
        Split<Real> z[leaf_radix];
        load_leaf(z, leaves.points, leaf);
        dft_of_tiles<false>(z);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) store_bins(spectrum, leaf * leaf_radix + r, z[r] * scale);
    }
}

template <class Real>
void leaves_inverse(const Leaves<Real>& run, const Real* spectrum) {
    const Leaves<Real> leaves = run;
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf) {
        Split<Real> z[leaf_radix];
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) z[r] = load_bins(spectrum, leaf * leaf_radix + r);
        dft_of_tiles<true>(z);
        store_leaf(z, leaves.points, leaf);
    }
    close_leaves(run);
}

/// Transform, multiply, transform back.
template <class Real>
void leaves_convolve(const Leaves<Real>& run, const Real* spectrum, Upcoming<Real> upcoming) {
    open_leaves(run, upcoming.in);
    const Leaves<Real> leaves = run;
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf) {
        Split<Real> z[leaf_radix];
        load_leaf(z, leaves.points, leaf);
        dft_of_tiles<false>(z);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) z[r] = z[r] * load_bins(spectrum, leaf * leaf_radix + r);
        dft_of_tiles<true>(z);
        store_leaf(z, leaves.points, leaf);
    }
    close_leaves(run, upcoming.out);
}
