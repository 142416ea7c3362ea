// The passes that transform the columns of a matrix where they lie. Each lane runs a scalar FFT of its own.

/// Vectors that lie at equal distances. A pass has two sets of these, so registers are scarce: up to 16 legs do without
/// `legs.five` and `legs.seven`, and reach their fifth, seventh and ninth from a pointer to the second.
template <std::size_t Count, class Element>
class VectorLegs {
    static constexpr std::size_t reach = Count <= 10 ? 10 : 8; // legs in a group
    static constexpr bool is_thrifty = Count <= 16;

public:
    FALTUNG_INLINE VectorLegs(Element* first, Legs& legs) : legs_(legs) {
        FALTUNG_UNROLL
        for (std::size_t group = 0; group * reach < Count; ++group) {
            if (group > 0) first = leg_at(first, legs, reach);
            FALTUNG_OPAQUE(first);
            Element* second = is_thrifty && group * reach + 5 < Count ? leg_at(first, legs, 1) : first;
            FALTUNG_OPAQUE(second);
            firsts_[group] = first;
            seconds_[group] = second;
        }
    }

    FALTUNG_INLINE Element* operator[](std::size_t r) const {
        const std::size_t leg = r % reach;
        if (is_thrifty && leg >= 5 && leg % 2 == 1) return leg_at(seconds_[r / reach], legs_, leg - 1);
        return leg_at(firsts_[r / reach], legs_, leg);
    }

private:
    Element* firsts_[divide_up(Count, reach)]{};
    Element* seconds_[divide_up(Count, reach)]{};
    Legs& legs_;
};

/// An input for `dft`. Its legs from the second on may run backwards, for an inverse.
template <std::size_t Radix, class Real>
struct ColumnLegs {
    const Real* first;
    VectorLegs<Radix - 1, const Real> rest;

    FALTUNG_INLINE Interleaved<Real> operator[](std::size_t r) const { return {hold(r == 0 ? first : rest[r - 1])}; }
};

/// Loads the legs, and multiplies them by their twiddles or by the scale, if there is either.
template <std::size_t Radix, class Real>
FALTUNG_INLINE void load_twiddled(Interleaved<Real>* z, const Real* first, const Real* second, Legs& legs,
                                  const Real* twiddles, const Real* scale) {
    FALTUNG_OPAQUE(twiddles); // or the loop would try to keep them all in registers
    // Not const, or GCC would keep the legs in memory.
    ColumnLegs<Radix, Real> x{first, {second, legs}};
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < Radix; ++r) z[r] = x[r];
    if (twiddles != nullptr) {
        FALTUNG_UNROLL
        for (std::size_t r = 1; r < Radix; ++r) z[r] = times_one(z[r], twiddles + 2 * (r - 1));
    } else if (scale != nullptr) [[unlikely]] {
        scale_all<Radix>(z, *scale);
    }
}

template <std::size_t Radix, class Real>
FALTUNG_INLINE void column_butterfly(const Real* first, const Real* second, Legs& in_legs, Real* to, Legs& legs,
                                     const Real* twiddles, const Real* scale) {
    Interleaved<Real> z[Radix];
    load_twiddled<Radix>(z, first, second, in_legs, twiddles, scale);
    dft_in_place<Radix>(z);
    VectorLegs<Radix, Real> out(to, legs);
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < Radix; ++i) store(out[finishing_order(Radix, i)], z[finishing_order(Radix, i)].v);
}

/// The same for an odd radix that is known only at run time, by the sums of `odd_dft`.
template <class Real>
FALTUNG_INLINE void odd_column_butterfly(const ColumnPass<Real>& pass, const Real* in, const Real* second,
                                         std::ptrdiff_t in_leg, Real* out, std::ptrdiff_t out_leg, const Real* twiddles,
                                         Real scale) {
    const std::size_t radix = pass.radix;
    Interleaved<Real> sum[max_odd_radix / 2];
    Interleaved<Real> difference[max_odd_radix / 2];
    const Interleaved<Real> first = Interleaved<Real>{load(in)} * scale;
    Interleaved<Real> total = first;
    for (std::size_t j = 1; j <= radix / 2; ++j) {
        Interleaved<Real> a{load(strided(second + static_cast<std::ptrdiff_t>(j - 1) * in_leg))};
        Interleaved<Real> b{load(strided(second + static_cast<std::ptrdiff_t>(radix - j - 1) * in_leg))};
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
        store(out + static_cast<std::ptrdiff_t>(k) * out_leg, add_i(even, odd).v);
        store(out + static_cast<std::ptrdiff_t>(radix - k) * out_leg, subtract_i(even, odd).v);
    }
}

/// Copies the legs of one butterfly to vectors that follow each other.
template <class Real>
FALTUNG_INLINE void set_aside(std::size_t radix, const Real* first, const Real* second, std::ptrdiff_t leg, Real* to) {
    store(to, load(first));
    FALTUNG_UNROLL_BY(8)
    for (std::size_t r = 1; r < radix; ++r, second += leg) store(to + r * lanes<Real>, load(strided(second)));
}

