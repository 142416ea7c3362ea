// The copies into and out of a block. For a few kilobytes the C library turns to string instructions, which are slow
// to start on some processors.

/// Copies `count` reals, and follows them with zeros up to `total`.
template <class Real>
void padded_copy(const Real* from, std::size_t count, Real* to, std::size_t total) {
    constexpr std::size_t width = lanes<Real>;
    const Vector<Real> zero = broadcast(Real{0});
    // Each loop's last vector overlaps those before it, and the zeros may begin early.
    if (total > count && total >= width) {
        for (Real* at = to + count / width * width; at < to + (total - width); at += width) {
            FALTUNG_OPAQUE(at); // or else the compiler calls the C library
            store(at, zero);
        }
        store(to + (total - width), zero);
    }
    if (count < width) {
        for (std::size_t i = 0; i < (total < width ? total : count); ++i) to[i] = i < count ? from[i] : 0;
        return;
    }
    for (std::size_t i = 0; i < count - width; i += width) {
        FALTUNG_OPAQUE(i);
        store(to + i, load(from + i));
    }
    store(to + (count - width), load(from + (count - width)));
}
