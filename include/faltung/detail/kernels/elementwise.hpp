// Loops that treat each element alone.

/// to += Sign·from.
template <int Sign, class Real>
void accumulate(const Real* from, Real* to, std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes<Real> <= count; i += lanes<Real>)
        store(to + i, Sign > 0 ? load(to + i) + load(from + i) : load(to + i) - load(from + i));
    for (; i < count; ++i) to[i] += Sign * from[i];
}

template <class Real>
FALTUNG_INLINE Real sum_of_lanes(Vector<Real> a) {
    Real values[lanes<Real>];
    store(values, a);
    Real sum = 0;
    for (const Real value : values) sum += value;
    return sum;
}

/// One vector of complex numbers from interleaved ones, as in std::complex.
template <class Real>
FALTUNG_INLINE Split<Real> load_pairs(const Real* pairs) {
    Split<Real> z = load_bins(pairs, 0);
    deinterleave(z.re, z.im);
    return z;
}

template <class Real>
FALTUNG_INLINE void store_pairs(Real* pairs, Split<Real> z) {
    interleave(z.re, z.im);
    store_bins(pairs, 0, z);
}

template <class Real>
void split(const Real* pairs, Planar<Real> planes, std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes<Real> <= count; i += lanes<Real>)
        store_split(planes.re + i, planes.im + i, load_pairs(pairs + 2 * i));
    for (; i < count; ++i) {
        planes.re[i] = pairs[2 * i];
        planes.im[i] = pairs[2 * i + 1];
    }
}

/// Replaces the pairs, or adds to them.
template <class Real>
void join(Planar<const Real> planes, Real* pairs, std::size_t count, bool add) {
    std::size_t i = 0;
    for (; i + lanes<Real> <= count; i += lanes<Real>) {
        const Split<Real> z = load_split(planes.re + i, planes.im + i);
        store_pairs(pairs + 2 * i, add ? z + load_pairs(pairs + 2 * i) : z);
    }
    for (; i < count; ++i) {
        pairs[2 * i] = add ? planes.re[i] + pairs[2 * i] : planes.re[i];
        pairs[2 * i + 1] = add ? planes.im[i] + pairs[2 * i + 1] : planes.im[i];
    }
}

/// sum += a·b for scrambled spectra. `bins` is a multiple of the vector width.
template <class Real>
void multiply_add(const Real* a, const Real* b, Real* sum, std::size_t bins) {
    for (std::size_t k = 0; k < bins / lanes<Real>; ++k)
        store_bins(sum, k, add_product(load_bins(sum, k), load_bins(a, k), load_bins(b, k)));
}

/// out = the sum of one or more rows.
template <class Real>
void mix(const Real* const* rows, std::size_t row_count, Real* out, std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes<Real> <= count; i += lanes<Real>) {
        Vector<Real> sum = load(rows[0] + i);
        for (std::size_t row = 1; row < row_count; ++row) sum = sum + load(rows[row] + i);
        store(out + i, sum);
    }
    for (; i < count; ++i) {
        Real sum = rows[0][i];
        for (std::size_t row = 1; row < row_count; ++row) sum += rows[row][i];
        out[i] = sum;
    }
}
