// What an MPI planner is asked for, in one form for all of them, and how its arrays are distributed.
#pragma once

#include "../fftw3/problem.hpp"
#include "interface.hpp"

#include <faltung/detail/distributed/line_fft.hpp>

#include <vector>

namespace faltung::fftw3 {

inline constexpr unsigned scrambled_flags = FFTW_MPI_SCRAMBLED_IN | FFTW_MPI_SCRAMBLED_OUT;
inline constexpr unsigned transposed_flags = FFTW_MPI_TRANSPOSED_IN | FFTW_MPI_TRANSPOSED_OUT;

/// The caller's arguments, unchecked.
struct Request {
    Kind kind;
    int rank;
    const Size* lengths;
    unsigned flags;
    Size tuple = 1;
    Size input_block = FFTW_MPI_DEFAULT_BLOCK, output_block = FFTW_MPI_DEFAULT_BLOCK;
    const fftw_r2r_kind* r2r_kinds = nullptr;
    bool is_transposition = false; // an r2r transform along no axis

    [[nodiscard]] bool has(unsigned flag) const { return (flags & flag) != 0; }

    /// Throws unless the lengths and the tuple are possible.
    [[nodiscard]] Shape shape() const;

    /// For a request of rank 1 whose shape is possible.
    [[nodiscard]] detail::LineProblem line(std::size_t ranks) const;

    /// All that the ranks must agree on. Stored wisdom depends on these numbers.
    [[nodiscard]] std::vector<Size> numbers() const;
};

inline Kind dft_of_sign(int sign) { return sign == FFTW_FORWARD ? Kind::forward : Kind::backward; }

/// In blocks of the given size, which need not cover the axis. Throws if it is negative.
detail::BlockDistribution distribution_of(std::size_t length, Size block, std::size_t ranks);

/// Collective. Null on all ranks if the request fails on one, or they disagree on it.
Plan make_mpi_plan(const Request& request, Real* in, Real* out, MPI_Comm comm) noexcept;

} // namespace faltung::fftw3
