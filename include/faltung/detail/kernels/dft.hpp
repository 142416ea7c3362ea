// The DFT of a few points that are held in registers, a separate one in each lane. Every pass is built on it.

template <std::size_t N, std::size_t Stride = 1, class Complex>
FALTUNG_INLINE void dft(const Complex* x, Complex* out);

// (z[K], z[K + N/2]) <- (a + w·b, a − w·b) with w = e^(−2πiK/N), and likewise for the later K. Written as
// w = cos·(1 + i·tan), the whole butterfly is six FMAs.
template <std::size_t N, std::size_t K = 0, class Complex>
FALTUNG_INLINE void butterflies(Complex* z) {
    using Real = typename Complex::Real;
    const Complex a = z[K];
    const Complex b = z[K + N / 2];
    if constexpr (K == 0) {
        z[K] = a + b;
        z[K + N / 2] = a - b;
    } else if constexpr (4 * K == N) {
        z[K] = subtract_i(a, b);
        z[K + N / 2] = add_i(a, b);
    } else {
        constexpr Root w = unit_root(K, N);
        constexpr auto cosine = static_cast<Real>(w.re);
        const Complex sheared = shear(b, static_cast<Real>(w.im / w.re));
        z[K] = add_scaled(a, cosine, sheared);
        z[K + N / 2] = subtract_scaled(a, cosine, sheared);
    }
    if constexpr (K + 1 < N / 2) butterflies<N, K + 1>(z);
}

// For odd N, points j and N − j meet conjugate roots: their sum needs only the cosine, their difference the sine.
template <std::size_t N, std::size_t Stride, class Complex>
FALTUNG_INLINE void odd_dft(const Complex* x, Complex* out) {
    constexpr auto& w = root_constants<typename Complex::Real, N>;
    Complex sum[N / 2];
    Complex difference[N / 2];
    out[0] = x[0];
    FALTUNG_UNROLL
    for (std::size_t j = 1; j <= N / 2; ++j) {
        sum[j - 1] = x[j * Stride] + x[(N - j) * Stride];
        difference[j - 1] = x[j * Stride] - x[(N - j) * Stride];
        out[0] = out[0] + sum[j - 1];
    }
    FALTUNG_UNROLL
    for (std::size_t k = 1; k <= N / 2; ++k) {
        Complex even = add_scaled(x[0], w.re[k], sum[0]);
        Complex odd = difference[0] * w.im[k];
        FALTUNG_UNROLL
        for (std::size_t j = 2; j <= N / 2; ++j) {
            even = add_scaled(even, w.re[j * k % N], sum[j - 1]);
            odd = add_scaled(odd, w.im[j * k % N], difference[j - 1]);
        }
        out[k] = add_i(even, odd);
        out[N - k] = subtract_i(even, odd);
    }
}

// Good–Thomas: for coprime P and Q, a renumbering turns the DFT into a P×Q one with no twiddles between.
template <std::size_t P, std::size_t Q, std::size_t Stride, class Complex>
FALTUNG_INLINE void coprime_dft(const Complex* x, Complex* out) {
    constexpr std::size_t n = P * Q;
    Complex grid[n];
    Complex rows[n];
    FALTUNG_UNROLL
    for (std::size_t j = 0; j < n; ++j) grid[j] = x[(j / Q * Q + j % Q * P) % n * Stride];
    FALTUNG_UNROLL
    for (std::size_t p = 0; p < P; ++p) dft<Q>(grid + p * Q, rows + p * Q);
    FALTUNG_UNROLL
    for (std::size_t q = 0; q < Q; ++q) dft<P, Q>(rows + q, grid + q * P);
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < n; ++k) out[k] = grid[k % Q * P + k % P];
}

/// out[k] = Σ x[j·Stride]·e^(−2πijk/N). The inverse DFT is the same with out[k] and out[N − k] swapped.
template <std::size_t N, std::size_t Stride, class Complex>
FALTUNG_INLINE void dft(const Complex* x, Complex* out) {
    constexpr std::size_t twos = N & (~N + 1);
    if constexpr (N == 1) {
        out[0] = x[0];
    } else if constexpr (N == twos) { // radix-2 decimation in time
        dft<N / 2, 2 * Stride>(x, out);
        dft<N / 2, 2 * Stride>(x + Stride, out + N / 2);
        butterflies<N>(out);
    } else if constexpr (twos > 1) {
        coprime_dft<twos, N / twos, Stride>(x, out);
    } else if constexpr (N == 15) {
        coprime_dft<3, 5, Stride>(x, out);
    } else {
        odd_dft<N, Stride>(x, out);
    }
}

/// The DFT of z[0..N) in place, or its inverse without the factor 1/N.
template <std::size_t N, bool Inverse = false, class Complex>
FALTUNG_INLINE void dft_in_place(Complex* z) {
    Complex out[N];
    dft<N>(z, out);
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < N; ++k) z[k] = out[Inverse ? (N - k) % N : k];
}
