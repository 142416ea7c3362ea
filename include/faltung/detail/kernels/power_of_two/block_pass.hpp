// The passes that cut a block of a power of two into smaller ones: DFTs across its legs, and then twiddles. Each lane
// has a butterfly of its own, so nothing is shuffled. An inverse pass takes the conjugate twiddles first.

/// The legs of a butterfly, as an input for `dft` and as a place for its results.
template <std::size_t Radix, class Element>
class SplitLegs {
    using Real = std::remove_const_t<Element>;

public:
    FALTUNG_INLINE SplitLegs(Element* re, Element* im, Legs& legs)
        : re_(re), im_(im), later_re_(eighth(re, legs)), later_im_(eighth(im, legs)), legs_(legs) {}
    FALTUNG_INLINE SplitLegs(Element* re, Legs& legs)
        : re_(re), im_(re + lanes<Real>), later_re_(eighth(re, legs)), later_im_(later_re_ + lanes<Real>), legs_(legs) {
    }

    FALTUNG_INLINE Split<Real> operator[](std::size_t r) const {
        return {hold(re(r)), hold(im(r))}; // braces fix the order; in another, GCC would copy each offset
    }

    FALTUNG_INLINE void put(std::size_t r, const Split<Real>& z) const {
        store(re(r), z.re);
        store(im(r), z.im);
    }

    /// Where each part has an array of its own: `z`, and `next` right after it.
    FALTUNG_INLINE void put_pair(std::size_t r, const Split<Real>& z, const Split<Real>& next) const {
        store(re(r), z.re);
        store(re(r) + lanes<Real>, next.re);
        store(im(r), z.im);
        store(im(r) + lanes<Real>, next.im);
    }

private:
    FALTUNG_INLINE static Element* eighth(Element* first, Legs& legs) {
        if constexpr (Radix > 8) {
            first = leg_at(first, legs, 8);
            FALTUNG_OPAQUE(first);
        }
        return first;
    }

    [[nodiscard]] FALTUNG_INLINE Element* re(std::size_t r) const {
        return leg_at(r < 8 ? re_ : later_re_, legs_, r % 8);
    }
    [[nodiscard]] FALTUNG_INLINE Element* im(std::size_t r) const {
        return leg_at(r < 8 ? im_ : later_im_, legs_, r % 8);
    }

    Element *re_, *im_, *later_re_, *later_im_;
    Legs& legs_;
};

/// Twiddles in memory, as an alternative to an array in registers.
template <class Real>
struct TwiddleTable {
    const Real* start;

    /// One part is left to be read by the instructions that need it. Both would be more loads than a core can do.
    FALTUNG_INLINE Split<Real> operator[](std::size_t k) const {
        return {hold(start + 2 * k * lanes<Real>), load(start + (2 * k + 1) * lanes<Real>)};
    }
};

/// Legs that are multiplied by their twiddles when they are written, and by the conjugates when they are read.
template <class Plain, class Twiddles>
struct Twiddled {
    Plain legs;
    Twiddles twiddles;

    FALTUNG_INLINE auto operator[](std::size_t r) const {
        if (r == 0) return legs[0];
        auto z = legs[r];
        return times_conjugate(z, twiddles[r - 1]);
    }

    template <class Real>
    FALTUNG_INLINE void put(std::size_t r, const Split<Real>& z) const {
        if (r == 0) return legs.put(0, z);
        Split<Real> product = z * twiddles[r - 1];
        compute_now<1>(&product);
        legs.put(r, product);
    }
};

template <std::size_t Radix, class Element, class Real = std::remove_const_t<Element>>
using TwiddledBlock = Twiddled<SplitLegs<Radix, Element>, TwiddleTable<Real>>;

/// `parent` has the legs of the larger block, and `children` has the same as the smaller blocks.
template <std::size_t Radix, bool Inverse, class Parent, class Children>
FALTUNG_INLINE void block_butterfly(const Parent& parent, const Children& children) {
    if constexpr (Inverse)
        dft_into<Radix, true>(children, parent);
    else
        dft_into<Radix, false>(parent, children);
}

