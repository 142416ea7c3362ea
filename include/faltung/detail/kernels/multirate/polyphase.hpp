// Polyphase filters. Each output is a dot product, which runs along the lanes; a vector's worth of outputs then share
// the shuffles that sum across them. An output's bits do not depend on the lane that it lands in.

/// Sample i of the result is the sum of all samples of v[i]. A sample has `Parts` lanes: 1 if real, and 2 if complex.
template <class Real, std::size_t Parts, std::size_t Run = lanes<Real> / 2>
FALTUNG_INLINE Vector<Real> lane_sums(Vector<Real>* v) {
    if constexpr (Run < Parts) {
        return v[0];
    } else {
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < Run / Parts; ++i) {
            exchange<Run>(v[i], v[i + Run / Parts]);
            v[i] = v[i] + v[i + Run / Parts];
        }
        return lane_sums<Real, Parts, Run / 2>(v);
    }
}

/// Writes `count` outputs, each the sum of the samples that next_products(cursor) gives. Rows have `Vectors` vectors;
/// here and below, 0 stands for any number.
template <std::size_t Parts = 1, template <std::size_t, class> class Cursor, std::size_t Vectors, class Real>
FALTUNG_INLINE void dot_products(Cursor<Vectors, Real>& cursor, Real* y, std::size_t count) {
    constexpr std::size_t width = lanes<Real> / Parts;
    std::size_t done = 0;
    for (; Vectors != 0 && done + width <= count; done += width) {
        Vector<Real> products[width];
        FALTUNG_UNROLL
        for (auto& vector : products) vector = next_products(cursor);
        store(y + Parts * done, lane_sums<Real, Parts>(products));
    }
    for (; done < count; done += width) {
        Vector<Real> products[width];
        for (std::size_t i = 0; i < width; ++i)
            products[i] = done + i < count ? next_products(cursor) : broadcast(Real{0});
        Real last[lanes<Real>];
        const bool whole = done + width <= count;
        store(whole ? y + Parts * done : last, lane_sums<Real, Parts>(products));
        for (std::size_t i = 0; !whole && Parts * done + i < Parts * count; ++i) y[Parts * done + i] = last[i];
    }
}

template <std::size_t Vectors, class Real>
FALTUNG_INLINE Vector<Real> short_dot(const Real* taps, const Real* x) {
    Vector<Real> sum = load(taps) * load(x);
    FALTUNG_UNROLL
    for (std::size_t v = 1; v < Vectors; ++v)
        sum = add_product(sum, load(taps + v * lanes<Real>), load(x + v * lanes<Real>));
    return sum;
}

/// Sums in fours, so that no addition waits for the one before, and in runs, which keep the rounding error down.
template <class Real>
FALTUNG_INLINE Vector<Real> long_dot(const Real* taps, const Real* x, std::size_t length) {
    constexpr std::size_t run = 256 * lanes<Real>;
    Vector<Real> total = broadcast(Real{0});
    for (std::size_t k = 0; k < length;) {
        const std::size_t end = length - k < run ? length : k + run;
        Vector<Real> sum = broadcast(Real{0});
        for (; k + 4 * lanes<Real> <= end; k += 4 * lanes<Real>) sum = sum + short_dot<4>(taps + k, x + k);
        for (; k < end; k += lanes<Real>) sum = add_product(sum, load(taps + k), load(x + k));
        total = total + sum;
    }
    return total;
}

template <std::size_t Vectors, class Real>
struct RowCursor {
    PolyphaseRows<Real> rows;
    const Real* x;
    std::size_t at, row;
    const Real* taps; // of that row
};

template <std::size_t Vectors, class Real>
FALTUNG_INLINE Vector<Real> next_products(RowCursor<Vectors, Real>& cursor) {
    const Real* x = cursor.x + cursor.at;
    const Vector<Real> products =
        Vectors == 0 ? long_dot(cursor.taps, x, cursor.rows.length) : short_dot<Vectors>(cursor.taps, x);
    cursor.at += cursor.rows.advances[cursor.row];
    cursor.taps += Vectors == 0 ? cursor.rows.length : Vectors * lanes<Real>;
    if (++cursor.row == cursor.rows.count) [[unlikely]] {
        cursor.row = 0;
        cursor.taps = cursor.rows.taps;
        FALTUNG_OPAQUE(cursor.taps); // keeps the branch: with a conditional move, each output waits for the last
    }
    return products;
}

