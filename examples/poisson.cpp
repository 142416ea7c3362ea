// Solves Poisson's equation −∇²u = f on the unit square, with u = 0 on its edges. The sine transform of type 1 makes
// the five-point Laplacian diagonal, so the solver is a transform, a division, and a transform back.
#include <faltung/faltung.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <numbers>
#include <vector>

int main() {
    constexpr std::size_t n = 511; // inner points each way; n + 1 should be a fast length
    constexpr double h = 1.0 / (n + 1);
    constexpr double pi = std::numbers::pi;
    const auto place = [](std::size_t i) { return h * static_cast<double>(i + 1); };

    // A problem whose answer is known: u = x(1 − x)·sin 3πy.
    std::vector<double> exact(n * n);
    std::vector<double> f(n * n);
    for (std::size_t i = 0; i < n * n; ++i) {
        const double x = place(i / n);
        const double wave = std::sin(3 * pi * place(i % n));
        exact[i] = x * (1 - x) * wave;
        f[i] = 2 * wave + 9 * pi * pi * exact[i];
    }

    std::vector<double> eigenvalues(n); // of the second difference along one axis
    for (std::size_t k = 0; k < n; ++k) eigenvalues[k] = std::pow(2 * std::sin(pi * place(k) / 2) / h, 2);

    auto modes = faltung::dstn(f, {n, n}, 1);
    for (std::size_t i = 0; i < n * n; ++i) modes[i] /= eigenvalues[i / n] + eigenvalues[i % n];
    const auto u = faltung::idstn(modes, {n, n}, 1);

    double error = 0;
    for (std::size_t i = 0; i < n * n; ++i) error = std::max(error, std::abs(u[i] - exact[i]));
    std::printf("%zu x %zu unknowns, off by at most %.1e, which is %.2f h^2\n", n, n, error, error / (h * h));
    return error < 2 * h * h ? 0 : 1;
}
