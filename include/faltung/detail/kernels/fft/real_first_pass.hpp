// The first pass of the mixed-radix FFT of n = R·m reals, for odd R. The DFT of a real column is conjugate symmetric,
// so its row keeps only points 0 to R/2, and the twiddle passes have half the work. Each lane has a column, so the
// offsets are for `lanes` columns at a time. The DFTs are the sums of `odd_dft`.

/// Vectors of reals, for `transpose`.
template <class Real>
struct RealLanes {
    Vector<Real> v;
};

template <std::size_t Lanes, class Real>
FALTUNG_INLINE void exchange(RealLanes<Real>& a, RealLanes<Real>& b) {
    exchange<Lanes>(a.v, b.v);
}

/// Stores a vector of each of the columns' rows, of which z[i] has lane i.
template <class Real>
FALTUNG_INLINE void store_transposed(RealLanes<Real>* z, Real* rows, const std::size_t* starts) {
    transpose<lanes<Real>>(z);
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < lanes<Real>; ++i) store(row_at(rows, starts[i]), z[i].v);
}

/// The sums and the differences of points j and Radix − j, scaled.
template <std::size_t Radix, class Column, class Real>
FALTUNG_INLINE void fold_column(const Column& column, Real scale, Vector<Real>* sums, Vector<Real>* differences) {
    sums[0] = column[0].v * broadcast(scale);
    differences[0] = broadcast(Real{0});
    FALTUNG_UNROLL
    for (std::size_t j = 1; j <= Radix / 2; ++j) {
        const Vector<Real> a = column[j].v * broadcast(scale);
        const Vector<Real> b = column[Radix - j].v;
        sums[j] = add_product(a, broadcast(scale), b);
        differences[j] = subtract_product(a, broadcast(scale), b);
    }
}

/// The real parts of bins 0 to Radix/2, from the sums; or their imaginary parts, from the differences.
template <std::size_t Radix, bool Imaginary, class Real>
FALTUNG_INLINE void bin_parts(const Vector<Real>* terms, Vector<Real>* parts) {
    constexpr auto& w = root_constants<Real, Radix>;
    parts[0] = terms[0];
    FALTUNG_UNROLL
    for (std::size_t k = 1; k <= Radix / 2; ++k) {
        if constexpr (!Imaginary) parts[0] = parts[0] + terms[k];
        parts[k] = Imaginary ? terms[1] * broadcast(w.im[k]) : add_product(terms[0], terms[1], broadcast(w.re[k]));
        FALTUNG_UNROLL
        for (std::size_t j = 2; j <= Radix / 2; ++j)
            parts[k] = add_product(parts[k], terms[j], broadcast((Imaginary ? w.im : w.re)[j * k % Radix]));
    }
}

/// Stores the real parts of the rows, or their imaginary parts if `rows` is one vector further on.
template <std::size_t Radix, class Real>
FALTUNG_INLINE void store_parts(const Vector<Real>* parts, Real* rows, const std::size_t* starts) {
    FALTUNG_UNROLL
    for (std::size_t first = 0; first <= Radix / 2; first += lanes<Real>) {
        RealLanes<Real> z[lanes<Real>];
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < lanes<Real>; ++i)
            z[i].v = parts[held_point(first + i, Radix / 2 + 1, lanes<Real>, zipped_points<Real>)];
        store_transposed(z, rows + 2 * first, starts);
    }
}

template <std::size_t Radix, class Real>
void real_first_pass(const FirstPass& pass, std::size_t /*radix*/, const Real* /*entries*/, const Real* in, Real* rows,
                     Real scale) {
    expect_spills<Radix, Interleaved<Real>>();
    Legs legs = pass.legs[0];
    const std::size_t* const end = pass.end;
    for (const std::size_t* offset = pass.offsets; offset != end; offset += 1 + lanes<Real>) {
        Vector<Real> sums[Radix / 2 + 1];
        Vector<Real> differences[Radix / 2 + 1];
        Vector<Real> parts[Radix / 2 + 1];
        fold_column<Radix>(interleaved_legs<Radix>(in + offset[0], in + offset[0] + pass.second[0], legs), scale, sums,
                           differences);
        bin_parts<Radix, false>(sums, parts);
        store_parts<Radix>(parts, rows, offset + 1);
        bin_parts<Radix, true>(differences, parts);
        store_parts<Radix>(parts, rows + lanes<Real>, offset + 1);
    }
}

