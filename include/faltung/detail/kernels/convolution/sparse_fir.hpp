// The direct sum for a filter with gaps, which is what a filter in many dimensions is to a flattened array.

/// y[i] = Σ weight[k]·x[i − delay[k]], for a `count` that is a multiple of `fir_vectors` vectors.
template <class Real>
void sparse_fir(const Real* x, SparseTaps<Real> taps, Real* y, std::size_t count) {
    RunSums<Real> runs; // NOLINT(*-member-init): written first
    for (std::size_t at = 0; at < count; at += fir_vectors * lanes<Real>)
        for (std::size_t start = 0; start < taps.count; start += fir_run) {
            const std::size_t end = taps.count - start < fir_run ? taps.count : start + fir_run;
            Vector<Real> sum[fir_vectors];
            FALTUNG_UNROLL
            for (auto& vector : sum) vector = broadcast(Real{0});

            for (std::size_t k = start; k < end; ++k) {
                const Vector<Real> weight = broadcast(taps.weights[k]);
                const Real* input = x + at - taps.delays[k];
                FALTUNG_UNROLL
                for (std::size_t v = 0; v < fir_vectors; ++v)
                    sum[v] = add_product(sum[v], weight, load(input + v * lanes<Real>));
            }

            FALTUNG_UNROLL
            for (std::size_t v = 0; v < fir_vectors; ++v) store(y + at + v * lanes<Real>, sum[v]);
            if (taps.count > fir_run) runs.add(y + at, start / fir_run, end == taps.count);
        }
}
