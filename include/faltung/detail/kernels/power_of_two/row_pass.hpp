// The last pass for a power of two: the DFT of each row. It gathers the rows of neighbouring bins, and transposes them
// so that each pair of lanes has one row. The results then lie as the spectrum wants them, interleaved and in order.
//
// A real signal has only the rows 1 to m/2. The later half of a row's bins lies past the middle of the spectrum, so it
// is stored as its mirror image: conjugated, and with the lanes reversed.

/// The point of a row that `from_split` and a transposition leave in vector `i`. A complex signal's lanes were
/// unzipped, so its points come out in order.
template <bool IsReal, class Real>
FALTUNG_INLINE constexpr std::size_t transposed_point(std::size_t i) {
    constexpr std::size_t run = zipped_points<Real>;
    return IsReal ? i % points<Real> / run * 2 * run + i / points<Real> * run + i % run : i;
}

/// From a split vector of each of a butterfly's rows, to an interleaved vector for each of their points.
template <bool IsReal, class Real>
FALTUNG_INLINE void rows_to_points(Split<Real>* z, Interleaved<Real>* x) {
    Interleaved<Real> pairs[lanes<Real>];
    FALTUNG_UNROLL
    for (std::size_t row = 0; row < points<Real>; ++row) {
        z[row] = from_split(z[row]);
        pairs[row] = {z[row].re};
        pairs[points<Real> + row] = {z[row].im};
    }
    transpose<points<Real>>(pairs);
    transpose<points<Real>>(pairs + points<Real>);
    compute_now<lanes<Real>>(pairs);
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < lanes<Real>; ++i) x[transposed_point<IsReal, Real>(i)] = pairs[i];
}

/// Undoes that for a real signal.
template <class Real>
FALTUNG_INLINE void points_to_rows(const Interleaved<Real>* x, Split<Real>* z) {
    Interleaved<Real> pairs[lanes<Real>];
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < lanes<Real>; ++i) pairs[i] = x[transposed_point<true, Real>(i)];
    transpose<points<Real>>(pairs);
    transpose<points<Real>>(pairs + points<Real>);
    FALTUNG_UNROLL
    for (std::size_t row = 0; row < points<Real>; ++row) z[row] = to_split(pairs[row].v, pairs[points<Real> + row].v);
}

template <class Real>
FALTUNG_INLINE void scale_rows(Split<Real>* z, Real scale) {
    FALTUNG_UNROLL
    for (std::size_t row = 0; row < points<Real>; ++row) z[row] = z[row] * scale;
}

/// The rows of one butterfly.
template <bool IsReal, class Element>
struct Rows {
    using Real = std::remove_const_t<Element>;
    static constexpr std::size_t entries = IsReal ? 2 : 1;

    Element* re_base;
    Element* im_base;
    const std::uint32_t* starts;

    [[nodiscard]] FALTUNG_INLINE Element* re(std::size_t row) const { return row_at(re_base, starts[entries * row]); }
    [[nodiscard]] FALTUNG_INLINE Element* im(std::size_t row) const {
        return row_at(IsReal ? re_base : im_base, starts[entries * row + entries - 1]);
    }

    template <std::size_t Width>
    FALTUNG_INLINE void fetch_ahead() const {
        constexpr bool fills_lines = sizeof(Vector<Real>) >= cache_line;
        FALTUNG_UNROLL
        for (std::size_t row = butterflies_ahead * points<Real>; row < (butterflies_ahead + 1) * points<Real>; ++row) {
            FALTUNG_UNROLL
            for (std::size_t at = 0; at < 2 * Width; at += (fills_lines ? 2 : 1) * cache_line / sizeof(Real)) {
                FALTUNG_PREFETCH_NEAR(re(row) + at);
                if constexpr (fills_lines) FALTUNG_PREFETCH_NEAR(im(row) + at);
            }
        }
    }
};

/// The bins of one butterfly, as an input for `dft` and as a place for its results.
template <std::size_t Width, bool IsReal, class Element>
struct RowBins {
    using Real = std::remove_const_t<Element>;

    Element* low; // the second leg
    Element* high;
    Legs& legs;
    std::ptrdiff_t to_first;

    FALTUNG_INLINE static RowBins at(Element* first, const RowPass<Real>& pass, Legs& legs) {
        return {first + pass.second, first + pass.half, legs, -static_cast<std::ptrdiff_t>(pass.second)};
    }

    FALTUNG_INLINE static constexpr bool is_mirrored(std::size_t s) { return IsReal && s >= Width / 2; }

    [[nodiscard]] FALTUNG_INLINE Element* leg(std::size_t s) const {
        if (s >= Width / 2) return leg_at(high, legs, IsReal ? Width - 1 - s : s - Width / 2);
        return s == 0 ? low + to_first : leg_at(low, legs, s - 1);
    }

    FALTUNG_INLINE Interleaved<Real> operator[](std::size_t s) const {
        if (!is_mirrored(s)) return {hold(leg(s))};
        return {conjugate(reverse_pairs(load(leg(s))))};
    }

