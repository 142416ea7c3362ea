// Fills the table of fft_table.hpp. Each radix costs compile time, so narrow vectors get fewer.

template <class Real>
constexpr bool has_pass(std::size_t radix) {
    if (registers > 16) return radix >= 2 && radix != 11 && radix != 13;
    if (sizeof(Vector<Real>) == 32 && !std::is_same_v<Real, long double>)
        return (radix >= 2 && radix <= 10) || radix == 12 || radix == 16;
    return (radix >= 2 && radix <= 5) || radix == 8;
}

template <class Real>
constexpr bool has_transposing_pass(std::size_t rows) {
    return has_pass<Real>(rows) && rows >= points<Real> && rows >= registers / 4 && rows % 7 != 0;
}

/// A power of two, or three or five times one.
template <class Real>
constexpr bool has_small(std::size_t rows) {
    return has_pass<Real>(rows) && rows >= points<Real> && rows >= 4 && rows >> std::countr_zero(rows) <= 5;
}

/// Adds the kernel for Rows·Width points, if the matrix is near enough to square.
template <std::size_t Rows, std::size_t Width, class Real>
constexpr void add_small(FftKernels<Real>& kernels) {
    constexpr bool square = Width <= Rows + 4 && Width < 2 * Rows && Rows <= 2 * Width;
    if constexpr (sizeof(Vector<Real>) > 16 && Width >= points<Real> && square && !std::is_same_v<Real, long double>)
        kernels.small[Rows * Width / 4] = {small_fft<Rows, Width>, Rows};
}

template <std::size_t Radix = max_radix, class Real>
constexpr FftKernels<Real> with_radices(FftKernels<Real> kernels) {
    if constexpr (has_pass<Real>(Radix)) kernels.pass[Radix] = column_pass<Radix>;
    if constexpr (has_transposing_pass<Real>(Radix)) kernels.transposing_pass[Radix] = transposing_pass<Radix>;
    if constexpr (has_small<Real>(Radix)) {
        add_small<Radix, 4>(kernels);
        add_small<Radix, 8>(kernels);
        add_small<Radix, 16>(kernels);
    }
    if constexpr (Radix > 2) return with_radices<Radix - 1>(kernels);
    add_small<32, 16>(kernels);                 // it spills, but saves a whole pass
    if constexpr (sizeof(Vector<Real>) == 16) { // too short for any wider vector
        kernels.small[1] = {small_fft<2, 2>, 2};
        kernels.small[2] = {small_fft<4, 2>, 4};
        kernels.small[3] = {small_fft<6, 2>, 6};
    }

    return kernels;
}

template <class Real>
inline constexpr FftKernels<Real> table<FftKernels<Real>> = with_radices(FftKernels<Real>{
    .lanes = lanes<Real>,
    .pass = {},
    .odd_pass = column_pass<0>,
    .transposing_pass = {},
    .twiddle_and_transpose = twiddle_and_transpose,
    .small = {},
    .untangle = untangle,
    .chirp_in = chirp_in,
    .chirp_out = chirp_out,
});
