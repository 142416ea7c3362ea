// A short transform from reals to reals as a product with its matrix. Each lane has an output of its own, and the
// samples are broadcast. The matrix has a row of `Vectors` vectors for each sample. Each kernel takes `count`
// transforms of `n` points, and `in` may be `out`.

template <std::size_t Vectors, class Real>
FALTUNG_INLINE void add_row(Vector<Real>* sums, Vector<Real> term, Vector<Real> last_term, const Real* row) {
    FALTUNG_UNROLL
    for (std::size_t v = 0; v < Vectors; ++v)
        sums[v] = add_product(sums[v], v + 1 < Vectors ? term : last_term, load(row + v * lanes<Real>));
}

template <std::size_t Vectors, class Real>
FALTUNG_INLINE void store_sums(const Vector<Real>* sums, Real* out, std::size_t n, Real scale) {
    if (Vectors == 1 && n < lanes<Real>) [[unlikely]] {
        Real all[lanes<Real>];
        store(all, sums[0] * broadcast(scale));
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < lanes<Real>; ++k)
            if (k < n) out[k] = all[k];
        return;
    }
    FALTUNG_UNROLL
    for (std::size_t v = 0; v < Vectors; ++v)
        store(out + (v + 1 < Vectors ? v * lanes<Real> : n - lanes<Real>), sums[v] * broadcast(scale));
}

/// For Symmetry::samples. The matrix has the first half of the rows, and a middle one is halved.
template <std::size_t Vectors, class Real>
void folded_product(const Real* in, Real* out, std::size_t n, const Real* matrix, Real scale, std::size_t count) {
    const Vector<Real> signs = alternate(Real{1}, Real{-1});
    const Vector<Real> last_signs = Vectors > 1 && n % 2 != 0 ? swap_pairs(signs) : signs;
    for (; count > 0; --count, in += n, out += n) {
        Vector<Real> sums[Vectors]{};
        const Real* row = matrix;
        const Real* up = in;
        const Real* down = in + n;
        do {
            const Vector<Real> a = broadcast(*up++);
            const Vector<Real> b = broadcast(*--down);
            add_row<Vectors>(sums, add_product(a, b, signs), add_product(a, b, last_signs), row);
            row += Vectors * lanes<Real>;
        } while (up < down);
        store_sums<Vectors>(sums, out, n, scale);
    }
}

/// The even samples and the odd ones have sums of their own if those fit the registers, so that neither waits for the
/// other. If `Mirrored`, for Symmetry::outputs, the rows have the first half of the outputs; the difference of the two
/// sums gives the rest.
template <std::size_t Vectors, bool Mirrored, class Real>
void r2r_product(const Real* in, Real* out, std::size_t n, const Real* matrix, Real scale, std::size_t count) {
    constexpr bool apart = 2 * Vectors <= max_r2r_sums;
    constexpr std::size_t pitch = Vectors * lanes<Real>;
    for (; count > 0; --count, in += n, out += n) {
        Vector<Real> even[Vectors]{};
        Vector<Real> odd[Vectors]{};
        const Real* row = matrix;
        for (const Real* x = in; x != in + n / 2 * 2; x += 2, row += 2 * pitch) {
            add_row<Vectors>(even, broadcast(x[0]), broadcast(x[0]), row);
            add_row<Vectors>(apart ? odd : even, broadcast(x[1]), broadcast(x[1]), row + pitch);
        }
        if (n % 2 != 0) add_row<Vectors>(even, broadcast(in[n - 1]), broadcast(in[n - 1]), row);
        const std::size_t outputs = Mirrored ? n - n / 2 : n;
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < Vectors && apart; ++v) {
            const std::size_t k = v + 1 < Vectors ? v * lanes<Real> : outputs - lanes<Real>;
            if constexpr (Mirrored) store_samples<true>(out, n, k, (even[v] - odd[v]) * broadcast(scale));
            even[v] = even[v] + odd[v];
        }
        store_sums<Vectors>(even, out, outputs, scale);
    }
}

/// The same down `width` columns, a whole number of vectors, with one in each lane. Here the entries are broadcast;
/// each of the matrix's `n` rows has `max_r2r_column` of them.
template <class Real>
void column_product(const Real* in, std::ptrdiff_t in_pitch, Real* out, std::ptrdiff_t out_pitch, std::size_t n,
                    const Real* matrix, Real scale, std::size_t width) {
    for (std::size_t at = 0; at < width; at += lanes<Real>) {
        Vector<Real> sums[max_r2r_column]{};
        std::ptrdiff_t place = 0;
        for (const Real* row = matrix; row != matrix + n * max_r2r_column; row += max_r2r_column, place += in_pitch) {
            const Vector<Real> x = load(strided(in + at + place)) * broadcast(scale);
            FALTUNG_UNROLL
            for (std::size_t k = 0; k < max_r2r_column; ++k) sums[k] = add_product(sums[k], x, broadcast(row[k]));
        }
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < max_r2r_column; ++k)
            if (k < n) store(out + at + static_cast<std::ptrdiff_t>(k) * out_pitch, sums[k]);
    }
}
