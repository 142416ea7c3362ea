// Every name and option of <faltung/mpi.hpp>, which release 1.2 added. It runs on two ranks.
#include <faltung/mpi.hpp>

#include "../1.0/expect.hpp"

#include <mpi.h>

#include <cstdio>

namespace release {
namespace {

/// Each rank holds one row of the matrix 1 2; 3 4.
void transforms(bool is_first) {
    const Reals row = is_first ? Reals{1, 2} : Reals{3, 4};
    Complexes bins(2);
    Complexes back(2);
    const faltung::mpi::FftnPlan<double> plan({2, 2}, MPI_COMM_WORLD);
    EXPECT(plan.shape() == Sizes{2, 2} && plan.size() == 2 && plan.bins() == 2);
    plan.forward(Complexes(row.begin(), row.end()), bins);
    EXPECT(equal(bins, is_first ? Reals{10, -2} : Reals{-4, 0}));
    plan.inverse(bins, back);
    EXPECT(equal(back, row));

    const faltung::mpi::FftOptions transposed{faltung::Norm::ortho, faltung::Algorithm::automatic, 1, true};
    const faltung::mpi::RealFftnPlan<double> real({2, 2}, MPI_COMM_WORLD, transposed);
    EXPECT(real.shape() == Sizes{2, 2} && real.size() == 2 && real.bins() == 2);
    real.forward(row, bins);
    EXPECT(equal(bins, is_first ? Reals{5, -2} : Reals{-1, 0}));
    Reals reals(2);
    real.inverse(bins, reals);
    EXPECT(equal(reals, row));
}

void convolutions(bool is_first) {
    const Reals row = is_first ? Reals{1, 2} : Reals{3, 4};
    const Reals h{1, 1, 1};
    EXPECT(equal(faltung::mpi::convolve(row, h, MPI_COMM_WORLD), is_first ? Reals{3, 6} : Reals{9, 7}));
    const auto [values, shape] = faltung::mpi::convolve_nd(row, {1, 2}, h, {3, 1}, MPI_COMM_WORLD);
    EXPECT(equal(values, {4, 6}) && shape == Sizes{1, 2});
}

} // namespace
} // namespace release

int main(int argc, char** argv) {
    MPI_Init(&argc, &argv);
    const auto [first, count] = faltung::mpi::part(3, MPI_COMM_WORLD);
    EXPECT(count == (first == 0 ? 2U : 1U));
    release::transforms(first == 0);
    release::convolutions(first == 0);
    MPI_Finalize();
    std::printf("release 1.2, MPI: %d promises held, %d did not\n", release::held, release::broken);
    return release::broken == 0 ? 0 : 1;
}
