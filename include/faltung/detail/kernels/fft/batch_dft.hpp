// Batches of very short transforms, one in each pair of lanes: a transposition, one `dft`, and a transposition back.
// Powers of two from 16 points are faster in four steps. Each kernel does so many `groups` of transforms.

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

/// A smaller batch is in the near caches, where fetching ahead only costs time.
inline constexpr std::size_t far_batch_bytes = 512 << 10;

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
    const bool is_far = groups * N * sizeof(Vector<Real>) > far_batch_bytes;
    for (; groups > 0; --groups, in += N * lanes<Real>, out += N * lanes<Real>) {
        Interleaved<Real> z[N];
        if (is_far) fetch_ahead<N * lanes<Real>>(in, out);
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

/// For each vector of columns and each row but the first: the real parts of its twiddles, each twice, and then the
/// imaginary parts.
template <std::size_t Rows, std::size_t Width, class Real>
struct BatchTwiddles {
    Real values[Width / points<Real>][Rows - 1][2][lanes<Real>]{};

    constexpr BatchTwiddles() {
        constexpr auto& w = root_constants<Real, Rows * Width>;
        for (std::size_t at = 0; at < 2 * Width; ++at)
            for (std::size_t k = 1; k < Rows; ++k) {
                values[at / lanes<Real>][k - 1][0][at % lanes<Real>] = w.re[at / 2 * k];
                values[at / lanes<Real>][k - 1][1][at % lanes<Real>] = w.im[at / 2 * k];
            }
    }
};

template <std::size_t Rows, std::size_t Width, class Real>
alignas(cache_line) inline constexpr BatchTwiddles<Rows, Width, Real> batch_twiddles;

/// One transform alone would keep the processor waiting for its own results. So a group has four, if they fit the
/// registers, and more if they fit half of them.
template <std::size_t Rows, std::size_t Width, class Real>
constexpr std::size_t four_step_group() {
    const std::size_t fitting = divide_up(registers * points<Real>, Rows * Width);
    return fitting > 4 ? fitting / 2 : fitting;
}

/// Vectors that each hold a run of every transform in the group become vectors of one transform each.
template <std::size_t Group, std::size_t Run, std::size_t Apart = 1, class Real>
FALTUNG_INLINE void sort_runs(Interleaved<Real>* z) {
    if constexpr (Apart < Group) {
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < Group; ++i)
            if ((i & Apart) == 0) exchange<Run * Apart>(z[i], z[i + Apart]);
        sort_runs<Group, Run, 2 * Apart>(z);
    }
}

/// The four-step FFT of short_dft.hpp for a power of two, with nothing between one transform and the next. The scale
/// goes into the twiddles. `in` may be `out`.
template <std::size_t Rows, std::size_t Width, bool Inverse, class Real>
void four_step_batch(const Real* in, Real* out, std::size_t groups, Real scale) {
    constexpr std::size_t run = points<Real>;
    constexpr std::size_t group = four_step_group<Rows, Width, Real>();
    constexpr std::size_t mixed = divide_up(run, Rows); // transforms that share a transposition
    constexpr std::size_t vectors = Width / run;
    constexpr std::size_t reals = 2 * Rows * Width;
    expect_spills<vectors * group * Rows, Interleaved<Real>>();
    Split<Real> twiddles[vectors][Rows - 1];
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < vectors * (Rows - 1); ++i) {
        const auto& w = batch_twiddles<Rows, Width, Real>.values[i / (Rows - 1)][i % (Rows - 1)];
        twiddles[i / (Rows - 1)][i % (Rows - 1)] = Split<Real>{load(w[0]), load(w[1])} * scale;
    }
    const bool is_far = groups * group * reals * sizeof(Real) > far_batch_bytes;
    for (; groups > 0; --groups, in += group * reals, out += group * reals) {
        if (is_far) fetch_ahead<group * reals>(in, out);
        Interleaved<Real> middle[vectors][group * Rows];
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < group * vectors; ++i) {
            const std::size_t v = i % vectors;
            Interleaved<Real>* z = middle[v] + i / vectors * Rows;
            FALTUNG_UNROLL
            for (std::size_t r = 0; r < Rows; ++r) z[r].v = hold(in + i / vectors * reals + 2 * (r * Width + v * run));
            dft_in_place<Rows, Inverse>(z);
            z[0] = z[0] * scale;
            FALTUNG_UNROLL
            for (std::size_t k = 1; k < Rows; ++k)
                z[k] = times<Inverse>(z[k], twiddles[v][k - 1].re, twiddles[v][k - 1].im);
        }
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < group * Rows; k += run) {
            Interleaved<Real> z[Width];
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < vectors; ++v) transpose_run<run>(middle[v] + k, 0, z + v * run);
            dft_in_place<Width, Inverse>(z);
            FALTUNG_UNROLL
            for (std::size_t j = 0; j < Width; j += mixed) {
                sort_runs<mixed, Rows>(z + j);
                FALTUNG_UNROLL
                for (std::size_t g = 0; g < mixed; ++g)
                    store(out + (k / Rows + g) * reals + 2 * (j * Rows + k % Rows), z[j + g].v);
            }
        }
    }
}

/// What `untangle` needs for 2N reals.
template <std::size_t N, class Real>
struct UntanglingConstants {
    Real factors[N]{};

    constexpr UntanglingConstants() {
        constexpr auto& w = root_constants<Real, 2 * N>;
        for (std::size_t k = 1; 2 * k <= N; ++k) {
            factors[2 * k - 2] = (1 + w.im[k]) / 2;
            factors[2 * k - 1] = -w.re[k] / 2;
        }
    }
};

template <std::size_t N, class Real>
alignas(cache_line) inline constexpr UntanglingConstants<N, Real> untangling_constants;

/// The same for twice as many reals. Several groups are untangled together, because a load that spans two recent stores
/// would stall.
template <std::size_t Rows, std::size_t Width, bool Inverse, class Real>
void real_four_step_batch(const Real* in, Real* out, std::size_t groups, Real scale) {
    constexpr std::size_t n = Rows * Width;
    constexpr std::size_t group = four_step_group<Rows, Width, Real>();
    constexpr std::size_t room = 4096 / sizeof(Real);
    const Real* factors = untangling_constants<n, Real>.factors;
    alignas(cache_line) Real tangled[room];
    while (groups > 0) {
        const std::size_t some = at_most(groups, room / (2 * n * group));
        if constexpr (Inverse) {
            untangle<true>(in, tangled, factors, n, some * group);
            four_step_batch<Rows, Width, true>(tangled, out, some, 2 * scale);
        } else {
            four_step_batch<Rows, Width, false>(in, tangled, some, scale);
            untangle<false>(tangled, out, factors, n, some * group);
        }
        in += some * group * (2 * n + (Inverse ? 2 : 0));
        out += some * group * (2 * n + (Inverse ? 0 : 2));
        groups -= some;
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
