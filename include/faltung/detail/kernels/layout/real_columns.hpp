// Columns of reals. No two columns are joined into a complex one, so none takes on the rounding errors or the NaNs of
// another.

/// For columns whose pairs of rows were read as complex numbers, as fft/untangle.hpp does along a row.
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

/// a·b − c.
template <class Real>
FALTUNG_INLINE Vector<Real> scaled_minus(Real a, Vector<Real> b, Vector<Real> c) {
    if constexpr (requires { product_minus(b, b, c); })
        return product_minus(broadcast(a), b, c);
    else
        return broadcast(a) * b - c;
}

/// What is left of `butterfly` for real points: bins K, N/4 ± K and N/2 − K, and those of the later K.
template <std::size_t N, std::size_t K = 0, class Real>
FALTUNG_INLINE void real_butterflies(const Split<Real>* e, const Split<Real>* u, const Split<Real>* v,
                                     Split<Real>* out) {
    constexpr Root w = unit_root(K, N);
    constexpr auto cosine = static_cast<Real>(w.re);
    const Vector<Real> c = broadcast(cosine);
    if constexpr (K == 0) {
        const Vector<Real> sum = u[0].re + v[0].re;
        out[0] = {e[0].re + sum, e[0].im};
        out[N / 2] = {e[0].re - sum, e[0].im};
        out[N / 4] = {e[N / 4].re, v[0].re - u[0].re};
    } else {
        Split<Real> first{u[K].re + v[K].re, v[K].re - u[K].re}; // if 8K = N, where U and V are real
        if constexpr (8 * K < N) {
            constexpr auto tangent = static_cast<Real>(w.im / w.re);
            first = add_scaled_i(u[K] + v[K], tangent, u[K] - v[K]);
            const Split<Real> second = scale_subtract_i(u[K] + v[K], tangent, u[K] - v[K]);
            const Split<Real> b = e[N / 4 - K];
            out[N / 4 + K] = {add_product(b.re, c, second.re), scaled_minus(cosine, second.im, b.im)};
            out[N / 4 - K] = {subtract_product(b.re, c, second.re), add_product(b.im, c, second.im)};
        }
        out[K] = add_scaled(e[K], cosine, first);
        out[N / 2 - K] = {subtract_product(e[K].re, c, first.re), scaled_minus(cosine, first.im, e[K].im)};
    }
    if constexpr (8 * (K + 1) <= N) real_butterflies<N, K + 1>(e, u, v, out);
}

/// Bins 0 to N/2 of the DFT of N reals, by the methods of `dft` with the mirror images left out. The points are
/// x[First], x[First + Stride], ..., and wrap around.
template <std::size_t N, std::size_t Stride = 1, std::size_t First = 0, class Input, class Real>
FALTUNG_INLINE void real_dft(const Input& x, Split<Real>* out) {
    constexpr std::size_t period = N * Stride;
    constexpr std::size_t twos = N & (~N + 1);
    const Vector<Real> zero = broadcast(Real{0});
    if constexpr (N == 2) {
        const Vector<Real> a = x[First];
        const Vector<Real> b = x[(First + Stride) % period];
        out[0] = {a + b, zero};
        out[1] = {a - b, zero};
    } else if constexpr (twos == 1) {
        constexpr auto& w = root_constants<Real, N>;
        const Vector<Real> first = x[First];
        out[0] = {first, zero};
        FALTUNG_UNROLL
        for (std::size_t j = 1; j <= N / 2; ++j) {
            const Vector<Real> a = x[(First + j * Stride) % period];
            const Vector<Real> b = x[(First + (N - j) * Stride) % period];
            out[0].re = out[0].re + (a + b);
            FALTUNG_UNROLL
            for (std::size_t k = 1; k <= N / 2; ++k) {
                const Vector<Real> sine = broadcast(w.im[j * k % N]);
                out[k] = {add_product(j == 1 ? first : out[k].re, broadcast(w.re[j * k % N]), a + b),
                          j == 1 ? sine * (a - b) : add_product(out[k].im, sine, a - b)};
            }
        }
    } else if constexpr (twos == N) {
        Split<Real> e[N / 4 + 1];
        Split<Real> u[N / 8 + 1];
        Split<Real> v[N / 8 + 1];
        real_dft<N / 2, 2 * Stride, First>(x, e);
        real_dft<N / 4, 4 * Stride, (First + Stride) % period>(x, u);
        real_dft<N / 4, 4 * Stride, (First + period - Stride) % period>(x, v);
        real_butterflies<N>(e, u, v, out);
    } else { // Good–Thomas
        constexpr std::size_t odd = N / twos;
        constexpr std::size_t half = odd / 2 + 1;
        Split<Real> rows[twos * half];
        Vector<Real> sums[twos];
        FALTUNG_UNROLL
        for (std::size_t p = 0; p < twos; ++p) {
            Vector<Real> row[odd];
            FALTUNG_UNROLL
            for (std::size_t q = 0; q < odd; ++q) row[q] = x[(p * odd + q * twos) % N];
            real_dft<odd>(row + 0, rows + p * half);
            sums[p] = rows[p * half].re;
        }
        Split<Real> grid[half][twos];
        real_dft<twos>(sums + 0, grid[0]);
        FALTUNG_UNROLL
        for (std::size_t q = 1; q < half; ++q) dft<twos, half>(rows + q, grid[q]);
        FALTUNG_UNROLL
        for (std::size_t k = 0; k <= N / 2; ++k) {
            const bool is_image = k % odd >= half || (k % odd == 0 && 2 * (k % twos) > twos);
            const std::size_t bin = is_image ? N - k : k;
            const Split<Real> z = grid[bin % odd][bin % twos];
            out[k] = {z.re, is_image ? zero - z.im : z.im};
        }
    }
}

