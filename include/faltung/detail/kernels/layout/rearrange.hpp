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

/// Transposes the square that starts at the given row and column, or ends with the matrix.
template <std::size_t Unit, class Real>
FALTUNG_INLINE void transpose_square(const Real* from, Real* to, const CopyShape& shape, std::size_t row,
                                     std::size_t column) {
    constexpr std::size_t side = lanes<Real> / Unit;
    row = at_most(row, shape.rows - side);
    column = at_most(column, shape.width / Unit - side);
    from += static_cast<std::ptrdiff_t>(row) * shape.from_pitch + static_cast<std::ptrdiff_t>(column * Unit);
    to += static_cast<std::ptrdiff_t>(column) * shape.to_pitch + static_cast<std::ptrdiff_t>(row * Unit);
    std::conditional_t<Unit == 1, Vector<Real>, Interleaved<Real>> square[side];
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < side; ++i) square[i] = {load(from + static_cast<std::ptrdiff_t>(i) * shape.from_pitch)};
    transpose<side>(square);
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < side; ++i)
        if constexpr (Unit == 1)
            store(to + static_cast<std::ptrdiff_t>(i) * shape.to_pitch, square[i]);
        else
            store(to + static_cast<std::ptrdiff_t>(i) * shape.to_pitch, square[i].v);
}

/// The columns of `from` become the rows of `to`, which are at least a vector wide too. The inner loop crosses the
/// shorter side, so that it finishes each cache line there at once.
template <std::size_t Unit, class Real>
void transpose_matrix(const Real* from, Real* to, const CopyShape& given) {
    constexpr std::size_t side = lanes<Real> / Unit;
    const CopyShape shape = given; // a copy, which no store can alias
    const std::size_t columns = shape.width / Unit;
    const bool is_tall = shape.rows >= columns;
    for (std::size_t along = 0; along < (is_tall ? shape.rows : columns); along += side)
        for (std::size_t across = 0; across < (is_tall ? columns : shape.rows); across += side)
            transpose_square<Unit>(from, to, shape, is_tall ? along : across, is_tall ? across : along);
}