/// `Radix` 0 takes any odd radix from the pass. Only a first pass has a direction: the inverse DFT is the forward DFT
/// of the rows 0, n − 1, n − 2, ...
///
/// In place, a last vector that moves back would meet finished columns, so its inputs are set aside beforehand.
template <std::size_t Radix, class Real>
void column_pass(const ColumnPass<Real>& pass, const Columns<const Real>& in, const Columns<Real>& out,
                 std::size_t width, Direction<Real> direction) {
    const std::size_t radix = Radix == 0 ? pass.radix : Radix;
    const std::size_t whole = width / lanes<Real> * lanes<Real>;
    const bool is_ragged = whole != width;
    const bool sets_aside = is_ragged && in.data == out.data && in.last < whole;
    const Real* scale = direction.scale != 1 ? &direction.scale : nullptr;
    FALTUNG_OPAQUE(scale); // or the loop would compare the floats again
    const std::ptrdiff_t pitch = direction.inverse ? -in.pitch : in.pitch;
    const std::ptrdiff_t in_leg = static_cast<std::ptrdiff_t>(pass.in_span) * pitch;
    const std::ptrdiff_t out_leg = static_cast<std::ptrdiff_t>(pass.span) * out.pitch;
    const std::ptrdiff_t wrap = direction.inverse ? -in_leg * static_cast<std::ptrdiff_t>(radix) : 0;
    Legs in_legs = Legs::apart<Real>(static_cast<std::size_t>(in_leg));
    Legs out_legs = Legs::apart<Real>(static_cast<std::size_t>(out_leg));
    alignas(sizeof(Vector<Real>)) Real aside[(Radix == 0 ? max_odd_radix : Radix) * lanes<Real>];
    const ButterflyRow* row = pass.begin;
    do {
        const std::ptrdiff_t offset = wrap + static_cast<std::ptrdiff_t>(row->from) * pitch;
        const Real* first = row->from == 0 ? in.data : in.data + offset;
        const Real* second = in.data + (offset + in_leg);
        Real* to = out.row(row->to);
        const Real* twiddles = pass.twiddles_of(*row, radix);
        if (sets_aside) [[unlikely]]
            set_aside(radix, first + in.last, second + in.last, in_leg, aside);
        for (const Real* end = first + whole;;) {
            if constexpr (Radix == 0)
                odd_column_butterfly(pass, first, second, in_legs.one / std::ptrdiff_t{sizeof(Real)}, to, out_leg,
                                     twiddles, direction.scale);
            else
                column_butterfly<Radix>(first, second, in_legs, to, out_legs, twiddles, scale);
            first += lanes<Real>, second += lanes<Real>, to += lanes<Real>;
            if (first < end) [[likely]]
                continue;
            if (!is_ragged) [[likely]]
                break;
            if (first > end) {
                in_legs = Legs::apart<Real>(static_cast<std::size_t>(in_leg));
                break;
            }
            const std::size_t back = whole - at_most(whole, in.last);
            first -= back, second -= back, to -= whole - at_most(whole, out.last);
            if (sets_aside) {
                end = first = aside, second = aside + lanes<Real>;
                in_legs = Legs::apart<Real>(lanes<Real>);
            }
        }
    } while (++row != pass.end);
}

/// An output for `dft_into`. It finds its legs only when the first result is ready, and the input's are done with.
template <std::size_t N, class Real>
struct LateLegs {
    Real* first;
    Legs& legs;
    Real** eighths; // every eighth leg

    FALTUNG_INLINE void put(std::size_t k, Interleaved<Real> z) const {
        if (k == 0) {
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < N / 8; ++i) {
                eighths[i] = i == 0 ? first : leg_at(eighths[i - 1], legs, 8);
                FALTUNG_OPAQUE(eighths[i]);
            }
        }
        store(leg_at(eighths[k / 8], legs, k % 8), z.v);
    }
};

/// The whole transform of a short power of two, for matrices so small that they would feel what `column_pass` has to
/// prepare. The columns fill their vectors.
template <std::size_t N, class Real>
void whole_columns(const Real* in, std::ptrdiff_t in_pitch, Real* out, std::ptrdiff_t out_pitch, std::size_t width,
                   Direction<Real> direction) {
    Legs in_legs = Legs::apart<Real>(static_cast<std::size_t>(in_pitch), direction.inverse);
    Legs out_legs = Legs::apart<Real>(static_cast<std::size_t>(out_pitch));
    const std::ptrdiff_t second = direction.inverse ? std::ptrdiff_t{N - 1} * in_pitch : in_pitch;
    const Real* const end = in + width;
    Real* to = out;
    do {
        Real* eighths[N / 8];
        dft_into<N, false>(ColumnLegs<N, Real>{in, {in + second, in_legs}}, LateLegs<N, Real>{to, out_legs, eighths});
        to += lanes<Real>;
    } while ((in += lanes<Real>) != end);
    if (direction.scale == 1) [[likely]]
        return;
    const Vector<Real> scale = broadcast(direction.scale);
    constexpr std::ptrdiff_t rows = N; // with a cast in the loop's condition, GCC 11 refuses to unroll
    for (Real* column = out; column != to; column += lanes<Real>) {
        FALTUNG_UNROLL_BY(8)
        for (std::ptrdiff_t k = 0; k < rows; ++k) store(column + k * out_pitch, load(column + k * out_pitch) * scale);
    }
}
