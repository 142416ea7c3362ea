// The mean and the spread of a union of two sets, by the update of Chan, Golub and LeVeque. It subtracts no large sums,
// so an offset costs few digits, and equal samples give a spread of exactly 0.

/// Merges `count` pairs of sets, rounded up to whole vectors. `both` may be `a` or `b`, or start before them.
template <class Real>
void merge_moments(const Moments<Real>& a, Real a_samples, const Moments<Real>& b, Real b_samples,
                   const Moments<Real>& both, std::size_t count) {
    const auto [a_mean, a_squares] = a;
    const auto [b_mean, b_squares] = b;
    const auto [mean, squares] = both;
    const Vector<Real> share = broadcast(b_samples / (a_samples + b_samples));
    const Vector<Real> weight = broadcast(a_samples) * share;
    for (std::size_t i = 0; i < count; i += lanes<Real>) {
        const Vector<Real> first = load(a_mean + i);
        const Vector<Real> gap = load(b_mean + i) - first;
        const Vector<Real> within = load(a_squares + i) + load(b_squares + i);
        store(mean + i, add_product(first, share, gap));
        store(squares + i, add_product(within, weight * gap, gap));
    }
}
