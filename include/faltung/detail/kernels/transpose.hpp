// Transposes a square matrix of complex numbers that is held in registers, a row in each.

/// Transposes the N×N matrix in z[0..N). If the vectors are wider than N, it transposes several, side by side.
template <std::size_t N, std::size_t Run = 1, class Complex>
FALTUNG_INLINE void transpose(Complex* z) {
    if constexpr (Run < N) {
        FALTUNG_UNROLL
        for (std::size_t pair = 0; pair < N / 2; ++pair) {
            const std::size_t row = pair / Run * 2 * Run + pair % Run;
            exchange<Run>(z[row], z[row + Run]);
        }
        transpose<N, 2 * Run>(z);
    }
}
