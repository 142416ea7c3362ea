// Fills the table of simd/fft_table.hpp. Each radix costs compile time, so narrow vectors get fewer.

template <class Real>
constexpr bool has_pass(std::size_t radix) {
    if (registers > 16) return radix >= 2 && radix != 11 && radix != 13;
    if (sizeof(Vector<Real>) == 32 && !std::is_same_v<Real, long double>) return radix >= 2 && radix <= 10;
    return (radix >= 2 && radix <= 5) || radix == 8;
}

template <class Real>
constexpr bool has_dft_and_turn(std::size_t rows) {
    return has_pass<Real>(rows) && rows >= points<Real> && rows >= registers / 4 && rows % 7 != 0;
}

template <std::size_t Rows, std::size_t Width, class Real>
constexpr void add_small(FftKernels<Real>& kernels) {
    if constexpr (sizeof(Vector<Real>) > 16 && Width >= points<Real> && has_pass<Real>(Rows) &&
                  Rows * Width <= 32 * points<Real>)
        kernels.small[std::countr_zero(Rows * Width)] = small_fft<Rows, Width>;
}

template <std::size_t Radix = max_radix, class Real>
constexpr FftKernels<Real> with_radices(FftKernels<Real> kernels) {
    if constexpr (has_pass<Real>(Radix)) kernels.pass[Radix] = column_pass<Radix>;
    if constexpr (has_dft_and_turn<Real>(Radix)) kernels.dft_and_turn[Radix] = dft_and_turn<Radix>;
    if constexpr (Radix > 2) return with_radices<Radix - 1>(kernels);
    add_small<4, 4>(kernels);
    add_small<8, 4>(kernels);
    add_small<8, 8>(kernels);
    add_small<16, 8>(kernels);
    add_small<16, 16>(kernels);
    return kernels;
}

template <class Real>
inline constexpr FftKernels<Real> table<FftKernels<Real>> = with_radices(FftKernels<Real>{
    .lanes = lanes<Real>,
    .pass = {},
    .odd_pass = column_pass<0>,
    .dft_and_turn = {},
    .turn = turn,
    .small = {},
    .untangle = untangle,
    .chirp_in = chirp_in,
    .chirp_out = chirp_out,
});
