// Transposes a square matrix of complex numbers that is held in registers, a row in each.

/// Whether a row of N numbers fills a vector whose quarters can be deinterleaved.
template <class Complex, std::size_t N>
concept DealsQuarters = sizeof(Complex) == 2 * N * sizeof(typename Complex::Real) &&
                        requires(Vector<typename Complex::Real> v) { deinterleave_quarters(v, v); };

template <class Complex>
FALTUNG_INLINE void deal_quarters(Complex& a, Complex& b) {
    if constexpr (requires { a.re; }) {
        deinterleave_quarters(a.re, b.re);
        deinterleave_quarters(a.im, b.im);
    } else {
        deinterleave_quarters(a.v, b.v);
    }
}

/// Transposes the N×N matrix in z[0..N). If the vectors are wider than N, it transposes several, side by side.
template <std::size_t N, std::size_t Run = 1, class Complex>
FALTUNG_INLINE void transpose(Complex* z) {
    if constexpr (Run < N) {
        FALTUNG_UNROLL
        for (std::size_t pair = 0; pair < N / 2; ++pair) {
            const std::size_t row = pair / Run * 2 * Run + pair % Run;
            if constexpr (N >= 4 && 4 * Run >= N && DealsQuarters<Complex, N>)
                deal_quarters(z[row], z[row + Run]);
            else
                exchange<Run>(z[row], z[row + Run]);
        }
        transpose<N, 2 * Run>(z);
    }
}
