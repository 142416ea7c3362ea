// Fills the table of cosine_table.hpp.

/// There is a product wherever it is quicker than an FFT and its sums are short enough to be as accurate; and up to 4
/// vectors in any case, as the other kernels begin there. AVX-512 leaves the products to AVX2.
template <std::size_t Vectors = max_r2r_sums, class Real>
constexpr CosineKernels<Real> filled(CosineKernels<Real> kernels) {
    if constexpr (is_short_set<Real>) {
        if constexpr (Vectors <= 8 && Vectors * lanes<Real> <= 48)
            kernels.product[0][Vectors] = r2r_product<Vectors, false>;
        if constexpr (Vectors * lanes<Real> <= 80) kernels.product[1][Vectors] = folded_product<Vectors>;
        if constexpr (2 * Vectors <= max_r2r_sums && Vectors * lanes<Real> <= 40)
            kernels.product[2][Vectors] = r2r_product<Vectors, true>;
    } else if constexpr (!is_main_set<Real> && Vectors <= 4) {
        kernels.product[0][Vectors] = r2r_product<Vectors, false>;
    }
    if constexpr (Vectors > 1) return filled<Vectors - 1>(kernels);
    return kernels;
}

template <class Real>
inline constexpr CosineKernels<Real> table<CosineKernels<Real>> = filled(CosineKernels<Real>{
    .lanes = lanes<Real>,
    .separate = {separate<false>, separate<true>},
    .merge = merge,
    .mirror = mirror,
    .mirrored_butterflies = mirrored_butterflies,
    .column_product = column_product,
    .from_bins = {from_bins<Rotation::cosine>, from_bins<Rotation::sine>, from_bins<Rotation::halfcomplex>,
                  from_bins<Rotation::hartley>},
    .to_bins = {to_bins<Rotation::cosine>, to_bins<Rotation::sine>, to_bins<Rotation::halfcomplex>},
    .from_tangled = {from_tangled<false>, from_tangled<true>},
    .to_tangled = {to_tangled<false>, to_tangled<true>},
    .pair_ends = {pair_ends<false>, pair_ends<true>},
    .unpair_ends = unpair_ends,
    .product = {},
});
