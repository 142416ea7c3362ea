// The first pass of the mixed-radix FFT. It needs no twiddles, so it stays interleaved, where 16 points fit the
// registers. Its transposition makes rows of the columns, and separates the real parts from the imaginary ones.
//
// The inverse DFT is the forward one with real and imaginary parts swapped before and after. So for an inverse, this
// pass takes inverse DFTs and stores their parts swapped, the last pass swaps them back, and those between see no
// difference.

template <class Real>
FALTUNG_INLINE constexpr std::size_t row_reals(std::size_t row) {
    return (row + lanes<Real> - 1) / lanes<Real> * 2 * lanes<Real>;
}

/// Transposes the run of points that starts at point `first` of each column.
template <std::size_t Radix, class Real>
FALTUNG_INLINE void transpose_run(const Interleaved<Real>* z, std::size_t first, Interleaved<Real>* runs) {
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < points<Real>; ++i) runs[i] = z[at_most(first, Radix - points<Real>) + i];
    transpose<points<Real>>(runs);
}

template <std::size_t Radix, class Real>
void first_pass(const FirstPass& pass, const Real* in, Real* rows, Direction<Real> direction) {
    Legs legs = pass.legs[direction.inverse ? 1 : 0];
    const Real* second = in + pass.second[direction.inverse ? 1 : 0];
    Real* const re = rows + (direction.inverse ? lanes<Real> : 0);
    Real* const im = rows + (direction.inverse ? 0 : lanes<Real>);
    std::size_t scaled = direction.scale != 1 ? 1 : 0;
    FALTUNG_OPAQUE(scaled); // or the loop would compare the floats again
    const std::size_t* const end = pass.end;
    for (const std::size_t* offset = pass.offsets; offset != end; offset += 1 + points<Real>) {
        Interleaved<Real> z[Radix];
        dft<Radix>(interleaved_legs<Radix>(in + offset[0], second + offset[0], legs), z);
        if (scaled != 0) [[unlikely]] {
            FALTUNG_UNROLL
            for (std::size_t k = 0; k < Radix; ++k) z[k] = z[k] * direction.scale;
        }
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < Radix; k += lanes<Real>) {
            Interleaved<Real> low[points<Real>];
            Interleaved<Real> high[points<Real>];
            transpose_run<Radix>(z, k, low);
            transpose_run<Radix>(z, k + points<Real>, high);
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < points<Real>; ++i) {
                const std::size_t to = offset[1 + i];
                store_split(row_at(re, to) + 2 * k, row_at(im, to) + 2 * k, to_split(low[i].v, high[i].v));
            }
        }
    }
}

/// Makes rows, in place, of `count` runs of `row` interleaved points that stand at the rows' starts.
template <class Real>
void split_rows(Real* rows, std::size_t row, std::size_t count, bool inverse) {
    const std::size_t pitch = row_reals<Real>(row);
    const std::size_t last = 2 * row - lanes<Real>;
    const std::size_t re = inverse ? lanes<Real> : 0;
    for (; count > 0; --count, rows += pitch)
        for (std::size_t at = pitch; at > 0;) { // backwards, since the last vector may read from the one before it
            at -= 2 * lanes<Real>;
            store_split(rows + at + re, rows + at + (lanes<Real> - re),
                        to_split(load(rows + at_most(at, last)), load(rows + at_most(at + lanes<Real>, last))));
        }
}

/// Stores each half of a vector at its own place.
template <class Real>
FALTUNG_INLINE void store_runs(Real* low, Real* high, Vector<Real> a) {
    if constexpr (requires { store_halves(low, high, a); }) {
        store_halves(low, high, a);
    } else {
        Real all[lanes<Real>];
        store(all, a);
        std::memcpy(low, all, sizeof(all) / 2);
        std::memcpy(high, all + points<Real>, sizeof(all) / 2);
    }
}

/// Copies `count` rows of `row` points to two planes, in natural order.
template <class Real>
void unpack_rows(const Real* rows, Planar<Real> out, std::size_t row, std::size_t count) {
    for (; count > 0; --count, out.re += row, out.im += row)
        for (std::size_t k = 0; k < row; k += lanes<Real>, rows += 2 * lanes<Real>) {
            if (k + lanes<Real> <= row) {
                store_split(out.re + k, out.im + k, {in_order(load(rows)), in_order(load(rows + lanes<Real>))});
                continue;
            }
            const std::size_t low = at_most(k, row - points<Real>);
            const std::size_t high = row - points<Real>;
            store_runs(out.re + low, out.re + high, in_order(load(rows)));
            store_runs(out.im + low, out.im + high, in_order(load(rows + lanes<Real>)));
        }
}
