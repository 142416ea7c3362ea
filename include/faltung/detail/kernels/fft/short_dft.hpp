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
template <std::size_t Rows, class Real>
FALTUNG_INLINE void first_dfts(const Real* first, const Real* second, Legs& legs, const Real*& twiddles,
                               Interleaved<Real>* out) {
    Interleaved<Real> z[Rows];
    dft<Rows>(interleaved_legs<Rows>(first, second, legs), z);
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

template <std::size_t Width, std::size_t Pitch, class Real>
FALTUNG_INLINE void store_second_dfts(std::size_t k, const Interleaved<Real> (*middle)[Pitch], Real* first,
                                      Real* second, Legs& legs) {
    Interleaved<Real> z[Width];
    second_dfts<Width>(k, middle, z);
    store_legs<Width>(z, first + 2 * k, second + 2 * k, legs);
}

/// Where a vector that would start at point `i` of `Size` does start.
template <std::size_t Size, class Real>
FALTUNG_INLINE std::size_t moved_back(std::size_t i) {
    return Size % points<Real> == 0 ? i : at_most(i, Size - points<Real>);
}

/// All four steps, for lengths so short that two calls would cost as much as their arithmetic. `in` may be `out`.
template <std::size_t Rows, std::size_t Width, class Real>
void short_dft(const Real* in, Real* out, const Real* twiddles, Direction<Real> direction) {
    constexpr std::size_t run = points<Real>;
    constexpr std::size_t vectors = divide_up(Width, run);
    constexpr bool unrolled = vectors * Rows <= registers;
    Interleaved<Real> middle[vectors][Rows];
    Legs legs = Legs::apart<Real>(2 * Width, direction.inverse);
    const Real* second = in + (direction.inverse ? Rows - 1 : 1) * 2 * Width;
    if constexpr (unrolled) {
        FALTUNG_UNROLL
        for (std::size_t v = 0; v < vectors; ++v) {
            const std::size_t at = 2 * moved_back<Width, Real>(v * run);
            first_dfts<Rows>(in + at, second + at, legs, twiddles, middle[v]);
        }
    } else {
        FALTUNG_UNROLL_BY(1)
        for (std::size_t v = 0; v < vectors; ++v) {
            const std::size_t at = 2 * moved_back<Width, Real>(v * run);
            first_dfts<Rows>(in + at, second + at, legs, twiddles, middle[v]);
        }
    }
    if (direction.scale != 1) [[unlikely]] {
        if constexpr (unrolled) {
            FALTUNG_UNROLL
            for (std::size_t v = 0; v < vectors; ++v) scale_all<Rows>(middle[v], direction.scale);
        } else {
            for (std::size_t v = 0; v < vectors; ++v) scale_all<Rows>(middle[v], direction.scale);
        }
    }
    legs = Legs::apart<Real>(2 * Rows, direction.inverse);
    Real* out_second = out + (direction.inverse ? Width - 1 : 1) * 2 * Rows;
    if constexpr (unrolled) {
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < Rows; k += run)
            store_second_dfts<Width>(moved_back<Rows, Real>(k), middle, out, out_second, legs);
    } else {
        FALTUNG_UNROLL_BY(1)
        for (std::size_t k = 0; k < Rows; k += run)
            store_second_dfts<Width>(moved_back<Rows, Real>(k), middle, out, out_second, legs);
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
        first_dfts<Rows>(in, in + pass.second, legs, twiddles, *next++);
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
