// The passes that transform the columns of a matrix where they lie. Each lane runs a scalar FFT of its own.

/// Multiplies the legs by their twiddles, if they have any, and takes their DFT.
template <std::size_t Radix, class Real>
FALTUNG_INLINE void column_butterfly(const Real* in, Legs& in_legs, Real* first, Real* second, Legs& legs,
                                     const Real* twiddles, const Real* scale) {
    FALTUNG_OPAQUE(twiddles); // or the loop would try to keep them all in registers
    // Not const, or GCC would keep the legs in memory.
    InterleavedLegs<Real> x = interleaved_legs<Radix>(in, leg_at(in, in_legs, 1), in_legs);
    Interleaved<Real> z[Radix];
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < Radix; ++r) z[r] = x[r];
    if (twiddles != nullptr) {
        FALTUNG_UNROLL
        for (std::size_t r = 1; r < Radix; ++r) z[r] = times_one(z[r], twiddles + 2 * (r - 1));
    } else if (scale != nullptr) [[unlikely]] {
        scale_all<Radix>(z, *scale);
    }
    dft_in_place<Radix>(z);
    store_legs<Radix>(z, first, second, legs);
}

/// The same for an odd radix that is known only at run time, by the sums of `odd_dft`.
template <class Real>
FALTUNG_INLINE void odd_column_butterfly(const ColumnPass<Real>& pass, const Real* in, std::ptrdiff_t in_leg, Real* out,
                                         Real* second, std::ptrdiff_t out_leg, const Real* twiddles, Real scale) {
    const std::size_t radix = pass.radix;
    Interleaved<Real> sum[max_odd_radix / 2];
    Interleaved<Real> difference[max_odd_radix / 2];
    const Interleaved<Real> first = Interleaved<Real>{load(in)} * scale;
    Interleaved<Real> total = first;
    for (std::size_t j = 1; j <= radix / 2; ++j) {
        Interleaved<Real> a{load(strided(in + static_cast<std::ptrdiff_t>(j) * in_leg))};
        Interleaved<Real> b{load(strided(in + static_cast<std::ptrdiff_t>(radix - j) * in_leg))};
        if (twiddles != nullptr) {
            a = times_one(a, twiddles + 2 * (j - 1));
            b = times_one(b, twiddles + 2 * (radix - j - 1));
        } else {
            a = a * scale;
            b = b * scale;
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
        store(second + static_cast<std::ptrdiff_t>(k - 1) * out_leg, add_i(even, odd).v);
        store(second + static_cast<std::ptrdiff_t>(radix - k - 1) * out_leg, subtract_i(even, odd).v);
    }
}

/// `Radix` 0 takes any odd radix from the pass.
///
/// The inverse needs no twiddles of its own. Those of row span − j are the conjugates of row j's, but for a factor
/// that moves the DFT's outputs on by one leg; so its outputs go to the legs in plain reverse order.
template <std::size_t Radix, class Real>
void column_pass(const ColumnPass<Real>& pass, const Columns<const Real>& in, const Columns<Real>& out,
                 std::size_t width, Direction<Real> direction) {
    const std::size_t last_vector = (width - 1) / lanes<Real> * lanes<Real>;
    const std::size_t in_back = last_vector - at_most(last_vector, in.last);
    const std::size_t out_back = last_vector - at_most(last_vector, out.last);
    const Real* scale = direction.scale != 1 ? &direction.scale : nullptr;
    FALTUNG_OPAQUE(scale); // or the loop would compare the floats again
    const auto last = static_cast<std::ptrdiff_t>(Radix == 0 ? pass.radix : Radix) - 1;
    const std::ptrdiff_t in_leg = static_cast<std::ptrdiff_t>(pass.in_span) * in.pitch;
    std::ptrdiff_t out_leg = static_cast<std::ptrdiff_t>(pass.span) * out.pitch;
    const std::ptrdiff_t last_leg = direction.inverse ? last * out_leg : 0;
    if (direction.inverse) out_leg = -out_leg;
    Legs in_legs = Legs::apart<Real>(static_cast<std::size_t>(in_leg));
    Legs out_legs = Legs::apart<Real>(static_cast<std::size_t>(out_leg));
    for (const ButterflyRow* row = pass.begin; row != pass.end; ++row) {
        const Real* from = in.row(row->from);
        Real* first = out.row(row->to);
        Real* second = first + (direction.inverse ? last_leg : out_leg);
        const Real* twiddles = nullptr;
        if (row->k != 0) {
            twiddles = pass.twiddles +
                       2 * last * static_cast<std::ptrdiff_t>((direction.inverse ? pass.span - row->k : row->k) - 1);
            first += last_leg;
            second = first + out_leg;
        }
        for (const Real* const last_from = from + last_vector;;) {
            if constexpr (Radix == 0)
                odd_column_butterfly(pass, from, in_leg, first, second, out_leg, twiddles, direction.scale);
            else
                column_butterfly<Radix>(from, in_legs, first, second, out_legs, twiddles, scale);
            from += lanes<Real>, first += lanes<Real>, second += lanes<Real>;
            if (from < last_from) [[likely]]
                continue;
            if (from > last_from) break;
            from -= in_back, first -= out_back, second -= out_back;
        }
    }
}
