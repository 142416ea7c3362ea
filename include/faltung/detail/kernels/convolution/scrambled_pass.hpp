// The passes of the transform that convolution uses, from natural order into scrambled order and back.
//
// A group of Radix legs is a polynomial modulo z^(Radix·leg) − t^Radix. A forward pass reduces it modulo each of the
// factors z^leg − t·e^(−2πik/Radix): it multiplies leg r by t^r and takes a DFT across the legs. So a whole group
// shares its twiddles t, t², ..., and nothing is ever reordered.

template <bool Inverse, class Real>
FALTUNG_INLINE void apply_twiddle(Split<Real>& z, const Split<Real>& twiddle) {
    if constexpr (Inverse)
        z = times_conjugate(z, twiddle);
    else
        z = z * twiddle;
}

/// `count` must not be 0.
template <std::size_t Radix, bool Inverse, class Real>
void scrambled_pass(Planar<const Real> in, Planar<Real> out, const PassShape& shape, const Real* twiddles) {
    constexpr bool held = 4 * Radix <= registers && Radix <= 5; // the twiddles fit beside the legs
    const auto [leg, count, groups] = shape;
    for (std::size_t start = 0; start < groups * Radix * leg; start += Radix * leg, twiddles += 2 * (Radix - 1)) {
        Split<Real> t[Radix - 1];
        FALTUNG_UNROLL
        for (std::size_t r = 1; r < Radix; ++r) t[r - 1] = broadcast_split(twiddles, r - 1);
        std::size_t at = start;
        do {
            Split<Real> z[Radix];
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < Radix; ++r) z[r] = load_split(in.re + at + r * leg, in.im + at + r * leg);
            if constexpr (Inverse) dft_in_place<Radix, true>(z);
            FALTUNG_UNROLL
            for (std::size_t r = 1; r < Radix; ++r)
                apply_twiddle<Inverse>(z[r], held ? t[r - 1] : broadcast_split(twiddles, r - 1));
            if constexpr (!Inverse) dft_in_place<Radix>(z);
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < Radix; ++r) store_split(out.re + at + r * leg, out.im + at + r * leg, z[r]);
        } while ((at += lanes<Real>) < start + count);
    }
}
