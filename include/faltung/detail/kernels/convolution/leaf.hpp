// The loops over the leaves of the scrambled transform.
//
// Each has 50 to 100 operations. One long loop would save loads and stores, but the processor could not overlap its
// rounds, and so not keep its adders, multipliers and shufflers busy at once.

/// Leaves of eight vectors need one more loop each way, which also takes the lane twiddles out of the innermost.
inline constexpr bool long_leaves = leaf_radix > 4;

/// The leaves leave the memory system idle, so each fetches its share of the caller's next block, half at a time.
/// The loops take turns at that, since few fetches can be under way at once.
template <class Real>
FALTUNG_INLINE void fetch_half(const Real* upcoming, std::size_t leaf, std::size_t half) {
    if (upcoming == nullptr) return;
    FALTUNG_UNROLL
    for (std::size_t at = 0; at < leaf_size<Real>; at += cache_line / sizeof(Real))
        FALTUNG_PREFETCH(upcoming + (2 * leaf + half) * leaf_size<Real> + at);
}

template <bool Inverse, class Real>
FALTUNG_INLINE void pass_leaves(const Leaves<Real>& leaves, const Real* upcoming) {
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf) {
        fetch_half(upcoming, leaf, Inverse ? 0 : 1);
        Split<Real> z[leaf_radix];
        load_leaf(z, leaves.points, leaf);
        vector_pass<Inverse>(z, leaves.vector_twiddles, leaf);
        store_leaf(z, leaves.points, leaf);
    }
}

/// All that precedes the innermost loop.
template <class Real>
FALTUNG_NOINLINE void open_leaves(const Leaves<Real>& run, const Real* upcoming = nullptr) {
    const Leaves<Real> leaves = run; // a copy, which no store can alias
    if constexpr (long_leaves) pass_leaves<false>(leaves, upcoming);
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf) {
        fetch_half(upcoming, leaf, 0);
        Split<Real> z[leaf_radix];
        load_leaf(z, leaves.points, leaf);
        if constexpr (!long_leaves) vector_pass<false>(z, leaves.vector_twiddles, leaf);
        transpose_leaf(z);
        if constexpr (long_leaves) twiddle_lanes<false, 1>(z, leaves.lane_twiddles, leaf);
        store_leaf(z, leaves.points, leaf);
    }
}

/// Undoes `open_leaves`.
template <class Real>
FALTUNG_NOINLINE void close_leaves(const Leaves<Real>& run, const Real* upcoming = nullptr) {
    const Leaves<Real> leaves = run;
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf) {
        fetch_half(upcoming, leaf, 1);
        Split<Real> z[leaf_radix];
        load_leaf(z, leaves.points, leaf);
        if constexpr (long_leaves) twiddle_lanes<true, 1>(z, leaves.lane_twiddles, leaf);
        transpose_leaf(z);
        if constexpr (!long_leaves) vector_pass<true>(z, leaves.vector_twiddles, leaf);
        store_leaf(z, leaves.points, leaf);
    }
    if constexpr (long_leaves) pass_leaves<true>(leaves, upcoming);
}

/// What is left of the lane pass for the innermost loop.
template <bool Inverse, std::size_t Spacing = 1, class Real>
FALTUNG_INLINE void lane_pass(Split<Real>* z, const Leaves<Real>& leaves, std::size_t leaf) {
    if constexpr (Inverse) dft_of_lanes<true, Spacing>(z);
    if constexpr (!long_leaves) twiddle_lanes<Inverse, Spacing>(z, leaves.lane_twiddles, leaf);
    if constexpr (!Inverse) dft_of_lanes<false, Spacing>(z);
}

/// The bins of each half of a leaf start `pitch` reals after those of the one before.
template <class Real>
void leaves_forward(const Leaves<Real>& run, Real* spectrum, std::size_t pitch, Real scale) {
    constexpr std::size_t half = leaf_radix / 2;
    open_leaves(run);
    const Leaves<Real> leaves = run;
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf, spectrum += 2 * pitch) {
        Split<Real> z[leaf_radix];
        load_leaf(z, leaves.points, leaf);
        lane_pass<false>(z, leaves, leaf);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) store_bins(spectrum + r / half * pitch, r % half, z[r] * scale);
    }
}

template <class Real>
void leaves_inverse(const Leaves<Real>& run, const Real* spectrum) {
    const Leaves<Real> leaves = run;
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf) {
        Split<Real> z[leaf_radix];
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) z[r] = load_bins(spectrum, leaf * leaf_radix + r);
        lane_pass<true>(z, leaves, leaf);
        store_leaf(z, leaves.points, leaf);
    }
    close_leaves(run);
}

/// Transform, multiply, transform back. The spectrum is that of a polynomial in z^Spacing; there and back multiplies
/// by the number of points over `Spacing`.
template <std::size_t Spacing, class Real>
void leaves_convolve(const Leaves<Real>& run, const Real* spectrum, Upcoming<Real> upcoming) {
    constexpr std::size_t n = lane_radix<Real>;
    open_leaves(run, upcoming.in);
    const Leaves<Real> leaves = run;
    for (std::size_t leaf = 0; leaf < leaves.count; ++leaf, spectrum += 2 * leaf_size<Real>) {
        if constexpr (!long_leaves) {
            fetch_half(upcoming.out, leaf, 0);
            fetch_half(upcoming.out, leaf, 1);
        }
        Split<Real> z[leaf_radix];
        load_leaf(z, leaves.points, leaf);
        lane_pass<false, Spacing>(z, leaves, leaf);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) z[r] = z[r] * bins_operand(spectrum, r / n * n + r % n / Spacing);
        lane_pass<true, Spacing>(z, leaves, leaf);
        store_leaf(z, leaves.points, leaf);
    }
    close_leaves(run, long_leaves ? upcoming.out : upcoming.in);
}
