// Addresses the legs of a butterfly.

FALTUNG_INLINE constexpr std::size_t at_most(std::size_t value, std::size_t limit) {
    return value < limit ? value : limit;
}

/// The leg that is `r`, a constant up to 9, after `first`. If the optimiser saw through this, it would give each leg a
/// register of its own, and run out.
template <class Real>
FALTUNG_INLINE Real* leg_at(Real* first, Legs& legs, std::size_t r) {
    if (r == 0) return first;
    using Byte = std::conditional_t<std::is_const_v<Real>, const char, char>;
    auto* start = reinterpret_cast<Byte*>(first);
    if (r == 9) start += legs.one, r = 8;
    const std::size_t twos = r & (~r + 1);
    std::ptrdiff_t odd = 0;
    if (r == twos) {
        FALTUNG_OPAQUE_OFFSET(legs.one);
        odd = legs.one;
    } else if (r == 3 * twos) {
        FALTUNG_OPAQUE_OFFSET(legs.three);
        odd = legs.three;
    } else if (r == 5) {
        FALTUNG_OPAQUE_OFFSET(legs.five);
        odd = legs.five;
    } else {
        FALTUNG_OPAQUE_OFFSET(legs.seven);
        odd = legs.seven;
    }
    return reinterpret_cast<Real*>(start + odd * static_cast<std::ptrdiff_t>(twos));
}

/// An input for `dft`: up to 20 interleaved vectors. Those from the second on may run backwards, for an inverse.
template <class Real>
struct InterleavedLegs {
    const Real* first;
    const Real* second;
    const Real* tenth;
    Legs& legs;

    FALTUNG_INLINE Interleaved<Real> operator[](std::size_t r) const {
        return {hold(r == 0 ? first : r < 10 ? leg_at(second, legs, r - 1) : leg_at(tenth, legs, r - 10))};
    }
};

template <std::size_t Radix, class Real>
FALTUNG_INLINE InterleavedLegs<Real> interleaved_legs(const Real* first, const Real* second, Legs& legs) {
    FALTUNG_OPAQUE(second);
    const Real* tenth = Radix > 10 ? leg_at(second, legs, 9) : second;
    if constexpr (Radix > 10) FALTUNG_OPAQUE(tenth);
    return {first, second, tenth, legs};
}

/// Stores to legs of the same kind, up to 30.
template <std::size_t Radix, class Real>
FALTUNG_INLINE void store_legs(const Interleaved<Real>* z, Real* first, Real* second, Legs& legs) {
    FALTUNG_OPAQUE(second);
    Real* tenth = Radix > 10 ? leg_at(second, legs, 9) : second;
    if constexpr (Radix > 10) FALTUNG_OPAQUE(tenth);
    Real* twentieth = Radix > 20 ? leg_at(leg_at(tenth, legs, 5), legs, 5) : second;
    if constexpr (Radix > 20) FALTUNG_OPAQUE(twentieth);
    store(first, z[0].v);
    FALTUNG_UNROLL
    for (std::size_t i = 1; i < Radix; ++i) {
        const std::size_t r = finishing_order(Radix, i);
        store(r < 10 ? leg_at(second, legs, r - 1) : leg_at(r < 20 ? tenth : twentieth, legs, r % 10), z[r].v);
    }
}
