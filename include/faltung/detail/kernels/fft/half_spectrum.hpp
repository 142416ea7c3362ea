// The last pass of the FFT of an odd number of reals, and the first of its inverse. The bins in the rows are not the
// first half of the spectrum, but each is one of that half or its conjugate.

/// Writes bins 0 to n/2, for odd n. Point k of row j is bin k + R·j, so the later half of the rows holds their
/// conjugates, backwards.
template <class Real>
void store_half_spectrum(const Real* rows, Real* out, std::size_t n, std::size_t row) {
    const std::size_t pitch = row_reals<Real>(row / 2 + 1);
    const std::size_t last = row + 1 - lanes<Real>;
    for (std::size_t at = 0; at < pitch; at += 2 * lanes<Real>) {
        const std::size_t low = at_most(at, last);
        const std::size_t high = at_most(at + lanes<Real>, last);
        const Real* from = rows + at;
        std::size_t bin = 0;
        for (; 2 * bin < n; bin += row, from += pitch)
            store_split(out + 2 * bin + low, out + 2 * bin + high, from_split(load_bins(from, 0)));
        for (; bin < n; bin += row, from += pitch) {
            const Split<Real> z = from_split(Split<Real>{load(from), broadcast(Real{0}) - load(from + lanes<Real>)});
            Real* to = out + 2 * (n - bin) + 2 - lanes<Real>;
            store(to - low, reverse_pairs(z.re));
            store(to - high, reverse_pairs(z.im));
        }
    }
    out[1] = 0;
}

/// Re X − Im X and Re X + Im X for a split vector of a row, with its two runs in the two halves.
template <class Real>
FALTUNG_INLINE Split<Real> hartley_runs(const Real* from) {
    const Split<Real> z = load_bins(from, 0);
    return {in_order(z.re - z.im), in_order(z.re + z.im)};
}

/// Writes what `to_hartley` would make of that half spectrum.
template <class Real>
void store_hartley(const Real* rows, Real* out, std::size_t n, std::size_t row) {
    constexpr std::size_t run = points<Real>;
    const std::size_t pitch = row_reals<Real>(row / 2 + 1);
    const std::size_t last = row / 2 + 1 - run;
    for (std::size_t point = 0; 2 * point < pitch; point += lanes<Real>) {
        const Real* from = rows + 2 * point;
        std::size_t k = at_most(point, last);
        const std::size_t apart = at_most(point + run, last) - k;
        if (k == 0) { // bin 0 has no mirror image
            const Split<Real> h = hartley_runs(from);
            Real sums[lanes<Real>];
            store(sums, h.im);
            store_runs(out, out + apart, h.re);
            for (std::size_t i = 1; i < apart + run; ++i) out[n - i] = sums[i < run ? i : i - apart + run];
            k += row, from += pitch;
        }
        for (; apart == run && k < n; k += row, from += pitch) {
            const Split<Real> h = hartley_runs(from);
            store_split(out + k, out + (n - k - (lanes<Real> - 1)), {h.re, reversed(h.im)});
        }
        for (; k < n; k += row, from += pitch) {
            const Split<Real> h = hartley_runs(from);
            Real* mirror = out + (n - k - (run - 1));
            store_runs(out + k, out + k + apart, h.re);
            store_runs(mirror - apart, mirror, reversed(h.im));
        }
    }
}

template <class Real>
FALTUNG_INLINE void hartley_vector(const Real* bins, Real* up, Real* down) {
    const Split<Real> z = load_pairs(bins);
    store(up, z.re - z.im);
    store(down, reversed(z.re + z.im));
}

/// The Hartley transform H[k] = Re X[k] − Im X[k] of n reals, from their bins 0 to n/2; n is odd and n/2 at least a
/// vector of reals. Apart from a factor n it is its own inverse, so a forward transform between two of these is an
/// inverse one.
template <class Real>
void to_hartley(const Real* bins, Real* out, std::size_t n) {
    out[0] = bins[0];
    const std::size_t last = 1 + n / 2 - lanes<Real>;
    Real* const mirror = out + (n + 1 - lanes<Real>);
    for (std::size_t k = 1; k < last; k += lanes<Real>) hartley_vector(bins + 2 * k, out + k, mirror - k);
    hartley_vector(bins + 2 * last, out + last, mirror - last);
}
