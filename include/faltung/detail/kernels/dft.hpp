// The DFT of a few points that are held in registers, a separate one in each lane. Every pass is built on it.
//
// The input `x` is a pointer, or anything else with x[j]. Each point is read once, and as late as it can be,
// so an input that loads its points when asked needs few registers.

template <std::size_t N, std::size_t Stride = 1, class Input, class Complex>
FALTUNG_INLINE void dft(const Input& x, Complex* out);

/// Keeps the compiler from putting off the arithmetic that leads to z[0..N).
template <std::size_t N, class Complex>
FALTUNG_INLINE void compute_now([[maybe_unused]] Complex* z) {
    if constexpr (requires { z->re.v; }) {
        FALTUNG_COMPUTED(z->re.v);
        FALTUNG_COMPUTED(z->im.v);
    } else if constexpr (requires { z->v.v; }) {
        FALTUNG_COMPUTED(z->v.v);
    }
    if constexpr (N > 1) compute_now<N - 1>(z + 1);
}

/// Prepares for spills, if N points with their twiddles and constants may overflow the registers.
template <std::size_t N, class Complex>
FALTUNG_INLINE void expect_spills() {
    constexpr std::size_t bytes = sizeof(Vector<typename Complex::Real>);
    if constexpr (FALTUNG_CLANG != 0 && bytes > 16 && 2 * N * sizeof(Complex) > registers * bytes) {
        FALTUNG_ALIGN_FRAME(bytes);
    }
}

// z holds three DFTs: E of the even points, U of the points 4j + 1, and V of the points 4j − 1. U and V meet conjugate
// twiddles. So with e^(−2πiK/N) = c·(1 + it), S = U[K] + V[K] and D = U[K] − V[K], all that is left are FMAs:
//     X[K], X[K + N/2] = E[K] ± c·(S + it·D),   X[K + N/4], X[K + 3N/4] = E[K + N/4] ± c·(t·S − iD).
template <std::size_t N, std::size_t K, class Complex>
FALTUNG_INLINE void butterfly(Complex* z) {
    using Real = typename Complex::Real;
    const Complex a = z[K];
    const Complex b = z[K + N / 4];
    const Complex sum = z[K + N / 2] + z[K + 3 * N / 4];
    const Complex difference = z[K + N / 2] - z[K + 3 * N / 4];
    if constexpr (K == 0) {
        z[0] = a + sum;
        z[N / 2] = a - sum;
        z[3 * N / 4] = add_i(b, difference);
        z[N / 4] = subtract_i(b, difference);
    } else if constexpr (8 * K == N && requires { a.re; }) { // t = −1, and on split vectors a sum spares an FMA's copy
        constexpr auto cosine = static_cast<Real>(unit_root(1, 8).re);
        const Complex first = subtract_i(sum, difference);
        const Complex second = add_i(sum, difference);
        z[K] = add_scaled(a, cosine, first);
        z[K + N / 2] = subtract_scaled(a, cosine, first);
        z[K + N / 4] = subtract_scaled(b, cosine, second);
        z[K + 3 * N / 4] = add_scaled(b, cosine, second);
    } else {
        constexpr Root w = unit_root(K, N);
        constexpr auto cosine = static_cast<Real>(w.re);
        constexpr auto tangent = static_cast<Real>(w.im / w.re);
        const Complex first = add_scaled_i(sum, tangent, difference);
        const Complex second = scale_subtract_i(sum, tangent, difference);
        z[K] = add_scaled(a, cosine, first);
        z[K + N / 2] = subtract_scaled(a, cosine, first);
        z[K + N / 4] = add_scaled(b, cosine, second);
        z[K + 3 * N / 4] = subtract_scaled(b, cosine, second);
    }
}

template <std::size_t N, std::size_t K = 0, class Complex>
FALTUNG_INLINE void butterflies(Complex* z) {
    butterfly<N, K>(z);
    if constexpr (K + 1 < N / 4) butterflies<N, K + 1>(z);
}

// The conjugate-pair split-radix FFT, for a power of two. Its points start at x[First], and wrap around.
template <std::size_t N, std::size_t Stride, std::size_t First, class Input, class Complex>
FALTUNG_INLINE void split_radix_dft(const Input& x, Complex* out) {
    constexpr std::size_t period = N * Stride;
    if constexpr (N == 1) {
        out[0] = x[First];
    } else if constexpr (N == 2) {
        const Complex a = x[First];
        const Complex b = x[(First + Stride) % period];
        out[0] = a + b;
        out[1] = a - b;
    } else {
        split_radix_dft<N / 2, 2 * Stride, First>(x, out);
        split_radix_dft<N / 4, 4 * Stride, (First + Stride) % period>(x, out + N / 2);
        split_radix_dft<N / 4, 4 * Stride, (First + period - Stride) % period>(x, out + 3 * N / 4);
        butterflies<N>(out);
    }
    if constexpr (N > 1 && Stride > 1) compute_now<N>(out);
}

