// Fills the tables of fft_table.hpp. Each kernel costs compile time, so an instruction set gets only those that earn
// it. AVX-512 leaves most short lengths to AVX2, whose vectors they fill.

/// Whether this is the best that some common processor has: AVX2, AVX-512 or NEON.
template <class Real>
inline constexpr bool is_main_set = lanes<Real> * sizeof(Real) > 16 ? lanes<Real> > 2 : registers > 16;

/// Whether short lengths run here: AVX2 or NEON.
template <class Real>
inline constexpr bool is_short_set = is_main_set<Real> && sizeof(Vector<Real>) <= max_short_vector_bytes;

/// Whether these are floats in portable code, which every program must compile and hardly any runs.
template <class Real>
inline constexpr bool is_last_resort = sizeof(Vector<Real>) < 16;

template <class Real>
constexpr bool has_first_pass(std::size_t radix) {
    if (radix < points<Real>) return false;
    if (!is_main_set<Real>) return radix == 2 || radix == 4 || (radix == 8 && !is_last_resort<Real>);
    if (!is_short_set<Real>)
        return radix == 15 || radix == 16 || radix == 20 || (lanes<Real> == 8 && (radix == 7 || radix == 8));
    if (radix == 11 || radix == 13 || radix > 16) return sizeof(Real) > 4 && (radix < 16 || radix == 20);
    return radix >= 3;
}

template <class Real>
constexpr bool has_twiddle_pass(std::size_t radix) {
    if (radix == 1 || radix > max_twiddle_radix) return false;
    return is_main_set<Real> ? radix != 6 || is_short_set<Real>
                             : radix <= 5 && (radix % 2 == 0 || !is_last_resort<Real>);
}

template <class Real>
constexpr bool has_product(std::size_t vectors, std::size_t sums_each) {
    if (is_short_set<Real>) return vectors >= 1 && vectors * sums_each <= max_matrix_sums;
    return vectors * sums_each == 4 || (vectors == 1 && sizeof(Vector<Real>) == 16);
}

/// Whether this set gets four-step kernels of odd sizes. For floats, AVX-512 leaves those to AVX2, to compile sooner.
template <class Real>
inline constexpr bool has_odd_sides = is_short_set<Real> || sizeof(Real) > 4;

/// Any of these rows and any of the widths below make a length. So three odd numbers of rows are enough to reach most
/// lengths up to 150 that have no small factor, and they take half the time there that the mixed-radix FFT does.
template <class Real>
constexpr bool has_twiddled_dfts(std::size_t rows) {
    if (!is_main_set<Real> || rows < points<Real> || rows > max_radix) return false;
    if (rows == 7 || rows == 9 || rows == 11) return has_odd_sides<Real>;
    if (rows < 8 || rows % 2 != 0 || rows == 18) return false;
    return rows % points<Real> == 0 || (is_short_set<Real> && rows == 10);
}

template <class Real>
constexpr bool has_final_dfts(std::size_t width) {
    if (!is_main_set<Real> || width < 5 || width < points<Real>) return false;
    if (width >= 9 && width <= 13) return has_odd_sides<Real>;
    if (!is_short_set<Real>) return width == 8 || width == 15 || width == 16 || width == 20;
    return width <= 16 || width % 4 == 0;
}

/// The other lengths up to 16 are faster as a product with their matrix, or on whole vectors.
template <class Real>
constexpr bool has_single_dft(std::size_t n) {
    if (n <= 1) return n == 1;
    if (!is_main_set<Real>) return !is_last_resort<Real> && (n == 4 || n == 8);
    return is_short_set<Real> && (n <= 8 || n == 10 || n == 12 || (sizeof(Real) > 4 && (n == 9 || n == 14 || n == 15)));
}

template <class Real>
constexpr bool has_real_single_dft(std::size_t n) {
    if (!is_short_set<Real>) return lanes<Real> == 2 && n <= 3;
    return n <= 8 || n == 10 || n == 12 || (sizeof(Real) > 4 && n == 20);
}

/// The kernels of short lengths are a list. An array by length would be mostly empty, and add 4 KiB to a program's
/// static data for each instruction set.
template <class Real, std::size_t Capacity = 40>
struct ShortList {
    typename FftKernels<Real>::Short entries[Capacity + 1]{};
    std::size_t count = 0;
};

/// Adds the kernels of `Rows` rows and these widths, where both fill a vector; for AVX-512, whole vectors.
template <std::size_t Rows, std::size_t Width, std::size_t... Widths, class Real>
constexpr void add_short_dfts(ShortList<Real>& list) {
    constexpr bool is_whole = Rows % points<Real> == 0 && Width % points<Real> == 0;
    if constexpr (is_short_set<Real> ? Width >= points<Real> && Rows >= points<Real> : is_main_set<Real> && is_whole)
        list.entries[list.count++] = {short_dft<Rows, Width>, Rows * Width, Rows};
    if constexpr (sizeof...(Widths) > 0) add_short_dfts<Rows, Widths...>(list);
}

