// Multiplies a frame by a window.

/// y = x·window, or y += x·window.
template <bool Add, class Real>
void taper(const Real* x, const Real* window, Real* y, std::size_t count) {
    constexpr std::size_t together = 4 * lanes<Real>;
    std::size_t i = 0;
    for (; i + together <= count; i += together) {
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < together; v += lanes<Real>) {
            const Vector<Real> samples = load(x + i + v);
            const Vector<Real> weights = load(window + i + v);
            store(y + i + v, Add ? add_product(load(y + i + v), samples, weights) : samples * weights);
        }
    }
    for (; i < count; ++i) y[i] = Add ? y[i] + x[i] * window[i] : x[i] * window[i];
}
