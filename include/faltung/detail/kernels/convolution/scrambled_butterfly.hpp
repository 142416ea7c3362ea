// The butterfly of the transform that convolution uses.
//
// A group of Radix legs is a polynomial modulo z^(Radix·leg) − t^Radix. A forward butterfly reduces it modulo each of
// the factors z^leg − t·e^(−2πik/Radix): it multiplies leg r by t^r and takes a DFT across the legs. So a whole group
// shares its twiddles, and nothing is ever reordered.
//
// The legs are counted from an origin near their middle, so that the powers of t are small and come in conjugate
// pairs: −1, 0, 1, 2 for radix 4. That advances the signal by a few legs. A product of two spectra is advanced by twice
// as many, so an inverse butterfly counts from twice the origin, and the convolution ends up in its place.

template <std::size_t Radix, bool Inverse>
inline constexpr std::size_t origin_leg = (Inverse ? 2 : 1) * forward_origin(Radix);

/// Whether a multiplication and an addition are one instruction.
template <class Real>
inline constexpr bool has_fma = !is_plain<Real> && (FALTUNG_ARM64 || FALTUNG_NEON32 || sizeof(Vector<Real>) > 16);

/// Multiplies z by e^(iθ), or by e^(−iθ) if `Backwards`. With FMAs the twiddle is (tan(θ/2), sin θ), and the rotation
/// is three shears, which take three operations in place of four and no spare register. Otherwise it is (cos θ, sin θ).
template <bool Backwards, class Real>
FALTUNG_INLINE void rotate_by(Split<Real>& z, const Split<Real>& twiddle) {
    if constexpr (!has_fma<Real>) {
        if constexpr (Backwards) z = times_conjugate(z, twiddle);
        if constexpr (!Backwards) z = z * twiddle;
    } else if constexpr (Backwards) {
        z.re = add_product(z.re, z.im, twiddle.re);
        z.im = subtract_product(z.im, z.re, twiddle.im);
        z.re = add_product(z.re, z.im, twiddle.re);
    } else {
        z.re = subtract_product(z.re, z.im, twiddle.re);
        z.im = add_product(z.im, z.re, twiddle.im);
        z.re = subtract_product(z.re, z.im, twiddle.re);
    }
}

/// Multiplies the legs by their twiddles, or for an inverse by the conjugates. t[k] stands for t^(k + 1).
template <std::size_t Radix, bool Inverse, class Real, class Twiddles>
FALTUNG_INLINE void twiddle_legs(Split<Real>* z, const Twiddles& t) {
    constexpr std::size_t origin = origin_leg<Radix, Inverse>;
    constexpr std::size_t powers = twiddle_count(Radix);
    FALTUNG_UNROLL
    for (std::size_t k = 1; k <= powers; ++k) {
        const Split<Real> twiddle = t[k - 1];
        if (k <= origin) rotate_by<!Inverse>(z[origin - k], twiddle);
        if (origin + k < Radix) rotate_by<Inverse>(z[origin + k], twiddle);
    }
}

/// An input for `dft`: the legs from `First` on, wrapping around.
template <std::size_t Radix, std::size_t First, class Real>
struct LegsFrom {
    const Split<Real>* z;
    FALTUNG_INLINE Split<Real> operator[](std::size_t j) const {
        return {z[(First + j) % Radix].re, z[(First + j) % Radix].im};
    }
};

/// The DFT across the legs, or its inverse. With a `Spacing` of 2, even and odd legs have a DFT each.
template <std::size_t Radix, bool Inverse, std::size_t Spacing = 1, class Real>
FALTUNG_INLINE void dft_of_legs(Split<Real>* z) {
    constexpr std::size_t origin = origin_leg<Radix, Inverse>;
    constexpr std::size_t first = Inverse ? 0 : origin;
    constexpr std::size_t n = Radix / Spacing;
    Split<Real> out[Radix];
    dft<n, Spacing>(LegsFrom<Radix, first, Real>{z}, out);
    if constexpr (Spacing == 2) dft<n, 2>(LegsFrom<Radix, first + 1, Real>{z}, out + n);
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < Radix; ++r) {
        const std::size_t j = Inverse ? (r + Radix - origin) % Radix : r;
        const std::size_t k = j % Spacing * n + (Inverse ? (n - j / Spacing) % n : j / Spacing);
        z[r] = {out[k].re, out[k].im}; // part by part, or else GCC for ARM copies through memory
    }
}

template <std::size_t Radix, bool Inverse, class Real, class Twiddles>
FALTUNG_INLINE void scrambled_butterfly(Split<Real>* z, const Twiddles& t) {
    if constexpr (!Inverse) twiddle_legs<Radix, false>(z, t);
    dft_of_legs<Radix, Inverse>(z);
    if constexpr (Inverse) twiddle_legs<Radix, true>(z, t);
}

/// The twiddles of one group, each loaded into every lane when it is asked for.
template <class Real>
struct GroupTwiddles {
    const Real* pairs;
    FALTUNG_INLINE Split<Real> operator[](std::size_t k) const { return broadcast_split(pairs, k); }
};
