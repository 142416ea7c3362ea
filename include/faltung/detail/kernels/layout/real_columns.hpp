// Columns of reals. Each pair of rows is read as one row of complex numbers, as fft/untangle.hpp does along a row, so
// no column takes on the rounding errors or the NaNs of another.

/// Between n rows of Z and n + 1 rows of X. `factors` start at k = 1.
template <bool Inverse, class Real>
void untangle_columns(const Columns<const Real>& input, const Columns<Real>& output, std::size_t width,
                      const Real* factors, std::size_t n) {
    const Columns<const Real> in = input; // copies, which no store can alias
    const Columns<Real> out = output;
    const Vector<Real> signs = alternate(Real{1}, Real{-1});
    for (std::size_t at = 0; at < width; at += lanes<Real>) {
        const Vector<Real> first = load(in.data + at_most(at, in.last));
        if constexpr (Inverse) {
            const Vector<Real> half = broadcast(Real{0.5});
            const Vector<Real> last = load(in.row(n) + at_most(at, in.last));
            store(out.data + at_most(at, out.last), add_product(evens(first) * half, evens(last) * half, signs));
        } else {
            Vector<Real> ends = add_product(evens(first), odds(first), signs);
            Vector<Real> zeros = broadcast(Real{0});
            exchange<1>(ends, zeros);
            store(out.data + at_most(at, out.last), ends);
            store(out.row(n) + at_most(at, out.last), zeros);
        }
    }
    for (std::size_t k = 1; 2 * k <= n; ++k, factors += 2) {
        const Vector<Real> re = broadcast(factors[0]);
        const Vector<Real> im = broadcast(factors[1]);
        for (std::size_t at = 0; at < width; at += lanes<Real>) {
            Vector<Real> low = load(in.row(k) + at_most(at, in.last));
            Vector<Real> high = load(in.row(n - k) + at_most(at, in.last));
            untangle_pair<Inverse>(low, high, re, im);
            store(out.row(k) + at_most(at, out.last), low);
            store(out.row(n - k) + at_most(at, out.last), high);
        }
    }
}

/// Takes Z[k] and Z[n − k] to X[k] and X[n − k], for the factor c = re + i·im.
template <class Real>
FALTUNG_INLINE void untangle_split(Split<Real>& low, Split<Real>& high, Real re, Real im) {
    const Split<Real> difference{low.re - high.re, low.im + high.im};
    const Split<Real> rotated = difference * Split<Real>{broadcast(re), broadcast(im)};
    const Split<Real> mirrored{low.re - rotated.re, rotated.im - low.im};
    low = {high.re + rotated.re, rotated.im - high.im};
    high = mirrored;
}

template <std::size_t Count, class Real>
FALTUNG_INLINE void store_interleaved(Real* to, Split<Real> z) {
    interleave(z.re, z.im);
    store(to, z.re);
    if constexpr (Count == lanes<Real>) store(to + lanes<Real>, z.im);
}

/// An input for `dft`: the even rows as real parts, and the odd ones as imaginary parts.
template <std::size_t Count, class Real>
struct PairsOfRows {
    Columns<const Real> rows;

    FALTUNG_INLINE Split<Real> operator[](std::size_t j) const {
        if constexpr (Count == lanes<Real>)
            return load_split(rows.row(2 * j), rows.row(2 * j + 1));
        else
            return {load_point(rows.row(2 * j)), load_point(rows.row(2 * j + 1))};
    }
};

/// The whole forward transform of columns of 2N reals, in registers. `width` is that of the input. A vector takes
/// `Count` columns: one in each lane, or two in four lanes.
template <std::size_t N, std::size_t Count, class Real>
void short_real_columns(const Columns<const Real>& input, const Columns<Real>& output, std::size_t width, Real scale) {
    constexpr auto& w = root_constants<Real, 2 * N>;
    for (std::size_t next = 0; next < width; next += Count) {
        const std::size_t at = at_most(next, input.last);
        Columns<const Real> in{input.data + at, input.pitch, 0};
        Columns<Real> out{output.data + 2 * at, output.pitch, 0};
        FALTUNG_OPAQUE(in.pitch);
        FALTUNG_OPAQUE(out.pitch);
        Split<Real> z[N];
        dft<N>(PairsOfRows<Count, Real>{in}, z);
        if (scale != 1) {
            FALTUNG_UNROLL
            for (std::size_t k = 0; k < N; ++k) z[k] = z[k] * scale;
        }
        const Vector<Real> zero = broadcast(Real{0});
        store_interleaved<Count, Real>(out.data, {z[0].re + z[0].im, zero});
        store_interleaved<Count, Real>(out.row(N), {z[0].re - z[0].im, zero});
        FALTUNG_UNROLL
        for (std::size_t k = 1; 2 * k < N; ++k) {
            untangle_split(z[k], z[N - k], (1 + w.im[k]) / 2, -w.re[k] / 2);
            store_interleaved<Count, Real>(out.row(k), z[k]);
            store_interleaved<Count, Real>(out.row(N - k), z[N - k]);
        }
        if constexpr (N % 2 == 0) store_interleaved<Count, Real>(out.row(N / 2), {z[N / 2].re, zero - z[N / 2].im});
    }
}
