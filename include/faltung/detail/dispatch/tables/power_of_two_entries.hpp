// Fills the tables of power_of_two_table.hpp. The fallback sets leave complex powers of two to the mixed-radix FFT,
// and have just enough kernels for real ones.

template <bool IsReal, std::size_t N = max_power_radix, class Real>
constexpr PowerOfTwoKernels<Real> with_power_of_two(PowerOfTwoKernels<Real> kernels) {
    constexpr bool has_any = is_main_set<Real> || (IsReal && has_real_powers_of_two<Real>);
    constexpr bool has_pass = has_any && 2 * N <= registers && (N <= 8 || IsReal);
    constexpr bool has_row =
        is_main_set<Real> ? N >= least_row_width(lanes<Real>) && (N == lanes<Real> || IsReal || is_short_set<Real>)
                          : has_any && N == least_row_width(lanes<Real>);
    kernels.zipped_points = zipped_points<Real>;
    if constexpr (has_any) kernels.make_twiddles = make_twiddles;
    if constexpr (has_pass && N <= 8) kernels.block[N / 4][0] = block_pass<N, false>;
    if constexpr (has_row) kernels.row[N / 4][0] = rows_to_spectrum<N, IsReal>;
    if constexpr (has_pass && !IsReal) {
        kernels.signal[N / 4][0] = signal_pass<N, false>;
        kernels.signal[N / 4][1] = signal_pass<N, true>;
    }
    if constexpr (has_pass && IsReal) {
        kernels.signal[N / 4][0] = real_signal_pass<N, false>;
        kernels.signal[N / 4][1] = real_signal_pass<N, true>;
        if constexpr (N == 4 && is_short_set<Real>) kernels.paired_real_inverse = paired_real_inverse<N>;
        if constexpr (N <= 8) kernels.block[N / 4][1] = block_pass<N, true>;
    }
    if constexpr (has_row && IsReal) {
        kernels.row[N / 4][1] = spectrum_to_rows<N>;
        kernels.real_row[N / 4][0] = real_row<N, false>;
        kernels.real_row[N / 4][1] = real_row<N, true>;
    }
    constexpr std::size_t most_vectors = 32; // in one kernel, which then spills less than separate passes would store
    constexpr std::size_t width = least_row_width(lanes<Real>);
    if constexpr (is_main_set<Real> && IsReal && N >= points<Real> && 2 * N * width <= most_vectors * lanes<Real>) {
        kernels.short_real[N / 4][0] = short_real_dft<N, width>;
        kernels.short_real[N / 4][1] = short_real_inverse<N, width>;
    }
    if constexpr (N > 4) return with_power_of_two<IsReal, N / 2>(kernels);
    return kernels;
}

template <class Real>
inline constexpr PowerOfTwoKernels<Real> table<PowerOfTwoKernels<Real>> =
    with_power_of_two<false>(PowerOfTwoKernels<Real>{});

template <class Real>
inline constexpr RealPowerOfTwoKernels<Real> table<RealPowerOfTwoKernels<Real>>{
    with_power_of_two<true>(PowerOfTwoKernels<Real>{})};
