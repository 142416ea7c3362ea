// Batches of very short transforms, one in each pair of lanes: a transposition, one `dft`, and a transposition back.
// Each kernel does `groups` vectors' worth of transforms.

/// z[j] <- point j of each of the transforms that start `distance` apart.
template <std::size_t N, class Real>
FALTUNG_INLINE void load_across(Interleaved<Real>* z, const Real* from, std::size_t distance) {
    FALTUNG_UNROLL
    for (std::size_t next = 0; next < N; next += points<Real>) {
        const std::size_t j = at_most(next, N - points<Real>);
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < points<Real>; ++i) z[j + i].v = load(from + i * distance + 2 * j);
        transpose<points<Real>>(z + j);
    }
}

template <std::size_t N, class Real>
FALTUNG_INLINE void store_across(const Interleaved<Real>* z, Real* to, std::size_t distance) {
    FALTUNG_UNROLL
    for (std::size_t next = 0; next < N; next += points<Real>) {
        Interleaved<Real> runs[points<Real>];
        transpose_run<N>(z, next, runs);
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < points<Real>; ++i)
            store(to + i * distance + 2 * at_most(next, N - points<Real>), runs[i].v);
    }
}

/// The transpositions jump about too much for the processor to see that both arrays are gone through in order.
template <std::size_t Reals, class Real>
FALTUNG_INLINE void fetch_ahead(const Real* in, const Real* out) {
    constexpr std::uintptr_t distance = 1024; // bytes
    FALTUNG_UNROLL
    for (std::uintptr_t at = distance; at < distance + Reals * sizeof(Real); at += cache_line) {
        FALTUNG_PREFETCH_NEAR(reinterpret_cast<const char*>(reinterpret_cast<std::uintptr_t>(in) + at));
        FALTUNG_PREFETCH_NEAR(reinterpret_cast<const char*>(reinterpret_cast<std::uintptr_t>(out) + at));
    }
}

/// An input for `dft` where a vector holds two points, and needs no transposition: each is loaded by itself.
template <std::size_t N, class Real>
struct TwoTransforms {
    const Real* in;

    FALTUNG_INLINE Interleaved<Real> operator[](std::size_t j) const {
        return {load_halves(in + 2 * j, in + 2 * (N + j))};
    }
};

/// `in` may be `out`.
template <std::size_t N, bool Inverse, class Real>
void batch_dft(const Real* in, Real* out, std::size_t groups, Real scale) {
    for (; groups > 0; --groups, in += N * lanes<Real>, out += N * lanes<Real>) {
        Interleaved<Real> z[N];
        fetch_ahead<N * lanes<Real>>(in, out);
        if constexpr (points<Real> == 2 && requires { load_halves(in, in); }) {
            dft<N>(TwoTransforms<N, Real>{in}, z);
            if (scale != 1) scale_all<N>(z, scale);
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < N; ++i) {
                const std::size_t k = finishing_order(N, i);
                Real* to = out + 2 * (Inverse ? (N - k) % N : k);
                store_halves(to, to + 2 * N, z[k].v);
            }
        } else {
            load_across<N>(z, in, 2 * N);
            if (scale != 1) scale_all<N>(z, scale);
            dft_in_place<N, Inverse>(z);
            store_across<N>(z, out, 2 * N);
        }
    }
}

/// Untangles z[1] to z[N − 1].
template <std::size_t N, bool Inverse, class Real>
FALTUNG_INLINE void untangle_across(Interleaved<Real>* z) {
    constexpr auto& w = root_constants<Real, 2 * N>;
    FALTUNG_UNROLL
    for (std::size_t k = 1; 2 * k < N; ++k)
        untangle_pair<Inverse>(z[k].v, z[N - k].v, broadcast((1 + w.im[k]) / 2), broadcast(-w.re[k] / 2));
    if constexpr (N % 2 == 0) z[N / 2].v = z[N / 2].v * alternate(Real{1}, Real{-1});
}

/// Between 2N reals and their N + 1 bins.
template <std::size_t N, bool Inverse, class Real>
void real_batch_dft(const Real* in, Real* out, std::size_t groups, Real scale) {
    constexpr std::size_t from = Inverse ? N + 1 : N;
    constexpr std::size_t to = Inverse ? N : N + 1;
    for (; groups > 0; --groups, in += from * lanes<Real>, out += to * lanes<Real>) {
        Interleaved<Real> z[N + 1];
        load_across<from>(z, in, 2 * from);
        if constexpr (Inverse) {
            z[0].v = add_product(evens(z[0].v), evens(z[N].v), alternate(Real{1}, Real{-1})) * broadcast(Real{0.5});
            untangle_across<N, true>(z);
            scale_all<N>(z, 2 * scale);
            dft_in_place<N, true>(z);
        } else {
            if (scale != 1) scale_all<N>(z, scale);
            dft_in_place<N>(z);
            untangle_across<N, false>(z);
            z[0].v = add_product(evens(z[0].v), odds(z[0].v), alternate(Real{1}, Real{-1}));
            z[N].v = broadcast(Real{0});
            exchange<1>(z[0].v, z[N].v);
        }
        store_across<to>(z, out, 2 * to);
    }
}