/// Whether `in_order` is its own inverse, and so can prepare a loaded vector for the cheap shuffles of `from_split`.
template <class Real>
inline constexpr bool reorders_on_load = Zips<Real> && sizeof(Vector<Real>) == 32;

/// An input for `real_dft`. A vector takes `Count` columns.
template <std::size_t Radix, std::size_t Count, class Real>
struct RealRows {
    VectorLegs<Radix, const Real> rows;

    FALTUNG_INLINE Vector<Real> operator[](std::size_t r) const {
        if constexpr (Count != lanes<Real>) return load_point(rows[r]);
        return reorders_on_load<Real> ? in_order(load(rows[r])) : hold(rows[r]);
    }
};

/// From rows of reals to half as many rows of bins, and one more.
template <std::size_t Radix, std::size_t Count, class Real>
FALTUNG_INLINE void real_column_butterfly(const Real* from, Legs& in_legs, Real* to, Legs& out_legs,
                                          const Real* scale) {
    constexpr std::size_t bins = Radix / 2 + 1;
    Split<Real> z[bins];
    real_dft<Radix>(RealRows<Radix, Count, Real>{{from, in_legs}}, z);
    if (scale != nullptr) [[unlikely]] {
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < bins; ++k) {
            z[k].re = z[k].re * broadcast(*scale);
            if (k > 0 && k + 1 < bins) z[k].im = z[k].im * broadcast(*scale);
        }
    }
    VectorLegs<bins, Real> out(to, out_legs);
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < bins; ++k) {
        if constexpr (reorders_on_load<Real>)
            z[k] = from_split(z[k]);
        else
            interleave(z[k].re, z[k].im);
        Real* row = out[k];
        store(row, z[k].re);
        if constexpr (Count == lanes<Real>) store(row + lanes<Real>, z[k].im);
    }
}

/// The first pass of a forward transform, of an even radix. `width` is that of the bins. A vector takes `Count`
/// columns: one in each lane, or two in four lanes.
template <std::size_t Radix, std::size_t Count, class Real>
void first_real_column_pass(const ColumnPass<Real>& pass, const Columns<const Real>& in, const Columns<Real>& out,
                            std::size_t width, Direction<Real> direction) {
    const Real* scale = direction.scale != 1 ? &direction.scale : nullptr;
    FALTUNG_OPAQUE(scale); // or the loop would compare the floats again
    Legs in_legs = Legs::apart<Real>(pass.in_span * static_cast<std::size_t>(in.pitch));
    Legs out_legs = Legs::apart<Real>(static_cast<std::size_t>(out.pitch));
    const std::size_t last = width / 2 - Count;
    const ButterflyRow* row = pass.begin;
    do {
        const Real* const from = in.row(row->from);
        Real* const to = out.row(row->to);
        for (std::size_t at = 0;; at = at_most(at + Count, last)) {
            real_column_butterfly<Radix, Count>(from + at, in_legs, to + 2 * at, out_legs, scale);
            if (at == last) break;
        }
    } while (++row != pass.end);
}

/// The last pass of a forward transform, of an even radix. The later half of a butterfly's bins lies past the middle of
/// the spectrum, so it is stored as its mirror image, conjugated. A butterfly's `to` is the first row of its images.
template <std::size_t Radix, class Real>
void last_real_column_pass(const ColumnPass<Real>& pass, const Columns<const Real>& in, const Columns<Real>& out,
                           std::size_t width, Direction<Real> /*direction*/) {
    const std::ptrdiff_t in_leg = static_cast<std::ptrdiff_t>(pass.in_span) * in.pitch;
    Legs in_legs = Legs::apart<Real>(static_cast<std::size_t>(in_leg));
    Legs out_legs = Legs::apart<Real>(pass.span * static_cast<std::size_t>(out.pitch));
    const std::size_t last = width - lanes<Real>;
    const ButterflyRow* row = pass.begin;
    do {
        const Real* const from = in.row(row->from);
        Real* const low = out.row(row->k);
        Real* const high = out.row(row->to);
        const Real* twiddles = pass.twiddles_of(*row, Radix);
        for (std::size_t at = 0;; at = at_most(at + lanes<Real>, last)) {
            Interleaved<Real> z[Radix];
            load_twiddled<Radix, Real>(z, from + at, from + at + in_leg, in_legs, twiddles, nullptr);
            dft_in_place<Radix>(z);
            VectorLegs<Radix / 2, Real> bins(low + at, out_legs);
            VectorLegs<Radix / 2, Real> images(high + at, out_legs);
            FALTUNG_UNROLL
            for (std::size_t j = 0; j < Radix / 2; ++j) {
                store(bins[j], z[j].v);
                // Adding zero leaves bin n/2 an imaginary part of +0 rather than −0.
                store(images[j], add_product(broadcast(Real{0}), z[Radix - 1 - j].v, alternate(Real{1}, Real{-1})));
            }
            if (at == last) break;
        }
    } while (++row != pass.end);
}
