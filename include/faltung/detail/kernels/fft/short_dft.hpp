// Whole transforms so short that the calls and loops of two passes would cost as much as their arithmetic.

template <std::size_t N, class Real>
FALTUNG_INLINE void scale_all(Interleaved<Real>* z, Real scale) {
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < N; ++k) z[k] = z[k] * scale;
}

/// The twiddled DFTs of vector `v` of the columns.
template <std::size_t Rows, std::size_t Width, class Real>
FALTUNG_INLINE void first_dfts(std::size_t v, const Real* first, const Real* second, Legs& legs, const Real*& twiddles,
                               Interleaved<Real>* out) {
    const std::size_t at =
        Width % points<Real> == 0 ? v * lanes<Real> : at_most(v * lanes<Real>, 2 * Width - lanes<Real>);
    Interleaved<Real> z[Rows];
    dft<Rows>(interleaved_legs<Rows>(first + at, second + at, legs), z);
    out[0] = z[0];
    FALTUNG_UNROLL
    for (std::size_t i = 1; i < Rows; ++i) {
        const std::size_t k = finishing_order(Rows, i);
        out[k] =
            times<false>(z[k], load(twiddles + 2 * (k - 1) * lanes<Real>), load(twiddles + (2 * k - 1) * lanes<Real>));
    }
    twiddles += 2 * (Rows - 1) * lanes<Real>;
}

/// The DFTs of a vector of rows, from row `k` on.
template <std::size_t Rows, std::size_t Width, class Real>
FALTUNG_INLINE void second_dfts(std::size_t k, const Interleaved<Real> (*middle)[Rows], Real* first, Real* second,
                                Legs& legs) {
    if constexpr (Rows % points<Real> != 0) k = at_most(k, Rows - points<Real>);
    Interleaved<Real> x[Width];
    FALTUNG_UNROLL
    for (std::size_t q = 0; q < Width; q += points<Real>)
        transpose_run<points<Real>>(middle[q / points<Real>] + k, 0, x + at_most(q, Width - points<Real>));
    Interleaved<Real> z[Width];
    dft<Width>(x + 0, z);
    store_legs<Width>(z, first + 2 * k, second + 2 * k, legs);
}

/// Sees the input as a matrix: DFTs down its columns, twiddles, a transposition, and DFTs down the columns again. Both
/// sides are at least a vector. For each vector of columns and each row but the first, `twiddles` has a vector of real
/// parts and one of imaginary parts, with each part twice; an inverse needs their conjugates. `in` may be `out`.
template <std::size_t Rows, std::size_t Width, class Real>
void short_dft(const Real* in, Real* out, const Real* twiddles, Direction<Real> direction) {
    constexpr std::size_t run = points<Real>;
    constexpr std::size_t vectors = divide_up(Width, run);
    constexpr bool unrolled = vectors * Rows <= registers;
    Interleaved<Real> middle[vectors][Rows];
    Legs legs = Legs::apart<Real>(2 * Width, direction.inverse);
    const Real* second = in + (direction.inverse ? Rows - 1 : 1) * 2 * Width;
    if constexpr (unrolled) {
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < vectors; ++v) first_dfts<Rows, Width>(v, in, second, legs, twiddles, middle[v]);
    } else {
        FALTUNG_UNROLL_BY(1)
        for (std::size_t v = 0; v < vectors; ++v) first_dfts<Rows, Width>(v, in, second, legs, twiddles, middle[v]);
    }
    if (direction.scale != 1) [[unlikely]] {
        if constexpr (unrolled) {
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < vectors; ++v) scale_all<Rows>(middle[v], direction.scale);
        } else {
            for (std::size_t v = 0; v < vectors; ++v) scale_all<Rows>(middle[v], direction.scale);
        }
    }
    legs = Legs::apart<Real>(2 * Rows, direction.inverse);
    Real* out_second = out + (direction.inverse ? Width - 1 : 1) * 2 * Rows;
    if constexpr (unrolled) {
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < Rows; k += run) second_dfts<Rows, Width>(k, middle, out, out_second, legs);
    } else {
        FALTUNG_UNROLL_BY(1)
        for (std::size_t k = 0; k < Rows; k += run) second_dfts<Rows, Width>(k, middle, out, out_second, legs);
    }
}
