// The direct sum. With a `Spacing` of 2 the taps meet every other input, as real taps do on complex samples.

template <class Real>
concept DelaysInRegisters = requires(Vector<Real> v) { delayed(v, v, 1); };

// Adds taps k, k + w, ... (`Reach` of them), where w taps span a vector. Tap k + w needs the same input for one vector
// of output as tap k does for the vector before, so each input feeds up to `Reach` FMAs. The inputs come from memory,
// or from `window` if they are `Delayed`.
template <std::size_t Reach, std::size_t Spacing, bool Delayed, class Real>
FALTUNG_INLINE void add_phase(Vector<Real>* sum, const Real* oldest, [[maybe_unused]] const Vector<Real>* window,
                              const Real* h, std::size_t k) {
    oldest -= k * Spacing;
    FALTUNG_OPAQUE(oldest); // or else GCC keeps inputs for later taps, on the stack
    Vector<Real> tap[Reach];
    FALTUNG_UNROLL
    for (std::size_t t = 0; t < Reach; ++t) tap[t] = broadcast(h[k + t * lanes<Real> / Spacing]);
    FALTUNG_UNROLL
    for (std::size_t j = 0; j < fir_vectors + Reach - 1; ++j) {
        Vector<Real> input;
        if constexpr (Delayed)
            input = delayed(window[j], window[j + 1], k * Spacing);
        else if constexpr (Reach > 1)
            input = hold(oldest + j * lanes<Real>);
        else
            input = load(oldest + j * lanes<Real>);
        FALTUNG_UNROLL
        for (std::size_t t = 0; t < Reach; ++t) {
            const std::size_t v = j + t - (Reach - 1); // wraps around for the vectors before the first
            if (v < fir_vectors) sum[v] = add_product(sum[v], tap[t], input);
        }
    }
}

// Does that for each k < count. A wide load that straddles two cache lines is slow, and a shuffle competes with the
// FMAs. So where an input feeds few FMAs, loads and shuffles take turns.
template <std::size_t Reach, std::size_t Spacing, class Real>
FALTUNG_INLINE void add_taps(Vector<Real>* sum, const Real* x, const Real* h, std::size_t count) {
    constexpr std::size_t inputs = fir_vectors + Reach - 1;
    const Real* oldest = x - (Reach - 1) * lanes<Real>;
    Vector<Real> window[inputs + 1];
    if constexpr (DelaysInRegisters<Real>) {
        window[0] = load_last(oldest - lanes<Real>, (count - 1) * Spacing);
        FALTUNG_UNROLL
        for (std::size_t j = 0; j < inputs; ++j) window[j + 1] = load(oldest + j * lanes<Real>);
    }
    for (std::size_t k = 0; k < count; ++k) {
        if constexpr (DelaysInRegisters<Real> && Reach <= 2) {
            add_phase<Reach, Spacing, false>(sum, oldest, window, h, k);
            if (++k == count) break;
        }
        add_phase<Reach, Spacing, DelaysInRegisters<Real>>(sum, oldest, window, h, k);
    }
}

// Adds the last taps, of which the first `phases` stand for all those a whole number of vectors after them.
template <std::size_t Reach, std::size_t Spacing, class Real>
FALTUNG_INLINE void add_last_taps(Vector<Real>* sum, const Real* x, const Real* h, std::size_t taps,
                                  std::size_t phases) {
    constexpr std::size_t before = (Reach - 1) * lanes<Real> / Spacing;
    const std::size_t count = taps <= before ? 0 : taps - before < phases ? taps - before : phases;
    if (count > 0) add_taps<Reach, Spacing>(sum, x, h, count);
    if constexpr (Reach > 1)
        add_last_taps<Reach - 1, Spacing>(sum, x - count * Spacing, h + count, taps - count, phases - count);
}

template <std::size_t Spacing, class Real>
FALTUNG_INLINE void add_run(Vector<Real>* sum, const Real* x, const Real* h, std::size_t taps) {
    if constexpr (sizeof(Vector<Real>) <= 16 || lanes<Real> == 2) { // narrow loads keep up with the arithmetic
        add_taps<1, Spacing>(sum, x, h, taps);
    } else {
        constexpr std::size_t width = lanes<Real> / Spacing;
        std::size_t phases = width;
        std::size_t k = 0;
        while (taps - k > 3 * width) {
            const std::size_t count = taps - k < 4 * width ? taps - k - 3 * width : width;
            add_taps<4, Spacing>(sum, x - k * Spacing, h + k, count);
            k += count == width ? 4 * width : count;
            phases -= count % width;
        }
        if (k < taps) add_last_taps<3, Spacing>(sum, x - k * Spacing, h + k, taps - k, phases);
    }
}

/// y[i] = Σ h[k]·x[i − Spacing·k], for a `count` that is a multiple of `fir_vectors` vectors. Reads from
/// x[−Spacing·(taps − 1)] on. With a `Spacing` of 2 it returns the sum of the outputs, which is finite only if all are.
template <std::size_t Spacing, class Real>
Real fir(const Real* x, const Real* h, std::size_t taps, Real* y, std::size_t count) {
    RunSums<Real> runs; // NOLINT(*-member-init): written first
    [[maybe_unused]] Vector<Real> total = broadcast(Real{0});
    for (std::size_t at = 0; at < count; at += fir_vectors * lanes<Real>)
        for (std::size_t start = 0; start < taps; start += fir_run) {
            Vector<Real> sum[fir_vectors];
            FALTUNG_UNROLL
            for (auto& vector : sum) vector = broadcast(Real{0});
            const bool last = taps - start <= fir_run;
            add_run<Spacing>(sum, x + at - start * Spacing, h + start, last ? taps - start : fir_run);
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < fir_vectors; ++v) store(y + at + v * lanes<Real>, sum[v]);
            if constexpr (Spacing > 1) {
                FALTUNG_UNROLL
                for (std::size_t v = fir_vectors - 1; v > 0; --v) sum[(v - 1) / 2] = sum[(v - 1) / 2] + sum[v];
                total = total + sum[0];
            }
            if (taps > fir_run) runs.add(y + at, start / fir_run, last);
        }
    if constexpr (Spacing > 1) return sum_of_lanes(total);
    return 0;
}