/// Makes `count` outputs from `row` on, moves `row` past them, and returns how far the inputs have moved on.
template <class Real, std::size_t Vectors = 4>
std::size_t tabulated_polyphase(const PolyphaseRows<Real>& rows, std::size_t& row, const Real* x, Real* y,
                                std::size_t count) {
    if constexpr (Vectors > 0)
        if (rows.length != Vectors * lanes<Real>) return tabulated_polyphase<Real, Vectors - 1>(rows, row, x, y, count);
    RowCursor<Vectors, Real> cursor{rows, x, 0, row, rows.taps + row * rows.length};
    dot_products(cursor, y, count);
    row = cursor.row;
    return cursor.at;
}

template <std::size_t Vectors, class Real>
struct CubicCursor {
    CubicRows<Real> rows;
    ExactIncrement increment;
    const Real* x;
    std::size_t at;
    ExactFraction position;
};

/// Adds the products of one vector of inputs with taps that are the cubics `c` at `t`.
template <class Real>
FALTUNG_INLINE Vector<Real> add_cubic(Vector<Real> sum, const Real* c, Vector<Real> t, const Real* x) {
    Vector<Real> taps = load(c + 3 * lanes<Real>);
    FALTUNG_UNROLL
    for (std::size_t i = 1; i <= 3; ++i) taps = add_product(load(c + (3 - i) * lanes<Real>), t, taps);
    return add_product(sum, taps, load(x));
}

template <std::size_t Vectors, class Real>
FALTUNG_INLINE Vector<Real> next_products(CubicCursor<Vectors, Real>& cursor) {
    constexpr std::uint64_t one = std::uint64_t{1} << ExactFraction::width;
    auto& [bits, rest] = cursor.position;
    const std::size_t length = Vectors == 0 ? cursor.rows.length : Vectors * lanes<Real>;
    const std::uint64_t within = bits << cursor.rows.segment_bits & (one - 1);
    const auto segment = static_cast<std::size_t>(bits >> (ExactFraction::width - cursor.rows.segment_bits));
    const Vector<Real> t =
        broadcast(static_cast<Real>(static_cast<std::int64_t>(within)) * (1 / static_cast<Real>(one)));

    const Real* c = cursor.rows.coefficients + segment * 4 * length;
    Vector<Real> sum = broadcast(Real{0});
    const Real* x = cursor.x + cursor.at;
    if constexpr (Vectors == 0) {
        for (std::size_t k = 0; k < length; k += lanes<Real>) sum = add_cubic(sum, c + 4 * k, t, x + k);
    } else {
        FALTUNG_UNROLL
        for (std::size_t k = 0; k < Vectors * lanes<Real>; k += lanes<Real>) sum = add_cubic(sum, c + 4 * k, t, x + k);
    }

    rest += cursor.increment.fraction.rest;
    const std::uint64_t carry = rest >= cursor.increment.denominator ? 1 : 0;
    rest -= (0 - carry) & cursor.increment.denominator;
    bits += cursor.increment.fraction.bits + carry;
    cursor.at += cursor.increment.whole + static_cast<std::size_t>(bits >> ExactFraction::width);
    bits &= one - 1;
    return sum;
}

/// The same for any increment. `position` is how far past a whole input the next output stands.
template <class Real, std::size_t Vectors = (lanes<Real> < 4 ? 0 : 16 / lanes<Real>)>
std::size_t cubic_polyphase(const CubicRows<Real>& rows, const ExactIncrement& increment, ExactFraction& position,
                            const Real* x, Real* y, std::size_t count) {
    if constexpr (Vectors > 0) // the default quality has 16 taps
        if (rows.length != Vectors * lanes<Real>)
            return cubic_polyphase<Real, 0>(rows, increment, position, x, y, count);
    CubicCursor<Vectors, Real> cursor{rows, increment, x, 0, position};
    dot_products(cursor, y, count);
    position = cursor.position;
    return cursor.at;
}