    FALTUNG_INLINE void put(std::size_t s, Interleaved<Real> z) const {
        store(leg(s), is_mirrored(s) ? reverse_pairs(conjugate(z.v)) : z.v);
    }

    FALTUNG_INLINE void advance() {
        low += lanes<Real>;
        high = IsReal ? high - lanes<Real> : high + lanes<Real>;
        FALTUNG_OPAQUE(low);
        FALTUNG_OPAQUE(high);
    }
};

/// What a row pass does only in some calls. One test in the loop covers both.
struct Extras {
    static constexpr std::size_t scales = 1, fetches = 2;
    std::size_t bits;

    template <class Real>
    FALTUNG_INLINE Extras(const RowPass<Real>& pass, Real scale)
        : bits((scale != 1 ? scales : 0) | (pass.fetches ? fetches : 0)) {
        FALTUNG_OPAQUE(bits); // or the loop would compare the floats again
    }

    template <std::size_t Width, class Rows, class Real>
    FALTUNG_INLINE void apply(const Rows& rows, bool is_first_vector, Split<Real>* z, Real scale) const {
        if (bits == 0) [[likely]]
            return;
        if (is_first_vector && (bits & fetches) != 0) rows.template fetch_ahead<Width>();
        if ((bits & scales) != 0) scale_rows(z, scale);
    }
};

/// The DFTs of one butterfly's rows.
template <std::size_t Width, bool IsReal, class Real, class Bins>
FALTUNG_INLINE void row_dfts(Rows<IsReal, const Real>& rows, const Extras& extras, Real scale, const Bins& bins) {
    Interleaved<Real> x[Width];
    FALTUNG_UNROLL
    for (std::size_t at = 0; at < Width; at += lanes<Real>) {
        Split<Real> z[points<Real>];
        FALTUNG_UNROLL
        for (std::size_t row = 0; row < points<Real>; ++row)
            z[row] = {load(rows.re(row) + 2 * at), load(rows.im(row) + 2 * at)};
        extras.apply<Width>(rows, at == 0, z, scale);
        rows_to_points<IsReal>(z, x + at);
    }
    dft_into<Width, false>(x + 0, bins);
    rows.starts += rows.entries * points<Real>;
}

/// An output for `dft_into`, which stores each result right after the one that the butterfly before left waiting.
template <std::size_t Width, class Real>
struct PairedBins {
    const RowBins<Width, false, Real>& bins;
    const Interleaved<Real>* waiting;

    FALTUNG_INLINE void put(std::size_t s, Interleaved<Real> z) const {
        Real* leg = bins.leg(s);
        store(leg, waiting[s].v);
        store(leg + lanes<Real>, z.v);
    }
};

/// For a complex inverse it swaps the parts back, and legs that run backwards make its DFTs inverse ones.
template <std::size_t Width, bool IsReal, class Real>
void rows_to_spectrum(const RowPass<Real>& pass, const Real* from, Real* to, Direction<Real> direction) {
    const Real scale = direction.scale;
    Legs legs = pass.legs;
    Extras extras(pass, scale);
    const std::uint32_t* const end = pass.end;
    Rows<IsReal, const Real> rows{from + (direction.inverse ? lanes<Real> : 0),
                                  from + (direction.inverse ? 0 : lanes<Real>), pass.rows};
    auto bins = RowBins<Width, IsReal, Real>::at(to, pass, legs);
    do {
        if constexpr (!IsReal && butterflies_at_once(Width, sizeof(Vector<Real>)) == 2) {
            Interleaved<Real> waiting[Width];
            row_dfts<Width>(rows, extras, scale, IntoArray<Interleaved<Real>>{waiting});
            row_dfts<Width>(rows, extras, scale, PairedBins<Width, Real>{bins, waiting});
            bins.advance();
        } else {
            row_dfts<Width>(rows, extras, scale, bins);
        }
        bins.advance();
    } while (rows.starts != end);
}

/// Undoes that for a real signal, but for a factor.
template <std::size_t Width, class Real>
void spectrum_to_rows(const RowPass<Real>& pass, const Real* from, Real* to, Direction<Real> direction) {
    const Real scale = direction.scale;
    constexpr std::size_t count = points<Real>;
    Legs legs = pass.legs;
    Extras extras(pass, scale);
    const std::uint32_t* const end = pass.end;
    Rows<true, Real> rows{to, to, pass.rows};
    auto bins = RowBins<Width, true, const Real>::at(from, pass, legs);
    do {
        Interleaved<Real> x[Width];
        dft_into<Width, true>(bins, IntoArray<Interleaved<Real>>{x});
        FALTUNG_UNROLL
        for (std::size_t at = 0; at < Width; at += lanes<Real>) {
            Split<Real> z[count];
            points_to_rows(x + at, z);
            extras.apply<Width>(rows, at == 0, z, scale);
            FALTUNG_UNROLL
            for (std::size_t row = 0; row < count; ++row)
                store_split(rows.re(row) + 2 * at, rows.im(row) + 2 * at, z[row]);
        }
        bins.advance();
    } while ((rows.starts += rows.entries * count) != end);
}
