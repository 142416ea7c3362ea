// The last two passes of the scrambled transform, on a leaf: a few vectors of points, held in registers.
//
// The vector pass has legs of one vector, and leaves a group in each. A transposition then puts each of those groups
// into one lane, so that the lane pass too works across registers, with other twiddles in each lane.
//
// If a vector has twice as many lanes as a leaf has vectors, each half of it does all this for a group of its own.

/// Vectors in a leaf: their real and imaginary parts fill half of the registers.
inline constexpr std::size_t leaf_radix = registers / 4;

template <class Real>
inline constexpr std::size_t leaf_size = leaf_radix * lanes<Real>;

template <class Real>
inline constexpr bool in_halves = lanes<Real> > leaf_radix;

/// The radix of the lane pass, and the side of the squares that are transposed.
template <class Real>
inline constexpr std::size_t lane_radix = in_halves<Real> ? leaf_radix : lanes<Real>;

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

/// From two groups, one after the other, to leg r of both in z[r]; or back.
template <bool Inverse, class Real>
FALTUNG_INLINE void pair_groups(Split<Real>* z) {
    static_assert(lanes<Real> == 2 * leaf_radix);
    constexpr std::size_t half = leaf_radix / 2;
    Split<Real> first[half];
    Split<Real> second[half];
    FALTUNG_UNROLL
    for (std::size_t j = 0; j < half; ++j) {
        first[j] = z[Inverse ? 2 * j : j];
        second[j] = z[Inverse ? 2 * j + 1 : half + j];
        exchange<leaf_radix>(first[j], second[j]);
    }
    FALTUNG_UNROLL
    for (std::size_t j = 0; j < half; ++j) {
        z[Inverse ? j : 2 * j] = first[j];
        z[Inverse ? half + j : 2 * j + 1] = second[j];
    }
}

template <bool Inverse, class Real>
FALTUNG_INLINE void vector_pass(Split<Real>* z, const Real* twiddles, std::size_t leaf) {
    if constexpr (Inverse) dft_in_place<leaf_radix, true>(z);
    if constexpr (!Inverse && in_halves<Real>) pair_groups<false>(z);
    FALTUNG_UNROLL
    for (std::size_t r = 1; r < leaf_radix; ++r) {
        const std::size_t k = leaf * (leaf_radix - 1) + r - 1;
        apply_twiddle<Inverse>(z[r], in_halves<Real> ? load_bins(twiddles, k) : broadcast_split(twiddles, k));
    }
    if constexpr (Inverse && in_halves<Real>) pair_groups<true>(z);
    if constexpr (!Inverse) dft_in_place<leaf_radix>(z);
}

template <class Real>
FALTUNG_INLINE void zip_bins(Split<Real>& a, Split<Real>& b) {
    zip(a.re, b.re);
    zip(a.im, b.im);
}

template <class Real>
FALTUNG_INLINE void transpose_leaf(Split<Real>* z) {
    if constexpr (sizeof(Real) * lane_radix<Real> == 16 && in_halves<Real> && requires { zip(z->re, z->im); }) {
        zip_bins(z[0], z[2]); // fewer instructions than `exchange` takes
        zip_bins(z[1], z[3]);
        zip_bins(z[0], z[1]);
        zip_bins(z[2], z[3]);
    } else {
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; r += lane_radix<Real>) transpose<lane_radix<Real>>(z + r);
    }
}

// With a `Spacing` of 2, the lane pass stops one stage early, and so keeps even and odd points apart. That is enough
// for a product with a polynomial in z², whose spectrum is the same in both results of the missing butterflies.

/// The twiddles of the lane pass.
template <bool Inverse, std::size_t Spacing, class Real>
FALTUNG_INLINE void twiddle_lanes(Split<Real>* z, const Real* twiddles, std::size_t leaf) {
    constexpr std::size_t n = lane_radix<Real>;
    twiddles += leaf * (leaf_radix / n) * (n - 1) * 2 * lanes<Real>;
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < leaf_radix; ++r)
        if (const std::size_t power = r % n / Spacing * Spacing; power > 0)
            apply_twiddle<Inverse>(z[r], bins_operand(twiddles, r / n * (n - 1) + power - 1));
}

/// Its butterflies.
template <bool Inverse, std::size_t Spacing, class Real>
FALTUNG_INLINE void dft_of_lanes(Split<Real>* z) {
    constexpr std::size_t n = lane_radix<Real> / Spacing;
    FALTUNG_UNROLL
    for (std::size_t part = 0; part < leaf_radix / n; ++part) {
        Split<Real>* first = z + part / Spacing * lane_radix<Real> + part % Spacing;
        Split<Real> out[n];
        dft<n, Spacing>(first, out);
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < n; ++k) first[k * Spacing] = out[Inverse ? (n - k) % n : k];
    }
}
