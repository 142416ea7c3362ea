// The pass that cuts a block of reals into smaller blocks, with half the work of a complex pass and no untangling.
//
// A real block keeps its first half in the real parts of its split vectors, and its second half in the imaginary
// parts. So r legs hold 2r reals in each lane. Their DFT has r − 1 complex bins, each of which starts a complex block.
// The two real bins are left undone: they are the sum and the difference of two numbers, the halves of a new real
// block.
//
// Each stage adds and subtracts the halves. The sums are a real DFT of half the size. The differences d give the odd
// bins 4q + 1, as a complex DFT of the points (d[a] − i·d[a + r/2])·e^(−πia/r). The other odd bins mirror those.

/// An input for `dft`: z[a]·e^(−2πia/4N).
template <std::size_t N, class Real>
struct QuarterTurned {
    const Split<Real>* z;

    FALTUNG_INLINE Split<Real> operator[](std::size_t a) const {
        constexpr auto& w = root_constants<Real, 4 * N>;
        if (a == 0) return z[0];
        if (2 * a == N) return subtract_i(z[a], z[a]) * w.re[a];
        return z[a] * Split<Real>{broadcast(w.re[a]), broadcast(w.im[a])};
    }
};

/// The legs from `First` on.
template <std::size_t First, class All>
struct LaterLegs {
    const All& all;

    FALTUNG_INLINE auto operator[](std::size_t r) const { return all[First + r]; }

    template <class Real>
    FALTUNG_INLINE void put(std::size_t r, const Split<Real>& z) const {
        all.put(First + r, z);
    }
};

/// One stage. Its bins 4q + 1 go to the later half of the children.
template <std::size_t Half, class Real, class Parent, class Children>
FALTUNG_INLINE void split_halves(const Parent& parent, Split<Real>* sums, const Children& children) {
    Split<Real> differences[Half];
    FALTUNG_UNROLL
    for (std::size_t a = 0; a < Half; ++a) {
        const Split<Real> low = parent[a];
        sums[a].re = low.re + low.im;
        differences[a].re = low.re - low.im;
        const Split<Real> high = parent[a + Half];
        sums[a].im = high.re + high.im;
        differences[a].im = high.im - high.re;
        compute_now<1>(sums + a);
        compute_now<1>(differences + a);
    }
    dft_into<Half, false>(QuarterTurned<Half, Real>{differences}, LaterLegs<Half, Children>{children});
}

/// Each further stage fills the later half of the children that are left.
template <std::size_t Radix, class Real, class Parent, class Children>
FALTUNG_INLINE void real_butterfly(const Parent& parent, const Children& children) {
    if constexpr (Radix == 1) {
        children.put(0, parent[0]);
    } else {
        Split<Real> sums[Radix / 2];
        split_halves<Radix / 2>(parent, sums, children);
        real_butterfly<Radix / 2, Real>(sums + 0, children);
    }
}

/// Joins the sums and the differences of one stage. A complex bin also stands for its mirror, so it counts twice.
template <std::size_t Half, std::size_t A, class Real, class Parent>
FALTUNG_INLINE void join_pair(const Split<Real>* sums, const Split<Real>* differences, const Parent& parent) {
    constexpr Root w = unit_root(A, 4 * Half);
    const Vector<Real> cosine = broadcast(static_cast<Real>(2 * w.re));
    Split<Real> d = differences[A];
    if constexpr (2 * A == Half)
        d = add_i(d, d);
    else if constexpr (A > 0)
        d = add_scaled_i(d, static_cast<Real>(-w.im / w.re), d);
    parent.put(A, Split<Real>{add_product(sums[A].re, cosine, d.re), subtract_product(sums[A].re, cosine, d.re)});
    parent.put(A + Half,
               Split<Real>{subtract_product(sums[A].im, cosine, d.im), add_product(sums[A].im, cosine, d.im)});
}

/// Not by recursion, whose frames would add up on the stack of an unoptimised build.
template <std::size_t... A, class Real, class Parent>
FALTUNG_INLINE void join_halves(std::index_sequence<A...> /*pairs*/, const Split<Real>* sums,
                                const Split<Real>* differences, const Parent& parent) {
    (join_pair<sizeof...(A), A>(sums, differences, parent), ...);
}

