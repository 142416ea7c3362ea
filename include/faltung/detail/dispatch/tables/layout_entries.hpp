// Fills the tables of layout_table.hpp.

template <class Real>
constexpr bool has_column_pass(std::size_t radix) {
    if (radix == 1 || radix == 11 || radix == 13 || radix > 16) return false;
    if (!is_main_set<Real>) return radix <= 5 || radix == 8;
    return registers > 16 || radix <= 12 || radix == 16;
}

template <std::size_t N = max_radix, class Real>
constexpr ColumnKernels<Real> with_column_passes(ColumnKernels<Real> kernels) {
    if constexpr (has_column_pass<Real>(N)) kernels.pass[N] = column_pass<N>;
    if constexpr (is_main_set<Real> && (N == 1 || N == 2 || N == 4 || (N == 8 && lanes<Real> > 4)))
        kernels.whole[N] = whole_columns<8 * N>;
    if constexpr (N > 0) return with_column_passes<N - 1>(kernels);
    return kernels;
}

/// The narrow sets have first passes too, for the few columns of interleaved channels.
template <std::size_t N = max_short_columns / 2, class Real>
constexpr RealColumnKernels<Real> with_real_passes(RealColumnKernels<Real> kernels) {
    constexpr std::size_t bytes = sizeof(Vector<Real>);
    constexpr bool is_common = N <= 6 || N == 8 || N == 10 || N == 12 || N == 16;
    if constexpr (is_common && (is_main_set<Real> || (bytes == 16 && !is_plain<Real>))) {
        kernels.first[N] = first_real_column_pass<2 * N, lanes<Real>>;
        if constexpr (bytes == 16 && lanes<Real> == 4) kernels.first_of_pair[N] = first_real_column_pass<2 * N, 2>;
    }
    if constexpr (is_main_set<Real> && N <= 5) kernels.last[N] = last_real_column_pass<2 * N>;
    if constexpr (N > 1) return with_real_passes<N - 1>(kernels);
    return kernels;
}

template <class Real>
constexpr CopyKernels<Real> copy_kernels() {
    if constexpr (sizeof(Vector<Real>) > max_short_vector_bytes)
        return {};
    else
        return {.lanes = lanes<Real>,
                .copy = copy_rows,
                .merge = {merge_rows<1>, merge_rows<2>},
                .separate = {separate_rows<1>, separate_rows<2>},
                .transpose = {transpose_matrix<1>, transpose_matrix<2>}};
}

template <class Real>
inline constexpr ColumnKernels<Real> table<ColumnKernels<Real>> =
    with_column_passes(ColumnKernels<Real>{.lanes = lanes<Real>, .pass = {}, .whole = {}});

template <class Real>
inline constexpr RealColumnKernels<Real> table<RealColumnKernels<Real>> = with_real_passes(RealColumnKernels<Real>{
    .untangle = {untangle_columns<false>, untangle_columns<true>}, .first = {}, .first_of_pair = {}, .last = {}});

template <class Real>
inline constexpr CopyKernels<Real> table<CopyKernels<Real>> = copy_kernels<Real>();
