// The direct sum over an image, two rows of outputs at a time. All but two of their input rows are common to both, so
// nearly every load feeds two FMAs.

// Adds one input row: to the upper outputs with the row of taps at `h`, and to the lower ones with the row after it.
template <bool Upper, bool Lower, class Real>
FALTUNG_INLINE void add_image_row(Vector<Real>* upper, Vector<Real>* lower, const Real* x, const Real* h,
                                  std::size_t columns, std::size_t spacing) {
    for (std::size_t k = columns; k-- > 0; x += spacing) {
        FALTUNG_OPAQUE(x); // so that GCC neither merges the loads of two taps nor keeps an address for each vector
        const Vector<Real> upper_tap = broadcast(h[k]);
        const Vector<Real> lower_tap = broadcast(h[Upper && Lower ? columns + k : k]);
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < sweep_vectors; ++v) {
            const Vector<Real> input = hold(x + v * lanes<Real>);
            if constexpr (Upper) upper[v] = add_product(upper[v], upper_tap, input);
            if constexpr (Lower) lower[v] = add_product(lower[v], lower_tap, input);
        }
    }
}

/// Writes `count` outputs of two neighbouring rows, from the h.rows + 1 rows of the ring. `count` is at least
/// `sweep_vectors` vectors, and a row of the ring starts with the oldest input of the first output.
template <class Real>
void sum_two_rows(const RowRing<Real>& ring, const ImageTaps<Real>& h, const RowPair<Real>& y, std::size_t count) {
    constexpr std::size_t tile = sweep_vectors * lanes<Real>;
    const auto [begin, end, oldest, pitch] = ring;
    const auto [weights, rows, columns, spacing] = h;
    const auto [upper, lower, upcoming] = y;
    for (std::size_t next = 0; next < count; next += tile) {
        const std::size_t at = next + tile <= count ? next : count - tile;
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < tile; i += cache_line / sizeof(Real)) {
            FALTUNG_PREFETCH(upcoming[0] + at + i);
            FALTUNG_PREFETCH(upcoming[1] + at + i);
        }
        Vector<Real> upper_sum[sweep_vectors];
        Vector<Real> lower_sum[sweep_vectors];
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < sweep_vectors; ++v) upper_sum[v] = lower_sum[v] = broadcast(Real{0});

        const Real* row = oldest;
        const Real* taps = weights + (rows - 1) * columns;
        add_image_row<true, false>(upper_sum, lower_sum, row + at, taps, columns, spacing);
        for (;;) {
            row = row + pitch == end ? begin : row + pitch;
            if (taps == weights) break;
            taps -= columns;
            add_image_row<true, true>(upper_sum, lower_sum, row + at, taps, columns, spacing);
        }
        add_image_row<false, true>(upper_sum, lower_sum, row + at, taps, columns, spacing);

        FALTUNG_UNROLL
        for (std::size_t v = 0; v < sweep_vectors; ++v) store(upper + at + v * lanes<Real>, upper_sum[v]);
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < sweep_vectors; ++v) store(lower + at + v * lanes<Real>, lower_sum[v]);
    }
}
