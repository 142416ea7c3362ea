// Real transforms so short that both of their passes are done in registers, by one kernel. `in` may be `out`.

/// The legs of a real signal, which lie a row apart.
template <std::size_t Radix, std::size_t Width, class Element>
struct ShortSignal {
    using Real = std::remove_const_t<Element>;
    Element* first;

    FALTUNG_INLINE Split<Real> operator[](std::size_t r) const {
        return load_split(first + r * Width, first + (Radix + r) * Width);
    }
    FALTUNG_INLINE void put(std::size_t r, const Split<Real>& z) const {
        store_split(first + r * Width, first + (Radix + r) * Width, z);
    }
};

/// The leg in which a real pass leaves each of the rows 1 to Radix, or the row's mirror.
template <std::size_t Radix>
struct RowLegs {
    std::size_t leg[Radix]{};
    bool is_mirror[Radix]{};

    constexpr RowLegs() {
        for (std::size_t r = 1; r < Radix; ++r) {
            const std::size_t bin = real_bin_in(r, Radix);
            const std::size_t row = (bin > Radix ? 2 * Radix - bin : bin) - 1;
            leg[row] = r;
            is_mirror[row] = bin > Radix;
        }
    }
};

template <std::size_t Radix>
inline constexpr RowLegs<Radix> row_legs;

template <class Real>
FALTUNG_INLINE Split<Real> swapped_if(bool swaps, const Split<Real>& z) {
    return {swaps ? z.im : z.re, swaps ? z.re : z.im};
}

/// The bins of the butterfly that starts with row `row` + 1.
template <std::size_t Radix, std::size_t Width, class Element, class Real = std::remove_const_t<Element>>
FALTUNG_INLINE RowBins<Width, true, Element> short_bins(Element* spectrum, std::size_t row, Legs& legs) {
    constexpr std::size_t pitch = 4 * Radix;
    return {spectrum + pitch + 2 + 2 * row, spectrum + pitch - lanes<Real> - 2 * row, legs,
            -static_cast<std::ptrdiff_t>(pitch)};
}

template <std::size_t Radix, std::size_t Width, class Real>
void short_real_dft(const Real* twiddles, const Real* in, Real* out, const Real* table, Real scale) {
    constexpr std::size_t vectors = Width / lanes<Real>;
    Split<Real> blocks[vectors][Radix];
    Split<Real> real_block[vectors];
    expect_spills<vectors * Radix, Split<Real>>();
    FALTUNG_UNROLL
    for (std::size_t v = 0; v < vectors; ++v, twiddles += 2 * (Radix - 1) * lanes<Real>) {
        real_butterfly<Radix, Real>(ShortSignal<Radix, Width, const Real>{in + v * lanes<Real>},
                                    Twiddled<IntoArray<Split<Real>>, TwiddleTable<Real>>{{blocks[v]}, {twiddles}});
        real_block[v] = blocks[v][0];
    }
    split_real_block<Width>(real_block, table, 4 * Radix, out, scale);
    Legs legs = Legs::apart<Real>(4 * Radix);
    FALTUNG_UNROLL
    for (std::size_t first = 0; first < Radix; first += points<Real>) {
        Interleaved<Real> x[Width];
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < vectors; ++v) {
            Split<Real> z[points<Real>];
            FALTUNG_UNROLL
            for (std::size_t row = first; row < first + points<Real>; ++row)
                z[row - first] = row + 1 == Radix
                                     ? real_block[v]
                                     : swapped_if(row_legs<Radix>.is_mirror[row], blocks[v][row_legs<Radix>.leg[row]]);
            if (scale != 1) [[unlikely]]
                scale_rows(z, scale);
            rows_to_points<true>(z, x + v * lanes<Real>);
        }
        dft_into<Width, false>(x + 0, short_bins<Radix, Width>(out, first, legs));
    }
}

template <std::size_t Radix, std::size_t Width, class Real>
void short_real_inverse(const Real* twiddles, const Real* in, Real* out, const Real* table, Real scale) {
    constexpr std::size_t vectors = Width / lanes<Real>;
    Split<Real> blocks[vectors][Radix];
    Split<Real> real_block[vectors];
    expect_spills<vectors * Radix, Split<Real>>();
    Legs legs = Legs::apart<Real>(4 * Radix);
    FALTUNG_UNROLL
    for (std::size_t first = 0; first < Radix; first += points<Real>) {
        Interleaved<Real> x[Width];
        dft_into<Width, true>(short_bins<Radix, Width>(in, first, legs), IntoArray<Interleaved<Real>>{x});
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < vectors; ++v) {
            Split<Real> z[points<Real>];
            points_to_rows(x + v * lanes<Real>, z);
            if (scale != 1) scale_rows(z, scale);
            FALTUNG_UNROLL
            for (std::size_t row = first; row < first + points<Real>; ++row)
                blocks[v][row_legs<Radix>.leg[row]] = swapped_if(row_legs<Radix>.is_mirror[row], z[row - first]);
        }
    }
    FALTUNG_UNROLL
    for (std::size_t v = 0; v < vectors; ++v) real_block[v] = blocks[v][0];
    join_real_block<Width>(real_block, table, 4 * Radix, in, scale);
    FALTUNG_UNROLL
    for (std::size_t v = 0; v < vectors; ++v, twiddles += 2 * (Radix - 1) * lanes<Real>) {
        blocks[v][0] = real_block[v];
        inverse_real_butterfly<Radix, Real>(ShortSignal<Radix, Width, Real>{out + v * lanes<Real>},
                                            Twiddled<const Split<Real>*, TwiddleTable<Real>>{blocks[v], {twiddles}});
    }
}
