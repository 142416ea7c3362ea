// Fills the tables of batch_table.hpp.

/// AVX2 leaves to SSE2 the lengths that do not fill its vectors.
template <class Real>
constexpr bool has_batch_dft(std::size_t n) {
    if (n < points<Real> || n == 17 || n == 19) return false;
    return is_short_set<Real> || (lanes<Real> == 4 && sizeof(Real) == 4 && n < 4);
}

/// Whether batches of powers of two take four steps.
template <class Real>
inline constexpr bool has_four_step_batches = sizeof(Vector<Real>) >= 32 && lanes<Real> > 2;

template <std::size_t N, bool IsReal, class Real>
constexpr void add_four_step_batch(BatchKernels<Real>& kernels) {
    constexpr std::size_t width = N == 64 || points<Real> == 8 ? 8 : 4;
    constexpr std::size_t rows = N / width;
    constexpr std::size_t group = four_step_group<rows, width, Real>();
    if constexpr (IsReal) {
        kernels.by_points[N][0] = {real_four_step_batch<rows, width, false>, group};
        kernels.by_points[N][1] = {real_four_step_batch<rows, width, true>, group};
    } else {
        kernels.by_points[N][0] = {four_step_batch<rows, width, false>, group};
        kernels.by_points[N][1] = {four_step_batch<rows, width, true>, group};
    }
}

template <std::size_t N = max_radix, class Real>
constexpr BatchKernels<Real> with_batches(BatchKernels<Real> kernels) {
    constexpr bool is_wide = has_four_step_batches<Real>;
    if constexpr (is_wide && N == 16) {
        add_four_step_batch<16, false>(kernels);
        add_four_step_batch<32, false>(kernels);
        add_four_step_batch<64, false>(kernels);
    } else if constexpr (has_batch_dft<Real>(N) || (is_wide && N == 8)) {
        kernels.by_points[N][0] = {batch_dft<N, false>, points<Real>};
        kernels.by_points[N][1] = {batch_dft<N, true>, points<Real>};
    }
    if constexpr (N > 2) return with_batches<N - 1>(kernels);
    return kernels;
}

template <std::size_t N = max_radix, class Real>
constexpr RealBatchKernels<Real> with_real_batches(RealBatchKernels<Real> kernels) {
    if constexpr (has_batch_dft<Real>(N)) {
        kernels.by_points[N][0] = {real_batch_dft<N, false>, points<Real>};
        kernels.by_points[N][1] = {real_batch_dft<N, true>, points<Real>};
    }
    if constexpr (has_four_step_batches<Real> && N == 16) {
        add_four_step_batch<32, true>(kernels);
        add_four_step_batch<64, true>(kernels);
    }
    if constexpr (N > 2) return with_real_batches<N - 1>(kernels);
    return kernels;
}

template <class Real>
inline constexpr BatchKernels<Real> table<BatchKernels<Real>> = with_batches(BatchKernels<Real>{});

template <class Real>
inline constexpr RealBatchKernels<Real> table<RealBatchKernels<Real>> = with_real_batches(RealBatchKernels<Real>{});
