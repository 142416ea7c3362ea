// The DFT as a product with its matrix, for short lengths with no useful factor. As in `odd_dft`, points j and n − j
// share their products, and so do bins k and n − k. But here each lane has a bin of its own, and the points are
// broadcast, so any length fills the vectors and any stride costs the same.
//
// Each kernel makes `Vectors` vectors of bins at a time. If that is all of them, `in` may be `out`.

/// For each vector of bins, a row has one of cosines and one of sines, with each number twice.
template <std::size_t Vectors, class Real>
void complex_product(const DftMatrix<Real>& matrix, const Real* in, Real* out, Direction<Real> direction) {
    const auto [n, entries, stride] = matrix;
    const Real* entry = entries;
    const Vector<Real> scale = broadcast(direction.scale);
    const Vector<Real> times_i =
        alternate(Real{-1}, Real{1}) * (direction.inverse ? broadcast(-direction.scale) : scale);
    for (std::size_t group = 0;; group += Vectors * points<Real>) {
        Vector<Real> total = load_point(in);
        Vector<Real> even[Vectors];
        Vector<Real> odd[Vectors];
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < Vectors; ++v) even[v] = total, odd[v] = broadcast(Real{0});
        const Real* up = in + stride;
        const Real* down = in + (n - 1) * stride;
        for (; up < down;
             up = strided(up + stride), down = strided(down - stride), entry += 2 * Vectors * lanes<Real>) {
            const Vector<Real> sum = load_point(up) + load_point(down);
            const Vector<Real> difference = load_point(up) - load_point(down);
            total = total + sum;
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < Vectors; ++v) {
                even[v] = add_product(even[v], sum, load(entry + 2 * v * lanes<Real>));
                odd[v] = add_product(odd[v], difference, load(entry + (2 * v + 1) * lanes<Real>));
            }
        }
        if (up == down) { // the middle point of an even length has no partner
            total = total + load_point(up);
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < Vectors; ++v)
                even[v] = add_product(even[v], load_point(up), load(entry + 2 * v * lanes<Real>));
            entry += 2 * Vectors * lanes<Real>;
        }
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < Vectors; ++v) {
            const std::size_t k = 1 + at_most(group + v * points<Real>, n / 2 - points<Real>);
            const Vector<Real> cosines = even[v] * scale;
            const Vector<Real> sines = swap_pairs(odd[v]) * times_i;
            store(out + 2 * (n - k - (points<Real> - 1)), reverse_pairs(cosines - sines));
            store(out + 2 * k, cosines + sines);
        }
        if (group + Vectors * points<Real> >= n / 2) return store_point(out, total * scale);
    }
}

/// From n reals to bins 0 to n/2. A row has the roots themselves, since each sum meets a cosine where its difference
/// meets the sine.
template <std::size_t Vectors, class Real>
void real_product(const DftMatrix<Real>& matrix, const Real* in, Real* out, Real scale) {
    const auto [n, entries, stride] = matrix;
    const Real* entry = entries;
    for (std::size_t group = 0;; group += Vectors * points<Real>) {
        Vector<Real> total = alternate(in[0], Real{0});
        Vector<Real> bins[Vectors];
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < Vectors; ++v) bins[v] = total;
        const Real* up = in + stride;
        const Real* down = in + (n - 1) * stride;
        for (; up < down; up = strided(up + stride), down = strided(down - stride), entry += Vectors * lanes<Real>) {
            const Vector<Real> both = add_product(broadcast(*up), broadcast(*down), alternate(Real{1}, Real{-1}));
            total = total + both;
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < Vectors; ++v)
                bins[v] = add_product(bins[v], both, load(entry + v * lanes<Real>));
        }
        if (up == down) {
            total = total + broadcast(*up);
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < Vectors; ++v)
                bins[v] = add_product(bins[v], broadcast(*up), load(entry + v * lanes<Real>));
            entry += Vectors * lanes<Real>;
        }
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < Vectors; ++v)
            store(out + 2 + 2 * at_most(group + v * points<Real>, n / 2 - points<Real>), bins[v] * broadcast(scale));
        if (group + Vectors * points<Real> < n / 2) continue;
        out[0] = first_lane(total) * scale;
        out[1] = 0;
        if (n % 2 == 0) out[n + 1] = 0;
        return;
    }
}

template <class Real>
FALTUNG_INLINE Vector<Real> reversed(Vector<Real> a) {
    return swap_pairs(reverse_pairs(a));
}

/// From bins 0 to n/2 to n reals, a whole vector of them at a time. For each such vector, a row has one of cosines and
/// one of sines, doubled where the bin stands for its conjugate too.
template <std::size_t Vectors, class Real>
void real_inverse_product(const DftMatrix<Real>& matrix, const Real* in, Real* out, Real scale) {
    const std::size_t n = matrix.size;
    const Real* entry = matrix.entries;
    for (std::size_t group = 0;; group += Vectors * lanes<Real>) {
        const Vector<Real> first = broadcast(in[0]);
        Vector<Real> total = broadcast(Real{0});
        Vector<Real> even[Vectors];
        Vector<Real> odd[Vectors];
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < Vectors; ++v) even[v] = first, odd[v] = total;
        for (const Real* bin = in + 2; bin < in + n; bin += 2, entry += 2 * Vectors * lanes<Real>) {
            total = total + broadcast(bin[0]);
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < Vectors; ++v) {
                even[v] = add_product(even[v], broadcast(bin[0]), load(entry + 2 * v * lanes<Real>));
                odd[v] = add_product(odd[v], broadcast(bin[1]), load(entry + (2 * v + 1) * lanes<Real>));
            }
        }
        total = total + total + first;
        if (n % 2 == 0) {
            total = total + broadcast(in[n]);
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < Vectors; ++v)
                even[v] = add_product(even[v], broadcast(in[n]), load(entry + 2 * v * lanes<Real>));
            entry += 2 * Vectors * lanes<Real>;
        }
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < Vectors; ++v) {
            const std::size_t j = 1 + at_most(group + v * lanes<Real>, n / 2 - lanes<Real>);
            store(out + (n - j - (lanes<Real> - 1)), reversed((even[v] - odd[v]) * broadcast(scale)));
            store(out + j, (even[v] + odd[v]) * broadcast(scale));
        }
        if (group + Vectors * lanes<Real> < n / 2) continue;
        out[0] = first_lane(total) * scale;
        return;
    }
}
