// The passes that transform the columns of a matrix where they lie. Each lane runs a scalar FFT of its own.

/// Multiplies the legs by their twiddles, if they have any, and takes their DFT.
template <std::size_t Radix, class Real>
FALTUNG_INLINE void column_butterfly(const Real* in, Legs& in_legs, Real* first, Real* second, Legs& legs,
                                     const Real* twiddles, Real scale) {
    const InterleavedLegs<Real> x = interleaved_legs<Radix>(in, leg_at(in, in_legs, 1), in_legs);
    Interleaved<Real> z[Radix];
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < Radix; ++r) z[r] = x[r];
    if (twiddles != nullptr) {
        FALTUNG_UNROLL
        for (std::size_t r = 1; r < Radix; ++r) z[r] = times_one(z[r], twiddles + 2 * (r - 1));
    } else if (scale != 1) {
        scale_all<Radix>(z, scale);
    }
    dft_in_place<Radix>(z);
    store_legs<Radix>(z, first, second, legs);
}

/// The same for an odd radix that is known only at run time, by the sums of `odd_dft`.
template <class Real>
FALTUNG_INLINE void odd_column_butterfly(const ColumnPass<Real>& pass, const Real* in, std::ptrdiff_t in_leg, Real* out,
                                         Real* second, std::ptrdiff_t step, const Real* twiddles, Real scale) {
    const std::size_t radix = pass.radix;
    Interleaved<Real> sum[max_odd_radix / 2];
    Interleaved<Real> difference[max_odd_radix / 2];
    const Interleaved<Real> first = Interleaved<Real>{load(in)} * scale;
    Interleaved<Real> total = first;
    for (std::size_t j = 1; j <= radix / 2; ++j) {
        Interleaved<Real> a{load(in + static_cast<std::ptrdiff_t>(j) * in_leg)};
        Interleaved<Real> b{load(in + static_cast<std::ptrdiff_t>(radix - j) * in_leg)};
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
        store(second + static_cast<std::ptrdiff_t>(k - 1) * step, add_i(even, odd).v);
        store(second + static_cast<std::ptrdiff_t>(radix - k - 1) * step, subtract_i(even, odd).v);
    }
}

/// `Radix` 0 takes any odd radix from the pass.
///
/// The inverse needs no twiddles of its own. Those of row span − j are the conjugates of row j's, but for a factor
/// that moves the DFT's outputs on by one leg; so its outputs go to the legs in plain reverse order.
template <std::size_t Radix, class Real>
void column_pass(const ColumnPass<Real>& pass, const Columns<const Real>& input, const Columns<Real>& output,
                 std::size_t width, const std::uint32_t* order, Direction<Real> direction) {
    const bool inverse = direction.inverse;
    const Columns<const Real> in = input; // copies, which no store can alias
    const Columns<Real> out = output;
    const std::size_t radix = Radix == 0 ? pass.radix : Radix;
    const std::size_t span = pass.span;
    const std::size_t blocks = pass.blocks;
    const std::ptrdiff_t in_leg = static_cast<std::ptrdiff_t>(order != nullptr ? blocks : span) * in.pitch;
    const std::ptrdiff_t out_leg = static_cast<std::ptrdiff_t>(span) * out.pitch;
    const std::ptrdiff_t step = inverse ? -out_leg : out_leg;
    Legs in_legs = Legs::apart<Real>(static_cast<std::size_t>(in_leg));
    Legs out_legs = Legs::apart<Real>(static_cast<std::size_t>(step));
    const std::ptrdiff_t last_leg = inverse ? static_cast<std::ptrdiff_t>(radix - 1) * out_leg : 0;
    const std::ptrdiff_t twiddle_step = static_cast<std::ptrdiff_t>(2 * (radix - 1)) * (inverse ? -1 : 1);
    const Real* const first_twiddles = pass.twiddles + (span > 1 && inverse ? 2 * (radix - 1) * (span - 2) : 0);
    for (std::size_t block = 0; block < blocks; ++block) {
        const Real* in_row = in.row(order != nullptr ? order[block] : block * radix * span);
        Real* out_row = out.row(block * radix * span);
        const Real* twiddles = nullptr;
        Real* first = out_row;
        Real* second = inverse ? out_row + last_leg : first + step;
        for (std::size_t row = 0;;) {
            for (std::size_t at = 0; at < width; at += lanes<Real>) {
                const Real* from = in_row + at_most(at, in.last);
                Real* to = first + at_most(at, out.last);
                Real* to_second = second + at_most(at, out.last);
                if constexpr (Radix == 0)
                    odd_column_butterfly(pass, from, in_leg, to, to_second, step, twiddles, direction.scale);
                else
                    column_butterfly<Radix>(from, in_legs, to, to_second, out_legs, twiddles, direction.scale);
            }
            if (++row == span) break;
            twiddles = row == 1 ? first_twiddles : twiddles + twiddle_step;
            in_row += in.pitch;
            out_row += out.pitch;
            first = out_row + last_leg;
            second = first + step;
        }
    }
}
