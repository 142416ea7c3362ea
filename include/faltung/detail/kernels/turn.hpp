// The twist and the transposition between the two halves of a four-step FFT, on square tiles in registers.

/// Complex numbers in a vector.
template <class Real>
inline constexpr std::size_t points = lanes<Real> / 2;

/// Multiplies rows 1, 2, ... by a vector each, and then, if `common` is not null, by one number each.
template <std::size_t Rows, bool Inverse, class Real>
FALTUNG_INLINE void twist_rows(Interleaved<Real>* z, const Real* vectors, const Real* common) {
    FALTUNG_UNROLL
    for (std::size_t k = 1; k < Rows; ++k) z[k] = times_each<Inverse>(z[k], vectors + (k - 1) * lanes<Real>);
    if (common == nullptr) [[likely]]
        return;
    FALTUNG_UNROLL
    for (std::size_t k = 1; k < Rows; ++k) z[k] = times_one<Inverse>(z[k], common + 2 * (k - 1));
}

/// Loads one vector of columns, and leaves their twisted DFTs in `z`.
template <std::size_t Rows, class Real>
FALTUNG_INLINE void dft_and_twist(Interleaved<Real>* z, const Real* in, std::size_t pitch, const Real* vectors,
                                  const Real* common, Direction<Real> direction) {
    load_legs<Rows>(z, in, legs_after(in, Rows, pitch, direction.inverse));
    dft_in_place<Rows>(z);
    if (direction.inverse)
        twist_rows<Rows, true>(z, vectors, common);
    else
        twist_rows<Rows, false>(z, vectors, common);
    if (direction.scale == 1) [[likely]]
        return;
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < Rows; ++k) z[k] = z[k] * direction.scale;
}

/// Takes the DFT of each column of `Rows` rows, too. If the rows do not fill their last tile, it moves back as a last
/// vector does.
template <std::size_t Rows, class Real>
void dft_and_turn(const Turn<Real>& shape, const Columns<const Real>& input, const Columns<Real>& output,
                  Direction<Real> direction) {
    const Turn<Real> turn = shape;
    const Columns<const Real> in = input;
    const Columns<Real> out = output;
    const bool factored = turn.lane_twists != nullptr;
    const Real* twists = turn.twists;
    for (std::size_t next = 0; next < turn.width;
         next += lanes<Real>, twists += (Rows - 1) * (factored ? 2 : lanes<Real>)) {
        const std::size_t at = at_most(next, in.last);
        Interleaved<Real> z[Rows];
        dft_and_twist<Rows>(z, in.data + at, in.pitch, factored ? turn.lane_twists : twists,
                            factored ? twists : nullptr, direction);
        Real* to[points<Real>];
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < points<Real>; ++i) to[i] = out.data + turn.rank[at / 2 + i] * out.pitch;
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
void small_fft(const Real* in, Real* out, const Real* twists, Direction<Real> direction) {
    Interleaved<Real> middle[Width / points<Real>][Rows];
    for (std::size_t v = 0; v < Width / points<Real>; ++v) {
        Interleaved<Real> z[Rows];
        dft_and_twist<Rows, Real>(z, in + v * lanes<Real>, 2 * Width, twists + v * (Rows - 1) * lanes<Real>, nullptr,
                                  direction);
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
FALTUNG_INLINE void turn_tiles(const Turn<Real> turn, const Columns<const Real> in, const Columns<Real> out,
                               Real scale) {
    const Real* twists = turn.twists;
    for (std::size_t at = 0; at < turn.width; at += lanes<Real>, twists += 2 * turn.rows) {
        Real* to = out.data + at_most(at, turn.width - lanes<Real>) / 2 * out.pitch;
        for (std::size_t next = 0; next < turn.rows; next += points<Real>) {
            const std::size_t row = at_most(next, turn.rows - points<Real>);
            Interleaved<Real> tile[points<Real>];
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < points<Real>; ++i) {
                tile[i].v = load(in.data + (row + i) * in.pitch + at);
                tile[i] = times_one<Inverse>(tile[i], twists + 2 * (row + i));
                tile[i] = times_each<Inverse>(tile[i], turn.lane_twists + (row + i) * lanes<Real>) * scale;
            }
            transpose<points<Real>>(tile);
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < points<Real>; ++i) store(to + i * out.pitch + 2 * row, tile[i].v);
        }
    }
}

template <class Real>
void turn(const Turn<Real>& shape, const Columns<const Real>& in, const Columns<Real>& out, Direction<Real> direction) {
    if (direction.inverse)
        turn_tiles<true>(shape, in, out, direction.scale);
    else
        turn_tiles<false>(shape, in, out, direction.scale);
}
