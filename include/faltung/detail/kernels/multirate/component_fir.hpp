// A decimator, whose filter has only one component. Neighbouring outputs share each vector of taps, so a product needs
// little more than one load, and the inputs need no sorting.

/// Periods of taps that share their inputs.
inline constexpr std::size_t shared_periods = 4;

/// Adds the products of `shared_periods` vectors of taps, a period apart. A tap needs the same input for one output as
/// the tap a period before it does for the next output, so each input feeds several FMAs.
template <class Real>
FALTUNG_INLINE void add_periods(Vector<Real>* sums, const Real* taps, const Real* x, std::size_t period) {
    Vector<Real> tap[shared_periods];
    FALTUNG_UNROLL
    for (std::size_t t = 0; t < shared_periods; ++t) tap[t] = hold(taps + t * period);
    FALTUNG_UNROLL
    for (std::size_t j = 0; j < fir_vectors + shared_periods - 1; ++j) {
        if (j > 0 && j % 3 == 0) x += 3 * period;
        if (j % 3 == 0) FALTUNG_OPAQUE(x); // or else GCC keeps an address for each input, on the stack
        const Vector<Real> input = hold(x + j % 3 * period);
        FALTUNG_UNROLL
        for (std::size_t t = 0; t < shared_periods; ++t)
            if (j - t < fir_vectors) sums[j - t] = add_product(sums[j - t], tap[t], input); // j − t may wrap around
    }
}

/// Sets sums[o] to the products of `length` taps with the inputs from x + o·period on, for `fir_vectors` outputs.
template <class Real>
FALTUNG_INLINE void shared_products(Vector<Real>* sums, const Real* taps, std::size_t length, const Real* x,
                                    std::size_t period) {
    FALTUNG_UNROLL
    for (std::size_t o = 0; o < fir_vectors; ++o) sums[o] = broadcast(Real{0});
    std::size_t k = 0;
    if constexpr (!is_plain<Real>)
        for (; period % lanes<Real> == 0 && k + shared_periods * period <= length; k += shared_periods * period)
            for (std::size_t i = k; i < k + period; i += lanes<Real>) add_periods(sums, taps + i, x + i, period);
    for (; k < length; k += lanes<Real>) {
        const Vector<Real> tap = hold(taps + k);
        FALTUNG_UNROLL
        for (std::size_t o = 0; o < fir_vectors; ++o)
            sums[o] = add_product(sums[o], tap, load(strided(x + o * period + k)));
    }
}

/// The outputs that share their taps are `Spacing` apart, and together they act as a decimator of that many periods.
template <std::size_t Parts, std::size_t Spacing, class Real>
void decimate_spaced(const ComponentRows<Real>& rows, const Real* x, Real* y, std::size_t count) {
    constexpr std::size_t width = lanes<Real> / Parts;
    constexpr std::size_t tile = width > Spacing * fir_vectors ? width : Spacing * fir_vectors;
    static_assert(decimator_tile % tile == 0);
    const Real* const taps = rows.taps;
    const std::size_t length = rows.length, increment = rows.whole, period = Spacing * increment;
    // Summing in runs keeps the rounding error down.
    constexpr std::size_t usual_run = 64 * lanes<Real>;
    const bool shares = period % lanes<Real> == 0 && period <= usual_run;
    const std::size_t run = shares ? round_up(usual_run, shared_periods * period) : usual_run;
    for (std::size_t done = 0; done < count; done += tile)
        for (std::size_t k = 0; k < length; k += run) {
            Vector<Real> sums[tile];
            FALTUNG_UNROLL
            for (std::size_t set = 0; set < tile / fir_vectors; ++set) {
                const std::size_t first = Spacing == 1 ? set * fir_vectors : set;
                Vector<Real> products[fir_vectors];
                shared_products(products, taps + k, length - k < run ? length - k : run,
                                x + (done + first) * increment + k, period);
                FALTUNG_UNROLL
                for (std::size_t o = 0; o < fir_vectors; ++o) sums[first + Spacing * o] = products[o];
            }
            FALTUNG_UNROLL
            for (std::size_t o = 0; o < tile; o += width) {
                const Vector<Real> outputs = lane_sums<Real, Parts>(sums + o);
                Real* to = y + Parts * (done + o);
                store(to, k == 0 ? outputs : outputs + load(to));
            }
        }
}

/// Makes `count` outputs of `Parts` reals, a multiple of `decimator_tile`. The inputs of the first begin at `x`.
template <std::size_t Parts, class Real>
void decimate(const ComponentRows<Real>& rows, const Real* x, Real* y, std::size_t count) {
    // Inputs are shared only among periods of whole vectors, which two periods may be where one is not.
    if constexpr (!is_plain<Real> && lanes<Real> > Parts)
        if (rows.whole % lanes<Real> == lanes<Real> / 2 && rows.length >= 2 * shared_periods * rows.whole)
            return decimate_spaced<Parts, 2>(rows, x, y, count);
    decimate_spaced<Parts, 1>(rows, x, y, count);
}
