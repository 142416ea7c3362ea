// The two ends of the mixed-radix FFT of n = R·m reals, for odd R. The DFT of a real column is conjugate symmetric, so
// its row keeps only points 0 to R/2, and the twiddle passes have half the work. The bins that they make are not the
// first half of the spectrum, but each is one of that half or its conjugate.

/// Vectors of reals, for `transpose`.
template <class Real>
struct RealLanes {
    Vector<Real> v;
};

template <std::size_t Lanes, class Real>
FALTUNG_INLINE void exchange(RealLanes<Real>& a, RealLanes<Real>& b) {
    exchange<Lanes>(a.v, b.v);
}

/// The first pass, with a column in each lane; its offsets are for `lanes` columns at a time. Its
/// DFTs are the sums of `odd_dft`. For each vector in a row and each term, `entries` has each lane's cosine or sine as
/// a whole vector.
template <class Real>
void real_first_pass(const FirstPass& pass, std::size_t radix, const Real* entries, const Real* in, Real* rows,
                     Real scale) {
    const std::size_t half = radix / 2;
    const std::size_t pitch = row_reals<Real>(half + 1);
    const std::size_t* const end = pass.end;
    for (const std::size_t* offset = pass.offsets; offset != end; offset += 1 + lanes<Real>) {
        Vector<Real> terms[2][max_odd_radix / 2 + 1]; // sums, and differences
        const Real* up = in + offset[0];
        const Real* down = up + pass.second[1];
        terms[0][0] = load(up) * broadcast(scale);
        terms[1][0] = broadcast(Real{0});
        for (std::size_t j = 1; j <= half; ++j, down -= pass.second[0]) {
            up += pass.second[0];
            const Vector<Real> a = load(up) * broadcast(scale);
            terms[0][j] = add_product(a, broadcast(scale), load(down));
            terms[1][j] = subtract_product(a, broadcast(scale), load(down));
        }
        const Real* entry = entries;
        for (std::size_t at = 0; at < pitch; at += lanes<Real>) {
            const Vector<Real>* term = terms[at / lanes<Real> % 2];
            RealLanes<Real> sums[lanes<Real>];
            FALTUNG_UNROLL
            for (auto& sum : sums) sum.v = term[0];
            for (std::size_t j = 1; j <= half; ++j, entry += lanes<Real> * lanes<Real>) {
                FALTUNG_UNROLL
                for (std::size_t i = 0; i < lanes<Real>; ++i)
                    sums[i].v = add_product(sums[i].v, term[j], load(entry + i * lanes<Real>));
            }
            transpose<lanes<Real>>(sums);
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < lanes<Real>; ++i) store(rows + at + offset[1 + i], sums[i].v);
        }
    }
}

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

/// Stores `Count` lanes, from lane `First` on.
template <std::size_t First, std::size_t Count, class Real>
FALTUNG_INLINE void store_lanes(Real* to, Vector<Real> a) {
    Real all[lanes<Real>];
    store(all, a);
    std::memcpy(to, all + First, Count * sizeof(Real));
}

/// Writes the Hartley transform that `to_hartley` would make of that half spectrum.
template <class Real>
void store_hartley(const Real* rows, Real* out, std::size_t n, std::size_t row) {
    constexpr std::size_t run = points<Real>;
    const std::size_t pitch = row_reals<Real>(row / 2 + 1);
    const std::size_t last = row / 2 + 1 - run;
    for (std::size_t point = 0; 2 * point < pitch; point += lanes<Real>) {
        const Real* from = rows + 2 * point;
        const std::size_t apart = at_most(point + run, last) - at_most(point, last);
        for (std::size_t k = at_most(point, last); k < n; k += row, from += pitch) {
            const Split<Real> z = load_bins(from, 0);
            Split<Real> h = from_split(Split<Real>{z.re - z.im, z.re + z.im});
            deinterleave(h.re, h.im);
            h.im = reversed(h.im);
            Real* mirror = out + (n - k - (run - 1));
            store_lanes<0, run>(out + k, h.re);
            store_lanes<run, run>(out + k + apart, h.re);
            if (k + apart != 0) store_lanes<0, run>(mirror - apart, h.im);
            if (k != 0)
                store_lanes<run, run>(mirror, h.im);
            else // bin 0 has no mirror image
                store_lanes<run, run - 1>(mirror, h.im);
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
