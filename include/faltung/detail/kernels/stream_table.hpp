// Fills the table of simd/stream_table.hpp.

/// out = the sum of one or more rows.
template <class Real>
void mix(const Real* const* rows, std::size_t row_count, Real* out, std::size_t count) {
    std::size_t i = 0;
    for (; i + lanes<Real> <= count; i += lanes<Real>) {
        Vector<Real> sum = load(rows[0] + i);
        for (std::size_t row = 1; row < row_count; ++row) sum = sum + load(rows[row] + i);
        store(out + i, sum);
    }
    for (; i < count; ++i) {
        Real sum = rows[0][i];
        for (std::size_t row = 1; row < row_count; ++row) sum += rows[row][i];
        out[i] = sum;
    }
}

template <class Real>
inline constexpr StreamKernels<Real> table<StreamKernels<Real>>{
    .sum_products = sum_products,
    .sum_products_twice = {sum_products_twice<false>, sum_products_twice<true>},
    .spread_samples = spread_samples,
    .mix = mix,
};
