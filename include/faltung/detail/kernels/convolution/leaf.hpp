// The loops over the leaves of the scrambled transform: the vector pass, the lane pass, and the way back.
//
// One long loop would save loads and stores, but its chains of dependent operations would fill the processor's queues.
// For the same reason, a forward loop loads and twiddles the next leaf while it works on this one, if the registers
// allow.

/// Shears work in place, so the three twiddled legs of one leaf fit beside the four legs of another.
/// Clang 19 spills them all the same.
template <class Real>
inline constexpr bool looks_ahead = FALTUNG_CLANG == 0 && has_fma<Real> && leaf_radix == 4;

/// A loop's place among the leaves, with the twiddles of their lane pass or of their vector pass.
template <bool Lanes, class Real>
struct LeafCursor {
    Real* re;
    Real* im;
    const Real* twiddles;
    const Real* last; // the last leaf's `re`

    FALTUNG_INLINE static LeafCursor first(const Leaves<Real>& leaves) {
        return {leaves.points.re, leaves.points.im, Lanes ? leaves.lane_twiddles : leaves.vector_twiddles,
                leaves.points.re + (leaves.count - 1) * leaf_size<Real>};
    }

    [[nodiscard]] FALTUNG_INLINE LeafCursor next() const {
        constexpr std::size_t reals = Lanes ? LaneTwiddles<Real>::reals : VectorTwiddles<Real>::reals;
        return {re + leaf_size<Real>, im + leaf_size<Real>, twiddles + reals, last};
    }

    /// False if there is no further leaf.
    FALTUNG_INLINE bool advance() {
        if (re == last) return false;
        *this = next();
        FALTUNG_OPAQUE(re); // or else the optimiser adds a counter
        return true;
    }

    FALTUNG_INLINE void load_legs(Split<Real>* z) const {
        load_leaf(z, re, im);
        if constexpr (!Lanes && in_halves<Real>) pair_groups<false>(z);
    }

    FALTUNG_INLINE void load_twiddled(Split<Real>* z) const {
        load_legs(z);
        if constexpr (Lanes)
            twiddle_lanes<false>(z, twiddles);
        else
            twiddle_legs<leaf_radix, false>(z, VectorTwiddles<Real>{twiddles});
    }

    /// The forward butterflies of this leaf. If the loop looks ahead, `ahead` brings this leaf's twiddled legs, and
    /// takes those of the next.
    template <std::size_t Spacing = 1>
    FALTUNG_INLINE void forward(Split<Real>* z, [[maybe_unused]] Split<Real>* ahead) const {
        if constexpr (looks_ahead<Real>) {
            load_legs(z);
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < leaf_radix; ++r)
                if (r != origin_leg<leaf_radix, false>) z[r] = ahead[r];
        } else {
            load_twiddled(z);
        }
        if constexpr (Lanes)
            dft_of_lanes<false, Spacing>(z);
        else
            dft_of_legs<leaf_radix, false>(z);
        if constexpr (looks_ahead<Real>) {
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < leaf_radix; ++r) ahead[r] = z[0]; // frees the registers on either path
            if (re != last) next().load_twiddled(ahead);
        }
    }
};

/// The twiddles of the inverse lane pass. The legs that have none are stored first, which makes room for the twiddles.
template <class Real>
FALTUNG_INLINE void store_untwiddled(Split<Real>* z, const LeafCursor<true, Real>& leaf) {
    constexpr std::size_t n = lane_radix<Real>;
    FALTUNG_UNROLL
    for (std::size_t r = origin_leg<n, true>; r < leaf_radix; r += n)
        store_split(leaf.re + r * lanes<Real>, leaf.im + r * lanes<Real>, z[r]);
    twiddle_lanes<true>(z, leaf.twiddles);
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < leaf_radix; ++r)
        if (r % n != origin_leg<n, true>) store_split(leaf.re + r * lanes<Real>, leaf.im + r * lanes<Real>, z[r]);
}

