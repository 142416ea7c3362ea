// The four-step FFT of a short length, on interleaved vectors. It sees the input as a matrix, both of whose sides are
// at least a vector: DFTs down its columns, twiddles, a transposition, and DFTs down the columns again. For each vector
// of columns and each row but the first, `twiddles` has a vector of real parts and one of imaginary parts, with each
// part twice and the first of each pair of imaginary parts negated; an inverse needs their conjugates.

template <std::size_t N, class Real>
FALTUNG_INLINE void scale_all(Interleaved<Real>* z, Real scale) {
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < N; ++k) z[k] = z[k] * scale;
}

/// The twiddled DFTs of one vector of columns.
template <std::size_t Rows, class Input, class Real>
FALTUNG_INLINE void first_dfts(const Input& x, const Real*& twiddles, Interleaved<Real>* out) {
    Interleaved<Real> z[Rows];
    dft<Rows>(x, z);
    out[0] = z[0];
    FALTUNG_UNROLL
    for (std::size_t i = 1; i < Rows; ++i) {
        const std::size_t k = finishing_order(Rows, i);
        const Split<Real> w = bins_operand(twiddles, k - 1);
        out[k] = {add_product(swap_pairs(z[k].v) * w.im, z[k].v, w.re)};
    }
    twiddles += 2 * (Rows - 1) * lanes<Real>;
}

/// The DFTs of a vector of rows, from row `k` on.
template <std::size_t Width, std::size_t Pitch, class Real>
FALTUNG_INLINE void second_dfts(std::size_t k, const Interleaved<Real> (*middle)[Pitch], Interleaved<Real>* z) {
    Interleaved<Real> x[Width];
    FALTUNG_UNROLL
    for (std::size_t q = 0; q < Width; q += points<Real>)
        transpose_run<points<Real>>(middle[q / points<Real>] + k, 0, x + at_most(q, Width - points<Real>));
    dft<Width>(x + 0, z);
}

/// With registers to spare, a kernel branches on the direction to load a whole column, and again to store one. Its
/// offsets are then constants, which is a tenth faster than legs that may run backwards.
template <std::size_t Count>
inline constexpr bool branches_for = registers > 16 && 2 * Count <= registers;

template <std::size_t Count, std::size_t Pitch, bool Inverse, class Real>
FALTUNG_INLINE void load_column(const Real* in, Interleaved<Real>* x) {
    FALTUNG_OPAQUE(in); // or compilers join the two directions, at the price of copies
    FALTUNG_UNROLL
    for (std::size_t r = 0; r < Count; ++r) x[r] = {load(in + (Inverse ? (Count - r) % Count : r) * Pitch)};
}

template <std::size_t Count, std::size_t Pitch, bool Inverse, class Real>
FALTUNG_INLINE void store_column(const Interleaved<Real>* z, Real* out) {
    FALTUNG_OPAQUE(out);
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < Count; ++i) {
        const std::size_t r = finishing_order(Count, i);
        store(out + (Inverse ? (Count - r) % Count : r) * Pitch, z[r].v);
    }
}

/// What a kernel needs of one pass, in registers.
struct ShortPass {
    Legs legs;
    std::size_t second;
    bool inverse;
};

template <std::size_t Rows, std::size_t Width, class Real>
FALTUNG_INLINE void load_first_dfts(const Real* in, ShortPass& pass, const Real*& twiddles, Interleaved<Real>* out) {
    if constexpr (branches_for<Rows>) {
        Interleaved<Real> x[Rows];
        if (pass.inverse)
            load_column<Rows, 2 * Width, true>(in, x);
        else
            load_column<Rows, 2 * Width, false>(in, x);
        first_dfts<Rows>(x + 0, twiddles, out);
    } else {
        first_dfts<Rows>(interleaved_legs<Rows>(in, in + pass.second, pass.legs), twiddles, out);
    }
}

