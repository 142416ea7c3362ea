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

/// `count` is one or more whole vectors.
template <std::size_t Radix, bool Inverse, class Real>
void scrambled_pass(Planar<const Real> in, Planar<Real> out, const PassShape& shape, const Real* twiddles) {
    constexpr bool held = !is_plain<Real> && 4 * Radix <= registers && Radix <= 5; // the twiddles fit beside the legs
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
        } while ((at += lanes<Real>) != start + count);
    }
}

/// An outermost pass whose legs lie anywhere on the caller's side: those of the real plane, then those of the other.
template <bool Inverse, class Real>
void outer_pass(const OuterLegs<Real, Inverse>& outer, Planar<Real> work, const PassShape& shape,
                const Real* twiddles) {
    const auto [leg, count, groups] = shape;
    OuterLegs<Real, Inverse> legs; // NOLINT(*-member-init): a copy, which no store can alias
    FALTUNG_UNROLL
    for (std::size_t j = 0; j < 2 * outer_radix; ++j) {
        auto* start = outer.starts[j];
        FALTUNG_OPAQUE(start); // one at a time, as they have just been stored
        legs.starts[j] = start;
    }
    Split<Real> t[outer_radix - 1];
    FALTUNG_UNROLL
    for (std::size_t r = 1; r < outer_radix; ++r) t[r - 1] = broadcast_split(twiddles, r - 1);
    for (std::size_t at = 0; at < count; at += lanes<Real>, work.re += lanes<Real>, work.im += lanes<Real>) {
        FALTUNG_OPAQUE(work.re);
        FALTUNG_OPAQUE(work.im);
        Split<Real> z[outer_radix];
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < outer_radix; ++r)
            z[r] = Inverse ? load_split(work.re + r * leg, work.im + r * leg)
                           : load_split(legs.starts[r] + at, legs.starts[outer_radix + r] + at);
        if constexpr (Inverse) dft_in_place<outer_radix, true>(z);
        FALTUNG_UNROLL
        for (std::size_t r = 1; r < outer_radix; ++r) apply_twiddle<Inverse>(z[r], t[r - 1]);
        if constexpr (!Inverse) dft_in_place<outer_radix>(z);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < outer_radix; ++r)
            if constexpr (Inverse)
                store_split(legs.starts[r] + at, legs.starts[outer_radix + r] + at, z[r]);
            else
                store_split(work.re + r * leg, work.im + r * leg, z[r]);
    }
}
