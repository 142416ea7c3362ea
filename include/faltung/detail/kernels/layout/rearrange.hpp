// Copies that change the order of elements, each of `Unit` reals. A row is at least a vector wide; its last vector
// moves back to end with it.

template <class Real>
void copy_rows(const Real* from, Real* to, const CopyShape& shape) {
    const auto [rows, width, from_pitch, to_pitch] = shape;
    const std::size_t last = width - lanes<Real>;
    for (std::ptrdiff_t row = 0; row < static_cast<std::ptrdiff_t>(rows); ++row) {
        const Real* in = from + row * from_pitch;
        Real* out = to + row * to_pitch;
        for (std::size_t at = 0; at < last; at += lanes<Real>) store(out + at, hold(in + at));
        store(out + last, load(in + last));
    }
}

/// `interleave` for elements of `Unit` lanes.
template <std::size_t Unit, std::size_t Run = Unit, class Real>
FALTUNG_INLINE void interleave_elements(Vector<Real>& a, Vector<Real>& b) {
    if constexpr (Unit == 1) {
        interleave(a, b);
    } else if constexpr (Run < lanes<Real>) {
        exchange<Run>(a, b);
        interleave_elements<Unit, 2 * Run>(a, b);
    }
}

template <std::size_t Unit, std::size_t Run = Unit, class Real>
FALTUNG_INLINE void deinterleave_elements(Vector<Real>& a, Vector<Real>& b) {
    if constexpr (Unit == 1) {
        deinterleave(a, b);
    } else if constexpr (Run < lanes<Real>) {
        deinterleave_elements<Unit, 2 * Run>(a, b);
        exchange<Run>(a, b);
    }
}

/// Each row of `to` takes its elements from `even` and `odd` in turn.
template <std::size_t Unit, class Real>
void merge_rows(const Real* even, const Real* odd, Real* to, const CopyShape& shape) {
    const auto [rows, width, from_pitch, to_pitch] = shape;
    for (std::ptrdiff_t row = 0; row < static_cast<std::ptrdiff_t>(rows); ++row)
        for (std::size_t next = 0; next < width; next += lanes<Real>) {
            const std::size_t at = at_most(next, width - lanes<Real>);
            Vector<Real> a = load(even + row * from_pitch + at);
            Vector<Real> b = load(odd + row * from_pitch + at);
            interleave_elements<Unit>(a, b);
            store_bins(to + row * to_pitch + 2 * at, 0, {a, b});
        }
}

/// Undoes `merge_rows`. The width is that of `even` and `odd` here too.
template <std::size_t Unit, class Real>
void separate_rows(const Real* from, Real* even, Real* odd, const CopyShape& shape) {
    const auto [rows, width, from_pitch, to_pitch] = shape;
    for (std::ptrdiff_t row = 0; row < static_cast<std::ptrdiff_t>(rows); ++row)
        for (std::size_t next = 0; next < width; next += lanes<Real>) {
            const std::size_t at = at_most(next, width - lanes<Real>);
            Split<Real> both = load_bins(from + row * from_pitch + 2 * at, 0);
            deinterleave_elements<Unit>(both.re, both.im);
            store_split(even + row * to_pitch + at, odd + row * to_pitch + at, both);
        }
}

/// The columns of `from` become the rows of `to`, which are at least a vector wide too.
template <std::size_t Unit, class Real>
void transpose_matrix(const Real* from, Real* to, const CopyShape& shape) {
    constexpr std::size_t side = lanes<Real> / Unit;
    const auto [rows, width, from_pitch, to_pitch] = shape;
    for (std::size_t next_row = 0; next_row < rows; next_row += side)
        for (std::size_t next = 0; next < width; next += lanes<Real>) {
            const std::size_t row = at_most(next_row, rows - side);
            const std::size_t at = at_most(next, width - lanes<Real>);
            const Columns<const Real> in{from + static_cast<std::ptrdiff_t>(row) * from_pitch + at, from_pitch, 0};
            const Columns<Real> out{to + static_cast<std::ptrdiff_t>(at / Unit) * to_pitch + row * Unit, to_pitch, 0};
            std::conditional_t<Unit == 1, Vector<Real>, Interleaved<Real>> square[side];
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < side; ++i) square[i] = {load(in.row(i))};
            transpose<side>(square);
            FALTUNG_UNROLL
            for (std::size_t i = 0; i < side; ++i)
                if constexpr (Unit == 1)
                    store(out.row(i), square[i]);
                else
                    store(out.row(i), square[i].v);
        }
}