// Outputs K and N − K of `odd_dft`, and the later ones. The largest sine is taken out of its sum, to join the last FMA.
template <std::size_t N, std::size_t K = 1, class Complex>
FALTUNG_INLINE void odd_outputs(const Complex& first, const Complex* sum, const Complex* difference, Complex* out) {
    constexpr auto& w = root_constants<typename Complex::Real, N>;
    constexpr auto& sines = sine_ratios<typename Complex::Real, N, K>;
    constexpr std::size_t pivot = sines.largest;
    Complex even = first;
    Complex odd = difference[pivot - 1];
    FALTUNG_UNROLL
    for (std::size_t j = 1; j <= N / 2; ++j) {
        even = add_scaled(even, w.re[j * K % N], sum[j - 1]);
        if (j != pivot) odd = add_scaled(odd, sines.ratio[j], difference[j - 1]);
    }
    out[K] = add_scaled_i(even, w.im[pivot * K % N], odd);
    out[N - K] = subtract_scaled_i(even, w.im[pivot * K % N], odd);
    if constexpr (K < N / 2) odd_outputs<N, K + 1>(first, sum, difference, out);
}

// For odd N, points j and N − j meet conjugate roots: their sum needs only the cosine, their difference the sine.
template <std::size_t N, std::size_t Stride, class Input, class Complex>
FALTUNG_INLINE void odd_dft(const Input& x, Complex* out) {
    Complex sum[N / 2];
    Complex difference[N / 2];
    const Complex first = out[0] = x[0];
    FALTUNG_UNROLL
    for (std::size_t j = 1; j <= N / 2; ++j) {
        const Complex a = x[j * Stride];
        const Complex b = x[(N - j) * Stride];
        sum[j - 1] = a + b;
        difference[j - 1] = a - b;
        out[0] = out[0] + sum[j - 1];
    }
    odd_outputs<N>(first, sum, difference, out);
}

// Good–Thomas: for coprime P and Q, a renumbering turns the DFT into a P×Q one with no twiddles between.
template <std::size_t P, std::size_t Q, std::size_t Stride, class Input, class Complex>
FALTUNG_INLINE void coprime_dft(const Input& x, Complex* out) {
    constexpr std::size_t n = P * Q;
    Complex grid[n];
    Complex rows[n];
    FALTUNG_UNROLL
    for (std::size_t p = 0; p < P; ++p) {
        FALTUNG_UNROLL
        for (std::size_t q = 0; q < Q; ++q) grid[q] = x[(p * Q + q * P) % n * Stride];
        dft<Q>(grid + 0, rows + p * Q);
    }
    FALTUNG_UNROLL
    for (std::size_t q = 0; q < Q; ++q) dft<P, Q>(rows + q, grid + q * P);
    FALTUNG_UNROLL
    for (std::size_t k = 0; k < n; ++k) out[k] = grid[k % Q * P + k % P];
}

/// out[k] = Σ x[j·Stride]·e^(−2πijk/N). The inverse DFT is the same with out[k] and out[N − k] swapped.
template <std::size_t N, std::size_t Stride, class Input, class Complex>
FALTUNG_INLINE void dft(const Input& x, Complex* out) {
    constexpr std::size_t twos = N & (~N + 1);
    expect_spills<N, Complex>();
    if constexpr (N == twos) {
        split_radix_dft<N, Stride, 0>(x, out);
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

/// An output for `dft_into`.
template <class Complex>
struct IntoArray {
    Complex* z;
    FALTUNG_INLINE void put(std::size_t k, const Complex& value) const { z[k] = value; }
};

template <std::size_t N, bool Inverse, std::size_t K = 0, class Complex, class Output>
FALTUNG_INLINE void butterflies_into(Complex* z, const Output& out) {
    butterfly<N, K>(z);
    FALTUNG_UNROLL
    for (std::size_t i = 0; i < 4; ++i) {
        const std::size_t k = K + i % 2 * (N / 2) + i / 2 * (N / 4);
        out.put(Inverse ? (N - k) % N : k, z[k]);
    }
    if constexpr (K + 1 < N / 4) butterflies_into<N, Inverse, K + 1>(z, out);
}

/// The DFT of a power of two, or its inverse without the factor 1/N. It calls out.put(k, X[k]) as soon as it has a
/// result, which frees the registers sooner, but only after it has read all of `x`.
template <std::size_t N, bool Inverse, class Input, class Output>
FALTUNG_INLINE void dft_into(const Input& x, const Output& out) {
    std::remove_cvref_t<decltype(x[0])> z[N];
    expect_spills<N, std::remove_cvref_t<decltype(x[0])>>();
    if constexpr (N <= 2) {
        dft<N>(x, z);
        out.put(0, z[0]);
        if constexpr (N == 2) out.put(1, z[1]);
    } else {
        split_radix_dft<N / 2, 2, 0>(x, z);
        split_radix_dft<N / 4, 4, 1>(x, z + N / 2);
        split_radix_dft<N / 4, 4, N - 1>(x, z + 3 * N / 4);
        butterflies_into<N, Inverse>(z, out);
    }
}

/// The output that `dft<n>` has ready i-th. Storing them in this order spares registers.
FALTUNG_INLINE constexpr std::size_t finishing_order(std::size_t n, std::size_t i) {
    if (n % 4 == 0) return i / 4 + i % 2 * (n / 2) + i / 2 % 2 * (n / 4);
    if (n % 2 == 0) return i / 2 + i % 2 * (n / 2);
    return i % 2 == 0 ? (n - i / 2) % n : i / 2 + 1;
}
