// Columns of reals. Each pair of rows is read as one row of complex numbers, as fft/untangle.hpp does along a row, so
// no column takes on the rounding errors or the NaNs of another.

/// Between n rows of Z and n + 1 rows of X. `factors` start at k = 1.
template <bool Inverse, class Real>
void untangle_columns(const Columns<const Real>& input, const Columns<Real>& output, std::size_t width,
                      const Real* factors, std::size_t n) {
    const Columns<const Real> in = input; // copies, which no store can alias
    const Columns<Real> out = output;
    const Vector<Real> signs = alternate(Real{1}, Real{-1});
    for (std::size_t at = 0; at < width; at += lanes<Real>) {
        const Vector<Real> first = load(in.data + at_most(at, in.last));
        if constexpr (Inverse) {
            const Vector<Real> half = broadcast(Real{0.5});
            const Vector<Real> last = load(in.row(n) + at_most(at, in.last));
            store(out.data + at_most(at, out.last), add_product(evens(first) * half, evens(last) * half, signs));
        } else {
            Vector<Real> ends = add_product(evens(first), odds(first), signs);
            Vector<Real> zeros = broadcast(Real{0});
            exchange<1>(ends, zeros);
            store(out.data + at_most(at, out.last), ends);
            store(out.row(n) + at_most(at, out.last), zeros);
        }
    }
    for (std::size_t k = 1; 2 * k <= n; ++k, factors += 2) {
        const Vector<Real> re = broadcast(factors[0]);
        const Vector<Real> im = broadcast(factors[1]);
        for (std::size_t at = 0; at < width; at += lanes<Real>) {
            Vector<Real> low = load(in.row(k) + at_most(at, in.last));
            Vector<Real> high = load(in.row(n - k) + at_most(at, in.last));
            untangle_pair<Inverse>(low, high, re, im);
            store(out.row(k) + at_most(at, out.last), low);
            store(out.row(n - k) + at_most(at, out.last), high);
        }
    }
}
