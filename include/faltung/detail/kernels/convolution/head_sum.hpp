// The direct sum within one block, for samples that must sound before their block is complete.

// Adds the echoes of `Count` samples from x[j] on, which lie within one vector.
template <std::size_t Count, class Real>
FALTUNG_INLINE void add_echoes(const Real* x, std::size_t j, const Real* h, std::size_t taps, Real* y,
                               std::size_t block) {
    constexpr std::size_t chains = Count < 4 ? 1 : 2; // independent sums, to hide an FMA's latency
    Vector<Real> sample[Count];
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < Count; ++k) sample[k] = broadcast(x[j + k]);
    const std::size_t reach = j + Count - 1 + taps;
    const std::size_t end = reach < block ? reach : block;
    for (std::size_t i = j - j % lanes<Real>; i < end; i += lanes<Real>) {
        const Real* echo = h + i - j;
        Vector<Real> sum[chains];
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < chains; ++k) sum[k] = sample[k] * load(echo - k);
        FALTUNG_UNROLL
        for (std::size_t k = chains; k < Count; ++k)
            sum[k % chains] = add_product(sum[k % chains], sample[k], load(echo - k));
        store(y + i, load(y + i) + (chains == 1 ? sum[0] : sum[0] + sum[chains - 1]));
    }
}

/// Vectors of input, and of output, in a tile of the direct sum.
inline constexpr std::size_t head_tile_vectors = 4;

// Adds the echoes of a tile of inputs to a tile of outputs; `h` is the tap that leads from the first to the first.
// Vectors on one diagonal of the tile need the same taps, so each vector of taps feeds up to four FMAs. Every pair of
// vectors has its own sum, so no FMA waits for another. If the two tiles are `Simultaneous`, half of the pairs are all
// zeros.
template <bool Simultaneous, class Real>
FALTUNG_INLINE void add_echo_tile(const Real* x, const Real* h, Real* y) {
    constexpr std::size_t n = head_tile_vectors;
    constexpr std::size_t width = lanes<Real>;
    constexpr std::size_t first = Simultaneous ? n - 1 : 0; // diagonal
    Vector<Real> window[2 * n];
    FALTUNG_UNROLL
    for (std::size_t d = first; d < 2 * n; ++d) window[d] = load(h + d * width - n * width);
    Vector<Real> sum[n * n]; // by output, then by input
    FALTUNG_UNROLL
    for (std::size_t pair = 0; pair < n * n; ++pair)
        sum[pair] = pair % n == 0 ? load(y + pair / n * width) : broadcast(Real{0});
    for (std::size_t k = 0; k < width; ++k) {
        Vector<Real> echo[2 * n - 1];
        FALTUNG_UNROLL
        for (std::size_t d = first; d < 2 * n - 1; ++d) echo[d] = delayed(window[d], window[d + 1], k);
        FALTUNG_UNROLL
        for (std::size_t in = 0; in < n; ++in) {
            const Vector<Real> sample = broadcast(x[in * width + k]);
            FALTUNG_UNROLL
            for (std::size_t out = 0; out < n; ++out)
                if (!Simultaneous || out >= in)
                    sum[out * n + in] = add_product(sum[out * n + in], sample, echo[n - 1 + out - in]);
        }
    }
    FALTUNG_UNROLL
    for (std::size_t out = 0; out < n; ++out)
        store(y + out * width, (sum[out * n] + sum[out * n + 1]) + (sum[out * n + 2] + sum[out * n + 3]));
}

/// y[i] += Σ x[j]·h[i − j] over j in [first, end), for all i below `block`. It goes
/// input by input, so that a short call does little work. A vector of zeros must precede h, and two follow it.
template <class Real>
void head_sum(const Real* x, std::size_t first, std::size_t end, const Real* h, std::size_t taps, Real* y,
              std::size_t block) {
    for (std::size_t j = first; j < end;) {
        if constexpr (DelaysInRegisters<Real>) {
            constexpr std::size_t tile = head_tile_vectors * lanes<Real>;
            if (j % tile == 0 && j + tile <= end && j + taps >= block) {
                add_echo_tile<true>(x + j, h, y + j);
                for (std::size_t i = j + tile; i < block; i += tile) add_echo_tile<false>(x + j, h + (i - j), y + i);
                j += tile;
                continue;
            }
        }
        if (j % lanes<Real> == 0 && j + lanes<Real> <= end) {
            add_echoes<lanes<Real>>(x, j, h, taps, y, block);
            j += lanes<Real>;
        } else {
            add_echoes<1>(x, j++, h, taps, y, block);
        }
    }
}
