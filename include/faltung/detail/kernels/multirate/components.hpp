// upfirdn for any factors: each output is the dot product of one polyphase component of the filter with the inputs.

template <std::size_t Vectors, class Real>
struct ComponentCursor {
    ComponentRows<Real> rows;
    const Real* x;
    std::size_t at, phase;
    std::size_t parts; // reals in a sample
};

template <std::size_t Vectors, class Real>
FALTUNG_INLINE Vector<Real> next_products(ComponentCursor<Vectors, Real>& cursor) {
    const ComponentRows<Real>& rows = cursor.rows;
    const std::size_t row = cursor.phase < rows.last_row ? cursor.phase : rows.last_row;
    const Real* taps = rows.taps + row * rows.length;
    const Real* x = cursor.x + cursor.at;
    Vector<Real> products = load(taps) * load(x);
    if (rows.length > 8 * lanes<Real>) // a shorter row is not worth the loops of long_dot
        products = long_dot(taps, x, rows.length);
    else
        for (std::size_t k = lanes<Real>; k < rows.length; k += lanes<Real>)
            products = add_product(products, load(taps + k), load(x + k));
    const std::size_t carry = cursor.phase + rows.rest >= rows.up ? 1 : 0;
    cursor.phase += rows.rest - ((0 - carry) & rows.up);
    cursor.at += rows.whole + carry * cursor.parts;
    return products;
}

/// Makes `count` outputs of `Parts` reals. The first has this phase, and its inputs begin at `x`.
template <std::size_t Parts, class Real>
void component_dot_products(const ComponentRows<Real>& rows, std::size_t phase, const Real* x, Real* y,
                            std::size_t count) {
    ComponentCursor<0, Real> cursor{rows, x, 0, phase, Parts};
    dot_products<Parts>(cursor, y, count);
}

/// The sum of `count` reals, which is finite only if all of them are.
template <class Real>
Real checksum(const Real* y, std::size_t count) {
    Vector<Real> sums = broadcast(Real{0});
    std::size_t i = 0;
    for (; i + 2 * lanes<Real> <= count; i += 2 * lanes<Real>) sums = sums + (load(y + i) + load(y + i + lanes<Real>));
    Real sum = i == 0 ? 0 : sum_of_lanes(sums);
    for (; i < count; ++i) sum += y[i];
    return sum;
}

/// to += i·from, for `count` complex numbers. It adds the outputs of the imaginary parts of complex taps.
template <class Real>
void add_times_i(const Real* from, Real* to, std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes<Real> <= 2 * count; i += lanes<Real>)
        store(to + i, add_i(Interleaved<Real>{load(to + i)}, Interleaved<Real>{load(from + i)}).v);
    for (; i < 2 * count; i += 2) {
        to[i] -= from[i + 1];
        to[i + 1] += from[i];
    }
}
