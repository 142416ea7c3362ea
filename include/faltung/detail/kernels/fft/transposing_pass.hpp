// The twiddles and the transposition between the two halves of a four-step FFT, on square tiles in registers.

/// Complex numbers in a vector.
template <class Real>
inline constexpr std::size_t points = lanes<Real> / 2;

/// Multiplies rows 1, 2, ... by a vector each, and then, if `common` is not null, by one number each.
template <std::size_t Rows, bool Inverse, class Real>
FALTUNG_INLINE void apply_twiddles(Interleaved<Real>* z, const Real* vectors, const Real* common) {
    FALTUNG_UNROLL
    for (std::size_t k = 1; k < Rows; ++k) z[k] = times_each<Inverse>(z[k], vectors + (k - 1) * lanes<Real>);
    if (common == nullptr) [[likely]]
        return;
    FALTUNG_UNROLL
    for (std::size_t k = 1; k < Rows; ++k) z[k] = times_one<Inverse>(z[k], common + 2 * (k - 1));
}

/// Loads one vector of columns, and leaves their twiddled DFTs in `z`.
template <std::size_t Rows, class Real>
FALTUNG_INLINE void dft_and_twiddle(Interleaved<Real>* z, const Real* in, std::size_t pitch, const Real* vectors,
                                    const Real* common, Direction<Real> direction) {
    load_legs<Rows>(z, in, legs_after(in, Rows, pitch, direction.inverse));
    dft_in_place<Rows>(z);
    if (direction.inverse)
        apply_twiddles<Rows, true>(z, vectors, common);
    else
        apply_twiddles<Rows, false>(z, vectors, common);
    if (direction.scale == 1) [[likely]]
        return;
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < Rows; ++k) z[k] = z[k] * direction.scale;
}

/// Takes the DFT of each column of `Rows` rows, too. If the rows do not fill their last tile, it moves back as a last
/// vector does.
template <std::size_t Rows, class Real>
void transposing_pass(const Transposition<Real>& shape, const Columns<const Real>& input, const Columns<Real>& output,
                      Direction<Real> direction) {
    const Transposition<Real> transposition = shape;
    const Columns<const Real> in = input;
    const Columns<Real> out = output;
    const bool factored = transposition.lane_twiddles != nullptr;
    const Real* twiddles = transposition.twiddles;
    for (std::size_t next = 0; next < transposition.width;
         next += lanes<Real>, twiddles += (Rows - 1) * (factored ? 2 : lanes<Real>)) {
        const std::size_t at = at_most(next, in.last);
        Interleaved<Real> z[Rows];
        dft_and_twiddle<Rows>(z, in.data + at, in.pitch, factored ? transposition.lane_twiddles : twiddles,
                              factored ? twiddles : nullptr, direction);
        Real* to[points<Real>];
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < points<Real>; ++i) to[i] = out.data + transposition.rank[at / 2 + i] * out.pitch;
        FALTUNG_UNROLL
        for (std::size_t row = 0; row < Rows; row += points<Real>) {
            Interleaved<Real> tile[points<Real>];
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < points<Real>; ++i) tile[i] = z[at_most(row, Rows - points<Real>) + i];
            transpose<points<Real>>(tile);
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < points<Real>; ++i) store(to[i] + 2 * row, tile[i].v);
        }
    }
}

/// A whole transform of Rows·Width points, so small that the calls and loops of its two passes would cost as much as
/// their arithmetic. The width is whole vectors.
template <std::size_t Rows, std::size_t Width, class Real>
void small_fft(const Real* in, Real* out, const Real* twiddles, Direction<Real> direction) {
    Interleaved<Real> middle[Width / points<Real>][Rows];
    for (std::size_t v = 0; v < Width / points<Real>; ++v) {
        Interleaved<Real> z[Rows];
        dft_and_twiddle<Rows, Real>(z, in + v * lanes<Real>, 2 * Width, twiddles + v * (Rows - 1) * lanes<Real>,
                                    nullptr, direction);
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < Rows; ++k) middle[v][k] = z[k];
    }
    for (std::size_t next = 0; next < Rows; next += points<Real>) {
        const std::size_t row = at_most(next, Rows - points<Real>);
        Interleaved<Real> z[Width];
        FALTUNG_UNROLL
        for (std::size_t q = 0; q < Width; ++q) z[q] = middle[q / points<Real>][row + q % points<Real>];
        FALTUNG_UNROLL
        for (std::size_t q = 0; q < Width; q += points<Real>) transpose<points<Real>>(z + q);
        dft_in_place<Width>(z);
        store_legs<Width>(z, out + 2 * row, legs_after(out + 2 * row, Width, 2 * Rows, direction.inverse));
    }
}

/// For long columns, whose DFTs are done already.
template <bool Inverse, class Real>
FALTUNG_INLINE void transpose_tiles(const Transposition<Real> transposition, const Columns<const Real> in,
                                    const Columns<Real> out, Real scale) {
    const Real* twiddles = transposition.twiddles;
    for (std::size_t at = 0; at < transposition.width; at += lanes<Real>, twiddles += 2 * transposition.rows) {
        Real* to = out.data + at_most(at, transposition.width - lanes<Real>) / 2 * out.pitch;
        for (std::size_t next = 0; next < transposition.rows; next += points<Real>) {
            const std::size_t row = at_most(next, transposition.rows - points<Real>);
            Interleaved<Real> tile[points<Real>];
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < points<Real>; ++i) {
                tile[i].v = load(in.data + (row + i) * in.pitch + at);
                tile[i] = times_one<Inverse>(tile[i], twiddles + 2 * (row + i));
                tile[i] = times_each<Inverse>(tile[i], transposition.lane_twiddles + (row + i) * lanes<Real>) * scale;
            }
            transpose<points<Real>>(tile);
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < points<Real>; ++i) store(to + i * out.pitch + 2 * row, tile[i].v);
        }
    }
}

template <class Real>
void twiddle_and_transpose(const Transposition<Real>& shape, const Columns<const Real>& in, const Columns<Real>& out,
                           Direction<Real> direction) {
    if (direction.inverse)
        transpose_tiles<true>(shape, in, out, direction.scale);
    else
        transpose_tiles<false>(shape, in, out, direction.scale);
}
