// The passes of the transform that convolution uses, from natural order into scrambled order and back.

template <class Real>
FALTUNG_INLINE Real* bytes_after(Real* start, std::size_t bytes) {
    using Byte = std::conditional_t<std::is_const_v<Real>, const char, char>;
    return reinterpret_cast<Real*>(reinterpret_cast<Byte*>(start) + bytes);
}

/// One column of a pass: a vector from each leg. Each address is the sum of two registers, which costs no instruction
/// as long as the optimiser knows nothing about either.
template <class Real>
struct PassColumn {
    Real* re;
    Real* im;
    const std::size_t* offsets; // of the legs, in bytes

    FALTUNG_INLINE auto operator[](std::size_t r) const {
        return load_split(bytes_after(re, offsets[r]), bytes_after(im, offsets[r]));
    }
    FALTUNG_INLINE void put(std::size_t r, const Split<std::remove_const_t<Real>>& z) const {
        store_split(bytes_after(re, offsets[r]), bytes_after(im, offsets[r]), z);
    }
    FALTUNG_INLINE void advance(std::size_t bytes) {
        re = bytes_after(re, bytes);
        im = bytes_after(im, bytes);
        FALTUNG_OPAQUE(re);
        FALTUNG_OPAQUE(im);
    }
};

template <std::size_t Radix>
FALTUNG_INLINE void find_leg_offsets(std::size_t* offsets, std::size_t leg_bytes) {
    offsets[0] = 0;
    FALTUNG_UNROLL
    for (std::size_t r = 1; r < Radix; ++r) {
        std::size_t offset = offsets[r - 1] + leg_bytes;
        FALTUNG_OPAQUE(offset);
        offsets[r] = offset;
    }
}

/// A column of eight legs with its twiddles, as the input of a forward DFT or the output of an inverse one. Each leg is
/// loaded as late and stored as early as it can be, so that 16 registers almost suffice.
template <class Real, class Twiddles>
struct TwiddledColumn {
    using Complex = Split<std::remove_const_t<Real>>;
    static constexpr std::size_t radix = 8;
    const PassColumn<Real>& column;
    const Twiddles& t;

    FALTUNG_INLINE Complex operator[](std::size_t j) const {
        Complex z = column[(j + origin_leg<radix, false>) % radix];
        twiddle<false>(z, j);
        return z;
    }
    FALTUNG_INLINE void put(std::size_t j, const Complex& result) const {
        Complex z{result.re, result.im};
        twiddle<true>(z, j);
        column.put((j + origin_leg<radix, true>) % radix, z);
    }

    /// For the leg that is `j` after the origin, wrapping around.
    template <bool Inverse>
    FALTUNG_INLINE void twiddle(Complex& z, std::size_t j) const {
        if (j + origin_leg<radix, Inverse> >= radix)
            rotate_by<!Inverse>(z, t[radix - j - 1]);
        else if (j > 0)
            rotate_by<Inverse>(z, t[j - 1]);
    }
};

template <std::size_t Radix, bool Inverse, class Real, class Twiddles>
FALTUNG_INLINE void pass_column(const PassColumn<const Real>& in, const PassColumn<Real>& out, const Twiddles& t) {
    if constexpr (Radix == 8 && Inverse) {
        dft_into<Radix, true>(in, TwiddledColumn<Real, Twiddles>{out, t});
    } else if constexpr (Radix == 8) {
        dft_into<Radix, false>(TwiddledColumn<const Real, Twiddles>{in, t}, out);
    } else {
        Split<Real> z[Radix];
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < Radix; ++r) z[r] = in[r];
        scrambled_butterfly<Radix, Inverse>(z, t);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < Radix; ++r) out.put(r, z[r]);
    }
}

/// `count` is one or more whole vectors.
template <std::size_t Radix, bool Inverse, class Real>
void scrambled_pass(Planar<const Real> from, Planar<Real> to, const PassShape& shape, const Real* twiddles) {
    constexpr std::size_t powers = twiddle_count(Radix);
    constexpr bool held = !is_plain<Real> && 2 * (Radix + powers) < registers; // the twiddles fit beside the legs
    const auto [leg, count, groups] = shape;
    std::size_t offsets[Radix];
    find_leg_offsets<Radix>(offsets, leg * sizeof(Real));
    PassColumn<const Real> in{from.re, from.im, offsets};
    PassColumn<Real> out{to.re, to.im, offsets};
    for (const Real* last = twiddles + 2 * powers * (groups - 1);; twiddles += 2 * powers) {
        [[maybe_unused]] Split<Real> t[powers];
        if constexpr (held) {
            FALTUNG_UNROLL
            for (std::size_t k = 0; k < powers; ++k) t[k] = broadcast_split(twiddles, k);
        }
        const Real* end = out.re + count;
        do {
            if constexpr (held)
                pass_column<Radix, Inverse>(in, out, t);
            else
                pass_column<Radix, Inverse>(in, out, GroupTwiddles<Real>{twiddles});
            in.advance(sizeof(Vector<Real>));
            out.advance(sizeof(Vector<Real>));
        } while (out.re != end);
        if (twiddles == last) return;
        in.advance(offsets[Radix - 1]);
        out.advance(offsets[Radix - 1]);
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
    constexpr std::size_t powers = twiddle_count(outer_radix);
    Split<Real> t[powers];
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < powers; ++k) t[k] = broadcast_split(twiddles, k);
    std::size_t offsets[outer_radix];
    find_leg_offsets<outer_radix>(offsets, leg * sizeof(Real));
    PassColumn<Real> column{work.re, work.im, offsets};
    for (std::size_t at = 0; at != count; at += lanes<Real>, column.advance(sizeof(Vector<Real>))) {
        Split<Real> z[outer_radix];
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < outer_radix; ++r)
            z[r] = Inverse ? column[r] : load_split(legs.starts[r] + at, legs.starts[outer_radix + r] + at);
        scrambled_butterfly<outer_radix, Inverse>(z, t);
        FALTUNG_UNROLL
        for (std::size_t r = 0; r < outer_radix; ++r)
            if constexpr (Inverse)
                store_split(legs.starts[r] + at, legs.starts[outer_radix + r] + at, z[r]);
            else
                column.put(r, z[r]);
    }
}
