// The direct sum.

/// Taps that are summed before the sum joins the output. Short sums keep the rounding error of a long filter down.
inline constexpr std::size_t fir_run = 512;

template <class Real>
concept DelaysInRegisters = requires(Vector<Real> v) { delayed(v, v, 1); };

// Adds taps k, k + lanes, ... (`Reach` of them) for each k < count. Tap k + lanes needs the
// same input for one vector of output as tap k does for the vector before, so each input feeds up to `Reach` FMAs.
template <std::size_t Reach, class Real>
FALTUNG_INLINE void add_taps(Vector<Real>* sum, const Real* x, const Real* h, std::size_t count) {
    constexpr std::size_t inputs = fir_vectors + Reach - 1;
    const Real* oldest = x - (Reach - 1) * lanes<Real>;
    [[maybe_unused]] Vector<Real> window[inputs + 1];
    if constexpr (DelaysInRegisters<Real>) {
        window[0] = load_last(oldest - lanes<Real>, count - 1);
        FALTUNG_UNROLL
        for (std::size_t j = 0; j < inputs; ++j) window[j + 1] = load(oldest + j * lanes<Real>);
    }
    for (std::size_t k = 0; k < count; ++k) {
        Vector<Real> tap[Reach];
        FALTUNG_UNROLL
        for (std::size_t t = 0; t < Reach; ++t) tap[t] = broadcast(h[k + t * lanes<Real>]);
        FALTUNG_UNROLL
        for (std::size_t j = 0; j < inputs; ++j) {
            Vector<Real> input;
            if constexpr (DelaysInRegisters<Real>)
                input = delayed(window[j], window[j + 1], k);
            else
                input = load(oldest + j * lanes<Real> - k);
            FALTUNG_UNROLL
            for (std::size_t t = 0; t < Reach; ++t) {
                const std::size_t v = j + t - (Reach - 1); // wraps around for the vectors before the first
                if (v < fir_vectors) sum[v] = add_product(sum[v], tap[t], input);
            }
        }
    }
}

/// y[i] = Σ h[k]·x[i − k], for a `count` that is a multiple of `fir_vectors` vectors. Reads from x[1 − taps] on.
template <class Real>
void fir(const Real* x, const Real* h, std::size_t taps, Real* y, std::size_t count) {
    constexpr std::size_t width = lanes<Real>;
    for (std::size_t at = 0; at < count; at += fir_vectors * width)
        for (std::size_t start = 0; start < taps; start += fir_run) {
            const std::size_t end = taps - start < fir_run ? taps : start + fir_run;
            Vector<Real> sum[fir_vectors];
            FALTUNG_UNROLL
            for (auto& vector : sum) vector = broadcast(Real{0});

            std::size_t k = start;
            if constexpr (sizeof(Vector<Real>) > 16 && width > 2) { // narrower loads keep up with the arithmetic
                for (; k + 4 * width <= end; k += 4 * width) add_taps<4>(sum, x + at - k, h + k, width);
                for (; k + 2 * width <= end; k += 2 * width) add_taps<2>(sum, x + at - k, h + k, width);
            }
            // Without a window of registers, any number of taps can be added at once.
            const std::size_t most = DelaysInRegisters<Real> ? width : fir_run;
            for (; k < end; k += most) add_taps<1>(sum, x + at - k, h + k, end - k < most ? end - k : most);

            FALTUNG_UNROLL
            for (std::size_t v = 0; v < fir_vectors; ++v) {
                Real* out = y + at + v * width;
                store(out, start == 0 ? sum[v] : sum[v] + load(out));
            }
        }
}
