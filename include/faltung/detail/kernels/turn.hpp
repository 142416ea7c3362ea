// The twist and the transposition between the two halves of a four-step FFT, on square tiles in registers.

/// Complex numbers in a vector.
template <class Real>
inline constexpr std::size_t points = lanes<Real> / 2;

/// Takes the DFT of each column of `Rows` rows, too. The twists are one vector for each row but the first, for each
/// vector of columns in turn. If the rows do not fill their last tile, it moves back as a last vector does.
template <std::size_t Rows, class Real>
void dft_and_turn(const Turn<Real>& turn, const Columns<const Real>& input, const Columns<Real>& output,
                  Direction<Real> direction) {
    const Columns<const Real> in = input;
    const Columns<Real> out = output;
    const std::uint32_t* const ranks = turn.rank;
    const Real* twists = turn.twists;
    for (std::size_t next = 0, width = turn.width; next < width;
         next += lanes<Real>, twists += (Rows - 1) * lanes<Real>) {
        const std::size_t at = at_most(next, in.last);
        Interleaved<Real> z[Rows];
        load_legs<Rows>(z, in.data + at, legs_after(in.data + at, Rows, in.pitch, direction.inverse));
        dft_in_place<Rows>(z);
        if (direction.inverse) {
            FALTUNG_UNROLL
            for (std::size_t k = 1; k < Rows; ++k) z[k] = times_each<true>(z[k], twists + (k - 1) * lanes<Real>);
        } else {
            FALTUNG_UNROLL
            for (std::size_t k = 1; k < Rows; ++k) z[k] = times_each<false>(z[k], twists + (k - 1) * lanes<Real>);
        }
        if (direction.scale != 1) {
            FALTUNG_UNROLL
            for (auto& row : z) row = row * direction.scale;
        }
        FALTUNG_UNROLL
        for (std::size_t row = 0; row < Rows; row += points<Real>) {
            Interleaved<Real> tile[points<Real>];
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < points<Real>; ++i) tile[i] = z[at_most(row, Rows - points<Real>) + i];
            transpose<points<Real>>(tile);
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < points<Real>; ++i)
                store(out.data + ranks[at / 2 + i] * out.pitch + 2 * row, tile[i].v);
        }
    }
}

/// For long columns, whose twists would be as large as the data. With q = first + lane, each is a product of two:
/// `twists` has one number for each row, for each vector of columns in turn, and `lane_twists` a vector for each row.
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
