// The passes of the ordered FFT. They transform the columns of a matrix, so each lane runs a scalar FFT of its own.

FALTUNG_INLINE std::size_t at_most(std::size_t value, std::size_t limit) { return value < limit ? value : limit; }

/// Steps through the legs 1, 2, ... of a DFT; or, which makes it the inverse DFT, from the last leg down.
template <class Real>
struct Legs {
    Real* at;
    std::ptrdiff_t step;
};

template <class Real>
FALTUNG_INLINE Legs<Real> legs_after(Real* first, std::size_t radix, std::size_t leg, bool backwards) {
    const auto step = static_cast<std::ptrdiff_t>(leg);
    return {first + (backwards ? radix - 1 : 1) * leg, backwards ? -step : step};
}

/// Leg `r`, for r = 1, 2, ... in turn. Two legs share a pointer, since an address can add one step to it.
template <class Real>
FALTUNG_INLINE Real* next_leg(Legs<Real>& legs, std::size_t r) {
    if (r % 2 == 0) return legs.at + legs.step;
    if (r > 1) legs.at += 2 * legs.step;
    FALTUNG_OPAQUE(legs.at);
    return legs.at;
}

template <std::size_t Radix, class Real>
FALTUNG_INLINE void load_legs(Interleaved<Real>* z, const Real* first, Legs<const Real> legs) {
    z[0].v = load(first);
    FALTUNG_UNROLL
    for (std::size_t r = 1; r < Radix; ++r) z[r].v = load(next_leg(legs, r));
}

template <std::size_t Radix, class Real>
FALTUNG_INLINE void store_legs(const Interleaved<Real>* z, Real* first, Legs<Real> legs) {
    store(first, z[0].v);
    FALTUNG_UNROLL
    for (std::size_t k = 1; k < Radix; ++k) store(next_leg(legs, k), z[k].v);
}

/// Multiplies the legs by their twiddles, if they have any, and takes their DFT.
template <std::size_t Radix, class Real>
FALTUNG_INLINE void butterfly(const Real* in, std::size_t in_leg, Real* out, Legs<Real> legs, const Real* twiddles) {
    Interleaved<Real> z[Radix];
    load_legs<Radix>(z, in, legs_after(in, Radix, in_leg, false));
    if (twiddles != nullptr) {
        FALTUNG_UNROLL
        for (std::size_t r = 1; r < Radix; ++r) z[r] = times_one(z[r], twiddles + 2 * (r - 1));
    }
    dft_in_place<Radix>(z);
    store_legs<Radix>(z, out, legs);
}

/// The same for an odd radix that is known only at run time, by the sums of `odd_dft`.
template <class Real>
FALTUNG_INLINE void odd_butterfly(const ColumnPass<Real>& pass, const Real* in, std::size_t in_leg, Real* out,
                                  Legs<Real> legs, const Real* twiddles) {
    const std::size_t radix = pass.radix;
    Interleaved<Real> sum[max_odd_radix / 2];
    Interleaved<Real> difference[max_odd_radix / 2];
    const Interleaved<Real> first{load(in)};
    Interleaved<Real> total = first;
    for (std::size_t j = 1; j <= radix / 2; ++j) {
        Interleaved<Real> a{load(in + j * in_leg)};
        Interleaved<Real> b{load(in + (radix - j) * in_leg)};
        if (twiddles != nullptr) {
            a = times_one(a, twiddles + 2 * (j - 1));
            b = times_one(b, twiddles + 2 * (radix - j - 1));
        }
        sum[j - 1] = a + b;
        difference[j - 1] = a - b;
        total = total + sum[j - 1];
    }
    store(out, total.v);
    const Real* root = pass.roots;
    for (std::size_t k = 1; k <= radix / 2; ++k) {
        Interleaved<Real> even = first;
        Interleaved<Real> odd{broadcast(Real{0})};
        for (std::size_t j = 0; j < radix / 2; ++j, root += 2) {
            even = add_scaled(even, root[0], sum[j]);
            odd = add_scaled(odd, root[1], difference[j]);
        }
        store(legs.at + static_cast<std::ptrdiff_t>(k - 1) * legs.step, add_i(even, odd).v);
        store(legs.at + static_cast<std::ptrdiff_t>(radix - k - 1) * legs.step, subtract_i(even, odd).v);
    }
}

/// `Radix` 0 takes any odd radix from the pass.
///
/// The inverse needs no twiddles of its own. Those of row span − j are the conjugates of row j's, but for a factor
/// that moves the DFT's outputs on by one leg; so its outputs go to the legs in plain reverse order.
template <std::size_t Radix, class Real>
void column_pass(const ColumnPass<Real>& pass, const Columns<const Real>& input, const Columns<Real>& output,
                 std::size_t width, const std::uint32_t* order, bool inverse) {
    const Columns<const Real> in = input; // copies, which no store can alias
    const Columns<Real> out = output;
    const std::size_t radix = Radix == 0 ? pass.radix : Radix;
    const std::size_t span = pass.span;
    const std::size_t blocks = pass.blocks;
    const std::size_t in_leg = (order != nullptr ? blocks : span) * in.pitch;
    const std::size_t out_leg = span * out.pitch;
    const std::ptrdiff_t step = static_cast<std::ptrdiff_t>(out_leg) * (inverse ? -1 : 1);
    const std::size_t last_leg = inverse ? (radix - 1) * out_leg : 0;
    const std::ptrdiff_t twiddle_step = static_cast<std::ptrdiff_t>(2 * (radix - 1)) * (inverse ? -1 : 1);
    const std::size_t first_row = pass.first_row;
    const std::size_t end_row = pass.end_row;
    const std::size_t first_twiddled = first_row == 0 ? 1 : first_row;
    const Real* const first_twiddles =
        pass.twiddles + (span == 1 ? 0 : 2 * (radix - 1) * ((inverse ? span - first_twiddled : first_twiddled) - 1));
    for (std::size_t block = 0; block < blocks; ++block) {
        const Real* in_row = in.data + (order != nullptr ? order[block] : block * radix * span + first_row) * in.pitch;
        Real* out_row = out.data + block * radix * out_leg + first_row * out.pitch;
        const Real* twiddles = first_row == 0 ? nullptr : first_twiddles;
        Real* first = first_row == 0 ? out_row : out_row + last_leg;
        Real* second = first_row == 0 && inverse ? out_row + last_leg : first + step;
        for (std::size_t row = first_row;;) {
            for (std::size_t at = 0; at < width; at += lanes<Real>) {
                const Real* from = in_row + at_most(at, in.last);
                Real* to = first + at_most(at, out.last);
                const Legs<Real> legs{second + at_most(at, out.last), step};
                if constexpr (Radix == 0)
                    odd_butterfly(pass, from, in_leg, to, legs, twiddles);
                else
                    butterfly<Radix>(from, in_leg, to, legs, twiddles);
            }
            if (++row == end_row) break;
            twiddles = row == 1 ? first_twiddles : twiddles + twiddle_step;
            in_row += in.pitch;
            out_row += out.pitch;
            first = out_row + last_leg;
            second = first + step;
        }
    }
}