template <std::size_t N = 15, class Real>
constexpr void add_single_dfts(ShortList<Real>& list) {
    if constexpr (has_single_dft<Real>(N)) list.entries[list.count++] = {single_dft<N>, N, 1};
    if constexpr (N > 1) add_single_dfts<N - 1>(list);
}

template <class Real>
constexpr ShortList<Real> listed_short_dfts() {
    ShortList<Real> list;
    add_single_dfts(list);
    if constexpr (is_short_set<Real>) add_short_dfts<4, 4>(list); // in place, wider vectors wait for each other
    add_short_dfts<5, 4>(list);
    add_short_dfts<6, 3, 4, 5>(list);
    add_short_dfts<8, 4, 5, 6, 8>(list);
    add_short_dfts<13, 4>(list);
    add_short_dfts<16, 8, 16>(list);
    if constexpr (sizeof(Real) > 4) { // with half the lanes, the other ways fall behind sooner
        add_short_dfts<5, 5>(list);
        add_short_dfts<6, 6>(list);
        add_short_dfts<7, 4, 8>(list);
        add_short_dfts<9, 3, 6>(list);
        add_short_dfts<10, 6>(list);
        add_short_dfts<13, 2, 3, 5, 6>(list);
    }
    return list;
}

/// That list without its spare room.
template <class Real>
constexpr auto trimmed_short_dfts() {
    constexpr ShortList<Real> list = listed_short_dfts<Real>();
    ShortList<Real, list.count> trimmed;
    for (; trimmed.count < list.count; ++trimmed.count) trimmed.entries[trimmed.count] = list.entries[trimmed.count];
    return trimmed;
}

template <class Real>
inline constexpr auto short_dfts = trimmed_short_dfts<Real>();

template <std::size_t N = max_four_step_width, class Real>
constexpr FftKernels<Real> filled(FftKernels<Real> kernels) {
    if constexpr (has_first_pass<Real>(N)) kernels.first_pass[N] = first_pass<N>;
    if constexpr (has_twiddle_pass<Real>(N)) {
        // On the fallback sets one kernel serves both directions, which makes it up to 8% slower.
        constexpr Into forward = is_main_set<Real> ? Into::output : Into::either_output;
        constexpr Into inverse = is_main_set<Real> ? Into::swapped_output : Into::either_output;
        kernels.pass[N] = {middle_pass<N>, {last_pass<N, forward>, last_pass<N, inverse>}};
    }
    if constexpr (has_product<Real>(N, 2)) kernels.product[N] = complex_product<N>;
    if constexpr (has_twiddled_dfts<Real>(N)) kernels.twiddled_dfts[N] = twiddled_dfts<N>;
    if constexpr (has_final_dfts<Real>(N)) kernels.final_dfts[N] = final_dfts<N>;
    if constexpr (N > 0) return filled<N - 1>(kernels);
    return kernels;
}

template <std::size_t N = max_radix, class Real>
constexpr RealFftKernels<Real> filled(RealFftKernels<Real> kernels) {
    if constexpr (is_main_set<Real> && N % 2 == 1 && N >= 3 && N <= 15 && N / 2 + 1 >= points<Real>)
        kernels.first_pass[N / 2] = real_first_pass<N>;
    if constexpr ((N == 5 || N == 7) && lanes<Real> == 8) // radix 7 fills only half a vector
        kernels.first_pass[7 * N / 2] = composite_real_first_pass<N, 7>;
    if constexpr (has_product<Real>(N, 1)) kernels.product[N] = real_product<N>;
    if constexpr (has_product<Real>(N, 2)) kernels.inverse_product[N] = real_inverse_product<N>;
    if constexpr (has_real_single_dft<Real>(N)) {
        kernels.single[N][0] = real_single_dft<N, false>;
        kernels.single[N][1] = real_single_dft<N, true>;
    }
    if constexpr (N > 1) return filled<N - 1>(kernels);
    return kernels;
}

template <class Real>
inline constexpr FftKernels<Real> table<FftKernels<Real>> = filled(FftKernels<Real>{
    .lanes = lanes<Real>,
    .zipped_points = zipped_points<Real>,
    .first_pass = {},
    .pass = {},
    .short_dfts = short_dfts<Real>.entries,
    .twiddled_dfts = {},
    .final_dfts = {},
    .product = {},
    .split_rows = split_rows,
    .unpack_rows = unpack_rows,
    .multiply_points = multiply_points,
});

#if FALTUNG_MICROCONTROLLER // whose real transforms all go through complex ones
template <class Real>
inline constexpr RealFftKernels<Real> table<RealFftKernels<Real>>{
    {untangle<false>, untangle<true>}, {}, {}, {}, {}, {}, {}};
#else
template <class Real>
inline constexpr RealFftKernels<Real> table<RealFftKernels<Real>> = filled(RealFftKernels<Real>{
    .untangle = {untangle<false>, untangle<true>},
    .product = {},
    .inverse_product = {},
    .single = {},
    .first_pass = {any_real_first_pass},
    .store = {store_half_spectrum, store_hartley},
    .to_hartley = to_hartley,
});
#endif
