// Multiplies frames by a window.

template <bool Add, class Real>
FALTUNG_INLINE void taper_vector(const Real* x, const Real* window, Real* y) {
    store(y, Add ? add_product(load(y), load(x), load(window)) : load(x) * load(window));
}

/// y = x·window, or y += x·window, for one frame after another.
template <bool Add, class Real>
void taper(const Real* x, const Real* window, Real* y, TaperShape shape) {
    constexpr std::size_t together = 4 * lanes<Real>;
    for (std::size_t frame = 0; frame < shape.frames; ++frame) {
        const Real* from = x + frame * shape.from_pitch;
        Real* to = y + frame * shape.to_pitch;
        std::size_t i = 0;
        for (; i + together <= shape.length; i += together) {
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < together; v += lanes<Real>)
                taper_vector<Add>(from + i + v, window + i + v, to + i + v);
        }
        for (; i + lanes<Real> <= shape.length; i += lanes<Real>) taper_vector<Add>(from + i, window + i, to + i);
        for (; i < shape.length; ++i) to[i] = Add ? to[i] + from[i] * window[i] : from[i] * window[i];
    }
}
