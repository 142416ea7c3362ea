#include "request.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace faltung::fftw3 {

Shape Request::shape() const {
    if (rank < 1 || lengths == nullptr) throw std::invalid_argument("no such rank");
    if (std::any_of(lengths, lengths + rank, [](Size n) { return n < 1; }) || tuple < 0)
        throw std::invalid_argument("no such length");
    Shape all(lengths, lengths + rank);
    all.push_back(static_cast<std::size_t>(std::max<Size>(tuple, 1)));
    static_cast<void>(detail::checked_elements("plan", all));
    all.pop_back();
    return all;
}

detail::LineProblem Request::line(std::size_t ranks) const {
    detail::LineProblem problem(static_cast<std::size_t>(lengths[0]), ranks, kind == Kind::backward);
    problem.scrambled_in = has(FFTW_MPI_SCRAMBLED_IN);
    problem.scrambled_out = has(FFTW_MPI_SCRAMBLED_OUT);
    problem.tuple = static_cast<std::size_t>(tuple);
    return problem;
}

std::vector<Size> Request::numbers() const {
    std::vector<Size> all{static_cast<Size>(kind),
                          is_transposition ? 0 : rank,
                          tuple,
                          input_block,
                          output_block,
                          static_cast<Size>(flags & (scrambled_flags | transposed_flags))};
    for (int axis = 0; axis < rank; ++axis) {
        unsigned r2r_kind = 0; // C may pass any int, which in C++ is no value of the enumeration
        if (r2r_kinds != nullptr) std::memcpy(&r2r_kind, r2r_kinds + axis, sizeof r2r_kind);
        all.insert(all.end(), {lengths[axis], static_cast<Size>(r2r_kind)});
    }
    return all;
}

detail::BlockDistribution distribution_of(std::size_t length, Size block, std::size_t ranks) {
    if (block < 0) throw std::invalid_argument("a block is negative");
    if (block == FFTW_MPI_DEFAULT_BLOCK) return detail::BlockDistribution::even(length, ranks);
    return {length, std::min(static_cast<std::size_t>(block), length)};
}

} // namespace faltung::fftw3
