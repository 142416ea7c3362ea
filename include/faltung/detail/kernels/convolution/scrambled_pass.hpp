// The passes of the transform that convolution uses, from natural order into scrambled order and back.
//
// A group of Radix legs is a polynomial modulo z^(Radix·leg) − t^Radix. A forward pass reduces it modulo each of the
// factors z^leg − t·e^(−2πik/Radix): it multiplies leg r by t^r and takes a DFT across the legs. So a whole group
// shares its twiddles t, t², ..., and nothing is ever reordered.

template <std::size_t Radix, bool Inverse, class Real>
FALTUNG_INLINE void reduce(Split<Real>* z, const Real* twiddles) {
    if constexpr (Inverse) dft_in_place<Radix, true>(z);
    FALTUNG_UNROLL
    for (std::size_t r = 1; r < Radix; ++r) {
        if constexpr (Inverse)
            z[r] = times_conjugate(z[r], broadcast_split(twiddles, r - 1));
        else
            z[r] = z[r] * broadcast_split(twiddles, r - 1);
    }
    if constexpr (!Inverse) dft_in_place<Radix>(z);
}

template <std::size_t Radix, bool Inverse, class Real>
void scrambled_pass(Planar<const Real> in, Planar<Real> out, const PassShape& shape, const Real* twiddles) {
    const auto [leg, count, groups] = shape;
    for (std::size_t start = 0; start < groups * Radix * leg; start += Radix * leg, twiddles += 2 * (Radix - 1))
        for (std::size_t at = start; at < start + count; at += lanes<Real>) {
            Split<Real> z[Radix];
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < Radix; ++r) z[r] = load_split(in.re + at + r * leg, in.im + at + r * leg);
            reduce<Radix, Inverse>(z, twiddles);
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < Radix; ++r) store_split(out.re + at + r * leg, out.im + at + r * leg, z[r]);
        }
}
