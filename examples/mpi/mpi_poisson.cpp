// Solves ∇²u = f in a periodic cube that is divided among the ranks: mpiexec -n RANKS mpi_poisson
// In the spectrum, ∇² is a multiplication by −|k|².
#include <faltung/faltung.hpp>
#include <faltung/mpi.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdio>
#include <numbers>
#include <vector>

int main(int argc, char** argv) {
    MPI_Init(&argc, &argv);
    constexpr std::size_t n = 64;
    constexpr std::size_t bins = n / 2 + 1;
    const faltung::mpi::Part own = faltung::mpi::part(n, MPI_COMM_WORLD);
    const faltung::mpi::RealFftnPlan<double> plan({n, n, n}, MPI_COMM_WORLD, {.transposed = true});

    // This rank's slabs of u = sin(x + 2y + 3z), for which f = −14u.
    const auto solution = [&](std::size_t i) {
        const std::size_t phase = (own.first + i / (n * n)) + 2 * (i / n % n) + 3 * (i % n);
        return std::sin(2 * std::numbers::pi * static_cast<double>(phase) / n);
    };
    std::vector<double> field(plan.size());
    for (std::size_t i = 0; i < field.size(); ++i) field[i] = -14 * solution(i);

    // The spectrum is transposed: this rank has some ky, each with all kx and kz.
    std::vector<std::complex<double>> spectrum(plan.bins());
    plan.forward(field, spectrum);
    const std::vector<double> k = faltung::fft_frequencies(n, n);
    for (std::size_t i = 0; i < spectrum.size(); ++i) {
        const double length = std::hypot(k[i / bins % n], k[own.first + i / (n * bins)], k[i % bins]);
        spectrum[i] *= length == 0 ? 0 : -1 / (length * length);
    }
    plan.inverse(spectrum, field);

    double error = 0;
    for (std::size_t i = 0; i < field.size(); ++i) error = std::max(error, std::abs(field[i] - solution(i)));
    MPI_Allreduce(MPI_IN_PLACE, &error, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    if (own.first == 0) std::printf("largest error: %.1e\n", error);
    MPI_Finalize();
    return error < 1e-12 ? 0 : 1;
}