/// It goes across the blocks before it goes along their legs, so that they share each load of the twiddles if those
/// fit the registers. Several blocks must therefore fit the first-level cache together.
template <std::size_t Radix, bool Inverse, class Real>
void block_pass(const BlockPass<Real>& pass, Real* blocks, std::size_t count) {
    constexpr bool holds_twiddles = 4 * Radix <= registers;
    Legs legs = pass.legs;
    const std::size_t pitch = pass.pitch;
    const Real* twiddles = pass.twiddles;
    const Real* last = blocks + count * pitch;
    const Real* const end = blocks + pass.count;
    do {
        Split<Real> held[Radix - 1];
        if constexpr (holds_twiddles) {
            FALTUNG_UNROLL
            for (std::size_t r = 1; r < Radix; ++r) held[r - 1] = load_bins(twiddles, r - 1);
        }
        Real* block = blocks;
        do {
            FALTUNG_OPAQUE(block);
            SplitLegs<Radix, Real> both(block, legs);
            if constexpr (holds_twiddles)
                block_butterfly<Radix, Inverse>(both, Twiddled<SplitLegs<Radix, Real>, const Split<Real>*>{both, held});
            else
                block_butterfly<Radix, Inverse>(both, TwiddledBlock<Radix, Real>{both, {twiddles}});
        } while ((block += pitch) != last);
        twiddles += 2 * (Radix - 1) * lanes<Real>;
        last += 2 * lanes<Real>;
    } while ((blocks += 2 * lanes<Real>) != end);
}

/// An input for `dft`: interleaved legs as split vectors, with their parts swapped for an inverse.
template <std::size_t Radix, bool Swapped, class Real>
struct UnzippedLegs {
    SplitLegs<Radix, const Real> pairs;

    FALTUNG_INLINE Split<Real> operator[](std::size_t r) const {
        Split<Real> z = pairs[r];
        z = to_split(z.re, z.im);
        return Swapped ? Split<Real>{z.im, z.re} : z;
    }
};

/// The first pass of a complex transform. If the legs lie alike on both sides, `block` may be `signal`.
template <std::size_t Radix, bool Inverse, class Real>
void signal_pass(const SignalPass<Real>& pass, const Real* signal, Real* block) {
    Legs signal_legs = pass.legs;
    Legs legs = pass.block.legs;
    const Real* twiddles = pass.block.twiddles;
    const Real* const end = block + pass.block.count;
    do {
        FALTUNG_OPAQUE(signal);
        FALTUNG_OPAQUE(block);
        dft_into<Radix, false>(UnzippedLegs<Radix, Inverse, Real>{{signal, signal_legs}},
                               TwiddledBlock<Radix, Real>{{block, legs}, {twiddles}});
        signal += 2 * lanes<Real>;
        twiddles += 2 * (Radix - 1) * lanes<Real>;
    } while ((block += 2 * lanes<Real>) != end);
}

/// The twiddles of a chunk whose legs have `count` reals: a + a·d. Each leg has its root a at the chunk's start, and
/// then a's rounding error. `offsets` has the small numbers d, laid out as twiddles are. So the results are nearly as
/// accurate as a table's.
template <class Real>
void make_twiddles(const Real* roots, const Real* offsets, Real* twiddles, std::size_t legs, std::size_t count) {
    const std::size_t pitch = legs * 2 * lanes<Real>;
    for (std::size_t first = 0; first < pitch; first += 2 * lanes<Real>, roots += 4) {
        const Split<Real> root = broadcast_split(roots, 0);
        const Split<Real> error = broadcast_split(roots, 1);
        for (std::size_t at = first; at < legs * count; at += pitch)
            store_bins(twiddles + at, 0, root + add_product(error, root, load_bins(offsets + at, 0)));
    }
}
