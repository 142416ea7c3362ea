// Transforms of a few points as a single `dft`, with one point in each vector. That leaves most lanes idle, but takes
// less time than a transposition. `in` may be `out`.

/// An input for `dft`.
template <class Real>
struct SinglePoints {
    const Real* in;

    FALTUNG_INLINE Interleaved<Real> operator[](std::size_t j) const { return {load_point(in + 2 * j)}; }
};

template <std::size_t N, bool Inverse, class Real>
FALTUNG_INLINE void store_single(const Interleaved<Real>* z, Real* out) {
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
        const std::size_t k = finishing_order(N, i);
        FALTUNG_OPAQUE(out); // or compilers join stores, and the two directions, at the price of shuffles and copies
        store_point(out + 2 * (Inverse ? (N - k) % N : k), z[k].v);
    }
}

template <std::size_t N, class Real>
void single_dft(const FourStepWay<Real>& way, const Real* in, Real* out, Real scale) {
    Interleaved<Real> z[N];
    dft<N>(SinglePoints<Real>{in}, z);
    if (scale != 1) [[unlikely]]
        scale_all<N>(z, scale);
    if (way.inverse) return store_single<N, true>(z, out);
    store_single<N, false>(z, out);
}

/// An input for `dft`: N reals, or the whole spectrum of which bins 0 to N/2 are given.
template <std::size_t N, bool Spectrum, class Real>
struct RealPoints {
    const Real* in;

    FALTUNG_INLINE Interleaved<Real> operator[](std::size_t j) const {
        if (!Spectrum || 2 * j % N == 0) return {alternate(in[Spectrum ? 2 * j : j], Real{0})};
        if (2 * j < N) return {load_point(in + 2 * j)};
        return {load_point(in + 2 * (N - j)) * alternate(Real{1}, Real{-1})};
    }
};

/// The compiler leaves out the work for the results that are not stored.
template <std::size_t N, bool Inverse, class Real>
void real_single_dft(const Real* in, Real* out, Real scale) {
    Interleaved<Real> z[N];
    dft<N>(RealPoints<N, Inverse, Real>{in}, z);
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < (Inverse ? N : N / 2 + 1); ++k) {
        if constexpr (Inverse)
            out[k] = first_lane(z[(N - k) % N].v) * scale;
        else
            store_point(out + 2 * k, (z[k] * scale).v);
    }
}
