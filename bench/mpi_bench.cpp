// Cubes that are divided among MPI's ranks, beside FFTW's MPI library. `./dev bench mpi` starts it on two ranks.
#include "support/signals.hpp"
#include "support/table.hpp"

#include <faltung/mpi.hpp>

#include <fftw3-mpi.h>

#include <algorithm>
#include <complex>
#include <cstddef>
#include <iostream>
#include <limits>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace {

using bench::Buffer;
using faltung::detail::is_complex;
using Complex = std::complex<double>;
using FftwPlan = std::shared_ptr<std::remove_pointer_t<fftw_plan>>;

constexpr std::size_t points_a_race = 80 << 20; // five rounds of the larger cube

bool is_first_rank() { return faltung::mpi::part(1, MPI_COMM_WORLD).count == 1; }

/// Runs a planner with the measurements that earlier runs have left in the working folder, and adds its own.
template <class Planner>
FftwPlan planned_with_wisdom(Planner planner) {
    const char* const file = "mpi.wisdom";
    if (is_first_rank()) fftw_import_wisdom_from_filename(file);
    fftw_mpi_broadcast_wisdom(MPI_COMM_WORLD);
    const auto plan = planner();
    if (plan == nullptr) throw std::runtime_error("FFTW has no plan");
    fftw_mpi_gather_wisdom(MPI_COMM_WORLD);
    if (is_first_rank()) fftw_export_wisdom_to_filename(file);
    return {plan, fftw_destroy_plan};
}

/// FFTW's measured plans for a cube, in both directions. They may destroy their input.
template <class Sample>
class FftwCube {
public:
    FftwCube(std::size_t side, bool transposed, bool in_place)
        : side_(side), pitch_(is_complex<Sample> ? side : 2 * (side / 2 + 1)) {
        const auto n = static_cast<std::ptrdiff_t>(side);
        std::ptrdiff_t parts[4]{};
        const auto bins = static_cast<std::size_t>(fftw_mpi_local_size_3d_transposed(
            n, n, is_complex<Sample> ? n : n / 2 + 1, MPI_COMM_WORLD, &parts[0], &parts[1], &parts[2], &parts[3]));
        signal_.resize(is_complex<Sample> ? bins : 2 * bins);
        room_.resize(in_place ? 0 : bins);
        spectrum_ = in_place ? reinterpret_cast<Complex*>(signal_.data()) : room_.data();

        auto* const y = reinterpret_cast<fftw_complex*>(spectrum_);
        const unsigned there = FFTW_MEASURE | FFTW_DESTROY_INPUT | (transposed ? FFTW_MPI_TRANSPOSED_OUT : 0);
        const unsigned back = FFTW_MEASURE | FFTW_DESTROY_INPUT | (transposed ? FFTW_MPI_TRANSPOSED_IN : 0);
        const auto plan = [&](auto planner, auto* in, auto* out, auto... rest) {
            return planned_with_wisdom([&] { return planner(n, n, n, in, out, MPI_COMM_WORLD, rest...); });
        };
        if constexpr (is_complex<Sample>) {
            auto* const x = reinterpret_cast<fftw_complex*>(signal_.data());
            forward_ = plan(fftw_mpi_plan_dft_3d, x, y, FFTW_FORWARD, there);
            inverse_ = plan(fftw_mpi_plan_dft_3d, y, x, FFTW_BACKWARD, back);
        } else {
            forward_ = plan(fftw_mpi_plan_dft_r2c_3d, signal_.data(), y, there);
            inverse_ = plan(fftw_mpi_plan_dft_c2r_3d, y, signal_.data(), back);
        }
    }

    /// FFTW's real rows are padded.
    void load(const Buffer<Sample>& x) {
        for (std::size_t row = 0; row < x.size() / side_; ++row)
            std::copy_n(&x[row * side_], side_, &signal_[row * pitch_]);
    }

    void forward() const { fftw_execute(forward_.get()); }
    void inverse() const { fftw_execute(inverse_.get()); }
    [[nodiscard]] std::span<const Complex> spectrum(std::size_t bins) const { return {spectrum_, bins}; }

private:
    std::size_t side_, pitch_;
    Buffer<Sample> signal_;
    Buffer<Complex> room_;
    Complex* spectrum_;
    FftwPlan forward_, inverse_;
};

/// Each runs out of place and in place, and its best time counts. faltung's real plan has no form in place.
template <class Sample>
void race(bench::Table& table, std::size_t n, bool transposed) {
    using Plan =
        std::conditional_t<is_complex<Sample>, faltung::mpi::FftnPlan<double>, faltung::mpi::RealFftnPlan<double>>;
    const std::string label =
        std::to_string(n) + "^3 " + (is_complex<Sample> ? "complex" : "real") + (transposed ? ", transposed" : "");
    const Plan plan({n, n, n}, MPI_COMM_WORLD, {.norm = faltung::Norm::none, .transposed = transposed});
    const auto x = bench::noise<Sample>(plan.size(), is_first_rank() ? 1 : 2);
    Buffer<Sample> signal = x;
    Buffer<Complex> spectrum(plan.bins());
    plan.forward(x, spectrum);

    FftwCube<Sample> peers[]{{n, transposed, false}, {n, transposed, true}};
    for (FftwCube<Sample>& peer : peers) {
        peer.load(x);
        peer.forward();
        bench::require_agreement(label, spectrum, peer.spectrum(plan.bins()));
    }

    double ours = std::numeric_limits<double>::infinity();
    double theirs = ours;
    const auto time = [](double& best, auto forward, auto inverse) {
        MPI_Barrier(MPI_COMM_WORLD);
        const double start = MPI_Wtime();
        forward();
        inverse();
        MPI_Barrier(MPI_COMM_WORLD);
        best = std::min(best, 1000 * (MPI_Wtime() - start));
    };
    for (std::size_t round = 0; round < points_a_race / (n * n * n); ++round) {
        signal = x;
        time(ours, [&] { plan.forward(signal, spectrum); }, [&] { plan.inverse(spectrum, signal); });
        if constexpr (is_complex<Sample>) {
            signal = x;
            time(ours, [&] { plan.forward(signal, signal); }, [&] { plan.inverse(signal, signal); });
        }
        for (FftwCube<Sample>& peer : peers) {
            peer.load(x);
            time(theirs, [&] { peer.forward(); }, [&] { peer.inverse(); });
        }
    }
    table.set(label, "faltung", ours);
    table.set(label, "FFTW", theirs);
}

void cubes() {
    bench::Table table("mpi", std::string("Distributed cubes of double, beside ") + fftw_version, "cube",
                       "ms there and back", {{"faltung", "FFTW"}});
    for (const std::size_t n : {128U, 256U}) {
        for (const bool transposed : {false, true}) {
            race<Complex>(table, n, transposed);
            race<double>(table, n, transposed);
        }
    }
    if (is_first_rank()) table.report();
}

} // namespace

int main(int argc, char** argv) {
    MPI_Init(&argc, &argv);
    fftw_mpi_init();
    if (!is_first_rank()) std::cout.setstate(std::ios::failbit);
    const int status = bench::run(argc, argv, {{"cubes", cubes}});
    if (status != 0) MPI_Abort(MPI_COMM_WORLD, status);
    MPI_Finalize();
}