/// The leaves leave the memory system idle, so each fetches its share of the caller's memory, if there is any.
/// The loops take turns at that, since few fetches can be under way at once.
template <std::size_t Planes, class Real>
FALTUNG_INLINE void fetch_share(const Real*& upcoming) {
    if (upcoming == nullptr) return;
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < Planes * leaf_size<Real>; i += cache_line / sizeof(Real))
        FALTUNG_PREFETCH(upcoming + i);
    upcoming += Planes * leaf_size<Real>;
}

/// The vector pass and the transposition.
template <class Real>
FALTUNG_NOINLINE void open_leaves(const Leaves<Real>& leaves, const Real* upcoming = nullptr) {
    auto leaf = LeafCursor<false, Real>::first(leaves);
    Split<Real> ahead[leaf_radix];
    if constexpr (looks_ahead<Real>) leaf.load_twiddled(ahead);
    do {
        fetch_share<1>(upcoming);
        Split<Real> z[leaf_radix];
        leaf.forward(z, ahead);
        transpose_leaf(z);
        store_leaf(z, leaf.re, leaf.im);
    } while (leaf.advance());
}

/// Undoes `open_leaves`.
template <class Real>
FALTUNG_NOINLINE void close_leaves(const Leaves<Real>& leaves, const Real* upcoming = nullptr) {
    auto leaf = LeafCursor<false, Real>::first(leaves);
    do {
        fetch_share<1>(upcoming);
        Split<Real> z[leaf_radix];
        load_leaf(z, leaf.re, leaf.im);
        transpose_leaf(z);
        scrambled_butterfly<leaf_radix, true>(z, VectorTwiddles<Real>{leaf.twiddles});
        if constexpr (in_halves<Real>) pair_groups<true>(z);
        store_leaf(z, leaf.re, leaf.im);
    } while (leaf.advance());
}

/// The bins of each half of a leaf start `pitch` reals after those of the one before.
template <class Real>
void leaves_forward(const Leaves<Real>& leaves, Real* spectrum, std::size_t pitch, Real scale) {
    constexpr std::size_t half = leaf_radix / 2;
    open_leaves(leaves);
    auto leaf = LeafCursor<true, Real>::first(leaves);
    do {
        Split<Real> z[leaf_radix];
        leaf.load_twiddled(z);
        dft_of_lanes<false>(z);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) store_bins(spectrum + r / half * pitch, r % half, z[r] * scale);
        spectrum += 2 * pitch;
    } while (leaf.advance());
}

template <class Real>
void leaves_inverse(const Leaves<Real>& leaves, const Real* spectrum) {
    auto leaf = LeafCursor<true, Real>::first(leaves);
    do {
        Split<Real> z[leaf_radix];
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; ++r) z[r] = load_bins(spectrum, r);
        spectrum += 2 * leaf_size<Real>;
        dft_of_lanes<true>(z);
        store_untwiddled(z, leaf);
    } while (leaf.advance());
    close_leaves(leaves);
}

/// Transform, multiply, transform back. The spectrum is that of a polynomial in z^Spacing; there and back multiplies
/// by the number of points over `Spacing`.
template <std::size_t Spacing, class Real>
void leaves_convolve(const Leaves<Real>& leaves, const Real* spectrum, Upcoming<Real> upcoming) {
    open_leaves(leaves, upcoming.in);
    auto leaf = LeafCursor<true, Real>::first(leaves);
    Split<Real> ahead[leaf_radix];
    if constexpr (looks_ahead<Real>) leaf.load_twiddled(ahead);
    do {
        fetch_share<2>(upcoming.out);
        Split<Real> z[leaf_radix];
        leaf.template forward<Spacing>(z, ahead);
        multiply_and_invert<Spacing>(z, spectrum);
        spectrum += 2 * leaf_size<Real>;
        FALTUNG_OPAQUE(leaf.twiddles); // loading them again is cheaper than keeping them
        store_untwiddled(z, leaf);
    } while (leaf.advance());
    close_leaves(leaves, upcoming.in == nullptr ? nullptr : upcoming.in + leaves.count * leaf_size<Real>);
}
