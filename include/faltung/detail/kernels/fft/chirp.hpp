// The two ends of Bluestein's algorithm: a product with the chirp, on the way into the planes and on the way out.
// The inverse DFT is the forward one with real and imaginary parts swapped at both ends.
// `count` is at least one vector; the last vector moves back to end with it.

template <class Real>
FALTUNG_INLINE Split<Real> swapped_if(bool swap, const Split<Real>& z) {
    return swap ? Split<Real>{z.im, z.re} : z;
}

template <class Real>
void chirp_in(const Real* pairs, Planar<Real> planes, Planar<const Real> chirp, std::size_t count, bool inverse) {
    for (std::size_t next = 0; next < count; next += lanes<Real>) {
        const std::size_t at = at_most(next, count - lanes<Real>);
        const Split<Real> z = swapped_if(inverse, load_pairs(pairs + 2 * at));
        store_split(planes.re + at, planes.im + at, z * load_split(chirp.re + at, chirp.im + at));
    }
}

template <class Real>
void chirp_out(Planar<const Real> planes, Real* pairs, Planar<const Real> chirp, std::size_t count,
               Direction<Real> direction) {
    for (std::size_t next = 0; next < count; next += lanes<Real>) {
        const std::size_t at = at_most(next, count - lanes<Real>);
        const Split<Real> z = load_split(planes.re + at, planes.im + at) * load_split(chirp.re + at, chirp.im + at);
        store_pairs(pairs + 2 * at, swapped_if(direction.inverse, z * direction.scale));
    }
}
