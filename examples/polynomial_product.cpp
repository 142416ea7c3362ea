// The product of two large polynomials, exactly: convolving coefficients multiplies polynomials.
#include <faltung/faltung.hpp>

#include <cinttypes>
#include <cstdint>
#include <cstdio>
#include <numeric>
#include <stdexcept>
#include <vector>

int main() {
    // p(z) = 1 + 2z + 3z² + ... + n·z^(n−1)
    constexpr std::int64_t n = 1'000'000;
    std::vector<std::int32_t> p(n);
    std::iota(p.begin(), p.end(), 1);

    // The coefficient of z^(n−1) in p² is n(n+1)(n+2)/6, which has more digits than a double holds.
    const std::vector<std::int64_t> square = faltung::convolve(p, p);
    constexpr std::int64_t formula = n * (n + 1) * (n + 2) / 6;
    std::printf("p^2 has degree %zu\n", square.size() - 1);
    std::printf("its middle coefficient: %" PRId64 "\n", square[n - 1]);
    std::printf("by the formula:         %" PRId64 "\n", formula);

    try {
        std::printf("p^3 has degree %zu\n", faltung::convolve(square, p).size() - 1);
    } catch (const std::overflow_error& error) { // never a wrong value
        std::printf("p^3 is too large: %s\n", error.what());
    }
    return square[n - 1] == formula ? 0 : 1;
}
