// What is left of a real signal's real block after the last pass. The difference of its halves, twiddled, is the row
// m/2, which takes the block's place. Their sum is the row 0, whose bins are not neighbours of any others. So it is
// multiplied by its DFT matrix here.
//
// `table` has the twiddles as split vectors, and then the matrix. The matrix makes interleaved bins 0 to Width/2 − 1,
// with bin Width/2 in the place of bin 0's imaginary part. The bins lie `pitch` apart.

/// out = Σ weight(j)·(row j of the matrix). Two sums take turns, which halves their latency.
template <std::size_t Width, class Real>
struct MatrixSum {
    static constexpr std::size_t vectors = Width / lanes<Real>;
    const Real* matrix;
    Vector<Real> sums[2][vectors];

    FALTUNG_INLINE void add(std::size_t j, Real weight) {
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < vectors; ++v) {
            const Vector<Real> entries = load(matrix + j * Width + v * lanes<Real>);
            sums[j % 2][v] =
                j < 2 ? broadcast(weight) * entries : add_product(sums[j % 2][v], broadcast(weight), entries);
        }
    }

    [[nodiscard]] FALTUNG_INLINE Vector<Real> total(std::size_t v, Real scale) const {
        return (sums[0][v] + sums[1][v]) * broadcast(scale);
    }
};

/// Stores the bins of row 0, and leaves row m/2 in `block`.
template <std::size_t Width, class Real>
FALTUNG_INLINE void split_real_block(Split<Real>* block, const Real* table, std::size_t pitch, Real* to, Real scale) {
    alignas(sizeof(Vector<Real>)) Real memory[Width];
    Real* row = memory;
    FALTUNG_OPAQUE(row); // or the compiler would take the vectors apart with shuffles
    FALTUNG_UNROLL
    for (std::size_t v = 0; v < Width / lanes<Real>; ++v) {
        const Split<Real> twiddle = bins_operand(table, v);
        const Vector<Real> difference = block[v].re - block[v].im;
        store(row + v * lanes<Real>, block[v].re + block[v].im);
        block[v] = {difference * twiddle.re, difference * twiddle.im};
    }
    FALTUNG_OPAQUE(row);
    MatrixSum<Width, Real> bins{table + 2 * Width, {}};
    FALTUNG_UNROLL
    for (std::size_t j = 0; j < Width; ++j) bins.add(j, row[j]);
    FALTUNG_UNROLL
    for (std::size_t v = 0; v < Width / lanes<Real>; ++v) store(row + v * lanes<Real>, bins.total(v, scale));
    FALTUNG_OPAQUE(row);
    to[0] = row[0];
    to[1] = 0;
    FALTUNG_UNROLL
    for (std::size_t s = 1; s < Width / 2; ++s) std::memcpy(to += pitch, row + 2 * s, 2 * sizeof(Real));
    to[pitch] = row[1];
    to[pitch + 1] = 0;
}

/// Undoes that, with the matrix of the inverse.
template <std::size_t Width, class Real>
FALTUNG_INLINE void join_real_block(Split<Real>* block, const Real* table, std::size_t pitch, const Real* from,
                                    Real scale) {
    MatrixSum<Width, Real> row{table + 2 * Width, {}};
    row.add(0, from[0]);
    row.add(1, from[Width / 2 * pitch]);
    FALTUNG_UNROLL
    for (std::size_t s = 1; s < Width / 2; ++s) {
        from += pitch;
        row.add(2 * s, from[0]);
        row.add(2 * s + 1, from[1]);
    }
    FALTUNG_UNROLL
    for (std::size_t v = 0; v < Width / lanes<Real>; ++v) {
        const Vector<Real> sum = row.total(v, scale);
        const Vector<Real> difference = times_conjugate(block[v], bins_operand(table, v)).re;
        block[v] = {sum + difference, sum - difference};
    }
}

/// Runs before the row pass and writes to `out`; for an inverse, it runs after it and reads `in`.
template <std::size_t Width, bool Inverse, class Real>
void real_row(const Real* table, std::size_t pitch, Real* block, const Real* in, Real* out, Real scale) {
    Split<Real> z[Width / lanes<Real>];
    FALTUNG_UNROLL
    for (std::size_t v = 0; v < Width / lanes<Real>; ++v) z[v] = load_bins(block, v);
    if constexpr (Inverse)
        join_real_block<Width>(z, table, pitch, in, scale);
    else
        split_real_block<Width>(z, table, pitch, out, scale);
    FALTUNG_UNROLL
    for (std::size_t v = 0; v < Width / lanes<Real>; ++v) store_bins(block, v, z[v]);
}
