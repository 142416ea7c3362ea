// Polyphase filters. Each output is a dot product, which runs along the lanes; a vector's worth of outputs then share
// the shuffles that sum across them. An output's bits do not depend on the lane that it lands in.

/// Lane i of the result is the sum of all lanes of v[i].
template <class Real, std::size_t Run = lanes<Real> / 2>
FALTUNG_INLINE Vector<Real> lane_sums(Vector<Real>* v) {
    if constexpr (Run == 0) {
        return v[0];
    } else {
        FALTUNG_UNROLL
        for (std::size_t i = 0; i < Run; ++i) {
            exchange<Run>(v[i], v[i + Run]);
            v[i] = v[i] + v[i + Run];
        }
        return lane_sums<Real, Run / 2>(v);
    }
}

/// Writes `count` outputs, each the sum of the lanes that next_products(cursor) gives.
template <class Cursor, class Real>
FALTUNG_INLINE void dot_products(Cursor& cursor, Real* y, std::size_t count) {
    for (; count >= lanes<Real>; count -= lanes<Real>, y += lanes<Real>) {
        Vector<Real> products[lanes<Real>];
        FALTUNG_UNROLL
        for (auto& vector : products) vector = next_products(cursor);
        store(y, lane_sums<Real>(products));
    }
    if (count == 0) return;
    Vector<Real> products[lanes<Real>];
    for (std::size_t i = 0; i < lanes<Real>; ++i) products[i] = i < count ? next_products(cursor) : broadcast(Real{0});
    Real sums[lanes<Real>];
    store(sums, lane_sums<Real>(products));
    for (std::size_t i = 0; i < count; ++i) y[i] = sums[i];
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
FALTUNG_NOINLINE void long_dot(const Real* taps, const Real* x, std::size_t length, Vector<Real>& total) {
    constexpr std::size_t run = 256 * lanes<Real>;
    total = broadcast(Real{0});
    for (std::size_t k = 0; k < length;) {
        const std::size_t end = length - k < run ? length : k + run;
        Vector<Real> sum = broadcast(Real{0});
        for (; k + 4 * lanes<Real> <= end; k += 4 * lanes<Real>) sum = sum + short_dot<4>(taps + k, x + k);
        for (; k < end; k += lanes<Real>) sum = add_product(sum, load(taps + k), load(x + k));
        total = total + sum;
    }
}

/// For rows of `Vectors` vectors; 0 stands for any number.
template <std::size_t Vectors, class Real>
struct RowCursor {
    PolyphaseRows<Real> rows;
    const Real* x;
    std::size_t at, row;
};

template <std::size_t Vectors, class Real>
FALTUNG_INLINE Vector<Real> next_products(RowCursor<Vectors, Real>& cursor) {
    const PolyphaseRows<Real>& rows = cursor.rows;
    Vector<Real> products;
    if constexpr (Vectors == 0)
        long_dot(rows.taps + cursor.row * rows.length, cursor.x + cursor.at, rows.length, products);
    else
        products = short_dot<Vectors>(rows.taps + cursor.row * Vectors * lanes<Real>, cursor.x + cursor.at);
    cursor.at += rows.advances[cursor.row];
    cursor.row = cursor.row + 1 == rows.count ? 0 : cursor.row + 1;
    return products;
}

/// Makes `count` outputs from `row` on, moves `row` past them, and returns how far the inputs have moved on.
template <class Real, std::size_t Vectors = 4>
std::size_t tabulated_polyphase(const PolyphaseRows<Real>& rows, std::size_t& row, const Real* x, Real* y,
                                std::size_t count) {
    if constexpr (Vectors > 0)
        if (rows.length != Vectors * lanes<Real>) return tabulated_polyphase<Real, Vectors - 1>(rows, row, x, y, count);
    RowCursor<Vectors, Real> cursor{rows, x, 0, row};
    dot_products(cursor, y, count);
    row = cursor.row;
    return cursor.at;
}

template <class Real>
struct CubicCursor {
    CubicRows<Real> rows;
    ExactStep step;
    const Real* x;
    std::size_t at;
    ExactFraction position;
};

template <class Real>
FALTUNG_INLINE Vector<Real> next_products(CubicCursor<Real>& cursor) {
    constexpr std::uint64_t one = std::uint64_t{1} << ExactFraction::width;
    auto& [bits, rest] = cursor.position;
    const std::size_t length = cursor.rows.length;
    const std::uint64_t within = bits << cursor.rows.segment_bits & (one - 1);
    const auto segment = static_cast<std::size_t>(bits >> (ExactFraction::width - cursor.rows.segment_bits));
    const Vector<Real> t =
        broadcast(static_cast<Real>(static_cast<std::int64_t>(within)) * (1 / static_cast<Real>(one)));

    const Real* c = cursor.rows.coefficients + segment * 4 * length;
    Vector<Real> sum = broadcast(Real{0});
    for (std::size_t k = 0; k < length; k += lanes<Real>) {
        Vector<Real> taps = add_product(load(c + 2 * length + k), t, load(c + 3 * length + k));
        taps = add_product(load(c + length + k), t, taps);
        taps = add_product(load(c + k), t, taps);
        sum = add_product(sum, taps, load(cursor.x + cursor.at + k));
    }

    rest += cursor.step.fraction.rest;
    const std::uint64_t carry = rest >= cursor.step.denominator ? 1 : 0;
    rest -= (0 - carry) & cursor.step.denominator;
    bits += cursor.step.fraction.bits + carry;
    cursor.at += cursor.step.whole + static_cast<std::size_t>(bits >> ExactFraction::width);
    bits &= one - 1;
    return sum;
}

/// The same for any step. `position` is how far past a whole input the next output stands.
template <class Real>
std::size_t cubic_polyphase(const CubicRows<Real>& rows, const ExactStep& step, ExactFraction& position, const Real* x,
                            Real* y, std::size_t count) {
    CubicCursor<Real> cursor{rows, step, x, 0, position};
    dot_products(cursor, y, count);
    position = cursor.position;
    return cursor.at;
}