template <std::size_t Width, std::size_t Rows, class Real>
FALTUNG_INLINE void store_second_dfts(std::size_t k, const Interleaved<Real> (*middle)[Rows], Real* out,
                                      ShortPass& pass) {
    Interleaved<Real> z[Width];
    second_dfts<Width>(k, middle, z);
    if constexpr (!branches_for<Width>)
        store_legs<Width>(z, out + 2 * k, out + pass.second + 2 * k, pass.legs);
    else if (pass.inverse)
        store_column<Width, 2 * Rows, true>(z, out + 2 * k);
    else
        store_column<Width, 2 * Rows, false>(z, out + 2 * k);
}

/// Where a vector that would start at point `i` of `Size` does start.
template <std::size_t Size, class Real>
FALTUNG_INLINE std::size_t moved_back(std::size_t i) {
    return Size % points<Real> == 0 ? i : at_most(i, Size - points<Real>);
}

/// All four steps, for lengths so short that two calls would cost as much as their arithmetic. `in` may be `out`.
template <std::size_t Rows, std::size_t Width, class Real>
void short_dft(const FourStepWay<Real>& way, const Real* in, Real* out, Real scale) {
    constexpr std::size_t run = points<Real>;
    constexpr std::size_t vectors = divide_up(Width, run);
    constexpr bool unrolled = vectors * Rows <= registers;
    Interleaved<Real> middle[vectors][Rows];
    expect_spills<vectors * Rows, Interleaved<Real>>();
    const Real* twiddles = way.twiddles;
    ShortPass pass{way.first.legs, way.first.second, way.inverse};
    if constexpr (unrolled) {
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < vectors; ++v)
            load_first_dfts<Rows, Width>(in + 2 * moved_back<Width, Real>(v * run), pass, twiddles, middle[v]);
    } else {
        FALTUNG_UNROLL_BY(1)
        for (std::size_t v = 0; v < vectors; ++v)
            load_first_dfts<Rows, Width>(in + 2 * moved_back<Width, Real>(v * run), pass, twiddles, middle[v]);
    }
    if (scale != 1) [[unlikely]] {
        if constexpr (unrolled) {
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < vectors; ++v) scale_all<Rows>(middle[v], scale);
        } else {
            for (std::size_t v = 0; v < vectors; ++v) scale_all<Rows>(middle[v], scale);
        }
    }
    pass.legs = way.last.legs;
    pass.second = way.last.second;
    if constexpr (unrolled) {
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < Rows; k += run)
            store_second_dfts<Width>(moved_back<Rows, Real>(k), middle, out, pass);
    } else {
        FALTUNG_UNROLL_BY(1)
        for (std::size_t k = 0; k < Rows; k += run)
            store_second_dfts<Width>(moved_back<Rows, Real>(k), middle, out, pass);
    }
}

// The same in two kernels, of which any two make a length. `middle` starts on a cache line.

template <class Real>
using MiddleVectors = Interleaved<Real>[four_step_pitch];

template <std::size_t Rows, class Real>
void twiddled_dfts(const FourStepPass& pass, const Real* in, Real* middle, const Real* twiddles) {
    Legs legs = pass.legs;
    auto* next = reinterpret_cast<MiddleVectors<Real>*>(middle);
    for (const Real* const last = in + pass.last;; in = in + lanes<Real> < last ? in + lanes<Real> : last) {
        FALTUNG_OPAQUE(in);
        first_dfts<Rows>(interleaved_legs<Rows>(in, in + pass.second, legs), twiddles, *next++);
        if (in == last) return;
    }
}

template <std::size_t Width, class Real>
void final_dfts(const FourStepPass& pass, const Real* middle, Real* out, Real scale) {
    Legs legs = pass.legs;
    std::size_t scaled = scale != 1 ? 1 : 0;
    FALTUNG_OPAQUE(scaled);
    for (Real* const last = out + pass.last;; out += lanes<Real>, middle += lanes<Real> * points<Real>) {
        if (out > last) {
            if (out == last + lanes<Real>) return;
            middle -= static_cast<std::size_t>(out - last) * points<Real>;
            out = last;
        }
        FALTUNG_OPAQUE(out);
        Interleaved<Real> z[Width];
        second_dfts<Width>(0, reinterpret_cast<const MiddleVectors<Real>*>(middle), z);
        if (scaled != 0) [[unlikely]]
            scale_all<Width>(z, scale);
        store_legs<Width>(z, out, out + pass.second, legs);
    }
}