/// The same for the radix A·B, by Cooley–Tukey: B real DFTs of A points, twiddles, and A/2 + 1 complex DFTs of B
/// points. Of their results, those past the middle are the conjugates of the bins that are missing.
template <std::size_t A, std::size_t B, class Real>
void composite_real_first_pass(const FirstPass& pass, std::size_t /*radix*/, const Real* /*entries*/, const Real* in,
                               Real* rows, Real scale) {
    constexpr auto& w = root_constants<Real, A * B>;
    const std::size_t pitch = pass.second[0];
    for (const std::size_t* offset = pass.offsets; offset != pass.end; offset += 1 + lanes<Real>) {
        Split<Real> twiddled[A / 2 + 1][B];
        for (std::size_t b = 0; b < B; ++b) {
            RealLanes<Real> column[A];
            FALTUNG_UNROLL
            for (std::size_t a = 0; a < A; ++a) column[a].v = load(strided(in + offset[0] + b * pitch) + a * B * pitch);
            Vector<Real> terms[2][A / 2 + 1];
            Vector<Real> parts[2][A / 2 + 1];
            fold_column<A>(column, scale, terms[0], terms[1]);
            bin_parts<A, false>(terms[0], parts[0]);
            bin_parts<A, true>(terms[1], parts[1]);
            twiddled[0][b] = {parts[0][0], parts[1][0]};
            FALTUNG_UNROLL
            for (std::size_t k = 1; k <= A / 2; ++k)
                twiddled[k][b] =
                    Split<Real>{parts[0][k], parts[1][k]} * Split<Real>{broadcast(w.re[k * b]), broadcast(w.im[k * b])};
        }
        Vector<Real> re[A * B / 2 + 1];
        Vector<Real> im[A * B / 2 + 1];
        for (std::size_t k = 0; k <= A / 2; ++k) {
            Split<Real> z[B];
            dft<B>(twiddled[k], z);
            FALTUNG_UNROLL
            for (std::size_t j = 0; j < B; ++j) {
                const std::size_t bin = j <= B / 2 ? A * j + k : A * (B - j) - k;
                re[bin] = z[j].re;
                im[bin] = j <= B / 2 ? z[j].im : broadcast(Real{0}) - z[j].im;
            }
        }
        store_parts<A * B>(re, rows, offset + 1);
        store_parts<A * B>(im, rows + lanes<Real>, offset + 1);
    }
}

/// The same for any odd radix. For each vector in a row and each term, `entries` has each lane's cosine or sine,
/// entry_copies() times.
template <class Real>
void any_real_first_pass(const FirstPass& pass, std::size_t radix, const Real* entries, const Real* in, Real* rows,
                         Real scale) {
    constexpr std::size_t copies = entry_copies<Real>(lanes<Real>);
    const std::size_t half = radix / 2;
    const std::size_t pitch = row_reals<Real>(half + 1);
    const std::size_t* const end = pass.end;
    for (const std::size_t* offset = pass.offsets; offset != end; offset += 1 + lanes<Real>) {
        Vector<Real> terms[2][max_odd_radix / 2 + 1]; // sums, and differences
        const Real* up = in + offset[0];
        const Real* down = up + pass.second[1];
        terms[0][0] = load(up) * broadcast(scale);
        terms[1][0] = broadcast(Real{0});
        for (std::size_t j = 1; j <= half; ++j, down = strided(down - pass.second[0])) {
            up = strided(up + pass.second[0]);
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
            for (std::size_t j = 1; j <= half; ++j, entry += lanes<Real> * copies) {
                FALTUNG_UNROLL
                for (std::size_t i = 0; i < lanes<Real>; ++i)
                    sums[i].v =
                        add_product(sums[i].v, term[j], copies == 1 ? broadcast(entry[i]) : load(entry + i * copies));
            }
            store_transposed(sums, rows + at, offset + 1);
        }
    }
}
