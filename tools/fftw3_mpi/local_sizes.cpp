// FFTW's calls that tell a rank its part of an array.
#include "request.hpp"

#include <algorithm>

using namespace faltung;
using namespace faltung::fftw3;

namespace {

/// Where the caller wants one part.
struct PartOut {
    Size* count = nullptr;
    Size* first = nullptr;

    /// As in FFTW, an empty part starts at 0.
    void set(detail::Interval part) const {
        if (count != nullptr) *count = static_cast<Size>(part.count);
        if (first != nullptr) *first = part.count == 0 ? 0 : static_cast<Size>(part.first);
    }
};

/// The parts along dimensions 0 and 1, or those of a line's input and output. Returns the elements of the larger, but
/// at least 1, so that allocating them succeeds. For an impossible request all is 0.
Size local_size(const Request& request, MPI_Comm comm, PartOut first, PartOut second) try {
    first.set({});
    second.set({});
    const detail::Ranks ranks("local_size", comm);
    const Shape shape = request.shape();
    std::size_t most = 0;
    if (shape.size() == 1) {
        const detail::LineProblem line = request.line(ranks.count);
        first.set(line.input().of(ranks.own));
        second.set(line.output().of(ranks.own));
        // A program may use the same arrays for the opposite transform, and without scrambling.
        most = std::max(line.distribution(false).of(ranks.own).count, line.distribution(true).of(ranks.own).count);
    } else {
        const std::size_t elements = detail::checked_elements("local_size", shape);
        const detail::Interval parts[]{distribution_of(shape[0], request.input_block, ranks.count).of(ranks.own),
                                       distribution_of(shape[1], request.output_block, ranks.count).of(ranks.own)};
        first.set(parts[0]);
        second.set(parts[1]);
        // A planner that is given a block for the input alone writes its output in the default blocks.
        const std::size_t by_default = detail::BlockDistribution::even(shape[0], ranks.count).of(ranks.own).count;
        most = std::max(std::max(parts[0].count, by_default) * (elements / shape[0]),
                        parts[1].count * (elements / shape[1]));
    }
    return std::max<Size>(static_cast<Size>(most) * request.tuple, 1);
} catch (...) {
    return 0;
}

} // namespace

Size FFTW(mpi_local_size_many_transposed)(int rnk, const Size* n, Size howmany, Size block0, Size block1, MPI_Comm comm,
                                          Size* local_n0, Size* local_0_start, Size* local_n1, Size* local_1_start) {
    return local_size({Kind::forward, rnk, n, 0, howmany, block0, block1}, comm, {local_n0, local_0_start},
                      {local_n1, local_1_start});
}
Size FFTW(mpi_local_size_transposed)(int rnk, const Size* n, MPI_Comm comm, Size* local_n0, Size* local_0_start,
                                     Size* local_n1, Size* local_1_start) {
    return local_size({Kind::forward, rnk, n, 0}, comm, {local_n0, local_0_start}, {local_n1, local_1_start});
}
Size FFTW(mpi_local_size_2d_transposed)(Size n0, Size n1, MPI_Comm comm, Size* local_n0, Size* local_0_start,
                                        Size* local_n1, Size* local_1_start) {
    const Size n[]{n0, n1};
    return local_size({Kind::forward, 2, n, 0}, comm, {local_n0, local_0_start}, {local_n1, local_1_start});
}
Size FFTW(mpi_local_size_3d_transposed)(Size n0, Size n1, Size n2, MPI_Comm comm, Size* local_n0, Size* local_0_start,
                                        Size* local_n1, Size* local_1_start) {
    const Size n[]{n0, n1, n2};
    return local_size({Kind::forward, 3, n, 0}, comm, {local_n0, local_0_start}, {local_n1, local_1_start});
}

Size FFTW(mpi_local_size_many)(int rnk, const Size* n, Size howmany, Size block0, MPI_Comm comm, Size* local_n0,
                               Size* local_0_start) {
    return local_size({Kind::forward, rnk, n, 0, howmany, block0}, comm, {local_n0, local_0_start}, {});
}
Size FFTW(mpi_local_size)(int rnk, const Size* n, MPI_Comm comm, Size* local_n0, Size* local_0_start) {
    return local_size({Kind::forward, rnk, n, 0}, comm, {local_n0, local_0_start}, {});
}
Size FFTW(mpi_local_size_2d)(Size n0, Size n1, MPI_Comm comm, Size* local_n0, Size* local_0_start) {
    const Size n[]{n0, n1};
    return local_size({Kind::forward, 2, n, 0}, comm, {local_n0, local_0_start}, {});
}
Size FFTW(mpi_local_size_3d)(Size n0, Size n1, Size n2, MPI_Comm comm, Size* local_n0, Size* local_0_start) {
    const Size n[]{n0, n1, n2};
    return local_size({Kind::forward, 3, n, 0}, comm, {local_n0, local_0_start}, {});
}

Size FFTW(mpi_local_size_many_1d)(Size n0, Size howmany, MPI_Comm comm, int sign, unsigned flags, Size* local_ni,
                                  Size* local_i_start, Size* local_no, Size* local_o_start) {
    return local_size({dft_of_sign(sign), 1, &n0, flags, howmany}, comm, {local_ni, local_i_start},
                      {local_no, local_o_start});
}
Size FFTW(mpi_local_size_1d)(Size n0, MPI_Comm comm, int sign, unsigned flags, Size* local_ni, Size* local_i_start,
                             Size* local_no, Size* local_o_start) {
    return local_size({dft_of_sign(sign), 1, &n0, flags}, comm, {local_ni, local_i_start}, {local_no, local_o_start});
}
