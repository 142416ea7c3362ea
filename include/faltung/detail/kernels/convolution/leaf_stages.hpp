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
FALTUNG_INLINE void load_leaf(Split<Real>* z, const Real* re, const Real* im) {
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < leaf_radix; ++r) z[r] = load_split(re + r * lanes<Real>, im + r * lanes<Real>);
}

template <class Real>
FALTUNG_INLINE void store_leaf(const Split<Real>* z, Real* re, Real* im) {
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < leaf_radix; ++r) store_split(re + r * lanes<Real>, im + r * lanes<Real>, z[r]);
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

/// The twiddles of a leaf's vector pass. If it has two groups, each half of a vector repeats one of their twiddles.
template <class Real>
struct VectorTwiddles {
    static constexpr std::size_t reals = twiddle_count(leaf_radix) * (in_halves<Real> ? lanes<Real> : 2);
    const Real* table;

    FALTUNG_INLINE Split<Real> operator[](std::size_t k) const {
        if constexpr (in_halves<Real>) {
            const Real* again = table;
            FALTUNG_OPAQUE(again); // two loads that duplicate lanes are cheaper than one load and two shuffles
            return {evens(load(table + k * lanes<Real>)), odds(load(again + k * lanes<Real>))};
        } else {
            return broadcast_split(table, k);
        }
    }
};

/// The twiddles of a leaf's lane pass, which differ from lane to lane.
template <class Real>
struct LaneTwiddles {
    static constexpr std::size_t square_reals = 2 * twiddle_count(lane_radix<Real>) * lanes<Real>;
    static constexpr std::size_t reals = leaf_radix / lane_radix<Real> * square_reals;
    const Real* table;

    FALTUNG_INLINE Split<Real> operator[](std::size_t k) const { return load_bins(table, k); }
};

template <class Real>
FALTUNG_INLINE void zip_bins(Split<Real>& a, Split<Real>& b) {
    zip(a.re, b.re);
    zip(a.im, b.im);
}

template <class Real>
FALTUNG_INLINE void transpose_leaf(Split<Real>* z) {
    if constexpr (in_halves<Real> && requires { zip(z->re, z->im); }) { // fewer instructions than `exchange` takes
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; r += 4) {
            zip_bins(z[r], z[r + 2]);
            zip_bins(z[r + 1], z[r + 3]);
            zip_bins(z[r], z[r + 1]);
            zip_bins(z[r + 2], z[r + 3]);
        }
        transpose<leaf_radix, 4>(z);
    } else {
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; r += lane_radix<Real>) transpose<lane_radix<Real>>(z + r);
    }
}

template <bool Inverse, class Real>
FALTUNG_INLINE void twiddle_lanes(Split<Real>* z, const Real* twiddles) {
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < leaf_radix; r += lane_radix<Real>, twiddles += LaneTwiddles<Real>::square_reals)
        twiddle_legs<lane_radix<Real>, Inverse>(z + r, LaneTwiddles<Real>{twiddles});
}

// With a `Spacing` of 2, the lane pass stops one stage early, and so keeps even and odd points apart. That is enough
// for a product with a polynomial in z², whose spectrum is the same in both results of the missing butterflies.

/// The DFTs of the lane pass.
template <bool Inverse, std::size_t Spacing = 1, class Real>
FALTUNG_INLINE void dft_of_lanes(Split<Real>* z) {
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < leaf_radix; r += lane_radix<Real>)
        dft_of_legs<lane_radix<Real>, Inverse, Spacing>(z + r);
}

/// The product with the filter's spectrum, and the inverse of `dft_of_lanes`.
template <std::size_t Spacing, class Real>
FALTUNG_INLINE void multiply_and_invert(Split<Real>* z, const Real* spectrum) {
    constexpr std::size_t n = lane_radix<Real>;
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < leaf_radix; ++r) z[r] = z[r] * bins_operand(spectrum, r / n * n + r % n / Spacing);
    if constexpr (Spacing == 2 && origin_leg<n, false> % 2 != 0) {
        // Advanced by one point, the filter has only odd powers. So even and odd points trade places.
        static_assert(n == 4);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < leaf_radix; r += n) {
            Split<Real>* square = z + r;
            const Split<Real> even[2] = {square[0], square[2]};
            const Split<Real> odd[2] = {square[1], square[3]};
            square[0] = add_i(odd[0], odd[1]);
            square[1] = subtract_i(even[0], even[1]);
            square[2] = subtract_i(odd[0], odd[1]);
            square[3] = add_i(even[0], even[1]);
        }
    } else {
        dft_of_lanes<true, Spacing>(z);
    }
}
