// The products in Rader's and Bluestein's algorithms.

/// out = scale·a·b for `count` interleaved points, at least a vector; an inverse takes the conjugate of b. `out` may be
/// `a`.
template <class Real>
void multiply_points(const Real* a, const Real* b, Real* out, std::size_t count, Direction<Real> direction) {
    const Real scale = direction.scale;
    const Vector<Real> factor = alternate(scale, direction.inverse ? -scale : scale);
    const std::size_t last = 2 * count - lanes<Real>; // that vector moves back, so it is read first
    const Interleaved<Real> last_a{load(a + last)};
    for (std::size_t at = 0; at < last; at += lanes<Real>) {
        const Vector<Real> w = load(b + at) * factor;
        store(out + at, times<false>(Interleaved<Real>{load(a + at)}, evens(w), odds(w)).v);
    }
    const Vector<Real> w = load(b + last) * factor;
    store(out + last, times<false>(last_a, evens(w), odds(w)).v);
}