/// Undoes `real_butterfly`, but for a factor.
template <std::size_t Radix, class Real, class Parent, class Children>
FALTUNG_INLINE void inverse_real_butterfly(const Parent& parent, const Children& children) {
    if constexpr (Radix == 1) {
        parent.put(0, children[0]);
    } else {
        constexpr std::size_t half = Radix / 2;
        Split<Real> sums[half];
        Split<Real> differences[half];
        inverse_real_butterfly<half, Real>(IntoArray<Split<Real>>{sums}, children);
        dft_into<half, true>(LaterLegs<half, Children>{children}, IntoArray<Split<Real>>{differences});
        join_halves(std::make_index_sequence<half>{}, sums, differences, parent);
    }
}

/// `a` if the pass is forward, else `b`.
template <bool Inverse, class A, class B>
FALTUNG_INLINE auto by_direction(A* a, B* b) {
    if constexpr (Inverse)
        return b;
    else
        return a;
}

/// The signal is the caller's, or a real block, which is then cut up in place.
template <std::size_t Radix, bool Inverse, class Real>
void real_signal_pass(const SignalPass<Real>& pass, const Real* from, Real* to) {
    auto* signal = by_direction<Inverse>(from, to);
    auto* second = signal + pass.second;
    auto* block = by_direction<Inverse>(to, from);
    Legs signal_legs = pass.legs;
    Legs legs = pass.block.legs;
    const std::size_t advance = pass.advance;
    expect_spills<Radix, Split<Real>>();
    const Real* twiddles = pass.block.twiddles;
    const Real* const end = block + pass.block.count;
    do {
        FALTUNG_OPAQUE(signal);
        FALTUNG_OPAQUE(second);
        FALTUNG_OPAQUE(block);
        SplitLegs<Radix, std::remove_pointer_t<decltype(signal)>> parent(signal, second, signal_legs);
        TwiddledBlock<Radix, std::remove_pointer_t<decltype(block)>> children{{block, legs}, {twiddles}};
        if constexpr (Inverse)
            inverse_real_butterfly<Radix, Real>(parent, children);
        else
            real_butterfly<Radix, Real>(parent, children);
        signal += advance;
        second += advance;
        twiddles += 2 * (Radix - 1) * lanes<Real>;
    } while ((block += 2 * lanes<Real>) != end);
}

/// An output for a butterfly, which stores each result right after the one that the butterfly before left waiting.
template <std::size_t Radix, class Real>
struct PairedLegs {
    SplitLegs<Radix, Real> legs;
    const Split<Real>* waiting;

    FALTUNG_INLINE void put(std::size_t r, const Split<Real>& z) const { legs.put_pair(r, waiting[r], z); }
};

/// The inverse pass for a long signal, whose legs compete for one set of the cache. It stores two butterflies
/// together, because a line that is left half written must be fetched again.
template <std::size_t Radix, class Real>
void paired_real_inverse(const SignalPass<Real>& pass, const Real* block, Real* signal) {
    constexpr std::size_t twiddle_reals = 2 * (Radix - 1) * lanes<Real>;
    using Children = TwiddledBlock<Radix, const Real>;
    expect_spills<2 * Radix, Split<Real>>();
    Real* second = signal + pass.second;
    Legs signal_legs = pass.legs;
    Legs legs = pass.block.legs;
    const Real* twiddles = pass.block.twiddles;
    const Real* const end = block + pass.block.count;
    do {
        FALTUNG_OPAQUE(signal);
        FALTUNG_OPAQUE(second);
        FALTUNG_OPAQUE(block);
        Split<Real> waiting[Radix];
        inverse_real_butterfly<Radix, Real>(IntoArray<Split<Real>>{waiting}, Children{{block, legs}, {twiddles}});
        compute_now<Radix>(waiting);
        inverse_real_butterfly<Radix, Real>(PairedLegs<Radix, Real>{{signal, second, signal_legs}, waiting},
                                            Children{{block + 2 * lanes<Real>, legs}, {twiddles + twiddle_reals}});
        signal += 2 * lanes<Real>;
        second += 2 * lanes<Real>;
        twiddles += 2 * twiddle_reals;
    } while ((block += 4 * lanes<Real>) != end);
}
