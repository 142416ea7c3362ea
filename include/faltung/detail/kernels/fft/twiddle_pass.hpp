// The later passes of the mixed-radix FFT, by decimation in time: X[k + span·s] = Σ (w^rk·Y_r[k])·e^(−2πirs/radix).
// Real and imaginary parts lie in separate vectors, and each lane has a k of its own, so nothing is shuffled until the
// last pass interleaves its results.

/// Where a pass leaves its results. An inverse swaps their parts, which `either_output` decides at run time.
enum class Into : unsigned char { rows, output, swapped_output, either_output };

/// An input for `dft`: the legs times their twiddles.
template <std::size_t Radix, class Real>
struct TwiddledLegs {
    static constexpr bool is_crowded = 3 * Radix > registers; // the legs leave too few for holding a twiddle

    const Real* first;
    Legs& legs;
    const Real* twiddles;

    FALTUNG_INLINE Split<Real> operator[](std::size_t r) const {
        if (r == 0) return {load(first), load(first + lanes<Real>)};
        // Braces fix the order. In another, GCC would copy each offset.
        const Split<Real> z{hold(leg_at(first, legs, r)), hold(leg_at(first, legs, r) + lanes<Real>)};
        return z * (is_crowded ? bins_operand(twiddles, r - 1) : load_bins(twiddles, r - 1));
    }
};

/// Where a butterfly's results go: of each, one vector to a leg from `low` on, and the other from `high` on.
template <Into Target, class Real>
struct Results {
    Real* low;
    Real* high;
    Legs& legs;
    bool inverse = false;

    /// A result as the two vectors that are stored.
    [[nodiscard]] FALTUNG_INLINE Split<Real> stored(const Split<Real>& z) const {
        if constexpr (Target == Into::rows) return z;
        const bool swapped = Target == Into::either_output ? inverse : Target == Into::swapped_output;
        return from_split(swapped ? Split<Real>{z.im, z.re} : z);
    }

    /// For a constant `r`.
    FALTUNG_INLINE void put(std::size_t r, const Split<Real>& z) const {
        const Split<Real> vectors = stored(z);
        store(leg_at(low, legs, r), vectors.re);
        store(leg_at(high, legs, r), vectors.im);
    }

    FALTUNG_INLINE void put_any(std::size_t r, const Split<Real>& z) const {
        const std::size_t at = r * static_cast<std::size_t>(legs.one) / sizeof(Real);
        store_split(low + at, high + at, stored(z));
    }
};

/// A butterfly of an odd radix that is known only at run time, by the sums of `odd_dft`.
template <Into Target, class Real>
FALTUNG_INLINE void odd_butterfly(const TwiddlePass<Real>& pass, const Real* from, const Real* twiddles,
                                  const Results<Target, Real>& results) {
    const std::size_t radix = pass.radix;
    Split<Real> sum[max_odd_radix / 2];
    Split<Real> difference[max_odd_radix / 2];
    const std::size_t leg = 2 * lanes<Real> * pass.span;
    const Split<Real> first = load_bins(from, 0);
    Split<Real> total = first;
    for (std::size_t j = 1; j <= radix / 2; ++j) {
        const Split<Real> a = load_bins(strided(from + j * leg), 0) * load_bins(twiddles, j - 1);
        const Split<Real> b = load_bins(strided(from + (radix - j) * leg), 0) * load_bins(twiddles, radix - j - 1);
        sum[j - 1] = a + b;
        difference[j - 1] = a - b;
        total = total + sum[j - 1];
    }
    results.put(0, total);
    const Real* root = pass.roots;
    for (std::size_t k = 1; k <= radix / 2; ++k) {
        Split<Real> even = first;
        Split<Real> odd{broadcast(Real{0}), broadcast(Real{0})};
        for (std::size_t j = 0; j < radix / 2; ++j, root += 2) {
            even = add_scaled(even, root[0], sum[j]);
            odd = add_scaled(odd, root[1], difference[j]);
        }
        results.put_any(k, add_i(even, odd));
        results.put_any(radix - k, subtract_i(even, odd));
    }
}

/// One butterfly, which moves `twiddles` on to the next. `Radix` 0 takes any odd radix from the pass.
template <std::size_t Radix, Into Target, class Real>
FALTUNG_INLINE void twiddle_butterfly(const TwiddlePass<Real>& pass, const Real* from, Legs& legs,
                                      const Real*& twiddles, const Results<Target, Real>& results) {
    if constexpr (Radix == 0) {
        odd_butterfly(pass, from, twiddles, results);
    } else {
        Split<Real> z[Radix];
        dft<Radix>(TwiddledLegs<Radix, Real>{from, legs, twiddles}, z);
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < Radix; ++i) results.put(finishing_order(Radix, i), z[finishing_order(Radix, i)]);
    }
    twiddles += 2 * ((Radix == 0 ? pass.radix : Radix) - 1) * lanes<Real>;
}

/// In place.
template <std::size_t Radix, class Real>
void middle_pass(const TwiddlePass<Real>& pass, Real* rows, std::size_t blocks) {
    Legs legs = pass.legs;
    do {
        const Real* twiddles = pass.twiddles;
        do {
            FALTUNG_OPAQUE(rows);
            twiddle_butterfly<Radix>(pass, rows, legs, twiddles,
                                     Results<Into::rows, Real>{rows, rows + lanes<Real>, legs});
            rows += 2 * lanes<Real>;
        } while (twiddles != pass.end);
        rows += pass.skip;
    } while (--blocks > 0);
}

/// Each block is a whole transform. If the rows are whole vectors, `out` may be `rows`.
template <std::size_t Radix, Into Target, class Real>
void last_pass(const TwiddlePass<Real>& pass, const Real* rows, Real* out, std::size_t blocks, bool inverse) {
    Legs legs = pass.legs;
    Legs out_legs = pass.out_legs;
    for (;; rows += pass.skip, out += pass.out_skip) {
        const Real* twiddles = pass.twiddles;
        do {
            Real* const last_run = out + pass.out_row - lanes<Real>;
            Real* high = nullptr;
            do {
                high = out + lanes<Real> < last_run ? out + lanes<Real> : last_run;
                Real* low = out < last_run ? out : last_run;
                FALTUNG_OPAQUE(rows);
                twiddle_butterfly<Radix>(pass, rows, legs, twiddles,
                                         Results<Target, Real>{low, high, out_legs, inverse});
                rows += 2 * lanes<Real>;
                out = high + lanes<Real>;
            } while (high != last_run);
        } while (twiddles != pass.end);
        if (--blocks == 0) return;
    }
}
